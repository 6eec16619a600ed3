; Flaw: a contractor approves, or a change is released that no maintainer but its authors approved.
; The second part needs an exists within the invariant.
; shield: many mia dev con c
(define (problem typed-release-flaw)
  (:domain typed-release)
  (:objects mia - maintainer dev - developer con - contractor c - change)
  (:init)
  (:goal (exists (?c - change)
    (or (exists (?p - contractor) (approved ?p ?c))
        (and (released ?c) (not (exists (?m - maintainer) (and (approved ?m ?c) (not (wrote ?m ?c))))))))))
