-- What needs no running server: filetype, syntax, completion of the command, help and health.
local user = require('user')
local plugin = require('pddl-shield.config').folder

require('pddl-shield').setup({ cmd = { 'no-such-server' } })
user.edit('offboarding/domain.pddl')
user.await_message('no-such-server is not executable')
user.equal({ vim.bo.filetype, vim.bo.commentstring }, { 'pddl', '; %s' })
for pattern, group in pairs({
  [ [[Someone]] ] = 'pddlComment',
  [ [[shield: frozen]] ] = 'pddlDirective',
  [ [[:action \zslog-in]] ] = 'pddlName',
  [ [[:effect]] ] = 'pddlSection',
  [ [[(\zsapi-key]] ] = 'pddlPredicate',
  [ [[api-\zskey ?u - ]] ] = 'pddlPredicate',
  [ [[?u]] ] = 'pddlVariable',
  [ [[- \zsuser]] ] = 'pddlType',
  [ [[(\zswhen]] ] = 'pddlKeyword',
}) do
  local line, column = unpack(vim.fn.searchpos(pattern, 'nw'))
  user.equal({ pattern, vim.fn.synIDattr(vim.fn.synID(line, column, 1), 'name') }, { pattern, group })
end

-- synID() goes on from its last answer in the same line, even after an edit, so ask about another line first.
local function group_in(text, column)
  vim.fn.setline(1, text)
  vim.fn.synID(2, 1, 1)
  return vim.fn.synIDattr(vim.fn.synID(1, column, 1), 'name')
end

for _, directive in ipairs({ 'live', 'plan a.plan', 'many ann', 'editable', 'reads p q', 'allow add-effect' }) do
  user.equal({ directive, group_in('; shield: ' .. directive, 11) }, { directive, 'pddlDirective' })
end
for text, group in pairs({
  ['(at start (p))'] = 'pddlKeyword',
  ['(at 2.5 (p))'] = 'pddlKeyword',
  ['(at start ?x)'] = 'pddlPredicate',
  ['(over all(p))'] = 'pddlKeyword',
  ['(within 5 (p))'] = 'pddlKeyword',
  ['(>=(f) 1)'] = 'pddlOperator',
  [' #t'] = 'pddlKeyword',
  [' -1e3'] = 'pddlNumber',
}) do
  user.equal({ text, group_in(text, 3) }, { text, group })
end
for _, section in ipairs({ ':action', ':durative-action', ':process', ':event', ':derived' }) do
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { '(' .. section .. ' go', ':effect (p))' })
  user.equal({ section, vim.fn.lispindent(2) }, { section, 2 })
end
vim.bo.modified = false

vim.cmd('PddlShield check')
user.await_message('no server is attached')
vim.cmd('PddlShield')
user.await_message('use :PddlShield check')
user.equal(vim.fn.getcompletion('PddlShield c', 'cmdline'), { 'check', 'cancel' })
user.equal(vim.fn.getcompletion('PddlShield repair a', 'cmdline'), { 'aga', 'allmin' })
user.equal(vim.fn.getcompletion('PddlShield repair aga ', 'cmdline'), { 'schema', 'ground', 'wide' })

-- Plugin managers make no tags for a subfolder, so they are committed.
local tags = vim.fn.readfile(plugin .. '/doc/tags')
vim.cmd('helptags ' .. vim.fn.fnameescape(plugin .. '/doc'))
user.equal(vim.fn.readfile(plugin .. '/doc/tags'), tags)
vim.cmd('help :PddlShield-witness')
user.contains(vim.fn.getline('.'), ':PddlShield witness')

vim.cmd('silent checkhealth pddl-shield')
user.contains(user.text(0), 'no-such-server is not executable')
