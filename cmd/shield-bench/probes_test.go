//go:build unix

package main

import (
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

// repairMock returns a program that checks as pddl-shield does, but gives a fixed answer to repair.
func repairMock(t *testing.T, answer string) string {
	return write(t, t.TempDir(), "mock", "#!/bin/sh\n[ $1 = check ] && exec '"+testkit.Binary(t)+"' \"$@\"\necho '"+answer+"'\n")
}

func TestProbesJudgeWhatTheProgramAnswers(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "deep/door/domain.pddl", `(define (domain d) (:predicates (key ?x) (in ?x)) (:action enter :parameters (?x) :precondition (key ?x) :effect (in ?x)))`)
	problem := func(role, init, goal string) string {
		return "; shield: " + role + "\n(define (problem p) (:domain d) (:objects a b) (:init " + init + ") (:goal " + goal + "))"
	}
	write(t, dir, "deep/door/flaw.pddl", problem("flaw", "(key a) (key b)", "(in a)"))
	write(t, dir, "deep/door/probes/flaw.pddl", problem("flaw", "( KEY ; spelt otherwise\n A )", "(or (in a) (key a))"))
	write(t, dir, "deep/door/probes/keep.pddl", problem("keep", "(key b)", "(in b)"))
	write(t, dir, "deep/door/fix.txt", "(key a)")
	removal := func(facts ...string) string {
		for i, fact := range facts {
			facts[i] = `{"kind": "remove-initial-fact", "literal": "` + fact + `"}`
		}
		return `{"status": "repaired", "sideEffects": ["one"], "modifications": [` + strings.Join(facts, ",") + `]}`
	}
	for _, c := range []struct{ flags, answer, want string }{
		{"", removal("(key a)"), "| door | acceptable | (key a) no longer holds initially | 1 |"},
		{"", removal("(key a)", "(key b)"), "| door | probes/keep.pddl is unreachable |"},
		{"", removal("(key b)"), "door: called repaired, but flaw.pddl is reachable"},
		{"", `{"status": "impossible"}`, "| door | no repair | impossible |"},
		{"--fixes", "", "| door | acceptable | fix.txt |"},
	} {
		mock := repairMock(t, c.answer)
		if got := execute(append([]string{"probes", dir, "--binary", mock}, strings.Fields(c.flags)...)...); !strings.Contains(got, c.want) {
			t.Errorf("answered by %s: want %q in\n%s", c.answer, c.want, got)
		}
	}
	if got := execute("probes", t.TempDir(), "--binary", testkit.Binary(t)); !strings.Contains(got, "holds no model") {
		t.Errorf("an empty folder gives\n%s", got)
	}
}
