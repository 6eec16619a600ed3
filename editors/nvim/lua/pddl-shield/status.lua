-- Keeps each buffer's verdict and each server's progress, for the status line.
local M = {}

---@class pddl_shield.Status
---@field uri string
---@field state string
---@field text string
---@field busy boolean

---Keyed by buffer, not by URI, since the server and Neovim escape URIs differently.
---@type table<integer, { client_id: integer, status: pddl_shield.Status }>
local verdicts = {}

---Running work, oldest first.
---@type { client_id: integer, token: string|integer, title: string, message?: string }[]
local work = {}

---@param client_id integer
---@param status pddl_shield.Status
function M.on_status(client_id, status)
  verdicts[vim.uri_to_bufnr(status.uri)] = { client_id = client_id, status = status }
  vim.cmd('redrawstatus!')
  vim.api.nvim_exec_autocmds('User', { pattern = 'PddlShieldStatus', modeline = false })
end

---@param client_id integer
---@param progress { token: string|integer, value: { kind: string, title?: string, message?: string } }
function M.on_progress(client_id, progress)
  local value = progress.value
  if value.kind == 'begin' then
    table.insert(work, { client_id = client_id, token = progress.token, title = value.title })
  end
  for i, item in ipairs(work) do
    if item.client_id == client_id and item.token == progress.token then
      item.message = value.message or item.message
      if value.kind == 'end' then
        table.remove(work, i)
      end
      break
    end
  end
  vim.cmd('redrawstatus!')
end

---@param buffer integer
function M.forget_buffer(buffer)
  verdicts[buffer] = nil
end

---Drops what a server said before it exited.
---@param client_id integer
function M.forget(client_id)
  for buffer, verdict in pairs(verdicts) do
    if verdict.client_id == client_id then
      verdicts[buffer] = nil
    end
  end
  work = vim.tbl_filter(function(item)
    return item.client_id ~= client_id
  end, work)
  vim.cmd('redrawstatus!')
end

---@param buffer integer
---@return string
function M.describe(buffer)
  local verdict = verdicts[buffer == 0 and vim.api.nvim_get_current_buf() or buffer]
  if not verdict then
    return ''
  end
  for i = #work, 1, -1 do
    local item = work[i]
    if verdict.status.busy and item.client_id == verdict.client_id then
      local progress = item.title .. (item.message and item.message ~= '' and ': ' .. item.message or '')
      return verdict.status.state == 'checking' and progress or verdict.status.text .. ' · ' .. progress
    end
  end
  return verdict.status.text
end

return M
