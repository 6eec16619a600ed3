std = 'luajit'
max_line_length = 120
read_globals = { vim = { other_fields = true, fields = {} } }

local writable = { read_only = false, other_fields = true }
for _, name in ipairs({ 'b', 'bo', 'g', 'o', 'opt_local', 'wo' }) do
  read_globals.vim.fields[name] = writable
end

-- Tests replace functions that would wait for a key.
files['test'] = { globals = { 'vim.notify', 'vim.ui.select' } }
