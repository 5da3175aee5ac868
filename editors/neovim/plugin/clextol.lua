if vim.g.loaded_clextol then
  return
end
vim.g.loaded_clextol = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('clextol needs Neovim 0.11 or later', vim.log.levels.ERROR)
  return
end

vim.api.nvim_create_autocmd('LspAttach', {
  group = vim.api.nvim_create_augroup('clextol', {}),
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == 'clextol' then
      require('clextol.buffer').attach(client, event.buf)
    end
  end,
})

vim.api.nvim_create_user_command('Clextol', function(call)
  require('clextol.commands').run(call.args)
end, {
  desc = 'Honeywell CL and EXTOL: writers, storage, changes, chart, test, restart or log',
  nargs = 1,
  complete = function(typed, line)
    return require('clextol.commands').complete(typed, line:match('^%s*%S+%s+(%S+)%s'))
  end,
})

vim.lsp.enable('clextol')
