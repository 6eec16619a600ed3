-- Draws the timeline of a witness with durations in text.
local M = {}

---@class pddl_shield.Bar
---@field from integer An index into the instants, from 0.
---@field to integer
---@field position integer

---@class pddl_shield.Timeline
---@field instants { time: string, at: number }[] `at` goes from 0 to 1.
---@field now integer The instant at which the goal holds.
---@field rows { label: string, literal?: boolean, bars: pddl_shield.Bar[] }[]
---@field omitted? integer How many earlier actions are left out.

local indent, least_width = '   ', 32

---Gives each instant a column of its own, from 1, so that the order of events shows.
---@param instants { at: number }[]
---@return integer[]
local function columns_of(instants)
  local columns = {}
  for i, instant in ipairs(instants) do
    columns[i] = math.max(1 + math.floor(instant.at * least_width + 0.5), (columns[i - 1] or 0) + 1)
  end
  return columns
end

---The times for which there is room, each from its column on.
---@param instants { time: string }[]
---@param columns integer[]
---@return string
local function axis(instants, columns)
  local text = ''
  for i, instant in ipairs(instants) do
    if i == 1 or #text + 1 < columns[i] then
      text = text .. (' '):rep(columns[i] - 1 - #text) .. instant.time
    end
  end
  return text
end

---@param row { literal?: boolean, bars: pddl_shield.Bar[] }
---@param columns integer[]
---@param now integer The column of the goal's moment.
---@return string[] cells
local function draw_row(row, columns, now)
  local cells = {}
  for column = 1, columns[#columns] do
    cells[column] = column == now and '│' or ' '
  end
  for _, bar in ipairs(row.bars) do
    local from, to = columns[bar.from + 1], columns[bar.to + 1]
    for column = from, to do
      cells[column] = column < now and '━' or column == now and '┃' or '┄'
    end
    cells[to] = '┤'
    cells[from] = row.literal and '◆' or from == to and '●' or '├'
  end
  return cells
end

---Returns nothing for a witness without times.
---@param witness pddl_shield.Witness
---@param stopped pddl_shield.Step? The step at which the repair cuts it.
---@return pddl_shield.Line[]
function M.lines(witness, stopped)
  local timeline = witness.timeline
  if not timeline or #timeline.rows == 0 then
    return {}
  end
  local columns, cut = columns_of(timeline.instants), stopped and stopped.mark
  local now = columns[timeline.now + 1]
  local notes = (cut and "   ✂ the repair's cut" or '')
    .. (timeline.omitted and ('   %d earlier left out'):format(timeline.omitted) or '')
  local lines = { { text = 'Timeline' .. notes }, { text = indent .. axis(timeline.instants, columns) } }
  for i, row in ipairs(timeline.rows) do
    local cells = draw_row(row, columns, now)
    if cut and cut.row == i - 1 then
      cells[columns[cut.instant + 1]] = '✂'
    end
    table.insert(lines, { text = indent .. table.concat(cells) .. '  ' .. row.label, position = row.bars[1].position })
  end
  local noun = witness.role == 'flaw' and 'flaw' or 'goal'
  local moment = ('▲ %s at %s'):format(noun, timeline.instants[timeline.now + 1].time)
  return vim.list_extend(lines, { { text = indent .. (' '):rep(now - 1) .. moment }, { text = '' } })
end

return M
