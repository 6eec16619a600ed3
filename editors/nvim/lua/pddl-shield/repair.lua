-- Finds repairs, lets the user choose one and applies it.
local client = require('pddl-shield.client')

local M = {}

---@class pddl_shield.Repair
---@field id string
---@field title string
---@field verified boolean
---@field modifications { description: string }[]
---@field sideEffects string[]
---@field files { uri: string }[]

---@param repair pddl_shield.Repair
---@return string
local function describe(repair)
  local parts = { (repair.title:gsub('^Shield: ', '')) }
  -- A title names only the first few, so two repairs may share it.
  for _, modification in ipairs(repair.modifications) do
    if not repair.title:find(modification.description, 1, true) then
      table.insert(parts, 'also ' .. modification.description)
    end
  end
  return table.concat(vim.list_extend(parts, repair.sideEffects), '; ')
end

---@param target pddl_shield.Target
---@param repair pddl_shield.Repair
local function apply(target, repair)
  client.execute(target, 'applyRepair', { id = repair.id, uri = target.uri }, function()
    local names = vim.tbl_map(function(file)
      return vim.fn.fnamemodify(vim.uri_to_fname(file.uri), ':t')
    end, repair.files)
    client.notify(('changed %s; :wall saves'):format(table.concat(names, ', ')))
  end)
end

---@param target pddl_shield.Target
---@param repairs pddl_shield.Repair[]
---@param prompt string
local function choose(target, repairs, prompt)
  vim.ui.select(repairs, { prompt = prompt, format_item = describe }, function(repair)
    if repair then
      apply(target, repair)
    end
  end)
end

---Runs a method, by default the configured one, and offers what it finds.
---@param target pddl_shield.Target
---@param method? string
---@param level? string
function M.search(target, method, level)
  client.execute(target, 'repair', { uri = target.uri, method = method, level = level }, function(run)
    if run.status == 'already-safe' then
      return client.notify('there is nothing to repair: no flaw is reachable')
    elseif run.status ~= 'repaired' then
      client.notify(run.method .. ' found no verified repair: ' .. (run.reason or run.status), vim.log.levels.WARN)
    end
    if #run.repairs > 0 then
      local solver = ({ highs = ', solved by HiGHS', builtin = ', solved by the built-in solver' })[run.solver]
      choose(target, run.repairs, ('Repairs by %s%s:'):format(run.method, solver or ''))
    end
  end)
end

---Offers the repairs known now, or looks for some if none is verified.
---@param target pddl_shield.Target
function M.offer(target)
  client.execute(target, 'repairs', target, function(repairs)
    if repairs[1] and repairs[1].verified then
      choose(target, repairs, 'Repairs, best first:')
    else
      M.search(target)
    end
  end)
end

return M
