" The colours of a compiler listing: its own marks, and CL behind the numbers.

if exists('b:current_syntax')
  finish
endif
runtime! syntax/honeywell-cl.vim
let b:current_syntax = 'honeywell-listing'

syntax match honeywellListingNumbers /^\%(\s*\d\+\%([ \t&%]\|$\)\@=\)\{1,3}/
syntax match honeywellListingHeading /^[ \t\x0C]*\%(CL V\d\|\%(File\s\+\)\=Line\s\+Loc\>\).*/
syntax match honeywellListingMark /^[ \t^]*\^\s*$/
syntax match honeywellListingWarning /^[ \t^]*\*\*\a\+ *\*\*.*/
syntax match honeywellListingNote /^[ \t^]*\*\*NOTE *\*\*.*/
syntax match honeywellListingError /^[ \t^]*\*\*\%(ERROR\|SEVERE\|FATAL\) *\*\*.*/
syntax match honeywellListingError /^[ \t*]*Number of errors detected.*/
syntax match honeywellListingClean /^[ \t*]*\%(No errors detected.*\|Number of errors detected[: ]*0\s*$\)/

highlight default link honeywellListingNumbers LineNr
highlight default link honeywellListingHeading Title
highlight default link honeywellListingMark DiagnosticError
highlight default link honeywellListingWarning DiagnosticWarn
highlight default link honeywellListingNote DiagnosticInfo
highlight default link honeywellListingError DiagnosticError
highlight default link honeywellListingClean DiagnosticOk
