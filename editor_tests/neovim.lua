-- Drives the server from Neovim. `run` starts it in the examples, with the manual's init.lua.

local function eventually(what, holds)
  assert(vim.wait(90000, holds, 50), "never happened: " .. what)
  io.stdout:write("ok: " .. what .. "\n")
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text) > 0, "not in the file: " .. text)
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
      return table.concat(lines, "\n")
    end
  end
  return ""
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function test()
  vim.cmd("edit trees.mpl")
  eventually("the server attaches", function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client ~= nil and client.initialized
  end)

  go_to("flatten(left)")
  vim.cmd("normal K")
  eventually("K shows an inferred type", function()
    return floating_text():find("flatten :: Tree(A) -> [A]", 1, true) ~= nil
  end)

  go_to("Node(Leaf")
  vim.cmd("normal gd")
  eventually("gd goes to a constructor", function()
    return vim.fn.getline("."):find("Node ::") ~= nil
  end)

  local mistake = 'fun wrong = -> "λ😀" ++ missing'
  vim.fn.append("$", mistake)
  eventually("a mistake is marked at its column", function()
    local found = errors()
    return #found == 1 and mistake:sub(found[1].col + 1, found[1].end_col) == "missing"
  end)
  vim.fn.setline("$", 'fun right = -> "λ😀"')
  eventually("the mark goes when it is fixed", function()
    return #errors() == 0
  end)

  go_to("showInt(n)")
  vim.cmd("normal gd")
  eventually("gd goes into an included file", function()
    return vim.fn.expand("%:t") == "Prelude.mpl" and vim.fn.getline("."):find("fun showInt") ~= nil
  end)
  assert(#vim.lsp.get_active_clients() == 1, "the second file started a second server")
end

local passed, problem = pcall(test)
if not passed then
  io.stderr:write(problem .. "\n")
end
vim.cmd(passed and "qall!" or "cquit")
