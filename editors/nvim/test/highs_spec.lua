-- Another method than the configured one: allmin, on real HiGHS.
local user = require('user')

user.setup()
local flaw = user.edit('two-doors/flaw.pddl')
user.await_diagnostic(flaw, 'flaw-reachable')

vim.cmd('PddlShield repair simplex')
user.await_message('unknown method')

vim.cmd('PddlShield repair allmin')
user.contains(user.choose('verified'), 'Repairs by allmin, solved by HiGHS')
user.await_status(flaw, '^Shielded')
