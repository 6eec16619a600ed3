-- The witness in the split, the quickfix list and a plan file.
local user = require('user')

user.setup()
local flaw = user.edit('separation-of-duty/flaw.pddl')
user.await_status(flaw, '^Reachable in 3 steps$')

vim.cmd('PddlShield export')
user.await('the plan', function()
  return vim.fn.expand('%:e') == 'plan'
end)
user.contains(user.text(0), ';;!domain: payments\n;;!problem: flaw\n\n(enter ann invoice)\n')
vim.cmd('bwipeout!')

vim.cmd('PddlShield witness')
local split = user.await('the split', function()
  return vim.bo.filetype == 'pddlwitness' and vim.api.nvim_get_current_buf()
end)
user.contains(user.text(split), [[
1. (enter ann invoice)
   needs (unused invoice)  initially
]])
user.contains(user.text(split), '   + (approved-by invoice ann)\n   - (pending invoice)\n')
user.contains(user.text(split), 'minimal)\n3. (pay ann invoice)\n   needs (approved-by invoice ann)  from step 2')

user.type(']]]]]][[<CR>')
user.equal({ vim.fn.expand('%:t'), vim.fn.expand('<cword>') }, { 'domain.pddl', 'approve' })

user.equal(#vim.fn.getqflist(), 4)
vim.cmd('silent cc 3')
user.equal(vim.fn.expand('<cword>'), 'pay')
vim.cmd('silent cnext')
user.equal(vim.api.nvim_get_current_buf(), flaw)

vim.fn.win_gotoid(vim.fn.bufwinid(split))
user.type('r')
user.choose('require (not (entered-by ?p ?c)) in pay')
user.await_message('changed domain.pddl')
user.await('the witness to go', function()
  return user.text(split):find('^No witness. Shielded')
end)
user.equal(vim.fn.getqflist(), {})

user.type('q')
user.equal(vim.fn.winnr('$'), 1)
vim.cmd('PddlShield witness')
user.await_message('there is no witness to show')
vim.cmd('PddlShield repair')
user.await_message('there is nothing to repair')
