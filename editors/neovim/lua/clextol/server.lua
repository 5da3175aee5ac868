-- Finding, asking and restarting the server.

local M = {}

M.INSTALL_ADVICE = 'Run `cargo install --locked --path server` in the clextol folder, or see :help clextol-server.'

--- `clextol` on PATH, else where Cargo installs it or builds it in this clone.
---@return string
function M.find_binary()
  local this_file = debug.getinfo(1, 'S').source:sub(2)
  local clone = vim.fn.fnamemodify(vim.uv.fs_realpath(this_file) or this_file, ':h:h:h:h:h')
  local cargo = vim.env.CARGO_HOME or vim.fs.normalize('~/.cargo')
  for _, candidate in ipairs({ 'clextol', cargo .. '/bin/clextol', clone .. '/target/release/clextol' }) do
    if vim.fn.executable(candidate) == 1 then
      return vim.fn.exepath(candidate)
    end
  end
  return 'clextol'
end

--- The program that the configuration names, unless it starts the server with a function.
---@return string?
function M.configured_binary()
  local command = vim.lsp.config.clextol.cmd
  return type(command) == 'table' and command[1] or nil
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
function M.request_at_cursor(method, answered)
  local client = vim.lsp.get_clients({ name = 'clextol', bufnr = 0 })[1]
  if not client then
    vim.notify('clextol: no server is attached to this buffer; see :checkhealth clextol', vim.log.levels.WARN)
    return
  end
  client:request(method, vim.lsp.util.make_position_params(0, client.offset_encoding), function(failure, result)
    if failure then
      vim.notify('clextol: ' .. failure.message, vim.log.levels.ERROR)
    else
      answered(result, client)
    end
  end, 0)
end

function M.restart()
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
