-- What a buffer of ours gets without any settings. Whatever the user has chosen is left alone.

local M = {}

--- The work of the filetype plugins.
---@param options table<string, string|boolean> The language's own local options.
function M.set_up(options)
  if vim.b.did_ftplugin then
    return
  end
  vim.b.did_ftplugin = true
  -- Saving must not add a line end or drop a closing Ctrl-Z.
  options.fixendofline = false
  for name, value in pairs(options) do
    vim.api.nvim_set_option_value(name, value, { scope = 'local' })
  end
  vim.b.undo_ftplugin = 'setlocal ' .. table.concat(vim.tbl_keys(options), '< ') .. '<'
  -- While a file is read, this holds the `++enc` and `++ff` of the command.
  vim.b.clextol_read_with = vim.v.cmdarg
  vim.b.clextol_encoding_settled = false
  vim.api.nvim_create_autocmd('BufWritePre', {
    group = vim.api.nvim_create_augroup('clextol.save.' .. vim.api.nvim_get_current_buf(), {}),
    buffer = 0,
    callback = function(event)
      require('clextol.code_page').before_save(event.buf)
    end,
  })
  require('clextol.server').warn_if_missing()
  require('clextol.debugger').register_when_loaded()
end

---@param client vim.lsp.Client
local function show_diagnostics(client)
  local chosen = vim.diagnostic.config() or {}
  if vim.g.clextol_virtual_text == false or chosen.virtual_text or chosen.virtual_lines then
    return
  end
  vim.diagnostic.config({ virtual_text = true }, vim.lsp.diagnostic.get_namespace(client.id))
end

---@return boolean
local function has_completion_plugin()
  return vim.iter({ 'lua/cmp/init.lua', 'lua/blink/cmp/init.lua', 'autoload/coc.vim' }):any(function(file)
    return #vim.api.nvim_get_runtime_file(file, false) > 0
  end)
end

---@param client vim.lsp.Client
---@param buffer integer
local function complete_while_typing(client, buffer)
  local wanted = vim.g.clextol_completion
  if wanted == false or (wanted == nil and has_completion_plugin()) then
    return
  end
  if not vim.api.nvim_get_option_info2('completeopt', {}).was_set then
    vim.bo[buffer].completeopt = 'menuone,noselect,popup,fuzzy'
  end
  vim.lsp.completion.enable(true, client.id, buffer, { autotrigger = true })
  -- Neovim opens the menu only after the server's trigger characters, such as a dot.
  vim.api.nvim_create_autocmd('InsertCharPre', {
    group = vim.api.nvim_create_augroup('clextol.completion.' .. buffer, {}),
    buffer = buffer,
    callback = function()
      if vim.v.char:match('[%a_]') and vim.fn.pumvisible() == 0 and vim.fn.state('m') == '' then
        vim.schedule(vim.lsp.completion.get)
      end
    end,
  })
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  show_diagnostics(client)
  complete_while_typing(client, buffer)
  require('clextol.edits').guard(client)
  require('clextol.code_page').check(client, buffer)
end

return M
