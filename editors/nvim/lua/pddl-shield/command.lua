-- :PddlShield and its completion.
local client = require('pddl-shield.client')
local repair = require('pddl-shield.repair')
local witness = require('pddl-shield.witness')

local M = {}

local names = { 'check', 'repair', 'witness', 'export', 'cancel' }
local methods = { 'exact', 'aga', 'bfs', 'dfs', 'mcts', 'allmin' }
local levels = { 'schema', 'ground', 'wide' }

---@type table<string, fun(target: pddl_shield.Target, ...: string)>
local subcommands = {
  check = function(target)
    client.execute(target, 'check', target, function(status)
      client.notify(status.text)
    end)
  end,
  repair = function(target, method, level)
    if method then
      repair.search(target, method, level)
    else
      repair.offer(target)
    end
  end,
  witness = witness.show,
  export = witness.export,
  cancel = function()
    for _, server in ipairs(client.running()) do
      client.send(server, 'cancel', vim.empty_dict())
    end
  end,
}

---@param arguments string[]
function M.run(arguments)
  local subcommand = subcommands[arguments[1]]
  if not subcommand or #arguments > (arguments[1] == 'repair' and 3 or 1) then
    return client.notify('use :PddlShield check|repair [METHOD [LEVEL]]|witness|export|cancel', vim.log.levels.ERROR)
  end
  subcommand(witness.current_target() or { uri = vim.uri_from_bufnr(0) }, unpack(arguments, 2))
end

---@param lead string The word being typed.
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  local words = vim.split(line:match('Pddl%a*%s+(.*)') or '', '%s+')
  local choices = #words == 1 and names or words[1] == 'repair' and ({ methods, levels })[#words - 1] or {}
  return vim.tbl_filter(function(choice)
    return vim.startswith(choice, lead)
  end, choices)
end

return M
