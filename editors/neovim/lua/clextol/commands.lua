-- The subcommands of :Clextol.

local server = require('clextol.server')

local M = {}

---@class clextol.Access
---@field access 'write'|'read'
---@field program string
---@field place string
---@field text string
---@field location lsp.Location

--- A place that may hold a use which is not listed.
---@class clextol.Gap
---@field reason string
---@field location lsp.Location

---@param location lsp.Location
---@param text string
---@param client vim.lsp.Client
---@return vim.quickfix.entry
local function quickfix_entry(location, text, client)
  local entry = vim.lsp.util.locations_to_items({ location }, client.offset_encoding)[1]
  entry.text = text
  return entry
end

---@type table<string, fun(argument: string?)>
local commands = {
  changes = require('clextol.changes').show,
  restart = server.restart,
  storage = require('clextol.storage').show,
  test = require('clextol.test').run,
}

--- The subcommands that take an argument, each with the words to offer for it.
---@type table<string, string[]>
local arguments = { storage = {}, test = require('clextol.test').SCOPES }

function commands.writers()
  ---@param answer { name: string, accesses: clextol.Access[], gaps: clextol.Gap[]? }?
  server.request_at_cursor('clextol/xref', function(answer, client)
    if not answer then
      vim.notify('clextol: put the cursor on a point, a parameter or a variable')
      return
    end
    local items = vim.tbl_map(function(access)
      local place = vim.trim(access.program .. ' ' .. access.place)
      return quickfix_entry(access.location, ('%-5s %s: %s'):format(access.access, place, access.text), client)
    end, answer.accesses)
    for _, gap in ipairs(answer.gaps or {}) do
      table.insert(items, quickfix_entry(gap.location, 'may hide more: ' .. gap.reason, client))
    end
    local doubt = #items > #answer.accesses and ' (may be incomplete)' or ''
    vim.fn.setqflist({}, ' ', { title = 'Who writes ' .. answer.name .. doubt, items = items })
    vim.cmd('botright copen')
  end)
end

function commands.chart()
  ---@param chart { title: string, svg: string }?
  server.request_at_cursor('clextol/chart', function(chart)
    if not chart then
      vim.notify('clextol: this file holds no sequence, block or step to draw')
      return
    end
    local path = vim.fn.tempname() .. '.svg'
    vim.fn.writefile(vim.split(chart.svg, '\n'), path)
    local _, failure = vim.ui.open(path)
    if failure then
      vim.notify(('clextol: the chart is in %s, but no viewer opened: %s'):format(path, failure), vim.log.levels.WARN)
    end
  end)
end

function commands.log()
  vim.cmd('split + ' .. vim.fn.fnameescape(vim.lsp.log.get_filename()))
end

---@param typed string
---@param subcommand string? The one that stands before what is typed.
---@return string[]
function M.complete(typed, subcommand)
  local names = vim.tbl_filter(function(name)
    return vim.startswith(name, typed)
  end, subcommand and (arguments[subcommand] or {}) or vim.tbl_keys(commands))
  table.sort(names)
  return names
end

---@param typed string
function M.run(typed)
  local name, argument = typed:match('^%s*(%S*)%s*(.-)%s*$')
  local command = commands[name]
  if command and argument ~= '' and not arguments[name] then
    vim.notify(('clextol: `%s` takes no argument'):format(name), vim.log.levels.ERROR)
  elseif command then
    command(argument ~= '' and argument or nil)
  else
    local known = table.concat(M.complete(''), ', ')
    vim.notify(('clextol: `%s` is not one of %s'):format(name, known), vim.log.levels.ERROR)
  end
end

return M
