-- Files of scenarios, :Clextol test, and what nvim-dap is told.

local FILE = 'tests/fill.scenario'
local TITLE = 'vim.fn.getqflist({ title = 0 }).title'
local MESSAGES = "vim.fn.execute('messages')"
local PLACES = [[vim.iter(vim.fn.getqflist()):filter(function(entry) return entry.valid == 1 end):map(function(entry)
  return { vim.fn.fnamemodify(vim.fn.bufname(entry.bufnr), ':.'), entry.lnum, entry.type }
end):totable()]]
local FAILURE = { { FILE, 13, 'E' }, { 'cl/FILL.CL', 10, 'I' }, { FILE, 3, 'I' } }

--- A stand-in for nvim-dap, as an optional package.
local function install_dap(nvim)
  nvim:write('../data/nvim/site/pack/others/opt/dap/lua/dap.lua', 'return { adapters = {}, configurations = {} }')
  nvim:write('../data/nvim/site/pack/others/opt/dap/plugin/dap.lua', '')
end

return function(test)
  test('scenarios have colours and comments, and are checked', function(nvim)
    nvim:open(FILE, 'start fill')
    local groups = [[vim.tbl_map(function(place)
      return vim.fn.synIDattr(vim.fn.synID(place[1], place[2], 1), 'name'):sub(#'scenario' + 1)
    end, { { 1, 9 }, { 2, 1 }, { 2, 9 }, { 5, 1 }, { 5, 12 }, { 7, 3 }, { 7, 12 }, { 7, 26 }, { 7, 35 } })]]
    nvim:expect(groups, { 'Comment', 'Command', 'Path', 'Heading', 'Name', 'Command', '', 'Keyword', 'Number' })
    nvim:press('A2<Esc>')
    nvim:expect('vim.tbl_map(function(found) return found.lnum + 1 end, vim.diagnostic.get(0))', { 6 })
    nvim:press('gcc')
    nvim:expect('vim.fn.getline(6)', '  -- start fill2')
  end)

  test('scenarios: a failure goes into the quickfix list, and a pass clears it', function(nvim)
    nvim:open(FILE, 'set LT101.PV = 90')
    nvim:command('Clextol test')
    nvim:expect(TITLE, 'Scenarios: 1 passed, 1 failed')
    nvim:expect(PLACES, FAILURE)
    nvim:expect_text('vim.fn.getqflist()[1].text', '"ends though the level stays low": expected fill ended')
    nvim:expect("{ vim.fn.winnr('$'), vim.fn.expand('%:.') }", { 2, FILE })
    nvim:command('Clextol test cursor')
    nvim:expect(TITLE, 'Scenarios: 1 passed, 0 failed')
    nvim:expect(PLACES, {})
    nvim:expect("vim.fn.winnr('$')", 1)
  end)

  test('scenarios: from a program, the whole plant is tested', function(nvim)
    nvim:open('cl/FILL.CL')
    nvim:command('cd cl | Clextol test')
    nvim:command('cd ..')
    nvim:expect(PLACES, FAILURE)
    nvim:expect("vim.fn.getcompletion('Clextol test ', 'cmdline')", { 'cursor', 'file', 'plant' })
  end)

  test('scenarios: what cannot be tested says why', function(nvim)
    local function refused(command, reason)
      nvim:command('lua vim.notify = function(message) _G.told = message end')
      nvim:command(command)
      nvim:expect_text('_G.told', reason)
    end
    nvim:open('cl/FILL.CL')
    refused('Clextol test cursor', 'no saved file of scenarios')
    refused('Clextol test all', '`all` is not one of cursor, file, plant')
    nvim:command('normal! x')
    refused('Clextol test', 'save cl/FILL.CL first')
    nvim:command('undo')
    os.remove(nvim.folder .. '/' .. FILE)
    refused('Clextol test', 'there is no file of scenarios here')
  end)

  test("scenarios: with 'autowrite', changes are saved and tested", function(nvim)
    nvim:open(FILE)
    nvim:command('set autowrite | 13s/ended/running/ | Clextol test')
    nvim:expect_text(MESSAGES, '2 passed, 0 failed')
  end)

  test('nvim-dap gets the adapter, also when it is loaded later', function(nvim)
    install_dap(nvim)
    nvim:open(FILE, 'expect fill ended')
    nvim:command('packadd dap')
    nvim:command("lua require('dap').adapters.clextol(function(adapter) _G.adapter = adapter end)")
    nvim:expect('{ vim.fs.basename(adapter.command), adapter.args }', { 'clextol', { 'dap' } })
    nvim:expect("require('dap').configurations['clextol-scenario'][1].line()", 11)
    nvim:expect("require('dap').configurations.extol[1].program", '${file}')
    nvim:command('checkhealth clextol')
    nvim:expect_text([[table.concat(vim.fn.getline(1, '$'))]], 'registered with nvim-dap')
  end)

  test("nvim-dap keeps the user's own adapter and configurations", function(nvim)
    install_dap(nvim)
    nvim:command('packadd dap')
    nvim:command("lua dap = require('dap'); dap.adapters.clextol = 'mine'; dap.configurations.extol = { 'mine' }")
    nvim:open('cl/FILL.CL')
    nvim:expect("{ dap.adapters.clextol, dap.configurations.extol }", { 'mine', { 'mine' } })
    nvim:expect("#dap.configurations['honeywell-cl']", 1)
  end)
end
