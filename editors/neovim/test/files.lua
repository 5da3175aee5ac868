-- Recognition, colours and code pages.

local colours = {
  ['A.CL'] = {
    { 'Sequence fill (HPM; POINT 22PM01) -- "note"', Sequence = 'Keyword', fill = 'Function', note = 'Comment' },
    { "again: SET 22TC104.STEP = 'END + 2.5", again = 'Label', ['22TC'] = '', STEP = 'Identifier', END = '' },
    { 'SEND: "a ""b"" -- c", setp, 2.5E-3', SEND = 'Statement', ['-- c'] = 'String', setp = '', ['E-3'] = 'Number' },
    { 'CALL File$Open_File (Abs (NN(1)))', Open_File = 'Function', Abs = 'Function', NN = 'Special' },
    { '& GOTO PHASE drain', ['&'] = 'Special', PHASE = 'Keyword', drain = 'Function' },
    { '%INCLUDE_SOURCE NET>CL>STEP -- note', INCLUDE = 'PreProc', STEP = 'String', note = 'Comment' },
  },
  ['cl/TANK.EB'] = {
    { '&N 22XV101', ['&N'] = 'PreProc', ['22XV'] = 'Function' },
    { 'STATETXT(1) ="A = ""B"" " NODENUM = 07', STATETXT = 'Identifier', ['A ='] = 'String', ['07'] = 'Number' },
  },
  ['a.extol'] = {
    { '#define LIMIT 0x7F /* note', define = 'PreProc', LIMIT = 'Constant', x7F = 'Number' },
    { 'let */ LET step = p->open', let = 'Comment', LET = 'Statement', step = '', open = 'Identifier' },
    { '.again', again = 'Label' },
    { 'let x = "TT1":0.MEAS + T2$lots', ['0'] = 'Number', MEAS = 'Identifier', T2 = 'Structure' },
    { 'open file "/a" in mode READ and confirm in ok', open = 'Statement', READ = 'Constant', confirm = 'Keyword' },
    { 'print x using format "%d \\" y" on BHF', format = 'Keyword', ['%d'] = 'SpecialChar', y = 'String' },
    { 'if sqrt(x) is true then goto again', sqrt = 'Function', ['is true'] = 'Conditional', again = 'Label' },
  },
}

--- The standard group that the syntax gives to a place.
local GROUP = [[(function(row, column)
  local name = vim.fn.synIDattr(vim.fn.synID(row, column, 1), 'name')
  return name ~= '' and vim.api.nvim_get_hl(0, { name = name }).link or ''
end)(...)]]

