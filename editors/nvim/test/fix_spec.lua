-- Open a flaw, see it, hover, apply the code action and see it go, while the domain is not even open.
local user = require('user')

local flaw = user.edit('approval/flaw.pddl')
user.setup()
local diagnostic = user.await_diagnostic(flaw, 'flaw-reachable')
user.equal(diagnostic.severity, vim.diagnostic.severity.ERROR)
user.contains(diagnostic.message, 'direct_approval')
user.await_status(flaw, '^Reachable in 3 steps$')

vim.fn.search('granted_approval')
user.contains(user.hover(), '(submit_application)')

local original = table.concat(vim.fn.readfile('approval/domain.pddl'), '\n')
vim.lsp.buf.code_action()
user.choose('require (safe_client) in direct_approval (verified, minimal)')
user.await_status(flaw, '^Shielded')
user.equal(vim.diagnostic.get(flaw), {})

local domain = user.edit('approval/domain.pddl')
local repaired = original:gsub('(:precondition) (%(application_complete%))', '%1 (and %2 (safe_client))')
user.equal(user.text(domain), repaired)
user.equal(#require('pddl-shield.client').running(), 1)

vim.cmd('undo')
user.equal(user.text(domain), original)
user.await_diagnostic(flaw, 'flaw-reachable')
user.await_diagnostic(domain, 'flaw-step')
