-- Neovim reads what is not UTF-8 as Latin-1, does not know CR as a line end, and saves what is added to an ASCII file
-- as UTF-8. So each buffer is brought to the encoding in which the server reads its file.

local bytes = require('clextol.bytes')
local encodings = require('clextol.encodings')

local M = {}

--- How long a save or an edit waits for the server to name an encoding.
local PATIENCE_MS = 20000

---@param buffer integer
---@return boolean
local function has_cr_line_ends(buffer)
  return vim.api.nvim_buf_line_count(buffer) == 1
    and not vim.bo[buffer].endofline
    and bytes.shown(buffer):find('\r') ~= nil
end

--- Chooses how the buffer will be saved. That is no change to its text.
---@param buffer integer
---@param encoding string
local function save_in(buffer, encoding)
  local options = vim.bo[buffer]
  local modified, modifiable = options.modified, options.modifiable
  options.modifiable = true
  options.fileencoding = encoding
  options.modified, options.modifiable = modified, modifiable
end

--- Leaves nothing to undo, since that would bring back the garbled text.
---@param buffer integer
---@param arguments string
local function reload(buffer, arguments)
  local undoreload = vim.o.undoreload
  vim.o.undoreload = 0
  local done, failure = pcall(vim.api.nvim_buf_call, buffer, function()
    vim.cmd('silent edit ' .. arguments)
  end)
  vim.o.undoreload = undoreload
  assert(done, failure)
end

---@param buffer integer
---@param encoding string
local function read_in(buffer, encoding)
  local readonly = vim.bo[buffer].readonly
  local line_ends = vim.b[buffer].clextol_read_with and vim.b[buffer].clextol_read_with:match(' %+%+ff=%a+')
  reload(buffer, '++enc=' .. encoding .. (line_ends or ''))
  if not line_ends and has_cr_line_ends(buffer) then
    reload(buffer, '++ff=mac ++enc=' .. encoding)
  end
  -- An .editorconfig may have named another since.
  save_in(buffer, encoding)
  vim.bo[buffer].readonly = readonly
end

--- Line ends are left out, since they may differ by the user's choice.
---@param buffer integer
---@return boolean
local function keeps_its_characters(buffer)
  local saved = bytes.if_saved(buffer)
  return saved ~= nil and saved:gsub('[\r\n]', '') == bytes.on_disk(buffer):gsub('[\r\n]', '')
end

--- Reads the file again in the server's encoding or, if that would lose a byte, as Latin-1, which never does.
---@param buffer integer
---@param name string The server's name for the file's encoding.
---@return boolean fits
function M.read_again(buffer, name)
  read_in(buffer, encodings.in_neovim(name))
  local fits = keeps_its_characters(buffer)
  if not fits then
    read_in(buffer, 'latin1')
  end
  vim.b[buffer].clextol_encoding_settled = true
  return fits
end

--- Whether the encoding is beyond doubt: the user has named it, or the server has been heard.
---@param buffer integer
---@return boolean
local function is_settled(buffer)
  local variables = vim.b[buffer]
  return variables.clextol_encoding_settled or (variables.clextol_read_with or ''):find('++enc', 1, true) ~= nil
end

--- An encoding that Neovim took from the user's 'fileencodings' stands.
---@param buffer integer
---@param name string
---@return boolean
local function is_misread(buffer, name)
  local encoding = vim.bo[buffer].fileencoding
  return encoding == 'latin1' or (encodings.is_utf16(name) and not vim.bo[buffer].bomb)
end

---@param buffer integer
---@param name string
local function settle(buffer, name)
  if name ~= 'UTF-8' and not encodings.is_utf16(name) and not bytes.on_disk(buffer):find(bytes.HIGH) then
    save_in(buffer, encodings.in_neovim(name))
  end
  if vim.bo[buffer].modified then
    return
  elseif is_misread(buffer, name) then
    if not M.read_again(buffer, name) then
      local message = 'clextol: this file is not all %s, so it is shown as Latin-1. Saving keeps its bytes.'
      vim.notify(message:format(name), vim.log.levels.WARN)
    end
  elseif has_cr_line_ends(buffer) then
    read_in(buffer, vim.bo[buffer].fileencoding ~= '' and vim.bo[buffer].fileencoding or 'utf-8')
  end
end

---@param buffer integer
---@return table
local function question(buffer)
  return { textDocument = { uri = vim.uri_from_bufnr(buffer) }, mayBeNew = true }
end

--- The server's name for the encoding of the buffer's file, if it gives one.
---@param client vim.lsp.Client
---@param buffer integer
---@return string?
function M.ask(client, buffer)
  local answer = client:request_sync('clextol/encoding', question(buffer), PATIENCE_MS, buffer)
  return answer and type(answer.result) == 'string' and answer.result or nil
end

---@param client vim.lsp.Client
---@param buffer integer
function M.check(client, buffer)
  if is_settled(buffer) then
    return
  end
  client:request('clextol/encoding', question(buffer), function(_, name)
    if vim.api.nvim_buf_is_loaded(buffer) and not is_settled(buffer) then
      settle(buffer, type(name) == 'string' and name or 'UTF-8')
      vim.b[buffer].clextol_encoding_settled = true
    end
  end, buffer)
end

--- The first letters beyond ASCII decide a file's encoding for good, so their save waits for a server that is starting.
---@param buffer integer
function M.before_save(buffer)
  local decides = not is_settled(buffer)
    and bytes.shown(buffer):find(bytes.HIGH)
    and not bytes.on_disk(buffer):find(bytes.HIGH)
  if decides and require('clextol.server').is_starting_or_running(buffer) then
    vim.wait(PATIENCE_MS, function()
      return is_settled(buffer)
    end, 10)
  end
end

return M
