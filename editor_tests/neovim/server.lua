-- Drives the server from Neovim, in a copy of the examples.
local support = dofile(vim.fn.expand("<sfile>:h") .. "/support.lua")
local eventually = support.eventually

local function jump()
  support.press(vim.fn.maparg("gd", "n") == "" and "<C-]>" or "gd")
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

local function errors(buffer)
  return vim.diagnostic.get(buffer or 0, { severity = vim.diagnostic.severity.ERROR })
end

local function one_file()
  vim.cmd("edit trees.mpl")
  eventually("the server attaches", function()
    return support.client() ~= nil
  end)

  go_to("flatten(left)")
  vim.cmd("normal K")
  eventually("K shows an inferred type", function()
    return floating_text():find("flatten :: Tree(A) -> [A]", 1, true) ~= nil
  end)

  go_to("Node(Leaf")
  jump()
  eventually("a jump goes to a constructor", function()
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
  jump()
  eventually("a jump goes into an included file", function()
    return vim.fn.expand("%:t") == "Prelude.mpl" and vim.fn.getline("."):find("fun showInt") ~= nil
  end)
  assert(#support.clients() == 1, "the second file started a second server")
end

local function includers()
  local library, user = "fun one :: -> Int = -> 1", "fun two = -> one() + 1"
  local changed = "fun one :: -> Char = -> 'c'"
  vim.fn.writefile({ library }, "Lib.mpl")
  for _, name in ipairs({ "main.mpl", "closed.mpl" }) do
    vim.fn.writefile({ "include Lib (one | )", user }, name)
  end
  vim.fn.writefile({ "fun f = -> missing" }, "hidden.mpl")
  local function has_errors(what, name, count)
    eventually(what, function()
      return #errors(vim.fn.bufadd(name)) == count
    end)
  end

  vim.cmd("edit main.mpl")
  vim.fn.bufload(vim.fn.bufadd("hidden.mpl"))
  has_errors("a buffer loaded hidden is checked", "hidden.mpl", 1)
  vim.cmd("edit Lib.mpl")
  vim.fn.setline(1, changed)
  has_errors("a change in another buffer marks its includer", "main.mpl", 1)
  has_errors("and one that is not open", "closed.mpl", 1)
  vim.fn.setline(1, library)
  has_errors("mending it there removes the mark", "main.mpl", 0)
  has_errors("from both", "closed.mpl", 0)
  vim.cmd("bwipeout! | edit main.mpl")
  vim.fn.writefile({ changed }, "Lib.mpl")
  has_errors("a change on disk marks its includer", "main.mpl", 1)
  vim.fn.writefile({ library }, "Lib.mpl")
  has_errors("mending it there removes the mark", "main.mpl", 0)

  local copy = vim.api.nvim_create_buf(true, false)
  vim.api.nvim_buf_set_name(copy, "fugitive://" .. vim.fn.getcwd() .. "/.git//0a1b/main.mpl")
  vim.api.nvim_buf_set_lines(copy, 0, -1, true, { "include Lib (one | )", user })
  vim.bo[copy].modifiable = false
  vim.lsp.buf_attach_client(copy, support.client().id)
  go_to("one()")
  vim.lsp.buf.rename("uno")
  eventually("rename reaches every file, with a copy from history open", function()
    return vim.fn.getline(2):find("uno")
      and (vim.fn.getbufline("Lib.mpl", 1)[1] or ""):find("uno")
      and (vim.fn.getbufline("closed.mpl", 2)[1] or ""):find("uno")
  end)
end

support.run(function()
  one_file()
  includers()
end)
