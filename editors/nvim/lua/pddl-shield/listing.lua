-- Writes a witness as lines of text.
local side_effects = require('pddl-shield.side_effects')
local timeline = require('pddl-shield.timeline')

local M = {}

---@class pddl_shield.Link
---@field fact string
---@field negated boolean
---@field from integer The step that supplies the fact, or 0 for the initial state.

---An entry of a folded witness. With a timeline it holds events, and its place is a time.
---@class pddl_shield.Step: pddl_shield.Entry
---@field outcome? string
---@field note? string
---@field cycle? string[] One round of a repetition of several steps.
---@field changes? { fluent: string, from: string, to: string }[]
---@field running? string[] The actions that have started and not ended after it.
---@field mark? { row: integer, instant: integer } Where the timeline has it, from 0.
---@field location table
---@field adds string[]
---@field deletes string[]
---@field needs pddl_shield.Link[]

---@class pddl_shield.Curve
---@field expression string
---@field last string

---@class pddl_shield.Witness
---@field problem string
---@field role string
---@field trap? boolean The steps lead to a state from which the live goal is lost.
---@field trapReason? string
---@field shortest boolean
---@field goalLocation table
---@field goalNeeds pddl_shield.Link[]
---@field initial string[]
---@field initialValues? table<string, string>
---@field length integer The number of steps before folding.
---@field steps pddl_shield.Step[]
---@field plots? { value: pddl_shield.Curve, bound: pddl_shield.Curve }[]
---@field timeline? pddl_shield.Timeline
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
  local note = step.outcome and ' outcome ' .. step.outcome or step.note and '  ' .. step.note or ''
  return (witness.timeline and 'At %s: %s%s' or '%s. %s%s'):format(step.place, step.action, note)
end

---@param witness pddl_shield.Witness
---@return string
local function heading(witness)
  return ('%s %s is %s %d step%s%s'):format(
    ({ keep = 'Kept goal', live = 'Live goal' })[witness.role] or 'Flaw',
    witness.problem,
    witness.trap and 'lost after a trap of' or 'reachable in',
    witness.length,
    witness.length == 1 and '' or 's',
    witness.shortest and ' (shortest)' or ''
  )
end

---What stands under the label of a step, or of the goal.
---@param witness pddl_shield.Witness
---@param position integer
---@return string[]
local function details(witness, position)
  local lines, step = {}, witness.steps[position]
  local function add(format, ...)
    table.insert(lines, '   ' .. format:format(...))
  end
  local function add_each(format, texts)
    for _, text in ipairs(texts or {}) do
      add(format, text)
    end
  end
  add_each('repeats %s', step and step.cycle)
  add_each('since %s', not step and { witness.trapReason })
  for _, link in ipairs(step and step.needs or witness.goalNeeds) do
    local literal, supplier = link.negated and '(not ' .. link.fact .. ')' or link.fact, witness.steps[link.from]
    local source = witness.timeline and 'since ' or 'from step '
    add('needs %s  %s', literal, supplier and source .. supplier.place or 'initially')
  end
  if step then
    add_each('+ %s', step.adds)
    add_each('- %s', step.deletes)
    for _, change in ipairs(step.changes or {}) do
      add('~ %s %s → %s', change.fluent, change.from, change.to)
    end
    return lines
  end
  local said = {}
  for _, plot in ipairs(witness.plots or {}) do
    for _, side in ipairs({ plot.value, plot.bound }) do
      if side.expression ~= side.last and not said[side.expression] then
        said[side.expression] = true
        add('where %s is %s', side.expression, side.last)
      end
    end
  end
  add_each('running %s', (witness.steps[#witness.steps] or {}).running)
  return lines
end

---@param witness pddl_shield.Witness
---@return string[]
local function initial_state(witness)
  local values = {}
  for fluent, value in pairs(witness.initialValues or {}) do
    table.insert(values, fluent .. ' = ' .. value)
  end
  table.sort(values)
  return vim.tbl_map(function(text)
    return '   ' .. text
  end, vim.list_extend(values, witness.initial))
end

---@param witness pddl_shield.Witness
---@return pddl_shield.Line[]
function M.lines(witness)
  local lines, cut = {}, witness.cuts[1]
  local function add(texts, position)
    for _, text in ipairs(texts) do
      table.insert(lines, { text = text, position = position })
    end
  end
  add({ heading(witness), '<CR> source   ]] [[ step   r repair   q close', '' })
  vim.list_extend(lines, timeline.lines(witness, cut and witness.steps[cut.step]))
  for position = 1, #witness.steps + 1 do
    if cut and cut.step == position then
      add({ '-- Stopped here: ' .. cut.title:gsub('^Shield: ', '') }, position)
    end
    add({ M.label(witness, position) }, position)
    add(details(witness, position), position)
  end
  add(side_effects.lines(cut and cut.sideEffectDetails or {}))
  add({ '', 'Initial state' })
  add(initial_state(witness))
  return lines
end

return M
