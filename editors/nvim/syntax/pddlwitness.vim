if exists('b:current_syntax')
  finish
endif

syntax match pddlWitnessStep /^\s*\d\+\%(–\d\+\)\?\. .*\|^At \S\+: .*/
syntax match pddlWitnessStep /^\%(Goal\%( lost for good\)\?\|Initial state\|Timeline\)\>/
syntax match pddlWitnessTitle /\%1l.*/
syntax match pddlWitnessNote /\%2l.*/
syntax match pddlWitnessNote /^\s\+\%(needs\|since\|repeats\|where\|running\)\>\|  \%(from step \S\+\|since \S\+\|initially\)$/
syntax match pddlWitnessAdd /^\s\++ .*/
syntax match pddlWitnessDelete /^\s\+- .*/
syntax match pddlWitnessValue /^\s\+\~ .*/
syntax match pddlWitnessBar /[━┄├┤◆●]\+/
syntax match pddlWitnessMoment /[│┃]\|▲ .*/
syntax match pddlWitnessCut /✂/
syntax match pddlWitnessCut /^-- .*/
syntax match pddlWitnessEffect /^Side effect:/

highlight default link pddlWitnessTitle Title
highlight default link pddlWitnessStep Statement
highlight default link pddlWitnessNote Comment
highlight default link pddlWitnessAdd String
highlight default link pddlWitnessDelete DiagnosticError
highlight default link pddlWitnessValue Number
highlight default link pddlWitnessBar DiagnosticInfo
highlight default link pddlWitnessMoment DiagnosticError
highlight default link pddlWitnessCut DiagnosticWarn
highlight default link pddlWitnessEffect DiagnosticWarn

let b:current_syntax = 'pddlwitness'
