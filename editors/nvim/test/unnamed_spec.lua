-- Each buffer without a name is a document of its own, and stays checked when it gets a name.
local user = require('user')

vim.o.hidden = true
user.setup()
local domain = user.edit('approval/domain.pddl')
user.await_server(domain)
local first, second = user.paste('approval/flaw.pddl'), user.paste('approval/flaw.pddl')
vim.cmd('%s/ (client_concerns)//')
user.await_status(first, '^Reachable in 3 steps$')
user.await_status(second, '^Shielded')
user.await_diagnostic(first, 'flaw-reachable')
user.equal(#require('pddl-shield.client').running(), 1)

-- Like any unnamed buffer, it cannot be saved without a name, and takes the first that it is saved under.
pcall(vim.cmd, 'write')
user.await_message('no file name')
user.equal(vim.bo.modified, true)
local other = vim.fn.readfile('offboarding/domain.pddl')
user.contains(select(2, pcall(vim.cmd, 'write offboarding/domain.pddl')), 'E13')
user.equal(vim.fn.readfile('offboarding/domain.pddl'), other)
vim.cmd('silent 1,2write part.txt')
user.equal({ vim.fn.expand('%:e'), vim.bo.modified }, { '', true })
vim.cmd('silent write approval/second.pddl')
user.equal({ vim.fn.expand('%:t'), vim.bo.modified }, { 'second.pddl', false })
vim.cmd('%s/(:init/(:init (escalated)/')
user.await_status(second, '^Reachable in 2 steps$')
vim.cmd('silent write')
user.contains(table.concat(vim.fn.readfile('approval/second.pddl')), '(:init (escalated)')

-- The edit before each renaming has not been sent yet, and adds a line, so that sending it twice would show.
for _, rename in ipairs({ 'saveas approval/third.pddl', 'file approval/fourth.pddl', '0file' }) do
  vim.cmd([[%s/(:init (escalated)/(:init\r/]])
  vim.cmd('silent ' .. rename)
  user.await_status(second, '^Shielded')
  user.equal(vim.diagnostic.get(second), {})
  vim.cmd('%s/(:init/(:init (escalated)/')
  user.await_status(second, '^Reachable in 2 steps$')
  user.equal(user.await_diagnostic(second, 'flaw-reachable').lnum + 1, vim.fn.search(':goal', 'nw'))
end
vim.cmd('%s/(:init (escalated)/(:init/')
user.await_status(second, '^Shielded')

vim.fn.win_gotoid(vim.fn.bufwinid(first))
vim.cmd('PddlShield export')
user.await('the plan', function()
  return user.text(0):find(';;!domain: approval', 1, true)
end)
user.equal(vim.api.nvim_buf_get_name(0), '')
vim.cmd('hide')

vim.fn.win_gotoid(vim.fn.bufwinid(first))
vim.fn.search('granted_approval')
vim.lsp.buf.code_action()
user.choose('require (safe_client) in direct_approval')
user.await_status(first, '^Shielded')
user.contains(user.text(domain), '(and (application_complete) (safe_client))')
