if exists("b:did_ftplugin")
  finish
endif
let b:did_ftplugin = 1

setlocal commentstring=--\ %s comments=s1:{-,mb:-,ex:-},:-- formatoptions-=t
setlocal iskeyword=@,48-57,_,',192-214,216-246,248-255
" The layout rule counts a tab as 8 columns.
setlocal expandtab shiftwidth=4 softtabstop=4 tabstop=8

let b:undo_ftplugin = "setlocal commentstring< comments< formatoptions< iskeyword<"
      \ . " expandtab< shiftwidth< softtabstop< tabstop<"
