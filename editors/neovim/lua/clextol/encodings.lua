-- The server names encodings as the WHATWG standard does. Neovim and iconv mean something else by several of them.

local M = {}

local IRREGULAR = {
  -- The national standards lack Windows' additions, and iconv's Shift_JIS turns `\` into a yen sign.
  ['shift_jis'] = 'cp932',
  ['gbk'] = 'cp936',
  ['euc-kr'] = 'cp949',
  ['big5'] = 'cp950',
  ['ibm866'] = 'cp866',
  ['iso-8859-8-i'] = 'iso-8859-8',
  ['x-mac-cyrillic'] = 'maccyrillic',
  ['utf-16be'] = 'utf-16',
}

local MULTI_BYTE = { 'shift_jis', 'euc-jp', 'iso-2022-jp', 'gbk', 'gb18030', 'euc-kr', 'big5' }

--- The value for 'fileencoding'.
---@param name string The server's name, such as `windows-1251`.
---@return string
function M.in_neovim(name)
  return IRREGULAR[name:lower()] or (name:lower():gsub('^windows%-', 'cp'))
end

---@param name string
---@return boolean
function M.is_single_byte(name)
  return not (vim.startswith(name, 'UTF') or vim.list_contains(MULTI_BYTE, name:lower()))
end

---@param name string
---@return boolean
function M.is_utf16(name)
  return vim.startswith(name, 'UTF-16')
end

return M
