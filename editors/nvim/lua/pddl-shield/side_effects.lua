-- Writes a repair's side effects, with the plans that show them, as lines of text.
local M = {}

---@class pddl_shield.SideEffect
---@field message string
---@field planLabel? string
---@field plan? string[]
---@field before? string[] The kept plan that no longer works.

---Adds a plan's steps, with a sign on those that another plan lacks.
---@param lines string[]
---@param label string
---@param plan string[]
---@param other string[]
---@param sign string
local function add_plan(lines, label, plan, other, sign)
  local unmatched = {}
  for _, step in ipairs(other) do
    unmatched[step] = (unmatched[step] or 0) + 1
  end
  table.insert(lines, ('  %s:'):format(label))
  for i, step in ipairs(plan) do
    unmatched[step] = (unmatched[step] or 0) - 1
    table.insert(lines, ('   %s %d. %s'):format(unmatched[step] < 0 and sign or ' ', i, step))
  end
end

---Each side effect starts with an empty line.
---@param effects pddl_shield.SideEffect[]
---@return string[]
function M.lines(effects)
  local lines = {}
  for _, effect in ipairs(effects) do
    vim.list_extend(lines, { '', 'Side effect: ' .. effect.message })
    if effect.before then
      add_plan(lines, 'before', effect.before, effect.plan or {}, '-')
    end
    if effect.plan then
      add_plan(lines, effect.planLabel, effect.plan, effect.before or effect.plan, '+')
    end
  end
  return lines
end

return M
