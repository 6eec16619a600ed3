-- lsp/pddl_shield.lua alone is a working configuration, and finds the server that was built in the checkout.
local user = require('user')

local bin = vim.fn.fnamemodify(require('pddl-shield.config').folder, ':h:h') .. '/bin'
vim.fn.mkdir(bin)
assert(vim.loop.fs_symlink(user.server, bin .. '/pddl-shield'))
vim.cmd('runtime! ftdetect/pddl.lua plugin/pddl-shield.lua')

if vim.lsp.enable then
  vim.lsp.enable('pddl_shield')
end
local flaw = user.edit('approval/flaw.pddl')
if not vim.lsp.enable then
  local config = dofile(vim.api.nvim_get_runtime_file('lsp/pddl_shield.lua', false)[1])
  user.equal(config.filetypes, { vim.bo.filetype })
  vim.lsp.buf_attach_client(flaw, vim.lsp.start_client(vim.tbl_extend('error', config, { name = 'pddl_shield' })))
end
user.await_status(flaw, '^Reachable in 3 steps$')

vim.lsp.codelens.refresh()
local lens = user.await('code lenses', function()
  return vim.lsp.codelens.get(flaw)[1]
end)
vim.fn.cursor(lens.range.start.line + 1, 1)
vim.lsp.codelens.run()
user.choose('Show')
user.await('the witness', function()
  return vim.bo.filetype == 'pddlwitness'
end)

vim.cmd('silent checkhealth pddl-shield')
user.contains(user.text(0), bin .. '/pddl-shield')
user.contains(user.text(0), 'running for')

vim.lsp.stop_client(require('pddl-shield.client').running())
user.await_status(flaw, '^$')
