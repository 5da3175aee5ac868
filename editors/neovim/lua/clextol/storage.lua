-- :Clextol storage. Shows the map of a box or a process module in a buffer whose lines lead to the source.

local server = require('clextol.server')

local M = {}

---@class clextol.StorageRange
---@field label string
---@field usage 'used'|'free'|'perhaps free'
---@field caption string
---@field names { name: string, program: string?, location: lsp.Location? }[]
---@field accesses clextol.Access[]

---@class clextol.StorageMap
---@field owner string
---@field detail string
---@field ranges clextol.StorageRange[]
---@field doubts { reason: string, location: lsp.Location? }[]

---@class clextol.MapLine
---@field text string
---@field highlight string?
---@field location lsp.Location?

local HIGHLIGHTS = { used = 'Identifier', free = 'DiagnosticOk', ['perhaps free'] = 'DiagnosticWarn' }
local namespace = vim.api.nvim_create_namespace('clextol.storage')

--- Depending on the version of Neovim, JSON's null is `vim.NIL`.
---@param entry { location: lsp.Location? }?
---@return lsp.Location?
local function location_of(entry)
  return entry and type(entry.location) == 'table' and entry.location or nil
end

---@param map clextol.StorageMap
---@param lines clextol.MapLine[]
local function add_lines(map, lines)
  table.insert(lines, { text = map.owner .. ': ' .. map.detail, highlight = 'Title' })
  for _, doubt in ipairs(map.doubts) do
    local text = '  may be incomplete: ' .. doubt.reason
    table.insert(lines, { text = text, highlight = 'DiagnosticWarn', location = location_of(doubt) })
  end
  local width = vim.iter(map.ranges):fold(1, function(widest, range)
    return math.max(widest, #range.label)
  end)
  for _, range in ipairs(map.ranges) do
    table.insert(lines, {
      text = ('  %-' .. width .. 's  %s'):format(range.label, range.caption),
      highlight = HIGHLIGHTS[range.usage],
      location = location_of(range.names[1] or range.accesses[1]),
    })
    for _, access in ipairs(range.accesses) do
      local place = vim.trim(access.program .. ' ' .. access.place)
      local text = ('      %-5s  %s: %s'):format(access.access, place, access.text)
      table.insert(lines, { text = text, location = access.location })
    end
  end
end

---@param lines clextol.MapLine[]
---@return integer buffer
local function buffer_with(lines)
  local buffer = vim.api.nvim_create_buf(false, true)
  local texts = vim.tbl_map(function(line)
    return (line.text:gsub('%c', ' '))
  end, lines)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, texts)
  for row, line in ipairs(lines) do
    vim.api.nvim_buf_set_extmark(buffer, namespace, row - 1, 0, { end_col = #texts[row], hl_group = line.highlight })
  end
  vim.bo[buffer].bufhidden, vim.bo[buffer].modifiable = 'wipe', false
  return buffer
end

---@param name string? Without one, the module and the box of the current sequence.
function M.show(name)
  ---@param maps clextol.StorageMap[]
  server.request_at_cursor('clextol/storage', function(maps, client)
    local lines = {}
    for index, map in ipairs(maps) do
      vim.list_extend(lines, index > 1 and { { text = '' } } or {})
      add_lines(map, lines)
    end
    local buffer = buffer_with(lines)
    local options = vim.wo[vim.api.nvim_open_win(buffer, true, { split = 'below' })][0]
    options.wrap, options.number, options.relativenumber, options.colorcolumn = false, false, false, ''
    options.statusline = 'Storage  (Enter goes to the source, q closes)'
    vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = buffer, desc = 'Close the map' })
    vim.keymap.set('n', '<CR>', function()
      local location = lines[vim.fn.line('.')].location
      if location then
        vim.cmd.wincmd('p')
        vim.lsp.util.show_document(location, client.offset_encoding, { focus = true })
      end
    end, { buffer = buffer, desc = 'Go to the source' })
  end, { name = name })
end

return M
