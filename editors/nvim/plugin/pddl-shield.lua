vim.api.nvim_create_user_command('PddlShield', function(call)
  require('pddl-shield.command').run(call.fargs)
end, {
  nargs = '*',
  desc = 'Check, repair, show the witness or cancel',
  complete = function(lead, line, cursor)
    return require('pddl-shield.command').complete(lead, line:sub(1, cursor))
  end,
})

vim.api.nvim_create_autocmd('FileType', {
  group = vim.api.nvim_create_augroup('pddl_shield_attach', {}),
  pattern = 'pddl',
  callback = function(event)
    require('pddl-shield.attach').on_filetype(event.buf)
  end,
})
