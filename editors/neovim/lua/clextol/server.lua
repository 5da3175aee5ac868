-- Finding, asking and restarting the server.

local M = {}

M.INSTALL_ADVICE = 'Run `cargo install --locked --path server` in the clextol folder, or see :help clextol-server.'

local IS_WINDOWS = vim.fn.has('win32') == 1

--- Whether the path means the same in every current folder.
---@param path string
---@return boolean
local function is_absolute(path)
  if IS_WINDOWS then
    return (path:find('^%a:[/\\]') or path:find('^[/\\][/\\]')) ~= nil
  end
  return vim.startswith(path, '/')
end

--- The first program called `name` in one of `folders`. Unlike `exepath()` it never looks in the current folder, as
--- Windows does unasked, and any system does for an empty or relative entry of PATH.
---@param name string
---@param folders string[]
---@return string?
local function find_in(name, folders)
  for _, folder in ipairs(folders) do
    if is_absolute(folder) and vim.fn.executable(folder .. '/' .. name) == 1 then
      return vim.fn.exepath(folder .. '/' .. name)
    end
  end
end

---@return string[]
local function path_folders()
  return vim.split(vim.env.PATH or '', IS_WINDOWS and ';' or ':')
end

--- `clextol` on PATH, else where Cargo installs it or builds it in this clone.
---@return string
function M.find_binary()
  local this_file = debug.getinfo(1, 'S').source:sub(2)
  local clone = vim.fn.fnamemodify(vim.uv.fs_realpath(this_file) or this_file, ':h:h:h:h:h')
  local cargo = vim.env.CARGO_HOME or vim.fs.normalize('~/.cargo')
  return find_in('clextol', vim.list_extend(path_folders(), { cargo .. '/bin', clone .. '/target/release' }))
    or 'clextol'
end

--- The program that the configuration names, unless it starts the server with a function.
---@return string?
function M.configured_binary()
  local command = vim.lsp.config.clextol.cmd
  return type(command) == 'table' and command[1] or nil
end

--- Whether it is the current folder that decides which program `binary` is.
---@param binary string
---@return boolean
local function is_chosen_by_folder(binary)
  if is_absolute(binary) or vim.fn.executable(binary) == 0 then
    return false
  end
  local installed = not binary:find('[/\\]') and find_in(binary, path_folders())
  return not installed or vim.uv.fs_realpath(installed) ~= vim.uv.fs_realpath(vim.fn.exepath(binary))
end

--- The folders that the user has not trusted when asked, so that each file does not ask again.
---@type table<string, true>
local declined = {}

--- Opening a file must not run a program that came with it, unless its folder is in Neovim's trust list.
---@return boolean
function M.may_run()
  local binary, folder = M.configured_binary(), vim.fn.getcwd()
  if not (binary and is_chosen_by_folder(binary)) then
    return true
  end
  if not declined[folder] then
    if vim.secure.read(folder) then
      return true
    end
    declined[folder] = true
    local message = 'clextol: `%s` was not run, since %s is not trusted. See :help clextol-trust.'
    vim.notify(message:format(binary, folder), vim.log.levels.WARN)
  end
  return false
end

--- The server's binary, which also runs tests and debugs. If there is none that may run, the user is told why.
---@return string?
function M.program()
  local binary = M.configured_binary() or M.find_binary()
  if vim.fn.executable(binary) == 0 then
    vim.notify(('clextol: `%s` was not found. %s'):format(binary, M.INSTALL_ADVICE), vim.log.levels.ERROR)
  elseif is_chosen_by_folder(binary) and not vim.secure.read(vim.fn.getcwd()) then
    vim.notify(('clextol: `%s` lies in a folder that is not trusted'):format(binary), vim.log.levels.ERROR)
  else
    return vim.fn.fnamemodify(vim.fn.exepath(binary), ':p')
  end
end

---@param buffer integer
---@return boolean
function M.is_starting_or_running(buffer)
  -- A start is scheduled, not made at once.
  local has_had_its_turn = false
  vim.schedule(function()
    has_had_its_turn = true
  end)
  vim.wait(1000, function()
    return has_had_its_turn
  end, 1)
  return #vim.lsp.get_clients({ name = 'clextol', bufnr = buffer, _uninitialized = true }) > 0
end

--- Neovim passes over a missing server without a word.
function M.warn_if_missing()
  local binary = M.configured_binary()
  if binary and vim.fn.executable(binary) == 0 then
    local message = ('clextol: the server `%s` was not found. %s'):format(binary, M.INSTALL_ADVICE)
    vim.notify_once(message, vim.log.levels.WARN)
  end
end

--- Asks about the cursor's place. `answered` is not called if there is no server or it reports an error.
---@param method string
---@param answered fun(result: any, client: vim.lsp.Client)
---@param further table? More parameters.
function M.request_at_cursor(method, answered, further)
  -- With 0 for the buffer, Neovim would not first send the edits that it holds back.
  local buffer = vim.api.nvim_get_current_buf()
  local client = vim.lsp.get_clients({ name = 'clextol', bufnr = buffer })[1]
  if not client then
    vim.notify('clextol: no server is attached to this buffer; see :checkhealth clextol', vim.log.levels.WARN)
    return
  end
  local params = vim.tbl_extend('error', vim.lsp.util.make_position_params(0, client.offset_encoding), further or {})
  client:request(method, params, function(failure, result)
    if failure then
      vim.notify('clextol: ' .. failure.message, vim.log.levels.ERROR)
    else
      answered(result, client)
    end
  end, buffer)
end

function M.restart()
  declined = {}
  for _, client in ipairs(vim.lsp.get_clients({ name = 'clextol' })) do
    client:stop()
  end
  local config = vim.lsp.config.clextol
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.list_contains(config.filetypes, vim.bo[buffer].filetype) then
      vim.api.nvim_exec_autocmds('FileType', { group = 'nvim.lsp.enable', buffer = buffer, modeline = false })
    end
  end
end

return M
