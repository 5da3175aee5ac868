-- Renames and fixes that reach into a file which is not open.

local MESSAGES = "vim.fn.execute('messages')"

--- A program that includes PART.CL. `word` stands before the name, so that a wrong reading moves the column.
local function program(name, word)
  local lines = 'BLOCK m (GENERIC; AT GENERAL)\n%%INCLUDE_SOURCE PART\nSET %s = 1\nSEND: "%s", %s\nEND m'
  return lines:format(name, word, name)
end

local function with_line_ends(line_end)
  return function(text)
    return (text:gsub('\n', line_end))
  end
end

--- The text is Latin-1, so each byte becomes one unit.
local function in_utf16(unit, mark)
  return function(text)
    return mark .. text:gsub('.', unit)
  end
end

--- How files are saved: a name, the setting `encoding`, a word's bytes, and what is done to the whole text.
local FORMS = {
  { 'CR line ends', nil, 'now', with_line_ends('\r') },
  { 'Shift-JIS and CR line ends', 'shift_jis', '\151\172\151\202\149\092', with_line_ends('\r') },
  { 'GBK and a closing Ctrl-Z', 'gbk', '\193\247\193\191', function(text)
    return text:gsub('\n', '\r\n') .. '\r\n\26'
  end },
  { 'both LF and CRLF', nil, 'now', function(text)
    return (text:gsub('\n', '\r\n', 2))
  end },
  { 'a byte that its code page lacks', 'windows-1255', '\224\255', with_line_ends('\n') },
  { 'UTF-8 and a mark', nil, 'пар 😀', function(text)
    return '\239\187\191' .. text
  end },
  { 'UTF-16LE and a mark', nil, 'd\233bit', in_utf16('%0\0', '\255\254') },
  { 'UTF-16BE and a mark', nil, 'd\233bit', in_utf16('\0%0', '\254\255') },
  { 'UTF-16LE', nil, 'now', in_utf16('%0\0', '') },
  { 'UTF-16BE', nil, 'd\233bit', in_utf16('\0%0', '') },
}

--- As FORMS, with the reason for the refusal at the end.
local HOPELESS = {
  { 'both CR and LF', nil, 'now', function(text)
    return (text:gsub('\n', '\r', 1))
  end, 'mixes CR with other line ends' },
  { 'damaged Shift-JIS', 'shift_jis', '\151\172\151 ', with_line_ends('\n'), 'cannot be read as Shift_JIS' },
}

local function rename(nvim, form)
  local _, encoding, word, saved = unpack(form, 1, 4)
  nvim:write('clextol.toml', encoding and ('encoding = "%s"\n'):format(encoding) or '')
  nvim:write('M.CL', saved(program('count', word)))
  nvim:write('PART.CL', 'LOCAL count\n')
  nvim:open('PART.CL', 'count')
  nvim:get("vim.lsp.buf.rename('total')")
  return function(name)
    nvim:command('wall')
    assert(nvim:read('M.CL') == saved(program(name, word)), vim.inspect(nvim:read('M.CL')))
    assert(nvim:read('PART.CL') == ('LOCAL %s\n'):format(name))
  end
end

--- Asks for the fix that declares `count`, which goes into the includer.
local function declare(nvim, includer)
  nvim:write('M.CL', includer)
  nvim:write('PART.CL', 'SET count = 1\n')
  nvim:open('PART.CL', 'count')
  nvim:expect('#vim.diagnostic.get(0) > 0', true)
  nvim:get([[vim.lsp.buf.code_action({ apply = true, filter = function(action)
    return action.title:find('LOCAL') ~= nil
  end })]])
end

return function(test)
  for _, form in ipairs(FORMS) do
    test('a rename changes only the name in a closed file with ' .. form[1], function(nvim)
      local expect_saved_with = rename(nvim, form)
      nvim:expect('vim.fn.getline(1)', 'LOCAL total')
      expect_saved_with('total')
    end)
  end

  for _, form in ipairs(HOPELESS) do
    test('a rename is refused for a closed file with ' .. form[1], function(nvim)
      local expect_saved_with = rename(nvim, form)
      nvim:expect_text(MESSAGES, 'nothing was changed: M.CL ' .. form[5])
      nvim:command("let v:errmsg = ''")
      expect_saved_with('count')
    end)
  end

  test('a fix adds only its line to a closed file with CR line ends', function(nvim)
    declare(nvim, '-- d\233bit\rBLOCK m (GENERIC; AT GENERAL)\r%INCLUDE_SOURCE PART\rEND m\r')
    nvim:expect("vim.fn.getbufvar('M.CL', '&modified')", 1)
    nvim:command('wall')
    local fixed = '^%-%- d\233bit\rBLOCK m %(GENERIC; AT GENERAL%)\r *LOCAL count\r%%INCLUDE_SOURCE PART\rEND m\r$'
    assert(nvim:read('M.CL'):find(fixed), vim.inspect(nvim:read('M.CL')))
  end)

  test('a fix is refused where it would miss its place', function(nvim)
    declare(nvim, '-- one\r-- two\nBLOCK m (GENERIC; AT GENERAL)\n%INCLUDE_SOURCE PART\nEND m\n')
    nvim:expect_text(MESSAGES, 'nothing was changed: M.CL mixes CR')
    nvim:expect("vim.fn.getbufvar('M.CL', '&modified')", 0)
  end)
end
