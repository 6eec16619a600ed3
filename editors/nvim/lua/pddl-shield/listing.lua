-- Writes a witness as lines of text.
local side_effects = require('pddl-shield.side_effects')

local M = {}

---@class pddl_shield.Link
---@field fact string
---@field negated boolean
---@field from integer The step that supplies the fact, or 0 for the initial state.

---@class pddl_shield.Step
---@field action string
---@field outcome? string
---@field location table
---@field adds string[]
---@field deletes string[]
---@field needs pddl_shield.Link[]

---@class pddl_shield.Witness
---@field problem string
---@field role string
---@field trap? boolean The steps lead to a state from which the live goal is lost.
---@field trapReason? string
---@field shortest boolean
---@field goalLocation table
---@field goalNeeds pddl_shield.Link[]
---@field initial string[]
---@field steps pddl_shield.Step[]
---@field cuts { title: string, step: integer, sideEffectDetails: pddl_shield.SideEffect[] }[]

---@class pddl_shield.Line
---@field text string
---@field position? integer The step that the line is about, or one past the last for the goal.

---@param witness pddl_shield.Witness
---@param position integer
---@return string
function M.label(witness, position)
  local step = witness.steps[position]
  if not step then
    return witness.trap and 'Goal lost for good' or 'Goal'
  end
  return ('%d. %s%s'):format(position, step.action, step.outcome and ' outcome ' .. step.outcome or '')
end

---@param witness pddl_shield.Witness
---@return string
local function heading(witness)
  return ('%s %s is %s %d step%s%s'):format(
    ({ keep = 'Kept goal', live = 'Live goal' })[witness.role] or 'Flaw',
    witness.problem,
    witness.trap and 'lost after a trap of' or 'reachable in',
    #witness.steps,
    #witness.steps == 1 and '' or 's',
    witness.shortest and ' (shortest)' or ''
  )
end

---@param witness pddl_shield.Witness
---@return pddl_shield.Line[]
function M.lines(witness)
  local lines, position = {}, nil
  local function add(format, ...)
    table.insert(lines, { text = format:format(...), position = position })
  end
  local function add_facts(sign, facts)
    for _, fact in ipairs(facts) do
      add('   %s%s', sign, fact)
    end
  end

  add('%s', heading(witness))
  add('<CR> source   ]] [[ step   r repair   q close')
  add('')
  local cut = witness.cuts[1]
  for i = 1, #witness.steps + 1 do
    position = i
    local step = witness.steps[i] or { needs = witness.goalNeeds, adds = {}, deletes = {} }
    if cut and cut.step == i then
      add('-- Stopped here: %s', (cut.title:gsub('^Shield: ', '')))
    end
    add('%s', M.label(witness, i))
    if i > #witness.steps and witness.trapReason then
      add('   since %s', witness.trapReason)
    end
    for _, link in ipairs(step.needs) do
      local literal = link.negated and '(not ' .. link.fact .. ')' or link.fact
      add('   needs %s  %s', literal, link.from > 0 and 'from step ' .. link.from or 'initially')
    end
    add_facts('+ ', step.adds)
    add_facts('- ', step.deletes)
  end
  position = nil
  for _, text in ipairs(side_effects.lines(cut and cut.sideEffectDetails or {})) do
    add('%s', text)
  end
  add('')
  add('Initial state')
  add_facts('', witness.initial)
  return lines
end

return M
