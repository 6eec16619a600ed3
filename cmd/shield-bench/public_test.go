//go:build unix

package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

// publicBenchmarks has one small task in each table. Only the one in match-cellar-impossible has no plan.
func publicBenchmarks(t *testing.T) (benchmarks string) {
	dir := t.TempDir()
	const (
		counter = "(define (domain d) (:functions (x)) (:action a :effect (increase (x) 0.5)))"
		one     = "(define (problem p) (:domain d) (:init (= (x) 0)) (:goal (= (x) 1)))"
		timed   = "(define (domain d) (:predicates (p) (q)) (:durative-action a :duration (= ?duration (/ 1 3)) :effect (at start (p))))"
		goal    = "(define (problem p) (:domain d) (:init) (:goal (p)))"
		header  = "domain\tproblem"
	)
	for name, text := range map[string]string{
		"public/nets/toy/d.pddl": counter,
		"public/nets/toy/p.pddl": one,
		"public/numeric.tsv":     header + "\tenhsp_seconds\nnets/toy/d.pddl\tnets/toy/p.pddl\t0.5",
		"public/petri.tsv":       header + "\tverdict\nnets/toy/d.pddl\tnets/toy/p.pddl\treachable",
		"public/timed/d.pddl":    timed,
		"public/timed/p.pddl":    goal,
		"public/temporal.tsv":    header + "\tpopf_seconds\ntimed/d.pddl\ttimed/p.pddl\t-",
		"public/temporal/match-cellar-impossible/domain.pddl":      timed,
		"public/temporal/match-cellar-impossible/instance-02.pddl": strings.Replace(goal, "(p)", "(q)", 1),
		"public/own/plain.pddl":                                    "(define (domain plain) (:predicates (p)) (:action a :effect (p)))",
		"public/own/slip.pddl":                                     "(define (domain slip) (:predicates (p)) (:action a :effect (pp)))",
		"public/own/leak.pddl":                                     "(define (domain leak) (:functions (x)) (:process leak :effect (increase (x) #t)))",
		"public/wild.tsv":                                          header + "\nown/plain.pddl\t-\nown/slip.pddl\t-\nown/leak.pddl\t-\nnets/toy/d.pddl\tnets/toy/p.pddl",
		"semantics/numbers/expected.tsv":                           "name\tverdict\ncount\treachable",
		"semantics/numbers/count/domain.pddl":                      counter,
		"semantics/numbers/count/problem.pddl":                     one,
		"semantics/time/expected.tsv":                              "name\tverdict\nearly\treachable",
		"semantics/time/early/domain.pddl":                         timed,
		"semantics/time/early/problem.pddl":                        goal,
		"many/expected.tsv":                                        "name\tverdict\npair\treachable",
		"many/pair/domain.pddl":                                    "(define (domain d) (:predicates (p)) (:action a :parameters (?x ?y) :precondition (not (= ?x ?y)) :effect (p)))",
		"many/pair/flaw.pddl":                                      "(define (problem p) (:domain d) (:objects o) (:init) (:goal (p)))",
	} {
		write(t, dir, name, text)
	}
	return filepath.Join(dir, "benchmarks")
}

