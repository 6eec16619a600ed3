//go:build unix

package main

import (
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

func TestAgreementComparesThePeerOnTheRewrittenFiles(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "repairs/door/domain.pddl", `(define (domain d) (:predicates
		; shield: editable
		(key ?x) (in ?x))
		; shield: frozen
		(:action enter :parameters (?x) :precondition (key ?x) :effect (in ?x)))`)
	const problem = "(define (problem p) (:domain d) (:objects a) (:init (key a)) (:goal (in a)))"
	write(t, dir, "repairs/door/flaw.pddl", problem)
	write(t, dir, "repairs/door/probes/keep.pddl", "; shield: keep\n"+problem)
	for script, want := range map[string]string{
		`grep -q key "$2" || exit 11`:                   "| wide | 1 | 1 | 2 | 0 | 2 | 0 | 0 |",
		"echo Completely explored state space; exit 12": "| wide | 1 | 1 | 2 | 0 | 2 | 0 | 0 |",
		"exit 12":                    "| wide | 1 | 1 | 2 | 0 | 0 | 2 | 0 |",
		"exit 0":                     "flaw.pddl: called unreachable, but it is reachable",
		"echo no such type; exit 31": "Fast Downward refuses it with exit status 31: no such type",
		"exit 36":                    "failed with exit status 36",
	} {
		peer := write(t, t.TempDir(), "peer", "#!/bin/sh\n"+script+"\n")
		if got := execute("agreement", "--testdata", dir, "--binary", testkit.Binary(t), "--downward", peer); !strings.Contains(got, want) {
			t.Errorf("with a peer that runs %q: want %q in\n%s", script, want, got)
		}
	}
}
