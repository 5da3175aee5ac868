-- nvim --clean -l editors/neovim/test/run.lua [PART OF A TEST'S NAME]

local here = vim.fs.dirname(debug.getinfo(1, 'S').source:sub(2))
local editor = dofile(here .. '/editor.lua')
local failures = 0

--- Runs `steps` in an editor of its own.
local function test(name, steps, init)
  if not name:find(arg[1] or '', 1, true) then
    return
  end
  local nvim = editor.start(init)
  local passed, failure = pcall(function()
    steps(nvim)
    nvim:expect('vim.v.errmsg', '')
  end)
  nvim:stop()
  io.stdout:write(passed and 'ok      ' or 'FAILED  ', name, '\n', passed and '' or failure .. '\n')
  failures = failures + (passed and 0 or 1)
end

for _, file in ipairs({ 'files', 'edits', 'features', 'scenarios' }) do
  dofile(('%s/%s.lua'):format(here, file))(test, editor.repository)
end
vim.cmd.cquit({ count = math.min(failures, 1) })
