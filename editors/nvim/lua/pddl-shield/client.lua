-- Talks to the server, and hides how that differs between versions of Neovim.
local config = require('pddl-shield.config')

local M = {}

---A document, and one of its problems if it holds several.
---@class pddl_shield.Target
---@field uri string
---@field problem? string

---@param message string
---@param level? integer One of vim.log.levels.
function M.notify(message, level)
  vim.notify('pddl-shield: ' .. message, level or vim.log.levels.INFO)
end

---@return table[] clients
function M.running()
  return vim.tbl_filter(function(client)
    return client.name == config.name
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

---@param buffer integer
---@return table? client
function M.attached_to(buffer)
  for _, client in ipairs(M.running()) do
    if vim.lsp.buf_is_attached(buffer, client.id) then
      return client
    end
  end
end

---@param uri string
---@return table? client
function M.serving(uri)
  return M.attached_to(vim.uri_to_bufnr(uri))
end

---Calls one of a client's functions, which became methods in 0.11.
---@param client table
---@param name 'request'|'notify'
---@param ... any
function M.call(client, name, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    client[name](client, ...)
  else
    client[name](...)
  end
end

---Runs one of the server's commands. A failure is shown, unless the user cancelled.
---@param client table
---@param name string
---@param argument table
---@param on_result? fun(result: any)
function M.send(client, name, argument, on_result)
  local request_cancelled = -32800
  local params = { command = 'pddlShield.server.' .. name, arguments = { argument } }
  local function handler(err, result)
    if err and err.code ~= request_cancelled then
      M.notify(err.message, vim.log.levels.ERROR)
    elseif not err and on_result then
      on_result(result ~= vim.NIL and result or nil)
    end
  end
  -- Neovim first sends the edits that it holds back for this buffer.
  local buffer = argument.uri and vim.uri_to_bufnr(argument.uri) or 0
  M.call(client, 'request', 'workspace/executeCommand', params, handler, buffer)
end

---Like send, to the server of a target's buffer.
---@param target pddl_shield.Target
---@param name string
---@param argument table
---@param on_result? fun(result: any)
function M.execute(target, name, argument, on_result)
  local client = M.serving(target.uri)
  if client then
    M.send(client, name, argument, on_result)
  else
    M.notify('no server is attached to this buffer; see :checkhealth pddl-shield', vim.log.levels.ERROR)
  end
end

return M
