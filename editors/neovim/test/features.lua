-- What the server and the plugin do together.

local ERROR_LINES = [[vim.tbl_map(function(found) return found.lnum + 1 end,
  vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }))]]
local FLOATING_TEXT = [[table.concat(vim.tbl_map(function(window)
  return table.concat(vim.fn.getbufline(vim.fn.winbufnr(window), 1, '$'), '\n')
end, vim.tbl_filter(function(window) return vim.fn.win_gettype(window) == 'popup' end, vim.api.nvim_list_wins())))]]
local VIRTUAL_TEXT = [[vim.inspect(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true }))]]
local BUFFER_TEXT = [[table.concat(vim.fn.getline(1, '$'), '\n')]]
local ON_SAVE = [[vim.lsp.config('clextol', { settings = { clextol = { diagnostics = { run = 'onSave' } } } })]]

local languages = {
  {
    filetype = 'honeywell-cl',
    file = 'cl/FILL.CL',
    line = 10,
    fault = 'GOTO nowhere',
    variable = 'batches + 1',
    hover = 'batches since the last cleaning',
    declared = { 'cl/SHARED.CL', 2 },
    built_in = 'ABS',
    typed = 'SET bat',
    written = 'OP = OPEN',
    accesses = { { 8, 'write' }, { 14, 'write' } },
    drawn = 'drain',
  },
  {
    filetype = 'extol',
    file = 'extol/T1/fill/main/charge',
    line = 8,
    fault = 'goto nowhere',
    variable = 'FULL_LEVEL',
    hover = '80',
    declared = { 'extol/strings', 2 },
    built_in = 'sqrt',
    typed = 'let bat',
    written = 'batches',
    accesses = { { 8, 'write' }, { 8, 'read' }, { 9, 'read' } },
    drawn = 'XV101',
  },
}

local function test_language(test, language)
  local function add_fault(nvim)
    nvim:press(('%dGO%s<Esc>'):format(language.line, language.fault))
    nvim:expect(('vim.trim(vim.fn.getline(%d))'):format(language.line), language.fault)
  end

  test('shows an error after a change, and clears it', function(nvim)
    nvim:open(language.file)
    nvim:expect('vim.bo.filetype', language.filetype)
    add_fault(nvim)
    nvim:expect(ERROR_LINES, { language.line })
    nvim:expect_text(VIRTUAL_TEXT, 'nowhere')
    nvim:press('dd')
    nvim:expect(ERROR_LINES, {})
  end)

  test('shows an error only after a save, if so set', function(nvim)
    nvim:open(language.file, language.variable)
    nvim:press('maK')
    nvim:expect_text(FLOATING_TEXT, language.hover)
    add_fault(nvim)
    nvim:expect(FLOATING_TEXT, '')
    -- The server has seen the fault by the time that it answers this.
    nvim:press('`aK')
    nvim:expect_text(FLOATING_TEXT, language.hover)
    nvim:expect(ERROR_LINES, {})
    nvim:command('write')
    nvim:expect(ERROR_LINES, { language.line })
    nvim:command(language.line .. 'delete | write')
    nvim:expect(ERROR_LINES, {})
  end, ON_SAVE)

  test('hovers, and jumps into another file', function(nvim)
    nvim:open(language.file, language.variable)
    nvim:press('K')
    nvim:expect_text(FLOATING_TEXT, language.hover)
    nvim:get('vim.lsp.buf.definition()')
    nvim:expect("{ vim.fn.expand('%:.'), vim.fn.line('.') }", language.declared)
    nvim:expect('vim.bo.filetype', language.filetype)
  end)

  test('jumps into the built-in library', function(nvim)
    nvim:open(language.file, language.built_in)
    nvim:get('vim.lsp.buf.definition()')
    nvim:expect_text("vim.fn.expand('%:p')", '/cache/clextol/')
    nvim:expect("vim.fn.expand('<cword>'):lower()", language.built_in:lower())
    nvim:expect_server()
    nvim:expect('{ vim.bo.readonly, #vim.lsp.get_clients() }', { true, 1 })
  end)

  test('completes as you type', function(nvim)
    nvim:open(language.file)
    nvim:press(('%dGO%s'):format(language.line, language.typed))
    nvim:expect('vim.tbl_get(vim.fn.complete_info(), "items", 1, "word")', 'batches')
    nvim:press('<C-n><C-y><Esc>')
    nvim:expect("vim.trim(vim.fn.getline('.'))", language.typed .. 'ches')
  end)

  test('lists the writers in the quickfix list', function(nvim)
    nvim:open(language.file, language.written)
    nvim:command('Clextol writers')
    local listed = "vim.tbl_map(function(item) return { item.lnum, item.text:match('%a+') } end, vim.fn.getqflist())"
    nvim:expect(listed, language.accesses)
    nvim:expect('vim.bo.buftype', 'quickfix')
  end)

  test('opens the chart', function(nvim)
    nvim:open(language.file)
    nvim:command('Clextol chart')
    nvim:expect_text("vim.g.opened or ''", '.svg')
    nvim:expect_text('vim.fn.readblob(vim.g.opened)', language.drawn)
  end, 'vim.ui.open = function(path) vim.g.opened = path end')
