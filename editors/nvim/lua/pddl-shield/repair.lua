-- Finds repairs, lets the user choose one and applies it.
local client = require('pddl-shield.client')
local side_effects = require('pddl-shield.side_effects')

local M = {}

---@class pddl_shield.Repair
---@field id string
---@field title string
---@field verified boolean
---@field modifications { description: string }[]
---@field sideEffects string[]
---@field sideEffectDetails pddl_shield.SideEffect[]
---@field alternativesCutShort? boolean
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
  for _, effect in ipairs(repair.sideEffects) do
    if not repair.title:find(effect, 1, true) then
      table.insert(parts, effect)
    end
  end
  return table.concat(parts, '; ')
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

---Shows a repair's side effects in a split, from which the user may apply it or choose another.
---@param repair pddl_shield.Repair
---@param actions { apply: function, back: function }
local function review(repair, actions)
  local lines = { (repair.title:gsub('^Shield: ', '')), 'a apply   r other repairs   q close' }
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, vim.list_extend(lines, side_effects.lines(repair.sideEffectDetails)))
  vim.cmd('botright sbuffer ' .. buffer)
  vim.cmd('setlocal nomodifiable bufhidden=wipe nonumber norelativenumber nospell wrap linebreak filetype=pddlwitness')
  for keys, action in pairs({ a = actions.apply, r = actions.back, q = function() end }) do
    vim.keymap.set('n', keys, function()
      vim.api.nvim_buf_delete(buffer, {})
      action()
    end, { buffer = buffer, nowait = true })
  end
end

---Offers each repair, and after one whose side effects have plans, a look at those.
---@param target pddl_shield.Target
---@param repairs pddl_shield.Repair[]
---@param heading string
local function choose(target, repairs, heading)
  local choices = {}
  for _, repair in ipairs(repairs) do
    local actions = {
      apply = function()
        apply(target, repair)
      end,
      back = function()
        choose(target, repairs, heading)
      end,
    }
    table.insert(choices, { text = describe(repair), run = actions.apply })
    local with_plans = vim.tbl_filter(function(effect)
      return effect.plan ~= nil
    end, repair.sideEffectDetails)
    if #with_plans > 0 then
      table.insert(choices, {
        text = '    see the plans of its side effects first',
        run = function()
          review(repair, actions)
        end,
      })
    end
  end
  local options = {
    prompt = heading .. (repairs[1].alternativesCutShort and ' (cut short; there may be more):' or ':'),
    format_item = function(choice)
      return choice.text
    end,
  }
  vim.ui.select(choices, options, function(choice)
    if choice then
      choice.run()
    end
  end)
end

---Runs a method, by default the configured one, and offers what it finds.
---With no method given, the wide level follows if schema level has no repair.
---@param target pddl_shield.Target
---@param method? string
---@param level? string
function M.search(target, method, level)
  client.execute(target, 'repair', { uri = target.uri, method = method, level = level }, function(run)
    if run.status == 'already-safe' then
      return client.notify('there is nothing to repair: no flaw is reachable')
    elseif not method and run.level == 'schema' and (run.status == 'impossible' or run.status == 'insufficient') then
      return M.search(target, nil, 'wide')
    elseif run.status ~= 'repaired' then
      client.notify(run.method .. ' found no verified repair: ' .. (run.reason or run.status), vim.log.levels.WARN)
    end
    if #run.repairs > 0 then
      local solver = ({ highs = ', solved by HiGHS', builtin = ', solved by the built-in solver' })[run.solver]
      choose(target, run.repairs, ('Repairs by %s%s'):format(run.method, solver or ''))
    end
  end)
end

---Offers the repairs known now, or looks for some if none is verified.
---@param target pddl_shield.Target
function M.offer(target)
  client.execute(target, 'repairs', target, function(repairs)
    if repairs[1] and repairs[1].verified then
      choose(target, repairs, 'Repairs, best first')
    else
      M.search(target)
    end
  end)
end

return M
