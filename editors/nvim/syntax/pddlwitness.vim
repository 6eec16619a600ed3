if exists('b:current_syntax')
  finish
endif

syntax match pddlWitnessStep /^\s*\d\+\. .*/
syntax match pddlWitnessStep /^\%(Goal\|Initial state\)\>/
syntax match pddlWitnessTitle /\%1l.*/
syntax match pddlWitnessNote /\%2l.*/
syntax match pddlWitnessNote /^\s\+needs\>\|  \%(from step \d\+\|initially\)$/
syntax match pddlWitnessAdd /^\s\++ .*/
syntax match pddlWitnessDelete /^\s\+- .*/
syntax match pddlWitnessCut /^-- .*/

highlight default link pddlWitnessTitle Title
highlight default link pddlWitnessStep Statement
highlight default link pddlWitnessNote Comment
highlight default link pddlWitnessAdd String
highlight default link pddlWitnessDelete DiagnosticError
highlight default link pddlWitnessCut DiagnosticWarn

let b:current_syntax = 'pddlwitness'
