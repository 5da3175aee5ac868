-- Each function gives nothing for a file that is not ours, so Neovim goes on to its own rules.

---@param path string
---@return string?
local function by_place(path)
  return require('clextol.recognition').is_in_extol_tree(path) and 'extol' or nil
end

vim.filetype.add({
  pattern = {
    ['.*%.[cC][lL]'] = function(_, buffer)
      if not (buffer and require('clextol.recognition').is_foreign_cl(buffer)) then
        return 'honeywell-cl'
      end
    end,
    ['.*%.[eE][bB]'] = function(_, buffer)
      if buffer and require('clextol.recognition').is_point_export(buffer) then
        return 'honeywell-eb'
      end
    end,
    ['.*%.[lL][sSeE]'] = function(_, buffer)
      if buffer and require('clextol.recognition').is_listing(buffer) then
        return 'honeywell-listing'
      end
    end,
    ['.*%.[eE][xX][tT][oO][lL]'] = 'extol',
    ['.*%.[sS][cC][eE][nN][aA][rR][iI][oO]'] = 'clextol-scenario',
    ['.*/[^./]+'] = by_place,
    ['.*%.[tT][xX][tT]'] = by_place,
  },
})
