; Nobody may see files of two rivals. Each file is about one company, which only the initial facts say.
; shield: many ann oil-file gas-file bank-file
(define (problem chinese-wall-flaw)
  (:domain chinese-wall)
  (:objects ann - analyst oil gas bank - company oil-file gas-file bank-file - file)
  (:init (rivals oil gas) (rivals gas oil) (about oil-file oil) (about gas-file gas) (about bank-file bank))
  (:goal (exists (?a - analyst ?f ?g - file ?c ?d - company)
    (and (rivals ?c ?d) (about ?f ?c) (about ?g ?d) (has-read ?a ?f) (has-read ?a ?g)))))
