-- Shows a witness in a split and in the quickfix list, and keeps both up to date.
local client = require('pddl-shield.client')
local listing = require('pddl-shield.listing')

local M = {}

---@class pddl_shield.View
---@field buffer integer
---@field target pddl_shield.Target
---@field quickfix integer The id of its list.
---@field lines pddl_shield.Line[]
---@field places table[] A quickfix item for each step, then for the goal.

---@type pddl_shield.View?
local view

---The target of the witness in the current buffer, if it shows one.
---@return pddl_shield.Target?
function M.current_target()
  return view and view.buffer == vim.api.nvim_get_current_buf() and view.target or nil
end

---@param witness pddl_shield.Witness
---@param encoding string
---@return table[]
local function places_of(witness, encoding)
  local places = {}
  for position = 1, #witness.steps + 1 do
    local step = witness.steps[position]
    local item = vim.lsp.util.locations_to_items({ step and step.location or witness.goalLocation }, encoding)[1]
    places[position] =
      { filename = item.filename, lnum = item.lnum, col = item.col, text = listing.label(witness, position) }
  end
  return places
end

---@param shown pddl_shield.View
---@param witness pddl_shield.Witness?
---@param encoding string
local function draw(shown, witness, encoding)
  local places = witness and places_of(witness, encoding) or {}
  -- Replacing the list loses the user's place in it.
  if not vim.deep_equal(places, shown.places) then
    shown.places = places
    vim.fn.setqflist({}, 'r', { id = shown.quickfix, items = places })
  end
  local verdict = require('pddl-shield.status').describe(vim.uri_to_bufnr(shown.target.uri))
  shown.lines = witness and listing.lines(witness) or { { text = 'No witness. ' .. verdict } }
  local texts = vim.tbl_map(function(line)
    return line.text
  end, shown.lines)
  vim.bo[shown.buffer].modifiable = true
  vim.api.nvim_buf_set_lines(shown.buffer, 0, -1, false, texts)
  vim.bo[shown.buffer].modifiable = false
end

---@param target pddl_shield.Target
---@return table argument That of the witness command.
local function folded(target)
  return { uri = target.uri, problem = target.problem, folded = true }
end

local function refresh()
  local shown = view
  local server = shown and client.serving(shown.target.uri)
  if shown and server then
    client.send(server, 'witness', folded(shown.target), function(witness)
      if view == shown then
        draw(shown, witness, server.offset_encoding)
      end
    end)
  end
end

local function go_to_source()
  local place = view and view.places[view.lines[vim.fn.line('.')].position]
  if not place then
    return
  end
  local buffer = vim.fn.bufadd(place.filename)
  if vim.fn.win_gotoid(vim.fn.bufwinid(buffer)) == 0 then
    vim.cmd(vim.fn.winnr('$') > 1 and 'wincmd p' or 'vsplit')
    vim.cmd('hide buffer ' .. buffer)
    vim.bo.buflisted = true
  end
  vim.fn.cursor(place.lnum, place.col)
end

---@return integer buffer
local function create_buffer()
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(buffer, 'pddl-shield://witness')
  vim.bo[buffer].bufhidden = 'wipe'
  local function map(keys, action, description)
    vim.keymap.set('n', keys, action, { buffer = buffer, nowait = true, desc = description })
  end
  local step = [[^\%(\d\S*\. \|At \|Goal\>\)]]
  map('<CR>', go_to_source, 'Go to the source of this step')
  map(']]', ("<Cmd>call search('%s', 'W')<CR>"):format(step), 'Next step')
  map('[[', ("<Cmd>call search('%s', 'bW')<CR>"):format(step), 'Previous step')
  map('r', '<Cmd>PddlShield repair<CR>', 'Choose a repair')
  map('q', '<Cmd>bwipeout<CR>', 'Close the witness')

  local group = vim.api.nvim_create_augroup('pddl_shield_witness', {})
  vim.api.nvim_create_autocmd('User', { group = group, pattern = 'PddlShieldStatus', callback = refresh })
  vim.api.nvim_create_autocmd('BufWipeout', {
    group = group,
    buffer = buffer,
    callback = function()
      view = nil
    end,
  })
  return buffer
end

---@param buffer integer
local function enter_window(buffer)
  if vim.fn.win_gotoid(vim.fn.bufwinid(buffer)) == 0 then
    vim.cmd((vim.o.columns >= 140 and 'vertical ' or '') .. 'botright sbuffer ' .. buffer)
    vim.cmd('setlocal nonumber norelativenumber nospell signcolumn=no wrap linebreak filetype=pddlwitness')
  end
end

---Fetches a target's witness, after a check if there is none yet.
---@param target pddl_shield.Target
---@param on_found fun(witness: pddl_shield.Witness)
local function find(target, on_found)
  client.execute(target, 'witness', folded(target), function(known)
    if known then
      return on_found(known)
    end
    client.execute(target, 'check', target, function(status)
      client.execute(target, 'witness', folded(target), function(found)
        if found then
          on_found(found)
        else
          client.notify('there is no witness to show. ' .. status.text)
        end
      end)
    end)
  end)
end

---@param target pddl_shield.Target
function M.show(target)
  find(target, function(witness)
    vim.fn.setqflist({}, ' ', { title = (witness.trap and 'Trap of ' or 'Witness of ') .. witness.problem })
    local buffer = view and view.buffer or create_buffer()
    view = { buffer = buffer, target = target, quickfix = vim.fn.getqflist({ id = 0 }).id, lines = {}, places = {} }
    draw(view, witness, client.serving(target.uri).offset_encoding)
    enter_window(buffer)
  end)
end

---Puts the witness in the buffer of a plan file, for the user to save.
---@param target pddl_shield.Target
function M.export(target)
  find(target, function()
    client.execute(target, 'exportPlan', target, function(plan)
      local is_file = vim.startswith(plan.suggestedUri, 'file:')
      vim.cmd(is_file and 'split ' .. vim.fn.fnameescape(vim.uri_to_fname(plan.suggestedUri)) or 'new')
      vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.split(vim.trim(plan.text), '\n'))
    end)
  end)
end

return M
