scriptencoding utf-8
if exists("b:current_syntax")
  finish
endif

syntax iskeyword @,48-57,_,',192-214,216-246,248-255

syntax keyword mplDeclaration and codata coprotocol data defn protocol where
syntax keyword mplDeclaration fun proc nextgroup=mplDefined skipwhite
syntax keyword mplInclude include
syntax keyword mplConditional case else hcase if of race switch then
syntax keyword mplKeyword as do in into let neg on potato store unfold use with
syntax keyword mplCommand close fork get halt hput plug put split
" On its own, `fold` would be read as an option of the command.
syntax match mplKeyword /\<fold\>/
syntax keyword mplBoolean True False

" Of two matches at one place, the later wins.
syntax match mplUpperName /\<[A-ZÀ-ÖØ-Þ]\k*/
syntax match mplDefined /\<[a-zß-öø-ÿ_]\k*/ contained
syntax match mplOperator /[-|&<>!+*\/%^][-|&<>!+*\/%^@#$_?:~=]*\|:[:=]\?\|=[=>]\?\|([+*])/
syntax match mplNumber /-\?\<\d\+\%(\.\d\+\%(e-\?\d\+\)\?\)\?/
syntax match mplCharacter /\k\@1<!'\%([^'\\]\|\\['\\tnrf]\)'/ contains=mplEscape
syntax region mplString start=/"/ skip=/\\./ end=/"/ contains=mplEscape,@Spell
syntax match mplEscape /\\["'\\tnrf]/ contained
syntax match mplComment /--.*/ contains=mplTodo,@Spell
syntax region mplComment start=/{-/ end=/-}/ contains=mplTodo,@Spell
syntax keyword mplTodo TODO FIXME contained

" Comments and strings may span lines.
syntax sync minlines=500

highlight default link mplDeclaration Keyword
highlight default link mplInclude Include
highlight default link mplConditional Conditional
highlight default link mplKeyword Keyword
highlight default link mplCommand Statement
highlight default link mplBoolean Boolean
highlight default link mplUpperName Type
highlight default link mplDefined Function
highlight default link mplOperator Operator
highlight default link mplNumber Number
highlight default link mplCharacter Character
highlight default link mplString String
highlight default link mplEscape SpecialChar
highlight default link mplComment Comment
highlight default link mplTodo Todo

let b:current_syntax = "mpl"
