-- What a user does and sees, for the specs.
local M = {}

M.server = vim.env.PDDL_SHIELD_TEST_SERVER

local messages = {}
vim.notify = function(message)
  table.insert(messages, message)
end

local menu
vim.ui.select = function(items, options, on_choice)
  local labels = vim.tbl_map(options.format_item, items)
  menu = { items = items, prompt = options.prompt, labels = labels, choose = on_choice }
end

function M.equal(got, want)
  assert(vim.deep_equal(got, want), ('got %s, want %s'):format(vim.inspect(got), vim.inspect(want)))
end

function M.contains(text, part)
  assert(text:find(part, 1, true), ('%q is not in:\n%s'):format(part, text))
end

---Waits for a function to return something, and returns that.
function M.await(what, probe)
  local result
  local found = vim.wait(60000, function()
    result = probe()
    return result and true or false
  end, 20)
  local status = require('pddl-shield').statusline()
  assert(found, ('waited in vain for %s; status: %s; messages: %s'):format(what, status, vim.inspect(messages)))
  return result
end

function M.setup(settings)
  require('pddl-shield').setup({ cmd = { M.server, 'lsp' }, settings = settings and { pddlShield = settings } })
end

function M.edit(path)
  vim.cmd('edit ' .. path)
  return vim.api.nvim_get_current_buf()
end

---Opens a new buffer with a file's text, as PDDL. A name is optional.
function M.paste(path, name)
  vim.cmd('new ' .. vim.fn.fnameescape(name or ''))
  vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.fn.readfile(path))
  vim.cmd('setlocal filetype=pddl')
  return vim.api.nvim_get_current_buf()
end

---Asks for the hover at the cursor, and returns its text.
function M.hover()
  vim.lsp.buf.hover()
  local window = M.await('the hover', function()
    return vim.tbl_filter(function(window)
      return vim.api.nvim_win_get_config(window).relative ~= ''
    end, vim.api.nvim_list_wins())[1]
  end)
  local text = M.text(vim.api.nvim_win_get_buf(window))
  vim.api.nvim_win_close(window, true)
  return text
end

---Waits until a buffer has a running server, and returns that.
function M.await_server(buffer)
  return M.await('a server', function()
    return require('pddl-shield.client').serving(vim.uri_from_bufnr(buffer))
  end)
end

function M.type(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'tx', false)
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
end

function M.diagnostic(buffer, code)
  return vim.tbl_filter(function(diagnostic)
    return (diagnostic.code or diagnostic.user_data.lsp.code) == code
  end, vim.diagnostic.get(buffer))[1]
end

function M.await_diagnostic(buffer, code)
  return M.await(code, function()
    return M.diagnostic(buffer, code)
  end)
end

---Waits for a status line that matches a pattern.
function M.await_status(buffer, pattern)
  M.await('the status ' .. pattern, function()
    return require('pddl-shield').statusline(buffer):find(pattern)
  end)
end

---Waits for the current window to show a witness or a repair with a text, and returns all its text.
function M.await_split(part)
  return M.await(part, function()
    return vim.bo.filetype == 'pddlwitness' and M.text(0):find(part, 1, true) and M.text(0)
  end)
end

function M.await_message(part)
  M.await('the message ' .. part, function()
    return table.concat(messages, '\n'):find(part, 1, true)
  end)
  messages = {}
end

---Waits for a menu, and chooses its first entry with a text. Returns the menu's prompt.
function M.choose(part)
  local shown = M.await('a menu', function()
    return menu
  end)
  menu = nil
  for i, label in ipairs(shown.labels) do
    if label:find(part, 1, true) then
      shown.choose(shown.items[i], i)
      return shown.prompt
    end
  end
  error(('%q is not in the menu %s'):format(part, vim.inspect(shown.labels)))
end

return M
