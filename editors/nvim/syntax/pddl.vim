if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,192-255,_,-,?,:

" Of two matches that start at one place the later wins.
syntax match pddlParen /[()]/
syntax match pddlPredicate /(\@1<=\k\+/
syntax match pddlNumber /\<-\?\d\+\%(\.\d\+\)\?\%(e[-+]\?\d\+\)\?\>/
syntax match pddlType /\%(\_s-\s*\)\@20<=[-0-9]\@!\k\+/
syntax match pddlSection /:\k\+/
syntax match pddlVariable /?\k*/
syntax match pddlOperator /(\@1<=\%([<>]=\?\|[-+*\/=]\)\ze\%(\_s\|[(?]\)/
syntax match pddlKeyword /(\@1<=\%(define\|and\|or\|not\|imply\|exists\|forall\|when\|oneof\|either\|increase\|decrease\|assign\|scale-up\|scale-down\|preference\|is-violated\)\>/
" "at" and "always" may name predicates too, but only the keywords stand before a list.
syntax match pddlKeyword /(\@1<=\%(at\s\+\%(start\|end\)\|over\s\+all\)\ze\_s*(/
syntax match pddlKeyword /(\@1<=\%(at\|always\|sometime\|at-most-once\|\%(always-\)\?within\|sometime-\%(after\|before\)\|hold-\%(during\|after\)\)\ze\%(\s\+[0-9.]\+\)*\_s*(/
syntax match pddlKeyword /#t\>\|\<total-time\>\|\%(:metric\s\+\)\@20<=m\%(in\|ax\)imize\>/
syntax match pddlHeader /(\@1<=\%(:\?domain\|problem\)\ze\s\+[^ ()?]\+\s*)/ nextgroup=pddlName skipwhite
syntax match pddlHeader /:\%(\%(durative-\)\?action\|process\|event\)\>/ nextgroup=pddlName skipwhite
syntax match pddlName /\k\+/ contained
syntax match pddlComment /;.*/ contains=pddlDirective,@Spell
syntax match pddlDirective /\%(;\s*\)\@20<=shield:\s*\%(flaw\|keep\|live\|plan\|many\|ignore\|frozen\|editable\|reads\|allow\)\>.*/ contained

highlight default link pddlParen Delimiter
highlight default link pddlPredicate Function
highlight default link pddlNumber Number
highlight default link pddlType Type
highlight default link pddlSection Keyword
highlight default link pddlHeader Keyword
highlight default link pddlVariable Identifier
highlight default link pddlOperator Operator
highlight default link pddlKeyword Statement
highlight default link pddlName Title
highlight default link pddlComment Comment
highlight default link pddlDirective PreProc

let b:current_syntax = 'pddl'
