-- A thin client of the pddl-shield language server; see :help pddl-shield.
local config = require('pddl-shield.config')

local M = {}

---Any other field of a client's configuration is passed on too, such as on_attach and capabilities.
---@class pddl_shield.Options
---@field cmd? string[] The server's command line.
---@field settings? { pddlShield: table<string, string> }

---A plugin manager may add this folder to 'runtimepath' only after Neovim has looked there.
local function load_runtime_files()
  for _, file in ipairs({ 'plugin/pddl-shield.lua', 'ftdetect/pddl.lua' }) do
    dofile(config.folder .. '/' .. file)
  end
end

local function catch_up_with_open_buffers()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    local filetype = vim.bo[buffer].filetype
    local is_pddl = filetype == 'pddl' or filetype == '' and vim.api.nvim_buf_get_name(buffer):lower():match('%.pddl$')
    if is_pddl and vim.api.nvim_buf_is_loaded(buffer) then
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd('setlocal filetype=pddl')
      end)
    end
  end
end

---Starts the server for every PDDL buffer.
---@param options? pddl_shield.Options
function M.setup(options)
  config.options, config.is_set_up = options or {}, true
  load_runtime_files()
  if vim.lsp.enable then
    vim.lsp.config(config.name, config.options)
    vim.lsp.enable(config.name)
  end
  catch_up_with_open_buffers()
end

---The verdict on a buffer and the progress of running work, or an empty string.
---@param buffer? integer The current one by default.
---@return string
function M.statusline(buffer)
  return require('pddl-shield.status').describe(buffer or 0)
end

return M
