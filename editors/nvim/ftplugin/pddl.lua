if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.bo.comments = ':;;;,:;;,:;'
vim.bo.commentstring = '; %s'
vim.bo.lisp = true
vim.bo.autoindent = true
vim.bo.expandtab = true
vim.opt_local.lispwords = 'define,:action,:durative-action,:process,:event,:derived,exists,forall,when'
vim.opt_local.iskeyword:append({ '-', '?' })

vim.b.undo_ftplugin = 'setlocal comments< commentstring< lisp< autoindent< expandtab< lispwords< iskeyword<'
