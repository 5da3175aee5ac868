" The colours of a file of scenarios. A command is known by its place in the line, so a new one needs no entry here.

if exists('b:current_syntax')
  finish
endif
let b:current_syntax = 'clextol-scenario'

" A word ends only at a blank, a quotation mark or a sign: `in` is none in `R101.IN` or `in/FILL.CL`.
function s:Word(group, pattern, options = '') abort
  execute 'syntax match' a:group '/[^ \t"=<>,]\@1<!\%(' .. a:pattern .. '\)[^ \t"=<>,]\@!/' a:options
endfunction

syntax case ignore
syntax match scenarioOperator /+-\|[<>=]/
call s:Word('scenarioKeyword', 'after\|ended\|every\|failed\|file\|from\|has\|in\|message\|not\|on\|running\|then\|to\|with\|within')
call s:Word('scenarioConstant', '\%([=>]\s*\)\@9<=\%(on\|off\|bad\)')
call s:Word('scenarioNumber', '[-+]\?\d\+\%(\.\d*\)\?\%(e[-+]\?\d\+\)\?\%(\s*\%(ms\|s\|min\|h\|d\)\)\?')
call s:Word('scenarioCommand', '\%(^\s*\|\sthen\s\+\)\@<=\a\+')
call s:Word('scenarioCommand', '\%(^\s*\)\@<=load', 'nextgroup=scenarioPath skipwhite')
call s:Word('scenarioHeading', '\%(^\s*\)\@<=scenario', 'nextgroup=scenarioName skipwhite')
syntax match scenarioString /"[^"]*"\?/
syntax match scenarioName /"\%([^"]\|""\)*"\?/ contained
syntax match scenarioPath /\%(--\)\@![^ \t"]\+/ contained
syntax match scenarioComment /[^ \t"=<>,]\@1<!--.*/ contains=@Spell

highlight default link scenarioOperator Operator
highlight default link scenarioKeyword Keyword
highlight default link scenarioConstant Constant
highlight default link scenarioNumber Number
highlight default link scenarioCommand Statement
highlight default link scenarioHeading Structure
highlight default link scenarioName Function
highlight default link scenarioString String
highlight default link scenarioPath String
highlight default link scenarioComment Comment
