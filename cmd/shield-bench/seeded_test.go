//go:build unix

package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

// walker is a domain of five literals. Only without (at ?from), as a precondition or as a delete,
// can the walker be in two places.
const walker = `(define (domain d) (:requirements :adl) (:predicates (at ?x) (road ?x ?y) (asleep))
  (:action WALK :parameters (?from ?to)
    :precondition (and (AT ?from) (and (road ?from ?to) (not (= ?from ?to))) (or (asleep) (not (asleep))))
    :effect (and (at ?to) (not (at ?from))))
  (:action sleep :precondition (not (asleep)) :effect (asleep)))`

const twoPlaces = "(exists (?a ?b) (and (not (= ?a ?b)) (at ?a) (at ?b)))"

// seeded returns a command line for a domain and a flaw's goal.
func seeded(t *testing.T, domain, goal string) []string {
	dir := t.TempDir()
	write(t, dir, "d.pddl", domain)
	write(t, dir, "p.pddl", "; shield: keep\n(define (problem p) (:domain d) (:objects a b c) (:init (at a) (road a b) (road b c)) (:goal (at c)))")
	write(t, dir, "seeded/walker.sexp", "(:domain-file d.pddl) (:problem-file p.pddl) (:goal "+goal+")")
	return []string{"seeded", "--benchmarks", dir, "--testdata", dir, "--binary", testkit.Binary(t)}
}

func TestSeededGeneratesEveryCase(t *testing.T) {
	withoutDelete := "; Dropped: delete (at ?from) in walk\n" + strings.Replace(walker, "(not (at ?from))", "", 1)
	for _, domain := range []string{walker, withoutDelete} {
		cases := t.TempDir()
		got := execute(append(seeded(t, domain, twoPlaces), "--cases", cases)...)
		for _, want := range []string{"| walker | 5 | 2 | 2 | 2 |", "| the flaw is unreachable | 3 |", "error: <nil>"} {
			if !strings.Contains(got, want) {
				t.Errorf("want %q in\n%s", want, got)
			}
		}
		if saved, _ := filepath.Glob(filepath.Join(cases, "*", "*.pddl")); len(saved) != 6 {
			t.Errorf("two cases of three files should be saved, not %v", saved)
		}
		saved := testkit.ReadFile(t, filepath.Join(cases, "walker.walk.precondition.at-from", "domain.pddl"))
		if !strings.HasPrefix(saved, "; Dropped: precondition (at ?from) in walk\n(define") || strings.Contains(saved, "(AT ?from)") {
			t.Errorf("the saved domain is\n%s", saved)
		}
	}
}

func TestSeededRefusesAnInvariantThatDoesNotHold(t *testing.T) {
	if got := execute(seeded(t, walker, "(at b)")...); !strings.Contains(got, "walker: with the intact domain, flaw.pddl is reachable") {
		t.Error(got)
	}
}

func TestSeededCountsOnlyTheDroppedLiteral(t *testing.T) {
	const right = `{"kind": "add-delete-effect", "action": "WALK", "literal": "(at ?from)"}`
	otherLiteral, otherKind := strings.Replace(right, "?from", "?to", 1), strings.Replace(right, "delete-effect", "precondition", 1)
	for _, c := range []struct{ first, alternative, want string }{
		{right, otherLiteral, "| all | 1 | 1 | 1 | 1 | 1 |"},
		{otherLiteral, right, "| all | 1 | 1 | 0 | 1 | 0 |"},
		{otherLiteral, right, "| walker.walk.delete.at-from | offered later | WALK deletes (at ?to) |"},
		{otherKind, strings.Replace(right, "WALK", "sleep", 1), "| all | 1 | 1 | 0 | 0 | 0 |"},
		{right + "," + otherKind, otherKind, "| all | 1 | 1 | 0 | 0 | 0 |"},
	} {
		mock := repairMock(t, `{"status": "repaired", "sideEffects": ["one"], "modifications": [`+c.first+`], "alternatives": [{"modifications": [`+c.alternative+`]}]}`)
		if got := execute(append(seeded(t, walker, twoPlaces), "--filter", "delete", "--binary", mock)...); !strings.Contains(got, c.want) {
			t.Errorf("answered by %s, then %s: want %q in\n%s", c.first, c.alternative, c.want, got)
		}
	}
}

func TestSeededInvariantsHoldAndAreBroken(t *testing.T) {
	got := execute("seeded", "--binary", testkit.Binary(t), "--benchmarks", testkit.Shared(t, "benchmarks"),
		"--testdata", filepath.Join(testkit.Root(t), "testdata"), "--filter", `^(blocks\.put-down|visitall\.move)\.delete`)
	if !strings.Contains(got, "| all | 2 | 2 |") || !strings.HasSuffix(got, "error: <nil>") {
		t.Error(got)
	}
}
