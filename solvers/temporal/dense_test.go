package temporal_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/temporal"
)

// The parts of dense models, whose few facts make events meet. Within an action, ?o is its parameter.
var (
	denseFacts      = []string{"(p)", "(not (p))", "(q)", "(not (q))", "(u ?o)", "(not (u ?o))"}
	denseConditions = slices.Concat(denseFacts, []string{
		"(some)", "(not (some))", "(alike)", "(not (alike))", "(high)", "(not (high))", "(or (p) (u ?o))",
		"(forall (?x - thing) (u ?x))", "(exists (?x - thing) (and (u ?x) (not (= ?x ?o))))", "(forall (?x - thing) (imply (u ?x) (q)))",
		"(= (level) 0)", "(>= (level) 0)", "(>= (level) 2)", "(> ?duration (level))", "(> (late) 0)",
	})
	denseEffects = slices.Concat(denseFacts, denseFacts, []string{
		"(forall (?x - thing) (not (u ?x)))", "(when (some) (p))", "(when (alike) (not (q)))", "(when (> ?duration 1) (q))",
		"(increase (level) 1)", "(decrease (level) 1)", "(assign (level) 0)", "(increase (level) ?duration)",
		"(assign (late) 1)", "(assign (late) ?duration)",
	})
	denseDurations = []string{
		"(= ?duration 1)", "(= ?duration 1)", "(= ?duration 2)", "(= ?duration (+ 1 (level)))", "(= ?duration (late))",
		"(and (>= ?duration 1) (<= ?duration 2))", "(and (<= ?duration 2) (at end (>= ?duration (level))))",
	}
	denseInit = []string{
		"(p)", "(q)", "(u a)", "(u a) (u b)", "(= (late) 2)", "(at 0 (q))", "(at 1 (not (q)))", "(at 2 (not (p)))", "(at 1 (p))", "(at 2 (= (late) 1))",
	}
	denseGoals = []string{"(p)", "(not (p))", "(q)", "(not (q))", "(some)", "(not (some))", "(alike)", "(high)", "(= (level) 0)", "(done0 b)", "(done1 a)"}
)

func some(t *rapid.T, from []string, least, most int) []string {
	return rapid.SliceOfNDistinct(rapid.SampledFrom(from), least, most, rapid.ID).Draw(t, "parts")
}

func denseAction(t *rapid.T, i int) string {
	at := func(time string, from []string, least, most int) (text string) {
		for _, part := range some(t, from, least, most) {
			text += fmt.Sprintf(" (%s %s)", time, part)
		}
		return text
	}
	return fmt.Sprintf(`(:durative-action act%d :parameters (?o - thing)
  :duration %s
  :condition (and (at start (fresh%[1]d ?o))%[3]s)
  :effect (and (at start (not (fresh%[1]d ?o))) (at end (done%[1]d ?o))%[4]s))`,
		i, some(t, denseDurations, 1, 1)[0],
		at("over all", denseConditions, 1, 1)+at(some(t, []string{"at start", "over all", "at end"}, 1, 1)[0], denseConditions, 0, 1),
		at("at start", denseEffects, 0, 2)+at("at end", denseEffects, 0, 2))
}

// These models have what those of gen lack: quantifiers, derived facts and undefined values over all, timed values, and bounds at the end.
func TestDenseModelsAgainstTheGrid(t *testing.T) {
	counts := tally{}
	testkit.Check(t, 150, func(rt *rapid.T) {
		domain := `(define (domain dense) (:requirements :adl :fluents :durative-actions :duration-inequalities :derived-predicates :timed-initial-literals)
(:types thing) (:functions (level) (late))
(:predicates (p) (q) (some) (alike) (high) (u ?o - thing) (fresh0 ?o - thing) (fresh1 ?o - thing) (done0 ?o - thing) (done1 ?o - thing))
(:derived (some) (exists (?x - thing) (u ?x))) (:derived (alike) (or (and (p) (some)) (and (not (p)) (not (some))))) (:derived (high) (> (level) 0))
` + denseAction(rt, 0) + denseAction(rt, 1) + ")"
		problem := fmt.Sprintf("(define (problem dense) (:domain dense) (:objects a b - thing) (:init (= (level) 0) (fresh0 a) (fresh0 b) %s %s) (:goal (and %s %s)))",
			some(rt, []string{"(fresh1 a)", "(fresh1 a) (fresh1 b)"}, 1, 1)[0], strings.Join(some(rt, denseInit, 0, 3), " "),
			some(rt, []string{"(done0 a)", "(exists (?x - thing) (done0 ?x))", "(exists (?x - thing) (not (fresh0 ?x)))"}, 1, 1)[0],
			strings.Join(some(rt, denseGoals, 0, 2), " "))
		if rapid.IntRange(0, 3).Draw(rt, "overlap") == 3 {
			domain = strings.Replace(domain, "(at start (not (fresh1 ?o)))", "", 1)
		}
		rt.Log(domain, problem)
		s := load(rt, domain, problem, rapid.SampledFrom([]timeline.Role{timeline.Flaw, timeline.Kept}).Draw(rt, "role"))
		// A proof for any durations may rest on a duration's being undefined.
		if s.checkWhole(rt, counts).AnyDurations && !strings.Contains(domain, "(= ?duration (late))") {
			checkRetimed(rt, domain, problem, s.role)
		}
		cut := reach.Options{Effort: rapid.Int64Range(1, 1000).Draw(rt, "effort")}
		if result := temporal.Decide(rt.Context(), s.task, s.role, cut); result.Verdict == reach.Unreachable {
			s.refuseProof(rt, cut)
		} else {
			counts.note("limit", result.Verdict == reach.Unknown)
		}
		s.checkReplay(rt)
		s.checkRelaxation(rt, counts)
		s.checkZones(rt, counts)
	})
	t.Log(counts)
	for _, what := range []string{"witness", "limit", "proof for any durations", "proof by zones", "proof by the relaxation"} {
		if counts[what] == 0 && !t.Failed() {
			t.Errorf("no case of %q", what)
		}
	}
}
