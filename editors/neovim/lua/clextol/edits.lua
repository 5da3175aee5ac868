-- Neovim applies a rename or a fix to a closed file as it happens to read it, while the server has counted lines and
-- columns in its own reading. So each file is first read as the server read it, and the whole edit is refused if it
-- would miss its place or change another byte.

local bytes = require('clextol.bytes')
local code_page = require('clextol.code_page')
local encodings = require('clextol.encodings')

local M = {}

local APPLY = 'clextol.applyFix'

--- The 'changedtick' of each buffer whose text the server had when it was asked.
---@alias clextol.Seen table<integer, integer>

---@param edit lsp.WorkspaceEdit
---@return table<integer, lsp.TextEdit[]>
local function by_buffer(edit)
  local all = {}
  for uri, changes in pairs(edit.changes or {}) do
    all[vim.uri_to_bufnr(uri)] = changes
  end
  for _, document in ipairs(edit.documentChanges or {}) do
    all[vim.uri_to_bufnr(document.textDocument.uri)] = document.edits
  end
  return all
end

--- Some converters join a letter and its accent into one character, which moves the columns after it.
---@param buffer integer
---@return boolean
local function has_a_character_for_each_byte(buffer)
  local _, characters = bytes.shown(buffer):gsub('[\194-\244]', '')
  local _, high_bytes = bytes.on_disk(buffer):gsub(bytes.HIGH, '')
  return characters == high_bytes
end

--- Loads a file that the server has read from the disk.
---@param client vim.lsp.Client
---@param buffer integer
---@return string? obstacle
local function load_as_server_did(client, buffer)
  if vim.bo[buffer].modified then
    return 'has changes that the server has not seen; save it first'
  end
  local name = code_page.ask(client, buffer)
  if not name then
    return 'is in an encoding that the server did not name'
  end
  vim.fn.bufload(buffer)
  local fits = code_page.read_again(buffer, name)
  vim.bo[buffer].fixendofline = false
  -- Latin-1 has the columns of every single-byte code page.
  if encodings.is_single_byte(name) then
    fits = has_a_character_for_each_byte(buffer)
  end
  if not fits then
    return ('cannot be read as %s byte for byte; open it, and try again'):format(name)
  end
end

--- The server ends a line at each CR or LF, and Neovim only at one kind. It shows the other as a CR within the line.
---@param buffer integer
---@param last_row integer
---@return boolean
local function counts_lines_otherwise(buffer, last_row)
  local stray = vim.bo[buffer].fileformat == 'unix' and '\r.' or '\r'
  return vim.iter(vim.api.nvim_buf_get_lines(buffer, 0, last_row + 1, false)):any(function(line)
    return line:find(stray) ~= nil
  end)
end

---@param buffer integer
---@param changes lsp.TextEdit[]
---@return string? obstacle
local function harm_to(buffer, changes)
  local last_row = 0
  for _, change in ipairs(changes) do
    last_row = math.max(last_row, change.range['end'].line)
  end
  if not vim.bo[buffer].modifiable then
    return 'is not modifiable'
  elseif counts_lines_otherwise(buffer, last_row) then
    return 'mixes CR with other line ends, so the change would miss its place; give it one kind first'
  elseif not vim.bo[buffer].modified and bytes.if_saved(buffer) ~= bytes.on_disk(buffer) then
    return "would be saved with other bytes than it has; see its 'fileencoding' and 'fileformat'"
  end
end

--- Makes the edit's files ready for it.
---@param client vim.lsp.Client
---@param edit lsp.WorkspaceEdit
---@param seen clextol.Seen
---@return string? refusal
local function prepare(client, edit, seen)
  local function refusal(buffer, obstacle)
    return ('nothing was changed: %s %s'):format(vim.fn.fnamemodify(vim.fn.bufname(buffer), ':~:.'), obstacle)
  end

  local all = by_buffer(edit)
  for buffer in pairs(all) do
    if not seen[buffer] then
      local loaded, obstacle = pcall(load_as_server_did, client, buffer)
      if obstacle then
        return refusal(buffer, loaded and obstacle or 'cannot be loaded: ' .. obstacle)
      end
    end
  end
  -- Only now, since other events are handled while the server is asked.
  for buffer, changes in pairs(all) do
    local has_changed = seen[buffer] and seen[buffer] ~= vim.api.nvim_buf_get_changedtick(buffer)
    local obstacle = has_changed and 'has changed meanwhile; try again' or harm_to(buffer, changes)
    if obstacle then
      return refusal(buffer, obstacle)
    end
  end
end

--- Neovim has no hook before it applies a fix. One that needs care becomes a command, so only the chosen loads files.
---@param action lsp.CodeAction
---@param seen clextol.Seen
local function defer_if_doubtful(action, seen)
  for buffer, changes in pairs(by_buffer(action.edit or {})) do
    if not seen[buffer] or harm_to(buffer, changes) then
      action.command = { title = action.title, command = APPLY, arguments = { action.edit, seen } }
      action.edit = nil
      return
    end
  end
end

---@param client vim.lsp.Client
---@return clextol.Seen
local function seen_by(client)
  local seen = {}
  for buffer in pairs(client.attached_buffers) do
    seen[buffer] = vim.api.nvim_buf_is_loaded(buffer) and vim.api.nvim_buf_get_changedtick(buffer) or nil
  end
  return seen
end

--- For each request that brings edits, what turns the server's result into the error and the result to hand on.
---@type table<string, fun(client: vim.lsp.Client, result: any, seen: clextol.Seen): lsp.ResponseError?, any>
local guards = {
  ['textDocument/rename'] = function(client, edit, seen)
    local refusal = prepare(client, edit, seen)
    if refusal then
      return { code = vim.lsp.protocol.ErrorCodes.RequestFailed, message = refusal }, nil
    end
    return nil, edit
  end,

  ['textDocument/codeAction'] = function(_, actions, seen)
    for _, action in ipairs(actions) do
      defer_if_doubtful(action, seen)
    end
    return nil, actions
  end,
}

--- Stands between the client and its connection, so that it also guards plugins that bring their own handlers.
---@param client vim.lsp.Client
function M.guard(client)
  if client.commands[APPLY] then
    return
  end
  client.commands[APPLY] = function(command)
    local edit, seen = unpack(command.arguments)
    local refusal = prepare(client, edit, seen)
    if refusal then
      vim.notify('clextol: ' .. refusal, vim.log.levels.WARN)
    else
      vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
    end
  end

  local request = client.rpc.request
  client.rpc.request = function(method, params, answered, ...)
    local guard = guards[method]
    if not guard then
      return request(method, params, answered, ...)
    end
    local seen = seen_by(client)
    return request(method, params, function(failure, result, ...)
      if type(result) == 'table' then
        failure, result = guard(client, result, seen)
      end
      answered(failure, result, ...)
    end, ...)
  end
end

return M
