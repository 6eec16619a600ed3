-- Chooses the server of a buffer. Each repository has one, and files outside any share another.
local client = require('pddl-shield.client')
local config = require('pddl-shield.config')
local names = require('pddl-shield.names')

local M = {}

---@param folder string An absolute path.
---@return string?
local function root_above(folder)
  if vim.lsp.enable then
    return vim.fs.root(folder, config.resolved().root_markers or {})
  end
  while not vim.loop.fs_stat(folder .. '/.git') do
    local parent = vim.fn.fnamemodify(folder, ':h')
    if parent == folder then
      return nil
    end
    folder = parent
  end
  return folder
end

---A name such as fugitive:///repo/.git//0/domain.pddl holds a path. Other URLs belong to the working folder.
---@param buffer integer
---@return string?
local function root_of(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  if not names.is_url(buffer) then
    return root_above(vim.fn.fnamemodify(name, ':p:h'))
  end
  local path = name:match('^[^:]+://(/.*)')
  return path and root_above(path) or root_above(vim.fn.getcwd())
end

---Attaches a buffer that is no file to a running server, if possible that of its own repository.
---@param buffer integer
---@return boolean joined
local function join(buffer)
  local running, root = client.running(), root_of(buffer)
  local own = vim.tbl_filter(function(server)
    return server.config.root_dir == root
  end, running)
  local server = own[1] or running[1]
  return server ~= nil and vim.lsp.buf_attach_client(buffer, server.id)
end

---Calls start with a buffer's root, unless a running server will do. This is root_dir for vim.lsp.enable.
---@param buffer integer
---@param start fun(root: string?)
function M.with_root(buffer, start)
  names.ensure(buffer)
  names.follow(buffer)
  if not client.attached_to(buffer) and not (names.is_url(buffer) and join(buffer)) then
    start(root_of(buffer))
  end
end

---The client of each root; running() leaves out those that are still starting.
---@type table<string, integer>
local started = {}

---What vim.lsp.enable does, for Neovim before 0.11.
---@param buffer integer
---@param root string?
local function start(buffer, root)
  local options = vim.tbl_extend('keep', config.resolved(), { name = config.name, root_dir = root })
  local key = options.root_dir or ''
  local server = started[key] and vim.lsp.get_client_by_id(started[key])
  if not server or server.is_stopped() then
    started[key] = vim.lsp.start_client(options)
  end
  if started[key] then
    vim.lsp.buf_attach_client(buffer, started[key])
  end
end

---@return boolean
local function is_enabled()
  if vim.lsp.is_enabled then
    return vim.lsp.is_enabled(config.name)
  end
  return config.is_set_up
end

---Handles a buffer that has become PDDL. From 0.11 Neovim starts the server, and this does the rest.
---@param buffer integer
function M.on_filetype(buffer)
  if not is_enabled() then
    return
  end
  local command, buftype = config.resolved().cmd, vim.bo[buffer].buftype
  if buftype ~= '' then
    -- Some Git plugins give old revisions these types.
    if (buftype == 'nowrite' or buftype == 'acwrite') and names.is_url(buffer) then
      join(buffer)
    end
  elseif type(command) == 'table' and vim.fn.executable(command[1]) == 0 then
    -- vim.lsp.enable only logs this.
    client.notify(command[1] .. ' is not executable; see :checkhealth pddl-shield', vim.log.levels.WARN)
  elseif vim.lsp.enable then
    -- with_root is not called if the user has set root_dir.
    names.follow(buffer)
    names.ensure(buffer)
  else
    M.with_root(buffer, function(root)
      start(buffer, root)
    end)
  end
end

return M
