-- :checkhealth pddl-shield
local client = require('pddl-shield.client')
local config = require('pddl-shield.config')

local M = {}

---@param kind 'start'|'ok'|'info'|'warn'|'error'
---@param ... string|string[] The message, then advice.
local function report(kind, ...)
  local health = vim.health or require('health')
  local write = health[kind] or health['report_' .. kind]
  write(...)
end

---@param executable string
local function check_server(executable)
  if vim.fn.executable(executable) == 0 then
    return report('error', executable .. ' is not executable', {
      'Put pddl-shield on PATH, or name it in setup({ cmd = { PATH, "lsp" } }).',
      ('Or run "go build -o bin/ ./cmd/pddl-shield" in %s.'):format(vim.fn.fnamemodify(config.folder, ':h:h')),
    })
  end
  local output = vim.trim(vim.fn.system({ executable, 'version' }))
  if vim.v.shell_error == 0 then
    report('ok', ('%s (%s)'):format(output, vim.fn.exepath(executable)))
  else
    report('error', ('"%s version" failed: %s'):format(executable, output))
  end
end

function M.check()
  report('start', 'Server')
  local command = config.resolved().cmd
  if type(command) == 'table' then
    check_server(command[1])
  end
  local running = client.running()
  for _, server in ipairs(running) do
    report('ok', 'running for ' .. (server.config.root_dir or 'files outside a repository'))
  end
  if #running == 0 then
    report('info', "not running: it starts with a PDDL buffer, after setup() or vim.lsp.enable('pddl_shield')")
  end
end

return M
