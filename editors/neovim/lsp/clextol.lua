---@type vim.lsp.Config
return {
  cmd = { require('clextol.server').find_binary(), 'lsp' },
  filetypes = { 'honeywell-cl', 'honeywell-eb', 'honeywell-listing', 'extol', 'clextol-scenario' },
  root_markers = { 'clextol.toml', '.git' },
  capabilities = {
    -- Off by default on Linux. Without it, a program would not follow an included file that changes on disk.
    workspace = { didChangeWatchedFiles = { dynamicRegistration = true } },
    -- A file that its code page cannot hold is shown as Latin-1.
    -- In this unit a column is the same in every single-byte code page.
    general = { positionEncodings = { 'utf-16' } },
  },
  settings = { clextol = { diagnostics = { run = 'onType' } } },

  -- The one place where a configuration can decline to start.
  root_dir = function(buffer, start)
    if require('clextol.server').may_run() then
      start(vim.fs.root(buffer, vim.lsp.config.clextol.root_markers))
    end
  end,

  before_init = function(params, config)
    -- Neovim 0.12 would pull diagnostics, but not for hidden buffers, and would keep them after the server has gone.
    -- A client that does not offer to pull has them pushed.
    params.capabilities.textDocument.diagnostic = nil
    params.capabilities.workspace.diagnostics = nil
    params.initializationOptions = vim.tbl_deep_extend('force', config.settings.clextol, config.init_options or {})
  end,

  -- A file with no root, such as one of the built-in library, joins the server that is running.
  reuse_client = function(client, config)
    return client.name == config.name
      and not client:is_stopped()
      and (config.root_dir == nil or config.root_dir == client.root_dir)
  end,
}
