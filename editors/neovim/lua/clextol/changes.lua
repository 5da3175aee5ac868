-- :Clextol changes. Shows each source beside the text that the listing has of it, in Neovim's own diff.

local server = require('clextol.server')

local M = {}

---@class clextol.CompiledFile
---@field uri string
---@field compiled string

--- Each file gets a tab page, so that closing it leaves the other windows as they were.
---@param file clextol.CompiledFile
local function show_diff(file)
  local path = vim.uri_to_fname(file.uri)
  vim.cmd('tab sbuffer ' .. vim.fn.bufadd(path))
  vim.bo.buflisted = true
  local source = vim.api.nvim_get_current_win()
  vim.cmd.diffthis()

  local compiled = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(compiled, 0, -1, true, vim.split(file.compiled:gsub('\n$', ''), '\n'))
  vim.bo[compiled].bufhidden, vim.bo[compiled].modifiable = 'wipe', false
  local window = vim.api.nvim_open_win(compiled, true, { split = 'left' })
  vim.bo[compiled].syntax = 'honeywell-cl'
  vim.wo[window][0].statusline = vim.fs.basename(path):gsub('%%', '%%%%') .. ' as compiled'
  vim.cmd.diffthis()
  vim.api.nvim_set_current_win(source)
end

function M.show()
  ---@param answer { summary: string, files: clextol.CompiledFile[], doubts: string[] }?
  server.request_at_cursor('clextol/changes', function(answer)
    if not answer then
      vim.notify('clextol: there is nothing to compare with: a CL program needs its listing (.LS) beside it')
      return
    end
    local first_tab = vim.fn.tabpagenr() + 1
    for _, file in ipairs(answer.files) do
      show_diff(file)
    end
    if #answer.files > 1 then
      vim.cmd.tabnext(first_tab)
    end
    local level = #answer.doubts > 0 and vim.log.levels.WARN or vim.log.levels.INFO
    vim.cmd.redraw()
    vim.notify('clextol: ' .. table.concat(vim.list_extend({ answer.summary }, answer.doubts), '\n'), level)
  end)
end

return M
