-- :Clextol test. Runs scenarios in the background, and puts what has failed into the quickfix list.

local scenarios = require('clextol.scenarios')
local server = require('clextol.server')

local M = {}

M.SCOPES = { 'cursor', 'file', 'plant' }

local TITLE = 'Scenarios: '

---@class clextol.Line
---@field path string Relative to the folder of the run.
---@field line integer
---@field text string

---@class clextol.Remark
---@field text string
---@field lines clextol.Line[] The innermost call first.

---@class clextol.Verdict
---@field path string
---@field name string
---@field line integer
---@field result 'passed'|'failed'
---@field message string
---@field readings string[]
---@field command clextol.Line?
---@field origin clextol.Remark?
---@field programs clextol.Remark[]
---@field faults { program: string?, text: string, place: clextol.Line? }[]

---@type vim.SystemObj?
local running

--- A failure, the lines that lead to it, and the programs that have failed even where the scenario has not.
---@param verdict clextol.Verdict
---@param folder string
---@return vim.quickfix.entry[]
local function entries(verdict, folder)
  local found = {}
  local function add(place, type, text)
    local path = vim.fn.isabsolutepath(place.path) == 1 and place.path or vim.fs.joinpath(folder, place.path)
    local filename = vim.fn.fnamemodify(vim.fn.simplify(path), ':.')
    table.insert(found, { filename = filename, lnum = place.line, type = type, text = text })
  end
  if verdict.result == 'failed' then
    add(verdict.command or verdict, 'E', ('"%s": %s'):format(verdict.name, verdict.message))
  end
  for _, remark in ipairs(vim.list_extend({ verdict.origin }, verdict.programs)) do
    add(remark.lines[1] or verdict.command, 'I', remark.text)
    for depth = 2, #remark.lines do
      add(remark.lines[depth], 'I', 'called from here')
    end
  end
  for _, fault in ipairs(verdict.faults) do
    add(fault.place or verdict, 'W', ('"%s": %s %s'):format(verdict.name, fault.program or 'a program', fault.text))
  end
  return found
end

--- Each once. They have no place, so `:cnext` passes over them.
---@param verdicts clextol.Verdict[]
---@return vim.quickfix.entry[]
local function readings(verdicts)
  local found, told = {}, {}
  for _, verdict in ipairs(verdicts) do
    for _, reading in ipairs(verdict.readings) do
      if not told[reading] then
        told[reading] = true
        table.insert(found, { text = 'The manuals leave this open: ' .. reading })
      end
    end
  end
  return found
end

---@param verdicts clextol.Verdict[]
---@param folder string
local function show(verdicts, folder)
  local items, failed = {}, 0
  for _, verdict in ipairs(verdicts) do
    vim.list_extend(items, entries(verdict, folder))
    failed = failed + (verdict.result == 'failed' and 1 or 0)
  end
  local has_places, open_points = #items > 0, readings(verdicts)
  local summary = ('%d passed, %d failed'):format(#verdicts - failed, failed)
  local action = vim.startswith(vim.fn.getqflist({ title = 0 }).title, TITLE) and 'r' or ' '
  vim.fn.setqflist({}, action, { title = TITLE .. summary, items = vim.list_extend(items, open_points) })
  -- The user may have gone on typing, so the cursor stays where it is.
  if vim.fn.getcmdwintype() == '' then
    local window = vim.api.nvim_get_current_win()
    vim.cmd(has_places and 'botright copen' or 'cclose')
    vim.fn.win_gotoid(window)
  end
  local doubt = #open_points > 0 and not has_places and '; :copen shows what the manuals leave open' or ''
  vim.cmd.redraw()
  vim.notify('clextol: ' .. summary .. doubt, failed > 0 and vim.log.levels.WARN or vim.log.levels.INFO)
end

--- The program reads the disk. As `:make` does, this saves first if 'autowrite' is on.
---@return string? name Of a file of ours that is not saved.
local function save_or_name_unsaved()
  if vim.o.autowrite or vim.o.autowriteall then
    vim.cmd('silent! wall')
  end
  for _, buffer in ipairs(vim.fn.getbufinfo({ bufmodified = 1 })) do
    if buffer.name ~= '' and vim.list_contains(vim.lsp.config.clextol.filetypes, vim.bo[buffer.bufnr].filetype) then
      return vim.fn.fnamemodify(buffer.name, ':.')
    end
  end
end

--- The folder to run in and the arguments, or else nothing and the reason.
---@param scope string
---@return string? folder
---@return string[]|string
local function target(scope)
  local file = vim.api.nvim_buf_get_name(0)
  if not vim.list_contains(M.SCOPES, scope) then
    return nil, ('`%s` is not one of %s'):format(scope, table.concat(M.SCOPES, ', '))
  elseif scope == 'plant' then
    return vim.fs.root(0, vim.lsp.config.clextol.root_markers) or vim.fn.getcwd(), {}
  elseif vim.bo.filetype ~= scenarios.FILETYPE or not vim.uv.fs_stat(file) then
    return nil, 'this is no saved file of scenarios; `:Clextol test plant` runs all that there are'
  end
  local line = scope == 'cursor' and scenarios.line_at_cursor()
  local arguments = line and { '--line', tostring(line) } or {}
  return vim.fs.dirname(file), vim.list_extend(arguments, { '--', vim.fs.basename(file) })
end

---@param scope string?
function M.run(scope)
  local folder, arguments = target(scope or (vim.bo.filetype == scenarios.FILETYPE and 'file' or 'plant'))
  local unsaved = folder and save_or_name_unsaved()
  if not folder or unsaved then
    vim.notify('clextol: ' .. (unsaved and ('save %s first'):format(unsaved) or arguments), vim.log.levels.ERROR)
    return
  end
  local binary = server.program()
  if not binary then
    return
  elseif running then
    running:kill('sigterm')
  end
  local command = vim.list_extend({ binary, 'test', '--output-format', 'json' }, arguments --[[@as string[] ]])
  local this
  ---@param ended vim.SystemCompleted
  local function finish(ended)
    if running ~= this then
      return
    end
    running = nil
    if ended.signal == 0 and ended.code <= 1 then
      show(vim.json.decode(ended.stdout, { luanil = { object = true } }), folder)
    else
      local complaint = vim.trim(ended.stderr)
      vim.notify('clextol: ' .. (complaint ~= '' and complaint or 'the run was ended'), vim.log.levels.ERROR)
    end
  end
  this = vim.system(command, { cwd = folder }, vim.schedule_wrap(finish))
  running = this
  vim.notify('clextol: running scenarios...')
end

return M
