-- A buffer as bytes: those of its file, and those that saving would put there.

local M = {}

--- A Lua pattern for a byte that is not ASCII.
M.HIGH = '[\128-\255]'

---@param path string
---@return string
local function read(path)
  local file = io.open(path, 'rb')
  if not file then
    return ''
  end
  local bytes = file:read('*a')
  file:close()
  return bytes or ''
end

--- A file that is not there is empty.
---@param buffer integer
---@return string
function M.on_disk(buffer)
  return read(vim.api.nvim_buf_get_name(buffer))
end

--- Only Neovim's own writer knows what all the buffer's options come to, so it writes a copy.
---@param buffer integer
---@return string? bytes Nothing if the buffer cannot be written in its encoding.
function M.if_saved(buffer)
  local copy = vim.fn.tempname()
  local error_message = vim.v.errmsg
  vim.api.nvim_buf_call(buffer, function()
    vim.cmd('silent! noautocmd keepalt lockmarks write! ' .. vim.fn.fnameescape(copy))
  end)
  vim.v.errmsg = error_message
  local bytes = vim.uv.fs_stat(copy) and read(copy)
  os.remove(copy)
  return bytes
end

--- The buffer's lines in UTF-8, with LF between them.
---@param buffer integer
---@return string
function M.shown(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
end

return M
