-- An old revision, as a Git plugin shows it, gets language features from the server of its repository.
local user = require('user')
local client = require('pddl-shield.client')

local repository = vim.fn.getcwd()
vim.fn.mkdir('.git')
user.setup()

-- The revision comes first, so it has to start the server in the right place.
local old = user.paste('approval/domain.pddl', 'fugitive://' .. repository .. '/.git//0/approval/domain.pddl')
local server = user.await_server(old)
user.equal(server.config.root_dir, repository)
vim.cmd([[%s/:precondition (application_complete)/:precondition (and (application_complete) (safe_client))/]])
vim.fn.search('precondition.*\\zssafe_client')
user.contains(user.hover(), 'safe_client')

vim.cmd('new')
local flaw = user.edit('approval/flaw.pddl')
user.equal(user.await_server(flaw).id, server.id)

vim.cmd('new gitsigns://HEAD/flaw.pddl | setlocal buftype=nowrite filetype=pddl')
user.equal(user.await_server(0).id, server.id)
user.equal(#client.running(), 1)

-- The revision is safe, but the verdict and the repair are about the file.
local revision = user.text(old)
user.await_status(flaw, '^Reachable in 3 steps$')
vim.fn.win_gotoid(vim.fn.bufwinid(flaw))
vim.cmd('PddlShield repair')
user.choose('require (safe_client) in direct_approval')
user.await_status(flaw, '^Shielded')
user.contains(user.text(vim.fn.bufadd('approval/domain.pddl')), '(application_complete) (safe_client))')
user.equal(user.text(old), revision)
