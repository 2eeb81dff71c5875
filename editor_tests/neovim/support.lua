local M = { folder = debug.getinfo(1, "S").source:match("^@(.*)/neovim/") }

function M.eventually(what, holds)
  assert(vim.wait(90000, holds, 50), "never happened: " .. what)
  io.stdout:write("ok: " .. what .. "\n")
end

function M.equal(what, found, expected)
  assert(vim.deep_equal(found, expected), what .. ": " .. vim.inspect(found))
  io.stdout:write("ok: " .. what .. "\n")
end

function M.press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "tx", false)
end

function M.clients()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)()
end

-- The one that is ready for this buffer.
function M.client()
  local client = M.clients()[1]
  return client and client.initialized and vim.lsp.buf_is_attached(0, client.id) and client or nil
end

function M.run(test)
  local passed, problem = pcall(test)
  if not passed then
    io.stderr:write(problem .. "\n")
  end
  vim.cmd(passed and "qall!" or "cquit")
end

return M
