-- With checkOn = 'save', an edit gets no verdict until it is saved or the user asks.
local user = require('user')

user.setup({ checkOn = 'save' })
local flaw = user.edit('approval/flaw.pddl')
user.await_diagnostic(flaw, 'flaw-reachable')

vim.cmd('%s/ (client_concerns)//')
user.await_status(flaw, '^Not checked')
vim.cmd('silent write')
user.await_status(flaw, '^Shielded')
user.equal(user.diagnostic(flaw, 'flaw-reachable'), nil)

vim.cmd('%s/(:init/(:init (escalated)/')
user.await_status(flaw, '^Not checked')
vim.cmd('PddlShield check')
user.await_message('Reachable in 2 steps')
