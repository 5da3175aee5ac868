-- Which files are ours. These are the server's rules again; editors/test/recognition.json keeps the copies in step.

local M = {}

--- How many lines of code are looked at.
local LINES_READ = 40

local OUR_WORDS = 'block|sequence|package|custom|param_list|enumeration|parameter|external|phase|step|subroutine|set'
local ours = vim.regex([[\v\c^(--|\%|(]] .. OUR_WORDS .. [[)\w@!)]])

local foreign = vim.tbl_map(vim.regex, {
  -- OpenCL
  [[\v\C^#\s*(include|define|pragma|if)|\{$]],
  [[\v\C^(__kernel|kernel|__constant|__global|__attribute__|typedef|inline|static|struct|void)\w@!]],
  -- Common Lisp
  [[\v\c^(;;|#\||\((def|in-package|cl:|require|provide|load|setq|setf|let|eval-when))]],
  -- IBM i CL
  [[\v\c^(pgm|dcl|dclf|endpgm|monmsg|chgvar|sndpgmmsg)\w@!]],
})

--- The first line that clearly belongs to one language decides. A file with no such line is ours, however faulty.
---@param buffer integer
---@return boolean
function M.is_foreign_cl(buffer)
  local read = 0
  for row = 1, vim.api.nvim_buf_line_count(buffer) do
    for untrimmed in vim.fn.getbufoneline(buffer, row):gmatch('%S[^\r]*') do
      local line = vim.trim(untrimmed)
      if read == LINES_READ or ours:match_str(line) then
        return false
      end
      for _, sign in ipairs(foreign) do
        if sign:match_str(line) then
          return true
        end
      end
      read = read + 1
    end
  end
  return false
end

--- EasyBuild's recipes have the suffix `.eb` too, and each names a toolchain.
---@param buffer integer
---@return boolean
function M.is_point_export(buffer)
  for row = 1, vim.api.nvim_buf_line_count(buffer) do
    local line = vim.fn.getbufoneline(buffer, row)
    if line:find('^toolchain') then
      return false
    elseif line:find('^%s*&[TNtn]%s') then
      break
    end
  end
  return true
end

local of_listing = vim.tbl_map(vim.regex, {
  [[\v\C%(^|\r)[ \t\x0C]*CL V\d]],
  [[\v\C%(^|\r)[ \t^]*\*\*(ERROR|SEVERE|FATAL|WARNING|NOTE) *\*\*]],
  [[\v\C%(^|\r)[ \t*]*(No|Number of) errors detected]],
})

--- LiveScript has the suffix `.ls` too. A listing has a page heading, a message or a closing line.
---@param buffer integer
---@return boolean
function M.is_listing(buffer)
  for row = 0, vim.api.nvim_buf_line_count(buffer) - 1 do
    for _, sign in ipairs(of_listing) do
      if sign:match_line(buffer, row) then
        return true
      end
    end
  end
  return false
end

--- Files with a suffix, backups, and the usual companions of source code.
local not_source = vim.regex([[\v\c[.,]|^#|[~%]$|^(readme|makefile|license)$]])

--- Windows may have changed the case of a name.
---@param folder string
---@param wanted string
---@return boolean
local function holds(folder, wanted)
  return vim.iter(vim.fs.dir(folder)):any(function(name)
    return name:lower() == wanted
  end)
end

--- A `unitvars.txt` may be somebody's notes, so it takes an operation beside it to tell.
---@param folder string
---@return boolean
local function is_unit(folder)
  return holds(folder, 'unitvars')
    or holds(folder, 'unitvars.txt')
      and vim.iter(vim.fs.dir(folder)):any(function(name)
        return holds(vim.fs.joinpath(folder, name), 'main')
      end)
end

---@param folder string
---@return boolean
local function is_top(folder)
  local fixed = vim.tbl_filter(function(name)
    return holds(folder, name) or holds(folder, name .. '.txt')
  end, { 'strings', 'structures', 'subs' })
  return vim.fs.basename(folder):lower() == 'extol'
    or #fixed > 1
    or vim.iter(vim.fs.dir(folder)):any(function(name)
      return not name:find('%.') and is_unit(vim.fs.joinpath(folder, name))
    end)
end

--- `strings` and `main` are common names, so it takes more than one to tell.
---@param path string
---@return boolean
function M.is_in_extol_tree(path)
  ---@param count integer
  ---@return string
  local function above(count)
    return vim.fn.fnamemodify(path, ':p' .. (':h'):rep(count))
  end

  local name, parent = vim.fs.basename(path):lower(), vim.fs.basename(above(1)):lower()
  local meant = name:match('^(.*)%.txt$')
  if vim.list_contains({ 'unitvars', 'strings', 'structures' }, meant) then
    return not holds(above(1), meant) and (is_unit(above(1)) or meant ~= 'unitvars' and is_top(above(1)))
  elseif not_source:match_str(name) then
    return false
  elseif name == 'unitvars' then
    return true
  elseif parent == 'main' or parent == 'hold' then
    return is_unit(above(3)) or is_top(above(4))
  elseif parent == 'subs' then
    return is_top(above(2))
  elseif name == 'strings' then
    return is_top(above(1)) or is_top(above(2))
  end
  return name == 'structures' and is_top(above(1))
end

return M