return function(test, repository)
  test('each file gets its filetype', function(nvim)
    local cases = vim.json.decode(vim.fn.readblob(repository .. '/editors/test/recognition.json'))
    for _, case in ipairs(cases) do
      nvim:write('mixed/' .. case.path, (case.text or '') .. '\n')
    end
    for _, case in ipairs(cases) do
      nvim:command('edit mixed/' .. case.path)
      local found = nvim:get('vim.bo.filetype')
      local ours = (vim.startswith(found, 'honeywell-') or found:find('extol')) and found or vim.NIL
      assert(ours == case.language, ('%s is taken for "%s"'):format(case.path, found))
    end
    nvim:command('edit mixed/cl/square.cl')
    nvim:expect('vim.bo.filetype', 'lisp')
  end)

  for file, lines in pairs(colours) do
    test('colours ' .. file, function(nvim)
      nvim:command('edit ' .. file)
      for row, line in ipairs(lines) do
        nvim:get('vim.fn.setline(...)', row, line[1])
        for text, wanted in pairs(line) do
          local found = text == 1 and wanted or nvim:get(GROUP, row, (line[1]:find(text, 1, true)))
          assert(found == wanted, ('`%s` in `%s` is "%s"'):format(text, line[1], found))
        end
      end
    end)
  end

  for name, sample in pairs({
    ['1251'] = { 'Открыть клапан подачи', 'cef2eaf0fbf2fc20eaebe0efe0ed20efeee4e0f7e8', '\r\n' },
    ['1252'] = { 'Débit à régler – 80 °C', '44e962697420e02072e9676c6572209620383020b043', '\r' },
    ['1255'] = { 'פתח את השסתום הראשי', 'f4fae720e0fa20e4f9f1fae5ed20e4f8e0f9e9', '\n' },
  }) do
    test(('a file in Windows-%s is readable, and keeps its bytes'):format(name), function(nvim)
      local text, hex, line_end = unpack(sample)
      local original = '-- ' .. vim.text.hexdecode(hex) .. line_end .. 'LOCAL n AT NN(1)'
      nvim:write('PAGE.CL', original)
      nvim:open('PAGE.CL')
      nvim:expect('vim.fn.getline(1)', '-- ' .. text)
      nvim:expect_server()
      nvim:command('undo')
      nvim:command('$ substitute/$/ -- new/ | write')
      assert(nvim:read('PAGE.CL') == original .. ' -- new')
      nvim:command('edit')
      nvim:expect('vim.fn.getline(1)', '-- ' .. text)
    end)
  end

  for _, sample in ipairs({
    { 'shift_jis', '流量① \\ ~', '97ac97ca8740205c207e' },
    { 'euc-kr', '똠', '8c63' },
    { 'gbk', '流量', 'c1f7c1bf' },
    { 'big5', '流量', 'ac79b671' },
    { 'euc-jp', '流量', 'ceaececc' },
    { 'ibm866', 'пар', 'afa0e0' },
    { 'x-mac-cyrillic', 'Пар', '8fe0f0' },
    { 'macintosh', 'débit', '648e626974' },
    { 'iso-8859-8-i', 'פתח', 'f4fae7' },
    { 'windows-874', 'ไอ', 'e4cd' },
    { 'koi8-u', 'потік', 'd0cfd4a6cb' },
  }) do
    local name, text, encoded = sample[1], sample[2], vim.text.hexdecode(sample[3])
    test(('what is typed into an ASCII file is saved in %s, and read so'):format(name), function(nvim)
      nvim:write('clextol.toml', ('encoding = "%s"\n'):format(name))
      nvim:write('PLAIN.CL', '-- \r\n')
      -- All at once, before the server has started.
      nvim:command(("edit PLAIN.CL | call setline(1, '-- %s') | write"):format(text))
      assert(nvim:read('PLAIN.CL') == '-- ' .. encoded .. '\r\n', nvim:read('PLAIN.CL'))
      nvim:command('bwipeout | edit PLAIN.CL')
      nvim:expect('vim.fn.getline(1)', '-- ' .. text)
    end)
  end

  test('a character that the code page lacks is not saved', function(nvim)
    nvim:write('clextol.toml', 'encoding = "windows-1251"\n')
    nvim:write('PLAIN.CL', '-- old\n')
    nvim:open('PLAIN.CL')
    local saved, failure = pcall(nvim.command, nvim, "call setline(1, '-- 流') | write")
    assert(not saved and failure:find('E513'), failure)
    assert(nvim:read('PLAIN.CL') == '-- old\n', nvim:read('PLAIN.CL'))
  end)

  test('a new file is saved in the named code page, and one in UTF-8 stays so', function(nvim)
    nvim:write('clextol.toml', 'encoding = "windows-1251"\n')
    nvim:write('WIDE.CL', '-- я\n')
    for file, wanted in pairs({ ['NEW.CL'] = '-- \255\255\n', ['WIDE.CL'] = '-- яя\n' }) do
      nvim:open(file)
      nvim:expect('{ vim.b.clextol_encoding_settled, vim.bo.modified }', { true, false })
      nvim:command("call setline(1, '-- яя') | write")
      assert(nvim:read(file) == wanted, nvim:read(file))
    end
  end)

  test('a rename hits its place in a file that was not open, and keeps the bytes', function(nvim)
    nvim:write('clextol.toml', 'encoding = "windows-1252"\n')
    nvim:write('cl/NOTE.CL', 'SEND: "\128 \150", batches\r\n')
    local includes = '%INCLUDE_SOURCE SHARED\nPHASE one\n%INCLUDE_SOURCE NOTE\n'
    nvim:write('cl/USER.CL', 'SEQUENCE user (HPM; POINT TANK1)\n' .. includes .. 'END user\n')
    nvim:open('cl/FILL.CL', 'batches')
    nvim:get("vim.lsp.buf.rename('lots')")
    nvim:expect("vim.trim(vim.fn.getline('.'))", 'SET lots = lots + 1')
    nvim:command('wall')
    assert(nvim:read('cl/NOTE.CL') == 'SEND: "\128 \150", lots\r\n', nvim:read('cl/NOTE.CL'))
  end)

  test('a file that its code page cannot hold stays as it is, with a warning', function(nvim)
    local original = '-- \224\225\255\r\n\26'
    nvim:write('clextol.toml', 'encoding = "windows-1255"\n')
    nvim:write('WRONG.CL', original)
    nvim:open('WRONG.CL')
    nvim:expect_text("vim.fn.execute('messages')", 'not all windows-1255')
    nvim:command('write')
    assert(nvim:read('WRONG.CL') == original)
  end)
end
