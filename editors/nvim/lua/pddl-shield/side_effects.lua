-- Writes a repair's side effects, with the plans that show them, as lines of text.
local M = {}

---A step of a plan, or a repetition.
---@class pddl_shield.Entry
---@field place string Such as "3" or "3–50002".
---@field action string

---@class pddl_shield.SideEffect
---@field message string
---@field planLabel? string
---@field plan? string[]
---@field before? string[] The kept plan that no longer works.
---@field foldedPlan? pddl_shield.Entry[] These two are there if a plan has repetitions or is very long.
---@field foldedBefore? pddl_shield.Entry[]

---@param plan string[]?
---@return pddl_shield.Entry[]?
local function numbered(plan)
  local entries = plan and {}
  for i, action in ipairs(plan or {}) do
    entries[i] = { place = tostring(i), action = action }
  end
  return entries
end

---Adds a plan's steps, with a sign on those that another plan lacks.
---@param lines string[]
---@param label string
---@param plan pddl_shield.Entry[]
---@param other pddl_shield.Entry[]
---@param sign string
local function add_plan(lines, label, plan, other, sign)
  local unmatched = {}
  for _, step in ipairs(other) do
    unmatched[step.action] = (unmatched[step.action] or 0) + 1
  end
  table.insert(lines, ('  %s:'):format(label))
  for _, step in ipairs(plan) do
    unmatched[step.action] = (unmatched[step.action] or 0) - 1
    table.insert(lines, ('   %s %s. %s'):format(unmatched[step.action] < 0 and sign or ' ', step.place, step.action))
  end
end

---Each side effect starts with an empty line.
---@param effects pddl_shield.SideEffect[]
---@return string[]
function M.lines(effects)
  local lines = {}
  for _, effect in ipairs(effects) do
    vim.list_extend(lines, { '', 'Side effect: ' .. effect.message })
    local plan, before = effect.foldedPlan or numbered(effect.plan), effect.foldedBefore or numbered(effect.before)
    if before then
      add_plan(lines, 'before', before, plan or {}, '-')
    end
    if plan then
      add_plan(lines, effect.planLabel, plan, before or plan, '+')
    end
  end
  return lines
end

return M
