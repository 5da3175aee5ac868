-- :checkhealth clextol

local server = require('clextol.server')

local M = {}

local function check_binary()
  local binary = server.configured_binary()
  if not binary then
    vim.health.info('The configuration starts the server with a function')
  elseif vim.fn.executable(binary) == 0 then
    vim.health.error(('The server `%s` was not found'):format(binary), server.INSTALL_ADVICE)
  elseif not server.may_run() then
    vim.health.error(('The server `%s` lies in a folder that is not trusted'):format(binary), ':help clextol-trust')
  else
    local version = vim.trim(vim.fn.system({ binary, '--version' }))
    if vim.v.shell_error == 0 and vim.startswith(version, 'clextol') then
      vim.health.ok(('%s at %s'):format(version, vim.fn.exepath(binary)))
    else
      vim.health.error(('`%s --version` answered: %s'):format(binary, version), server.INSTALL_ADVICE)
    end
  end
end

local function check_clients()
  local clients = vim.lsp.get_clients({ name = 'clextol' })
  if #clients == 0 then
    vim.health.info('No server is running; one starts when a CL or EXTOL file opens')
  end
  for _, client in ipairs(clients) do
    local buffers = vim.tbl_count(client.attached_buffers)
    vim.health.ok(('A server is running in %s for %d buffer(s)'):format(client.root_dir or 'no folder', buffers))
  end
end

local function check_debugger()
  local debugger = require('clextol.debugger')
  if not debugger.register() then
    vim.health.info('nvim-dap is not loaded; only debugging needs it. See :help clextol-debugging')
  elseif debugger.is_users_own() then
    vim.health.info('nvim-dap has an adapter `clextol` from your own configuration')
  else
    vim.health.ok('The debugger is registered with nvim-dap')
  end
end

function M.check()
  vim.health.start('clextol')
  if vim.fn.has('nvim-0.11') == 0 then
    vim.health.error('clextol needs Neovim 0.11 or later')
    return
  end
  check_binary()
  check_clients()
  check_debugger()
end

return M
