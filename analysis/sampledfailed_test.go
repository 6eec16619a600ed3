package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

// wantRepair checks that an outcome has a true repair with so many modifications.
func wantRepair(t *testing.T, m gen.Model, outcome *analysis.Outcome, size int) *analysis.Repair {
	t.Helper()
	if outcome.Status != analysis.Repaired {
		t.Fatalf("%s: %s", outcome.Status, outcome.Reason)
	}
	best := outcome.Repairs[0]
	if err := m.Oracle().CheckRepair(modeltest.ForOracle(best.Modifications)); err != nil || !best.Verified || len(best.Modifications) != size {
		t.Fatalf("%s is %s: %v", best.Description(), best.Standing(), err)
	}
	return best
}

// On the sample, requiring calm seems to keep the visit. Its loss names no object to take in.
func TestAnAnswerThatFailsWithAllObjectsIsPassedOver(t *testing.T) {
	m := gen.Model{
		Domain: `(define (domain doors) (:requirements :adl :derived-predicates) (:types door) (:predicates
			; shield: frozen
			(forced ?d - door)
			; shield: frozen
			(inside) (calm) (banned))
			(:derived (calm) (forall (?d - door) (not (forced ?d))))
			; shield: allow add-precondition
			(:action enter :parameters () :effect (inside)))`,
		Flaws: []string{doorsProblem("flaw", "entry", "(forced a) (banned)", "(and (inside) (forced a))")},
		Kept:  []string{doorsProblem("keep", "visit", "(forced c)", "(inside)"), doorsProblem("keep", "usual", "", "(inside)")},
	}
	wantRepair(t, m, repairOnSample(t, m), 1)
	// Without the ban, nothing is left to try.
	m.Flaws[0] = strings.Replace(m.Flaws[0], "(banned)", "", 1)
	if outcome := repairOnSample(t, m); outcome.Status == analysis.Repaired {
		t.Errorf("%s is %s", outcome.Repairs[0].Description(), outcome.Repairs[0].Standing())
	}
}

// A vault is entered by a side door, or by counting its dial up to the top bit, which takes a search to find.
const vault = `(define (domain vault) (:requirements :adl :numeric-fluents) (:types bit) (:predicates (badge)
	; shield: frozen
	(on ?b - bit)
	; shield: frozen
	(below ?low ?high - bit)
	; shield: frozen
	(top ?b - bit)
	; shield: frozen
	(inside)
	; shield: frozen
	(near))
	(:functions (gold))
	; shield: frozen
	(:action count :parameters (?b - bit) :precondition (and (not (on ?b)) (forall (?l - bit) (imply (below ?l ?b) (on ?l))))
		:effect (and (on ?b) (forall (?l - bit) (when (below ?l ?b) (not (on ?l))))))
	; shield: frozen
	(:action unlock :parameters (?b - bit) :precondition (and (near) (top ?b) (on ?b)) :effect (inside))
	; shield: allow add-precondition
	(:action sneak :parameters () :precondition (near) :effect (inside))
	; shield: %s
	(:action approach :parameters () :effect (near)))`

func vaultProblem(role, init, goal string) string {
	const bits = 9
	var objects string
	for high := range bits {
		objects += fmt.Sprintf(" b%d", high)
		for low := range high {
			init += fmt.Sprintf(" (below b%d b%d)", low, high)
		}
	}
	return fmt.Sprintf("; shield: %s\n(define (problem %[1]s) (:domain vault) (:objects%s - bit) (:init %s) (:goal %s))", role, objects, init, goal)
}

func TestAnUndecidedAnswerIsPassedOver(t *testing.T) {
	analysis.WithoutEffortToVerify(t)
	m := gen.Model{Domain: fmt.Sprintf(vault, "allow add-precondition"), Flaws: []string{vaultProblem("flaw", "(top b8)", "(inside)")}}
	if best := wantRepair(t, m, repairOnSample(t, m), 1); !strings.HasSuffix(best.Description(), "in approach") {
		t.Error(best.Description())
	}
}

func TestTheOnlyAnswerIsVerifiedWithoutACap(t *testing.T) {
	analysis.WithoutEffortToVerify(t)
	m := gen.Model{
		Domain: fmt.Sprintf(vault, "frozen"),
		Flaws:  []string{vaultProblem("flaw", "", "(inside)")},
		Kept:   []string{vaultProblem("keep", "(badge)", "(and (inside) (on b8))")},
	}
	if best := wantRepair(t, m, repairOnSample(t, m), 1); !best.Minimal() || len(best.Failures) > 0 {
		t.Errorf("%s, with failures %v", best.Standing(), best.Failures)
	}
	// With a top bit, the dial leads past the guarded door. The number keeps a larger sample from proving that.
	m.Flaws, m.Kept = []string{vaultProblem("flaw", "(top b8) (= (gold) 1)", "(and (inside) (> (gold) 0))")}, nil
	outcome := repairOnSample(t, m)
	if outcome.Status != analysis.Undecided || !strings.Contains(outcome.Reason, "leaves problem flaw reachable") || outcome.Repairs[0].Verified {
		t.Errorf("%s: %s", outcome.Status, outcome.Reason)
	}
}
