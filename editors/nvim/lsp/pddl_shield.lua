-- For vim.lsp.enable('pddl_shield'). setup() starts from the same table on every version of Neovim.
return require('pddl-shield.config').client()
