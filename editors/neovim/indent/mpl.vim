if exists("b:did_indent")
  finish
endif
let b:did_indent = 1

setlocal autoindent indentexpr=v:lua.require'mpl.indent'.column()
let &l:indentkeys = "o,O,*<Return>," . join(map(
      \ split("-- and codata coprotocol data else fun in include proc protocol then") + ["proc run"],
      \ '"0=" . v:val . " "'), ",")

let b:undo_indent = "setlocal autoindent< indentexpr< indentkeys<"
