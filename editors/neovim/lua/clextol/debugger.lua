-- Tells nvim-dap of `clextol dap`. Whatever the user has set there is left alone.

local scenarios = require('clextol.scenarios')

local M = {}

---@param start fun(adapter: table)
local function adapter(start)
  local binary = require('clextol.server').program()
  if binary then
    start({ type = 'executable', command = binary, args = { 'dap' } })
  end
end

---@return table<string, table> by_filetype
local function configurations()
  local function program()
    return { type = 'clextol', request = 'launch', name = 'Start this program', program = '${file}' }
  end
  local scenario = {
    type = 'clextol',
    request = 'launch',
    name = 'Scenario at the cursor',
    scenario = '${file}',
    line = scenarios.line_at_cursor,
  }
  return { ['honeywell-cl'] = program(), extol = program(), [scenarios.FILETYPE] = scenario }
end

--- A plugin manager would load nvim-dap on `require`, though its user has asked to put that off.
---@return boolean
local function is_available()
  return package.loaded.dap ~= nil or #vim.api.nvim_get_runtime_file('lua/dap.lua', false) > 0
end

---@return boolean is_registered
function M.register()
  if not is_available() then
    return false
  end
  local is_loaded, dap = pcall(require, 'dap')
  if not (is_loaded and type(dap) == 'table' and dap.adapters and dap.configurations) then
    return false
  end
  dap.adapters.clextol = dap.adapters.clextol or adapter
  for filetype, configuration in pairs(configurations()) do
    dap.configurations[filetype] = dap.configurations[filetype] or { configuration }
  end
  return true
end

function M.register_when_loaded()
  if M.register() then
    return
  end
  vim.api.nvim_create_autocmd('SourcePost', {
    group = vim.api.nvim_create_augroup('clextol.debugger', {}),
    pattern = '*/plugin/dap.lua',
    callback = function()
      -- If it was `require('dap')` that made a plugin manager load it, the module is not there until that returns.
      if not M.register() then
        vim.schedule(M.register)
      end
    end,
  })
end

---@return boolean
function M.is_users_own()
  return require('dap').adapters.clextol ~= adapter
end

return M
