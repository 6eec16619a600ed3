-- From a temporal flaw, through its timeline, to its fix.
local user = require('user')

user.setup()
local flaw = user.edit('doorway/flaw.pddl')
user.contains(user.await_diagnostic(flaw, 'flaw-reachable').message, 'still running at 5.001: (drive-through')
vim.cmd('PddlShield witness')
local split = user.await_split('-- Stopped here: require (open ?d) over all in drive-through')
user.contains(split, [[
Timeline   ✂ the repair's cut
   0      2 2.001    5  5.001 7.001
   ├━━━━━━┤             │             (open-door gate)
            ├━━━━━━━━━━━┃┄┄┄┄┄┄┄┄┄┄┤  (drive-through rover gate)
                     ◆  │             (closing-time)
                        ✂┄┄┄┄┄┤       (close-door gate)
                        ▲ flaw at 5.001
]])
user.contains(split, 'minimal)\nAt 5.001: start (close-door gate)  lasts 2\n')
user.contains(split, '   needs (closing-time)  since 5\n')
user.contains(split, '   running (drive-through rover gate)\n   running (close-door gate)\n')

user.type(']]]]]]]]<CR>')
user.equal(vim.api.nvim_get_current_buf(), flaw)
user.contains(vim.fn.getline('.'):sub(vim.fn.col('.')), '(at 5 (closing-time))')

vim.cmd('PddlShield repair')
user.choose('require (open ?d) over all in drive-through')
user.await_message('changed domain.pddl')
user.await_status(flaw, '^Shielded')
user.contains(user.text(vim.fn.bufnr('doorway/domain.pddl')), '(over all (open ?d))')
