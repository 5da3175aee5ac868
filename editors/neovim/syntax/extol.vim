" The colours of EXTOL before the server answers.
if exists('b:current_syntax')
  finish
endif
let b:current_syntax = 'extol'

syntax case match
syntax iskeyword @,48-57,_

" Keywords are matched as whole phrases, because many of their words (unit, step, time, value) are good names on their
" own. The longest comes first, so that it wins over its first word. One word alone may be written in capitals.
function! s:Keywords(group, lines) abort
  let phrases = split(join(a:lines, ', '), ', ')
  let phrases += map(filter(copy(phrases), 'v:val !~ " "'), 'toupper(v:val)')
  let alternatives = substitute(join(reverse(sort(phrases)), '|'), ' ', ' +', 'g')
  execute 'syntax match' a:group '"\v<%(' . alternatives . ')>"'
endfunction

" Of two matches at one place, the one defined later wins.
syntax match extolOperator "[-+*/%^<>=@]\|!="
syntax match extolConstant "\<[A-Z_][A-Z0-9_]\+\>"
syntax match extolNumber "\<\%(0[xX]\x\+\|\d\+\%(\.\d*\)\=\%([eE][-+]\=\d\+\)\=\)\w\@!"
call s:Keywords('extolWordOperator', ['and, band, bnot, bor, bxor, is, lsh, nand, nor, not, or, rsh'])
call s:Keywords('extolChoice', [
      \ 'absolute, auto, bytes, close, closed, down, endrelative, fatal, item, items, manual, minutes, off, open',
      \ 'pager1, pager2, pager3, relative, second, seconds, ticks, up, warning',
      \ ])
call s:Keywords('extolType', [
      \ 'array, array of, byte, double, flag, float, integer, long, pointer, pointer to, prototype, string',
      \ 'string_of_length, string of length, structure',
      \ ])
call s:Keywords('extolClause', [
      \ 'and confirm in, and cycle, and return count in, and return position in, and return value in, answer into',
      \ 'as file number, as reference to, as user, as UTC, at, at label, at step, authorized by, cascade to, equal',
      \ 'equal to, for, from, from file number, from watchdog, function, group, in mode, into, ionumber in, message',
      \ 'of, of type, of unit, on, on unit, output, point to, point to block, question, setpoint, signed, to',
      \ 'to file, to file number, to state, to step, user, using, using format, variables, with argument',
      \ 'with arguments, with code, with deadband, with password, with prefix, with timeout after, with value',
      \ 'without prefix, without tracking',
      \ ])
call s:Keywords('extolStatement', [
      \ 'attach to, attach to watchdog, batchlog into, check authentication of, check authorization of',
      \ 'close file number, close terminal, create file, delete code, delete file, detach from',
      \ 'detach from watchdog, detach operation, dialogue on, disable watchdog, drive, enable watchdog',
      \ 'fetch status of elt, fetch status of operation, fetch status of recipe, fetch status of unit',
      \ 'fetch status of watchdog, format, get, get cgs size of, get system time into, get variable, hold operation',
      \ 'instate recipe, iocontrol on, kill operation, kill all operations, let, link, open file, open process',
      \ 'open terminal, openter, pager, pager delete, pager disable, pager enable, pager escalation time',
      \ 'pager send, pap box, pap endbox, pap endliteral, pap filter, pap formfeed, pap literal, pap nofilter',
      \ 'pap replace, pap title, position file number, print, put, put variable, read, read from, rename file',
      \ 'resume operation, resume timer, run operation, set, start timer, stop timer, strobe watchdog',
      \ 'suspend operation, suspend watchdog, trend, unformat, unlink, version, wakeup operation',
      \ 'wakeup all operations, write, write to',
      \ ])
call s:Keywords('extolControl', [
      \ 'if, then, else, endif, is true, is false, while, repeat, endwhile, endrepeat when, switch on, between',
      \ 'case, default, endswitch, break, continue, goto, gosub, retsub, exit, exit operation, opdec, endopdec',
      \ 'choice, default choice, info, timeout, begin subroutine, call subroutine, return from subroutine, restart',
      \ 'sleep, wait',
      \ ])
call s:Keywords('extolStatement', ['declare temporary variable, struct, end'])

syntax match extolConstant "\%(\S\s\)\@2<=\<\%(READ\|WRITE\)\>"
syntax match extolFunction "\v<%(abs|acos|addr|asin|atan|cosh?|exp|ln|log2?|rand|sinh?|sizeof|sqrt|state|strlen|tanh?|tas)\ze\s*\("
syntax match extolPredefined "\v<_%(display|eof|eventcause|eventelt|op|step|sub|unit|userid|version)>"
syntax match extolRoutine "\%(\<call \+subroutine\s\+\)\@40<=\h\w*"
syntax match extolUnit "\<\h\w*\ze\$"
syntax match extolMember "\%(\.\|->\|\$\)\h\w*"
" A block number: the dot after it is no decimal point.
syntax match extolNumber ":\@1<=\d\+\ze\."
syntax match extolLabel "^\. *\h\w*"
syntax match extolLabel "\%(\<go\%(to\|sub\)\s\+\)\@20<=\h\w*"
syntax match extolDirective "#\s*\w\+"
syntax match extolCharacter "'\%(\\\o\{1,3}\|\\\=.\)'"
syntax match extolEscape contained "\\\%(\o\{1,3}\|.\)"
syntax match extolEscape contained "\v\%[-+#0]*%(\d+|\*)?%(\.%(\d+|\*)?)?[hlL]?[diouxXfeEgGcsn%]"
syntax region extolString start=+"+ skip=+\\\_.+ end=+"+ end=+$+ contains=extolEscape
syntax region extolComment start="/\*" end="\*/" contains=@Spell
syntax region extolSkipped matchgroup=extolDirective start="^\s*#\s*ifdef\s\+notdef\>" end="^\s*#\s*endif\>"
syntax sync fromstart

highlight default link extolControl Conditional
highlight default link extolStatement Statement
highlight default link extolClause Keyword
highlight default link extolWordOperator Keyword
highlight default link extolOperator Operator
highlight default link extolChoice Constant
highlight default link extolConstant Constant
highlight default link extolNumber Number
highlight default link extolType Type
highlight default link extolFunction Function
highlight default link extolRoutine Function
highlight default link extolPredefined Special
highlight default link extolUnit Structure
highlight default link extolMember Identifier
highlight default link extolLabel Label
highlight default link extolDirective PreProc
highlight default link extolCharacter Character
highlight default link extolEscape SpecialChar
highlight default link extolString String
highlight default link extolComment Comment
highlight default link extolSkipped Comment
