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

---@param uri string
---@return table? client
function M.serving(uri)
  local buffer = vim.uri_to_bufnr(uri)
  for _, client in ipairs(M.running()) do
    if vim.lsp.buf_is_attached(buffer, client.id) then
      return client
    end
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
  -- Naming a buffer sends its pending edits first.
  local buffer = argument.uri and vim.uri_to_bufnr(argument.uri) or 0
  if vim.fn.has('nvim-0.11') == 1 then
    client:request('workspace/executeCommand', params, handler, buffer)
  else
    client.request('workspace/executeCommand', params, handler, buffer)
  end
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

---@param buffer integer
---@return string?
local function root_of(buffer)
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':p:h')
  while not vim.loop.fs_stat(folder .. '/.git') do
    local parent = vim.fn.fnamemodify(folder, ':h')
    if parent == folder then
      return nil
    end
    folder = parent
  end
  return folder
end

---The client of each root; running() leaves out those that are still starting.
---@type table<string, integer>
local started = {}

---What vim.lsp.enable does, for Neovim before 0.11.
---@param buffer integer
function M.attach(buffer)
  if vim.bo[buffer].buftype ~= '' or vim.api.nvim_buf_get_name(buffer) == '' then
    return
  end
  local options = vim.tbl_extend('keep', config.resolved(), { name = config.name, root_dir = root_of(buffer) })
  if vim.fn.executable(options.cmd[1]) == 0 then
    return M.notify(options.cmd[1] .. ' is not executable; see :checkhealth pddl-shield', vim.log.levels.WARN)
  end
  local root = options.root_dir or ''
  local client = started[root] and vim.lsp.get_client_by_id(started[root])
  if not client or client.is_stopped() then
    started[root] = vim.lsp.start_client(options)
  end
  if started[root] then
    vim.lsp.buf_attach_client(buffer, started[root])
  end
end

return M
