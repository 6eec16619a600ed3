-- A search that would never end shows its progress, and stops when cancelled.
local user = require('user')

user.setup({ timeout = '1h' })
local flaw = user.edit('counter/flaw.pddl')
user.await_status(flaw, '^Checking.*flaw')
vim.cmd('PddlShield cancel')
user.contains(user.await_diagnostic(flaw, 'undecided').message, 'cancel')
user.await_status(flaw, '^Undecided[^·]*$')
