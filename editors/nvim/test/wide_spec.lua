-- From a flaw and a trap to a wide repair, with a look at the plans of its side effect first.
local user = require('user')

local plans = [[
Side effect: kept goal next-car now needs a longer plan, of 2 steps rather than 1
  before:
     1. (enter bus)
  now:
   + 1. (leave cab)
     2. (enter bus)]]

user.setup()
local flaw = user.edit('bridge/flaw.pddl')
user.await_status(flaw, '^Reachable in 2 steps$')
local live = user.edit('bridge/live.pddl')
user.await_status(live, '^Live goal lost after 1 step$')

vim.cmd('PddlShield witness')
local trap = user.await_split(plans)
user.contains(trap, 'Live goal all-cross is lost after a trap of 1 step')
user.contains(trap, '-- Stopped here: [verified')
user.contains(trap, '\nGoal lost for good\n   since (across bus) can never become true\n')
user.equal(vim.fn.getqflist({ title = 0 }).title, 'Trap of all-cross')

user.type('q')

-- A search that ends with nothing at schema level goes on at wide level.
require('pddl-shield.repair').search({ uri = vim.uri_from_bufnr(flaw) })
user.contains(user.choose('see the plans'), 'Repairs by exact')
user.await_split('a apply')
user.type('q')

vim.cmd('PddlShield witness')
user.await_split(plans)
user.type('r')
user.contains(user.choose('see the plans'), 'cut short')
user.contains(user.await_split('a apply'), plans)
user.type('r')
user.choose('see the plans')
user.await_split('a apply')
user.type('a')
user.await_message('changed domain.pddl')
user.await_status(flaw, '^Shielded')
user.await_status(live, '^Live: reachable from every state')
user.contains(user.text(vim.fn.bufnr('bridge/domain.pddl')), '(forall (?c')
