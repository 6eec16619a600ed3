vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  group = vim.api.nvim_create_augroup('pddl_shield_filetype', {}),
  pattern = '*.[pP][dD][dD][lL]',
  command = 'setfiletype pddl',
})