func TestPublicSuitesCountAndAuditAnswers(t *testing.T) {
	benchmarks := publicBenchmarks(t)
	peer := func(script string) string { return write(t, t.TempDir(), "peer", "#!/bin/sh\n"+script+"\n") }
	const (
		twice  = `"verdict": "reachable", "plan": ["(a)", "(a)"]`
		once   = `"verdict": "reachable", "plan": ["(a)"]`
		third  = once + `, "starts": [0], "durations": [0.3333]`
		proved = `"verdict": "unreachable", "proof": "luck"`
		pair   = `"verdict": "reachable", "plan": ["(a o o-2)"]`
	)
	val := peer(`grep -q step "$5" && echo Plan valid`)
	for _, c := range []struct {
		command, answer, want string
		fails                 bool
	}{
		{"numeric", twice, "| toy | 1 | 1 | - | - | 1 |", false},
		{"numeric --val " + val + " --enhsp " + peer(`echo parsed; [ "$6" = sat-hadd ] && echo Problem Solved`), twice, "| toy | 1 | 1 | 1 | 1 | 1 |", false},
		{"numeric --enhsp " + peer("echo Problem Solved"), twice, "Times as fast as ENHSP", false},
		{"numeric --enhsp " + peer("echo Problem unsolvable"), `"verdict": "unknown"`, "| toy | 1 | 0 | - | 0 | 1 |", false},
		{"numeric --enhsp " + peer("echo no class >&2; exit 1"), twice, "failed with exit status 1: no class", true},
		{"numeric --val " + peer("echo Plan invalid; exit 1"), twice, "VAL does not accept the plan", true},
		{"numeric --val " + val, once, "the witness does not replay", true},
		{"numeric --val missing", twice, "--val:", true},
		{"numeric", proved, "called unreachable, but it is reachable", true},
		{"temporal --filter timed --val " + val + " --popf " + peer("echo Solution Found"), third, "| timed | 1 | 1 | 1 | 1 | 0 |", false},
		{"temporal --filter timed", once + `, "starts": [0], "durations": [0.3]`, "cannot start", true},
		{"temporal --filter timed", once, "1 steps have 0 starts", true},
		{"temporal --filter impossible --popf " + peer("echo Problem unsolvable; exit 1"), proved, "| POPF exhausts |\n| --- | --- | --- | --- |\n| 1 | 1 |", false},
		{"temporal --filter impossible", third, "called reachable, but it is unreachable", true},
		{"petri", twice, "| nets | 1 | 1 | 0 | 0 |", false},
		{"petri", once, "the witness does not replay", true},
		{"petri", proved, "called unreachable", true},
		{"semantics --filter numbers", twice, "| numbers | 1 | 1 |", false},
		{"semantics", `"verdict": "unknown"`, "| all | 3 | 0 | 0 |", false},
		{"semantics --filter time", `"role": "flaw", "running": [1], ` + third, "| time | 1 | 1 |", false},
		{"semantics --filter time", `"role": "flaw", "running": [2], ` + third, "no such instant", true},
		{"semantics --filter many", pair + `, "copies": {"o": 2}`, "| many | 1 | 1 |", false},
		{"semantics --filter many", pair + `, "copies": {"o": 1}`, "o-2 is no object", true},
		{"wild --filter toy", twice, "| verdict | reachable | true |", false},
		{"wild --filter toy", once, "the witness does not replay", true},
		{"wild --filter leak", `"verdict": "reachable"`, "| verdict | reachable | false |", false},
		{"wild", `"verdict": "unknown", "reason": "processes (d.pddl:1:2)"`, "| named construct | 4 | 4 | 4 |", false},
		{"wild", `"verdict": "unknown", "reason": "out of time"`, "| other unknown | 4 | 4 | 4 |", false},
		{"wild", `panic`, "| crash | 4 | 4 | 4 |", true},
		{"scaling --filter long-count/1x", twice, "has 2 steps, but needs 500", true},
	} {
		mock := peer(`while [ $# -gt 0 ]; do [ "$1" = --plans ] && echo step > "$2/p.plan"; shift; done; echo '{"problems": [{` + c.answer + `}]}'`)
		got := execute(append(strings.Fields(c.command), "--binary", mock, "--benchmarks", benchmarks)...)
		if !strings.Contains(got, c.want) || strings.HasSuffix(got, "error: <nil>") == c.fails {
			t.Errorf("%s, answered by %s: want %q and failure %t in\n%s", c.command, c.answer, c.want, c.fails, got)
		}
	}
}

func TestWildReadsTheRealProgram(t *testing.T) {
	got := execute("wild", "--filter", "plain|slip", "--binary", testkit.Binary(t), "--benchmarks", publicBenchmarks(t))
	for _, want := range []string{"| own/plain.pddl | verdict | reachable | true |", "| own/slip.pddl | error | slip.pddl:1:", "error: <nil>"} {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
	}
}
