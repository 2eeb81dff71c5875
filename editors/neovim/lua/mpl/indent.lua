-- Places a new line, or a keyword that has just been typed at the start of one. Indentation is
-- meaning in MPL, so other lines stay where they are. `mpl-mode.el` has the same rules.
local M = {}

local KEEP = -1

local function words(text)
  local set = {}
  for word in text:gmatch("%S+") do
    set[word] = true
  end
  return set
end

local TYPES = words("codata coprotocol data protocol")
local DEFINITIONS = words("codata coprotocol data protocol defn fun include proc")
local HOLDERS = words("defn let where")
local OPENERS = words("= -> as defn do else let of plug race switch then where")

-- A line's code, with its literals and comments blanked out.
local function read(number)
  local code = vim.fn.substitute(
    vim.fn.getline(number),
    [=["\%([^"\\]\|\\.\)*"\|\k\@<!'\%([^'\\]\|\\.\)'\|{-.\{-}-}\|--.*]=],
    [[\=repeat(submatch(0) =~ '^[-{]' ? ' ' : '0', strdisplaywidth(submatch(0)))]],
    "g"
  )
  return {
    number = number,
    code = code,
    indent = vim.fn.indent(number),
    first = code:match("^%s*([%w_'\128-\255]+)"),
    last = code:match("([%w_'\128-\255]+)%s*$") or code:match("([-|&<>!+*/%%^:=]+)%s*$"),
  }
end

local function above(number, is_wanted)
  for earlier = number - 1, 1, -1 do
    local line = read(earlier)
    if line.code:find("%S") and (not is_wanted or is_wanted(line)) then
      return line
    end
  end
end

local function column_of(line, word)
  local start = line.code:find("%f[%w_']" .. word .. "%f[^%w_']")
  return start and vim.fn.strdisplaywidth(line.code:sub(1, start - 1))
end

-- The nearest line with an `opening` word that no `closing` word has answered, in this statement.
local function unanswered(number, opening, closing)
  local depth = 0
  local found = above(number, function(line)
    depth = depth + (column_of(line, closing) and 1 or 0) - (column_of(line, opening) and 1 or 0)
    return depth < 0 or line.indent == 0
  end)
  return depth < 0 and found or nil
end

local function parent(line)
  return above(line.number, function(other)
    return other.indent < line.indent
  end)
end

local function ends_process(line)
  local is_call = line.code:find("^%s*[%w_'.]+%(.*|.*=>.*%)%s*$")
  local is_link = line.code:find("|=|", 1, true)
  return not line.code:find("->", 1, true) and (line.first == "halt" or is_link or is_call)
end

local function after(line)
  if OPENERS[line.last] or (column_of(line, "if") and not column_of(line, "then")) then
    local defined = line.first == "let" and (column_of(line, "fun") or column_of(line, "proc"))
    return (defined or line.indent) + vim.fn.shiftwidth()
  end
  local outer = ends_process(line) and parent(line)
  if outer and outer.last ~= "plug" then
    return (outer.first == "on" and parent(outer) or outer).indent
  end
  return line.indent
end

-- How many blank lines stand above this line and its comments.
local function blanks_above(number)
  repeat
    number = number - 1
  until not vim.fn.getline(number):find("^%s*%-%-")
  return number - vim.fn.prevnonblank(number)
end

-- Whether the code below this line belongs to a statement above it.
local function statement_goes_on(number)
  for later = number + 1, vim.fn.line("$") do
    local line = read(later)
    if line.code:find("%S") then
      return line.indent > 0 or line.first == "where"
    end
  end
  return false
end

-- The margin, if a `defn` or its `where` can end above this line.
local function entry_point_column(number, previous)
  local is_inside = HOLDERS[previous.last] or unanswered(number, "let", "in")
  return not (is_inside or statement_goes_on(number)) and 0
end

-- Beside the last definition. A blank line ends a `defn` or a `where`, and two end even an
-- empty one, unless it goes on below.
local function definition_column(number, previous)
  local is_first = HOLDERS[previous.last]
  if blanks_above(number) > (is_first and 1 or 0) and not statement_goes_on(number) then
    return 0
  elseif is_first then
    return after(previous)
  end
  local let = unanswered(number, "let", "in")
  if let then
    return column_of(let, "fun") or column_of(let, "proc") or let.indent + vim.fn.shiftwidth()
  end
  local sibling = above(number, function(line)
    return DEFINITIONS[line.first] and not unanswered(line.number, "let", "in")
  end)
  return sibling and sibling.indent or 0
end

local function keyword_column(number, word, previous)
  local line
  if DEFINITIONS[word] then
    return definition_column(number, previous)
  elseif word == "proc run" then
    return entry_point_column(number, previous)
  elseif word == "--" then
    return blanks_above(number) > 0 and definition_column(number, previous)
  elseif word == "in" then
    line = unanswered(number, "let", "in")
    return line and column_of(line, "let")
  elseif word == "then" or word == "else" then
    line = unanswered(number, word == "then" and "if" or "then", word)
    return line and line.indent + (line.first == "then" and 0 or vim.fn.shiftwidth())
  elseif word == "where" then
    line = above(number, function(other)
      return other.first == "defn"
    end)
  elseif word == "and" then
    line = above(number, function(other)
      return TYPES[other.first] or other.first == "and"
    end)
  end
  return line and line.indent
end

function M.column()
  local number = vim.v.lnum
  local text = vim.fn.getline(number)
  local typed = text:match("^%s*([%l-]+) ?$") or text:match("^%s*(proc run) ?$")
  local word = vim.fn.mode() == "i" and typed
  local previous = (word or not text:find("%S")) and above(number)
  if not previous then
    return KEEP
  elseif word then
    return keyword_column(number, word, previous) or KEEP
  end
  return after(previous)
end

return M
