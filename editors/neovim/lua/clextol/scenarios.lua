-- Where the scenarios of a buffer begin.

local M = {}

M.FILETYPE = 'clextol-scenario'

local HEADING = [[\c^\s*scenario[^ \t"]\@!]]

--- The line of the heading of the scenario at the cursor. What stands before the first scenario counts as part of it.
---@return integer?
function M.line_at_cursor()
  local above = vim.fn.search(HEADING, 'bcnW')
  local line = above > 0 and above or vim.fn.search(HEADING, 'nW')
  return line > 0 and line or nil
end

return M
