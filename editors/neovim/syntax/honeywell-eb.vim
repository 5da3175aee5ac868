" The colours of an exception-build file: the point database as text.

if exists('b:current_syntax')
  finish
endif
let b:current_syntax = 'honeywell-eb'

syntax case ignore
syntax match honeywellEbNumber /\<\d\+\%(\.\d*\)\?\%(e[-+]\?\d\+\)\?\>/
syntax match honeywellEbParameter /\<\k\+\ze\s*\%(([^)]*)\)\?\s*=/
syntax match honeywellEbString /"[^"]*"\?/
syntax match honeywellEbHeader /{[^}]*}\?/
syntax match honeywellEbCommand /^\s*&\w\+/ nextgroup=honeywellEbName skipwhite
syntax match honeywellEbName /\S\+/ contained

highlight default link honeywellEbNumber Number
highlight default link honeywellEbParameter Identifier
highlight default link honeywellEbString String
highlight default link honeywellEbHeader Comment
highlight default link honeywellEbCommand PreProc
highlight default link honeywellEbName Function
