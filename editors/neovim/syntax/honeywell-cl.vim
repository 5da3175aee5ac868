" The colours of Honeywell CL before the server answers.
if exists('b:current_syntax')
  finish
endif
let b:current_syntax = 'honeywell-cl'

syntax case ignore
syntax iskeyword @,48-57,_,192-255,$,92

syntax keyword honeywellClStatement ABORT ENB ERROR EXIT FAIL FROM INITIATE PAUSE READ RESUME SEND SET WAIT WRITE
syntax keyword honeywellClStatement CALL nextgroup=honeywellClRoutine skipwhite
syntax keyword honeywellClStatement GOTO nextgroup=honeywellClTarget skipwhite
syntax keyword honeywellClConditional ELSE IF OTHERS THEN WHEN
syntax keyword honeywellClRepeat FOR LOOP
syntax keyword honeywellClRepeat REPEAT nextgroup=honeywellClTarget skipwhite
syntax keyword honeywellClWordOperator AND MOD NOT OR XOR
syntax keyword honeywellClUnit DAYS HOURS MINS SECS
syntax keyword honeywellClHeading CUSTOM EXTERNAL LOCAL PACKAGE PARALLEL PARAMETER RESTART
syntax keyword honeywellClHeading BLOCK DEFINE EMERGENCY END ENUMERATION HANDLER HOLD PARAM_LIST PHASE SEQUENCE SHUTDOWN
      \ STEP SUBROUTINE nextgroup=honeywellClRoutine skipwhite
syntax keyword honeywellClModifier ACCESS ALARM ARRAY AT BLD_VISIBLE CLASS EU GENERIC HELP IN KEEPENB OUT POINT RANGE VALUE
syntax keyword honeywellClBoolean ON OFF
syntax keyword honeywellClFunction Now Date_Time Day_Time

syntax match honeywellClOperator "\*\*\|\.\.\|[-+*/<>=]"
syntax match honeywellClNumber "\<\d\+\%(\.\d\+\%(E[-+]\=\d\+\)\=\)\=\>"
syntax match honeywellClType "\<\%(LOGICAL\|NUMBER\|STRING\|TIME\)\>"
syntax match honeywellClStorage "\<\%(NN\|FL\|TIME\|STR\%(8\|16\|32\|64\)\)\ze\s*("
syntax match honeywellClStorage "!\k\+"
syntax match honeywellClFunction "\v<%(Abs|Atan|Avg|Cos|Exp|Int|Len|Ln|Log10|Max|Min|Number|Ord|Round|Sin|Sqrt|Sum|Tan)\ze\s*\("
syntax match honeywellClFunction "\v<%(Badval|Comm_Error|Equal_%(Null_Point_ID|Point_ID|String)|Exists|Finite)\ze\s*\("
" After an apostrophe or a parameter's dot, a reserved word is a name.
syntax match honeywellClName "'\k\+"
syntax match honeywellClParameter "\.\%(\d\+\>\)\@!\k\+"
syntax match honeywellClLabel "\%(^\s*\)\@<=\<\k\+\ze\s*:"
syntax match honeywellClContinuation "&"
syntax match honeywellClDirective "%\w\+"
syntax match honeywellClDirective "%INCLUDE_\%(SOURCE\|EQUIPMENT_LIST\)\>" nextgroup=honeywellClFile skipwhite
syntax region honeywellClString start=+"+ skip=+""+ end=+"+ end=+$+
syntax match honeywellClComment "--.*" contains=@Spell

" A keyword that follows wins over these: GOTO PHASE, HOLD HANDLER, END CUSTOM.
let s:name = '\%(\%(CUSTOM\|EMERGENCY\|HANDLER\|HOLD\|PACKAGE\|PHASE\|SHUTDOWN\|STEP\)\>\)\@!\k\+'
execute 'syntax match honeywellClRoutine contained "' . s:name . '"'
execute 'syntax match honeywellClTarget contained "' . s:name . '"'
syntax match honeywellClFile contained "\%(\%(--\)\@!.\)\+"

highlight default link honeywellClStatement Statement
highlight default link honeywellClConditional Conditional
highlight default link honeywellClRepeat Repeat
highlight default link honeywellClWordOperator Keyword
highlight default link honeywellClUnit Keyword
highlight default link honeywellClHeading Keyword
highlight default link honeywellClModifier Keyword
highlight default link honeywellClBoolean Boolean
highlight default link honeywellClFunction Function
highlight default link honeywellClRoutine Function
highlight default link honeywellClOperator Operator
highlight default link honeywellClNumber Number
highlight default link honeywellClType Type
highlight default link honeywellClStorage Special
highlight default link honeywellClParameter Identifier
highlight default link honeywellClLabel Label
highlight default link honeywellClTarget Label
highlight default link honeywellClContinuation Special
highlight default link honeywellClDirective PreProc
highlight default link honeywellClFile String
highlight default link honeywellClString String
highlight default link honeywellClComment Comment