end

return function(test)
  for _, language in ipairs(languages) do
    test_language(function(name, ...)
      test(language.filetype .. ' ' .. name, ...)
    end, language)
  end

  test('the list of writers says what may hide more', function(nvim)
    nvim:write('gapped/clextol.toml', '')
    local block = 'BLOCK gap (GENERIC; AT GENERAL)\nEXTERNAL TC77\nSET TC77.SP = 1\n%INCLUDE_SOURCE LOST\n'
    nvim:write('gapped/GAP.CL', block)
    nvim:open('gapped/GAP.CL', 'SP = 1')
    nvim:command('Clextol writers')
    nvim:expect('vim.fn.getqflist({ title = 1 }).title', 'Who writes TC77.SP (may be incomplete)')
    nvim:expect('vim.tbl_map(function(item) return item.lnum end, vim.fn.getqflist())', { 3, 4 })
  end)

  test('CL/AM: a misspelt state is an error', function(nvim)
    local block = 'BLOCK one (GENERIC; AT GENERAL)\nPARAMETER gear : slow/fast\nSET gear = fasst\nEND one\n'
    nvim:write('GEAR.CL', block)
    nvim:open('GEAR.CL')
    nvim:expect(ERROR_LINES, { 3 })
    nvim:command('3 substitute/fasst/fast/')
    nvim:expect(ERROR_LINES, {})
  end)

  test('a tag leads to its export, which is checked too', function(nvim)
    nvim:open('cl/FILL.CL', 'XV101.OP')
    nvim:get('vim.lsp.buf.definition()')
    nvim:expect("{ vim.fn.expand('%:.'), vim.bo.filetype }", { 'cl/TANK.EB', 'honeywell-eb' })
    nvim:expect_server()
    nvim:press('GoEUDESC = "open<Esc>')
    nvim:expect("#vim.diagnostic.get(0, { lnum = vim.fn.line('$') - 1 })", 1)
  end)

  test('the map of storage has a module and its box, and leads to a writer', function(nvim)
    nvim:open('cl/FILL.CL')
    nvim:command('Clextol storage')
    nvim:expect('vim.fn.getline(1, 6)', {
      'TANK1: process module, TANK SEQUENCES',
      '  NN(1..11)    free',
      '  NN(12)       batches (fill)',
      '      write  fill charge/begin: SET batches = batches + 1',
      '      read   fill charge/begin: SET batches = batches + 1',
      '      read   fill drain/finish: SEND: "Batches", ABS (batches)',
    })
    nvim:expect_text(BUFFER_TEXT, 'node 7 of network 2\n  may be incomplete: no export gives the size of `$NM02N07`')
    nvim:press('6G<CR>')
    nvim:expect("{ vim.fn.expand('%:.'), vim.fn.line('.') }", { 'cl/FILL.CL', 15 })
    nvim:command('Clextol storage $nm02b07')
    nvim:expect('vim.fn.getline(1)', '$NM02N07: the box of node 7 of network 2')
  end)

  test('the changes since the last compile are a diff', function(nvim)
    local differing = [[vim.iter(ipairs(vim.fn.getline(1, '$'))):map(function(row, line)
      return vim.fn.diff_hlID(row, 1) > 0 and line or nil
    end):totable()]]
    nvim:open('cl/FILL.CL')
    nvim:command('Clextol changes')
    nvim:expect(differing, { '    WAIT LT101.PV > 80' })
    nvim:command('wincmd h')
    nvim:expect(differing, { '    WAIT LT101.PV > 75' })
    nvim:command('tabclose | 10 substitute/80/75/')
    nvim:expect('vim.wo.diff', false)
    nvim:command('Clextol changes')
    nvim:expect_text("vim.fn.execute('messages')", 'FILL.CL: unchanged since the compile of 2021-06-14 09:30')
    nvim:expect("vim.fn.tabpagenr('$')", 1)
  end)

  test('a listing has colours, and leads to a line that has moved', function(nvim)
    nvim:write('cl/FILL.CL', '-- one\n-- two\n' .. nvim:read('cl/FILL.CL'))
    nvim:open('cl/FILL.LS', 'CLOSED')
    local groups = [[vim.tbl_map(function(place)
      return vim.fn.synIDattr(vim.fn.synID(place[1], place[2], 1), 'name')
    end, { { 1, 2 }, { 19, 11 }, { 19, 24 }, { 23, 8 } })]]
    nvim:expect(groups, {
      'honeywellListingHeading',
      'honeywellListingNumbers',
      'honeywellClStatement',
      'honeywellListingClean',
    })
    nvim:press('<C-]>')
    nvim:expect("{ vim.fn.expand('%:.'), vim.fn.line('.'), vim.fn.expand('<cword>') }", { 'cl/FILL.CL', 16, 'CLOSED' })
  end)

  test('a file outside any root finds what it includes', function(nvim)
    os.remove(nvim.folder .. '/clextol.toml')
    nvim:open('cl/FILL.CL', 'batches + 1')
    nvim:press('K')
    nvim:expect_text(FLOATING_TEXT, 'batches since the last cleaning')
  end)

  test('restart gives a new server', function(nvim)
    nvim:open('cl/FILL.CL')
    nvim:command('Clextol restart')
    nvim:expect('vim.tbl_map(function(client) return client.id end, vim.lsp.get_clients({ bufnr = 0 }))', { 2 })
    nvim:press('10GOGOTO nowhere<Esc>')
    nvim:expect(ERROR_LINES, { 10 })
  end)

  test('restart leaves no old diagnostics', function(nvim)
    nvim:write('LOST.CL', 'BLOCK lost (GENERIC; AT GENERAL)\nGOTO nowhere\nEND lost\n')
    nvim:open('LOST.CL')
    local owners = [[vim.tbl_map(function(found)
      return vim.diagnostic.get_namespace(found.namespace).name:match('clextol%.(%d+)')
    end, vim.diagnostic.get(0))]]
    for client = 1, 4 do
      nvim:expect(owners, { tostring(client) })
      nvim:command('Clextol restart')
    end
  end)

  test('a hidden buffer follows a change to what it includes', function(nvim)
    nvim:open('cl/FILL.CL')
    local has_faults = ('#vim.diagnostic.get(%d, { severity = { min = 2 } }) > 0'):format(nvim:get('vim.fn.bufnr()'))
    nvim:open('cl/SHARED.CL')
    nvim:command('2 substitute/batches/lots/')
    nvim:expect(has_faults, true)
    nvim:command('undo')
    nvim:expect(has_faults, false)
  end)

  --- Puts a program into the plant that leaves the file `ran`, and is otherwise the server.
  local function plant_a_server(nvim)
    nvim:write('clextol', '#!/bin/sh\n: >ran\nexec ../bin/clextol "$@"\n')
    vim.fn.setfperm(nvim.folder .. '/clextol', 'rwx------')
  end
  local HAS_RUN = "vim.fn.filereadable('ran') == 1"
  local DECLINE = 'vim.fn.confirm = function() return 1 end\n'

  for binary, path in pairs({ ['./clextol'] = '', clextol = '.:' }) do
    test(('`%s` runs from the current folder only once that is trusted'):format(binary), function(nvim)
      plant_a_server(nvim)
      nvim:get('vim.fn.setenv("PATH", ... .. vim.env.PATH)', path)
      nvim:command('edit cl/FILL.CL')
      nvim:expect_text("vim.fn.execute('messages')", ('`%s` was not run'):format(binary))
      nvim:command('checkhealth clextol')
      nvim:expect_text(BUFFER_TEXT, 'lies in a folder that is not trusted')
      nvim:expect(HAS_RUN, false)
      nvim:get("vim.secure.trust({ action = 'allow', bufnr = vim.fn.bufadd(vim.fn.getcwd()) })")
      nvim:command('Clextol restart')
      nvim:open('cl/FILL.CL')
      nvim:expect(HAS_RUN, true)
    end, DECLINE .. ("vim.lsp.config('clextol', { cmd = { %q, 'lsp' } })"):format(binary))
  end

  test('the search for the server passes over the current folder', function(nvim)
    plant_a_server(nvim)
    nvim:command("let $PATH = '.::' . $PATH")
    nvim:expect("require('clextol.server').find_binary()", vim.fs.dirname(nvim.folder) .. '/bin/clextol')
  end)

  test('a file that is closed at once starts no trouble', function(nvim)
    nvim:command('edit cl/SHARED.CL | bwipeout')
    nvim:open('cl/FILL.CL')
  end)

  test('checkhealth finds the server', function(nvim)
    nvim:open('cl/FILL.CL')
    nvim:command('checkhealth clextol')
    nvim:expect_text(BUFFER_TEXT, '/bin/clextol')
    nvim:expect_text(BUFFER_TEXT, 'A server is running in ' .. nvim.folder)
  end)

  test('a missing server is named, with what to do', function(nvim)
    nvim:command('edit cl/FILL.CL')
    nvim:expect_text("vim.fn.execute('messages')", '`/nowhere/clextol` was not found. Run `cargo install')
    nvim:command('checkhealth clextol')
    nvim:expect_text(BUFFER_TEXT, 'ERROR The server `/nowhere/clextol` was not found')
  end, [[vim.lsp.config('clextol', { cmd = { '/nowhere/clextol', 'lsp' } })]])
end
