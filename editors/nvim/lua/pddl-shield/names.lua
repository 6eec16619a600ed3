-- Neovim makes a document's URI from its buffer's name. This module gives unnamed buffers a name,
-- and tells the server when a name changes.
local client = require('pddl-shield.client')

local M = {}

local untitled = 'untitled://pddl/'

---Whether a buffer's name is like fugitive://… or untitled://…, and so names no file.
---@param buffer integer
---@return boolean
function M.is_url(buffer)
  return vim.api.nvim_buf_get_name(buffer):find('^%a[%w+.-]+://') ~= nil
end

---Keeps :write as it is in an unnamed buffer: it needs a file name, and the buffer takes that name.
---@param buffer integer
local function name_when_written(buffer)
  local group = vim.api.nvim_create_augroup('pddl_shield_untitled', { clear = false })
  vim.api.nvim_create_autocmd('BufWriteCmd', {
    group = group,
    buffer = buffer,
    nested = true,
    callback = function(event)
      if vim.startswith(event.match, untitled) then
        client.notify('this buffer has no file name; use :write FILE', vim.log.levels.ERROR)
      else
        -- Neovim has checked already that the file may be overwritten.
        local write = 'write! ' .. vim.v.cmdarg
        vim.api.nvim_buf_set_name(buffer, event.match)
        vim.cmd(write)
      end
    end,
  })
  vim.api.nvim_create_autocmd('BufFilePost', {
    group = group,
    buffer = buffer,
    callback = function()
      vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
    end,
  })
end

---Without a name, every such buffer would be the same document, file://.
---@param buffer integer
function M.ensure(buffer)
  if vim.api.nvim_buf_get_name(buffer) == '' then
    vim.api.nvim_buf_set_name(buffer, untitled .. buffer)
    name_when_written(buffer)
  end
end

---@param server table
---@param buffer integer
---@param old_uri string
local function reopen(server, buffer, old_uri)
  vim.diagnostic.reset(vim.lsp.diagnostic.get_namespace(server.id), buffer)
  require('pddl-shield.status').forget_buffer(buffer)
  client.call(server, 'notify', 'textDocument/didClose', { textDocument = { uri = old_uri } })
  client.call(server, 'notify', 'textDocument/didOpen', {
    textDocument = {
      uri = vim.uri_from_bufnr(buffer),
      languageId = 'pddl',
      version = vim.lsp.util.buf_versions[buffer],
      text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n') .. '\n',
    },
  })
end

---After :file, and before 0.10 after :saveas too, Neovim sends the edits of a document that it never opened.
---Detaching and attaching would not do: 0.7 would then send each edit twice.
---@param buffer integer
function M.follow(buffer)
  local group = vim.api.nvim_create_augroup('pddl_shield_rename', { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  local server, old_uri
  vim.api.nvim_create_autocmd('BufFilePre', {
    group = group,
    buffer = buffer,
    callback = function()
      server, old_uri = client.attached_to(buffer), vim.uri_from_bufnr(buffer)
      if server then
        -- Any request makes Neovim send the edits that it holds back, which belong to the old name.
        local params = { textDocument = { uri = old_uri } }
        client.call(server, 'request', 'textDocument/codeLens', params, function() end, buffer)
      end
    end,
  })
  vim.api.nvim_create_autocmd('BufFilePost', {
    group = group,
    buffer = buffer,
    callback = function()
      if server and vim.uri_from_bufnr(buffer) ~= old_uri then
        reopen(server, buffer, old_uri)
        -- :0file takes the name away.
        vim.schedule(function()
          if vim.api.nvim_buf_is_loaded(buffer) then
            M.ensure(buffer)
          end
        end)
      end
    end,
  })
end

return M
