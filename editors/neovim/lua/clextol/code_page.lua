-- Neovim reads what is not UTF-8 as Latin-1, and does not know CR as a line end. That loses nothing, but Cyrillic and
-- Hebrew cannot be read, so the file is read again as the server reads it.

local M = {}

--- Whether every byte of the buffer's file would come back from `encoding`.
---@param buffer integer
---@param encoding string
---@return boolean
local function survives(buffer, encoding)
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n'):gsub('%z', '')
  local bytes = vim.iconv(text, 'utf-8', 'latin1')
  local decoded = bytes and vim.iconv(bytes, encoding, 'utf-8')
  return decoded ~= nil and vim.iconv(decoded, 'utf-8', encoding) == bytes
end

---@param buffer integer
---@return boolean
local function has_cr_line_ends(buffer)
  return vim.api.nvim_buf_line_count(buffer) == 1
    and not vim.bo[buffer].endofline
    and vim.fn.getbufoneline(buffer, 1):find('\r') ~= nil
end

---@param buffer integer
---@param name string? The server's name for the file's encoding, such as `windows-1251`.
local function read_again(buffer, name)
  if not vim.api.nvim_buf_is_loaded(buffer) or vim.bo[buffer].modified then
    return
  end
  local arguments = {}
  if name and vim.bo[buffer].fileencoding == 'latin1' then
    local encoding = name:lower():gsub('^windows%-', 'cp')
    if survives(buffer, encoding) then
      table.insert(arguments, '++enc=' .. encoding)
    else
      local message = 'clextol: this file is not all %s, so it is shown as Latin-1. Saving keeps its bytes.'
      vim.notify(message:format(name), vim.log.levels.WARN)
    end
  end
  if has_cr_line_ends(buffer) then
    table.insert(arguments, '++ff=mac')
  end
  if #arguments > 0 then
    vim.api.nvim_buf_call(buffer, function()
      vim.cmd('silent edit ' .. table.concat(arguments, ' '))
    end)
  end
end

---@param client vim.lsp.Client
---@param buffer integer
function M.check(client, buffer)
  local doubtful = vim.bo[buffer].fileencoding == 'latin1' or has_cr_line_ends(buffer)
  if not doubtful or vim.b[buffer].clextol_read_as_told then
    return
  end
  client:request('clextol/encoding', { textDocument = { uri = vim.uri_from_bufnr(buffer) } }, function(_, name)
    read_again(buffer, name)
  end, buffer)
end

return M
