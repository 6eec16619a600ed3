-- Runs one spec, and exits with its result. As under lazy.nvim, the plugin joins 'runtimepath' after start-up.
local folder = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h')
package.path = folder .. '/?.lua;' .. package.path
vim.opt.runtimepath:append(vim.fn.fnamemodify(folder, ':h'))

local passed, failure = xpcall(function()
  require(vim.env.PDDL_SHIELD_TEST_SPEC)
end, debug.traceback)
io.stderr:write('\n', passed and 'spec passed' or failure, '\n')
vim.cmd(passed and 'qall!' or 'cquit')
