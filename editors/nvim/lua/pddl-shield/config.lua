-- How the server is found and what it is told.
local M = {}

M.name = 'pddl_shield'

---The plugin's folder, editors/nvim.
M.folder = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h')

---What setup() was given.
---@type pddl_shield.Options
M.options = {}

---Whether setup() was called.
M.is_set_up = false

---The server that a plugin manager built in this checkout, else the one on PATH.
---@return string
local function executable()
  local built = vim.fn.exepath(vim.fn.fnamemodify(M.folder, ':h:h') .. '/bin/pddl-shield')
  return built ~= '' and built or 'pddl-shield'
end

---The default configuration of the client.
---@return table
function M.client()
  return {
    cmd = { executable(), 'lsp' },
    filetypes = { 'pddl' },
    root_markers = { '.git' },
    -- Only vim.lsp.enable takes a function here.
    root_dir = vim.lsp.enable and function(buffer, start)
      require('pddl-shield.attach').with_root(buffer, start)
    end,
    init_options = { clientCommands = true, statusNotifications = true },
    -- Neovim sends settings only after start-up. Until then the server would check with its defaults.
    before_init = function(params, client_config)
      params.initializationOptions =
        vim.tbl_extend('force', params.initializationOptions or {}, client_config.settings or {})
    end,
    on_exit = vim.schedule_wrap(function(_, _, client_id)
      require('pddl-shield.status').forget(client_id)
    end),
    handlers = {
      ['pddlShield/status'] = function(_, status, context)
        require('pddl-shield.status').on_status(context.client_id, status)
      end,
      ['$/progress'] = function(err, progress, context, ...)
        require('pddl-shield.status').on_progress(context.client_id, progress)
        return vim.lsp.handlers['$/progress'](err, progress, context, ...)
      end,
    },
    -- What code lenses run.
    commands = {
      ['pddlShield.showWitness'] = function(command)
        require('pddl-shield.witness').show(command.arguments[1])
      end,
      ['pddlShield.shield'] = function(command)
        require('pddl-shield.repair').offer(command.arguments[1])
      end,
    },
  }
end

---The client's configuration with the user's changes.
---@return table
function M.resolved()
  return vim.lsp.enable and vim.lsp.config[M.name] or vim.tbl_deep_extend('force', M.client(), M.options)
end

return M
