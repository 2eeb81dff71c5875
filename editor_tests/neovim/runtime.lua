-- The runtime folder: file type, colours, comments, indentation and commands.
local support = dofile(vim.fn.expand("<sfile>:h") .. "/support.lua")
local equal, press = support.equal, support.press

local KINDS = {
  [""] = "plain",
  mplBoolean = "constant",
  mplCharacter = "string",
  mplCommand = "command",
  mplComment = "comment",
  mplDeclaration = "keyword",
  mplDefined = "function",
  mplKeyword = "keyword",
  mplNumber = "constant",
  mplString = "string",
  mplUpperName = "type",
}

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

local function colours()
  vim.cmd("edit colours.mpl")
  equal("the file type", vim.bo.filetype, "mpl")
  for number, row in ipairs(vim.fn.readfile(support.folder .. "/colours.txt")) do
    local cells = vim.split(row, "\t")
    vim.fn.setline(number, cells[1])
    for index = 2, #cells do
      local text, kind = cells[index]:match("(.*)=(%l+)$")
      local id = vim.fn.synID(number, cells[1]:find(text, 1, true), true)
      equal(text .. " is " .. kind, KINDS[vim.fn.synIDattr(id, "name")], kind)
    end
  end
end

local function typing()
  vim.cmd("edit! typed.mpl")
  local expected = vim.fn.readfile(support.folder .. "/typed.mpl")
  local keys = table.concat(vim.tbl_map(vim.trim, expected), "\r")
  vim.api.nvim_feedkeys("i" .. keys .. "\27", "tx", false)
  equal("a program typed without indenting", lines(), expected)
  vim.cmd("%s/^    /  /")
  expected = lines()
  press("gg=G")
  equal("= moves no line", lines(), expected)
  if vim.fn.has("nvim-0.10") == 1 then
    press("gggcc")
    equal("gcc comments", vim.fn.getline(1), "-- " .. expected[1])
  end
end

local function entry_point()
  for _, below in ipairs({ "    fun g = -> 2", "where" }) do
    vim.api.nvim_buf_set_lines(0, 0, -1, true, { "defn", "    fun f = -> 1", below })
    press("2Goproc run = _<CR><CR><CR>fun h = _<Esc>")
    equal("`proc run` stays in a defn that goes on below", vim.fn.getline(3), "    proc run = _")
    equal("and so does one after empty lines", vim.fn.getline(6), "    fun h = _")
  end
end

local function creation()
  vim.fn.mkdir("empty")
  vim.fn.writefile({ "include Prelude" }, "empty/main.mpl")
  vim.cmd("edit! empty/main.mpl")
  support.eventually("a missing include is marked", function()
    return #vim.diagnostic.get(0) == 1
  end)
  vim.ui.select = function(items, _, choose)
    choose(items[1])
  end
  press("$")
  vim.lsp.buf.code_action()
  support.eventually("its fix creates the Prelude", function()
    return #vim.fn.getbufline("empty/Prelude.mpl", 1, "$") > 1
  end)
end

local function commands()
  vim.fn.writefile({ "fun f = -> missing" }, "unopened.mpl")
  local function is_listed()
    return #vim.diagnostic.get(vim.fn.bufadd("unopened.mpl")) == 1
  end
  support.eventually("the server attaches", function()
    return support.client() ~= nil
  end)
  vim.cmd("MplCheckWorkspace")
  support.eventually(":MplCheckWorkspace finds a mistake in an unopened file", is_listed)
  vim.cmd("MplClearWorkspaceProblems")
  support.eventually(":MplClearWorkspaceProblems forgets it", function()
    return not is_listed()
  end)
end

support.run(function()
  colours()
  typing()
  entry_point()
  commands()
  creation()
end)
