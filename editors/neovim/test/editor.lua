-- Drives a second, real Neovim that has the plugin as a plain package, with keys as a user presses them.

local M = {}

--- Only a failure waits this long.
local PATIENCE_MS = (tonumber(vim.env.CLEXTOL_TEST_PATIENCE) or 120) * 1000

M.repository = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h')
local server = vim.fs.abspath(vim.env.CLEXTOL or M.repository .. '/target/debug/clextol')

local Editor = {}
Editor.__index = Editor

--- Starts in a copy of the test plant. `init` is the user's init.lua.
function M.start(init)
  local home = vim.fn.tempname()
  local packages = home .. '/data/nvim/site/pack/clextol/start'
  for _, folder in ipairs({ packages, home .. '/bin', home .. '/config/nvim' }) do
    vim.fn.mkdir(folder, 'p')
  end
  assert(vim.uv.fs_symlink(M.repository .. '/editors/neovim', packages .. '/clextol'))
  assert(vim.uv.fs_symlink(server, home .. '/bin/clextol'))
  vim.fn.writefile(vim.split(init or '', '\n'), home .. '/config/nvim/init.lua')
  vim.fn.system({ 'cp', '-R', M.repository .. '/editors/test/plant', home .. '/plant' })
  local channel = vim.fn.jobstart({ vim.v.progpath, '--embed', '--headless', '-n', '-i', 'NONE' }, {
    rpc = true,
    cwd = home .. '/plant',
    env = {
      PATH = home .. '/bin:' .. vim.env.PATH,
      HOME = home,
      XDG_CONFIG_HOME = home .. '/config',
      XDG_DATA_HOME = home .. '/data',
      XDG_STATE_HOME = home .. '/state',
      XDG_CACHE_HOME = home .. '/cache',
    },
  })
  return setmetatable({ channel = channel, folder = home .. '/plant' }, Editor)
end

function Editor:stop()
  vim.rpcnotify(self.channel, 'nvim_command', 'qall!')
  vim.fn.jobwait({ self.channel }, 10000)
  vim.fn.jobstop(self.channel)
end

--- The value of a Lua expression in the editor.
function Editor:get(expression, ...)
  return vim.rpcrequest(self.channel, 'nvim_exec_lua', 'return ' .. expression, { ... })
end

function Editor:command(command)
  vim.rpcrequest(self.channel, 'nvim_command', command)
end

function Editor:press(keys)
  vim.rpcrequest(self.channel, 'nvim_input', keys)
end

--- Waits until `expression` is `wanted`.
function Editor:expect(expression, wanted)
  local found
  local deadline = vim.uv.hrtime() + PATIENCE_MS * 1e6
  while vim.uv.hrtime() < deadline do
    found = self:get(expression)
    if vim.deep_equal(found, wanted) then
      return
    end
    vim.wait(20)
  end
  local messages = self:get("vim.fn.execute('messages')")
  error(('%s\nis %s\nnot %s%s'):format(expression, vim.inspect(found), vim.inspect(wanted), messages), 2)
end

--- Waits until the string `expression` holds `text`.
function Editor:expect_text(expression, text)
  self:expect(('(function(all) return all:find(%q, 1, true) ~= nil or all end)(%s)'):format(text, expression), true)
end

function Editor:expect_server()
  self:expect("#vim.lsp.get_clients({ name = 'clextol', bufnr = 0 })", 1)
end

--- Opens `file` with the cursor on the first `text`, and waits for the server.
function Editor:open(file, text)
  self:command('edit ' .. file)
  self:expect_server()
  if text then
    assert(self:get("vim.fn.search(..., 'cw')", '\\V\\C' .. text) > 0, text)
  end
end

function Editor:write(file, bytes)
  local path = self.folder .. '/' .. file
  vim.fn.mkdir(vim.fs.dirname(path), 'p')
  local handle = assert(io.open(path, 'wb'))
  handle:write(bytes)
  handle:close()
end

function Editor:read(file)
  local handle = assert(io.open(self.folder .. '/' .. file, 'rb'))
  local bytes = handle:read('*a')
  handle:close()
  return bytes
end

return M
