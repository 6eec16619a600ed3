package analysis_test

import (
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many"
)

// pinnedSet returns the set of a domain and its problems, in which any pinned file holds plan.
func pinnedSet(t *testing.T, plan string, texts ...string) *analysis.Set {
	var documents []*analysis.Document
	for i, text := range texts {
		documents = append(documents, &analysis.Document{Path: string(rune('a'+i)) + ".pddl", Text: text, Standing: analysis.Named})
	}
	snapshot := analysis.NewSnapshot(documents, model.Flaw).WithPlans(func(path string) *analysis.Document {
		return &analysis.Document{Path: path, Text: plan}
	})
	if findings := snapshot.AllDiagnostics(); analysis.HasErrors(findings) {
		t.Fatalf("%v", findings)
	}
	return snapshot.Sets()[0]
}

const twoSigners = `(define (domain d) (:requirements :adl) (:predicates (signed ?x) (done))
	(:action sign :parameters (?x) :effect (signed ?x))
	(:action finish :parameters (?x ?y) :precondition (and (signed ?x) (signed ?y) (not (= ?x ?y))) :effect (done)))`

func pinnedWithCopies(role, goal string) string {
	return "; shield: " + role + "\n; shield: many ann\n; shield: plan a.plan\n(define (problem p) (:domain d) (:objects ann) (:init) (:goal " + goal + "))"
}

func TestMoreCopiesDoNotExcuseTheBrokenPlanOfALiveGoal(t *testing.T) {
	p := pinnedSet(t, "(sign ann)\n(finish ann ann)", twoSigners, pinnedWithCopies("live", "(done)")).Problems[0]
	if v := p.Check(t.Context(), analysis.CheckOptions{Effort: 100_000}); v.Answer != analysis.Unreachable || !slices.Equal(v.Size, many.Size{1}) {
		t.Errorf("got %s", p.Summary(v))
	}
}

// The only guard against the flaw asks for a second clerk, whom the pinned plan does not have.
func TestNoRepairThatBreaksTheLiveGoalsPlanIsVerified(t *testing.T) {
	const domain = `(define (domain d) (:requirements :adl) (:predicates (entered ?x) (paid ?x) (open) (done))
		; shield: frozen
		(:action enter :parameters (?x) :precondition (not (open)) :effect (and (open) (entered ?x)))
		; shield: allow add-precondition
		(:action pay :parameters (?x) :precondition (open) :effect (and (done) (paid ?x))))`
	const flaw = "(define (problem f) (:domain d) (:objects ann) (:init) (:goal (and (entered ann) (paid ann))))"
	set := pinnedSet(t, "(enter ann)\n(pay ann)", domain, flaw, pinnedWithCopies("live", "(done)"))
	opts := analysis.DefaultRepairOptions()
	opts.Method = "mcts" // It does not look at pinned plans, and leaves them to verification.
	if o := mustRepair(t, t.Context(), set, opts); o.Status != analysis.Insufficient {
		t.Errorf("got %s", describeOutcome(o))
	}
}

func TestCopiesThatTakeEveryPlanAwayAreATrapInAnyOrder(t *testing.T) {
	const domain = `(define (domain d) (:requirements :adl) (:predicates (done))
		(:action finish :parameters () :effect (done)
		  :precondition (not (exists (?x ?y) (and (not (= ?x ?y)) (forall (?z) (or (= ?z ?x) (= ?z ?y))))))))`
	p := pinnedSet(t, "", domain, "; shield: live\n; shield: many ann\n(define (problem p) (:domain d) (:objects ann) (:init) (:goal (done)))").Problems[0]
	for _, first := range []many.Size{{1}, {2}} {
		if v := p.DecideSizesFirst(t.Context(), 100_000, first); v.Answer != analysis.Unreachable || !slices.Equal(v.Size, many.Size{2}) {
			t.Errorf("with %v first, %s", first, p.Summary(v))
		}
	}
}

func TestAnActionThatNeedsCopiesIsUsableBesideAPinnedPlan(t *testing.T) {
	const never = "(:action undo :parameters (?x) :precondition (and (done) (not (exists (?y) (signed ?y)))) :effect (not (done))))"
	set := pinnedSet(t, "(sign ann)", twoSigners[:len(twoSigners)-1]+never, pinnedWithCopies("keep", "(signed ann)"))
	p := set.Problems[0]
	warnings := set.Warnings(map[*analysis.Problem]*analysis.Verdict{p: p.Check(t.Context(), analysis.CheckOptions{})})
	if len(warnings) != 1 || warnings[0].Span != set.Domain.Action("undo").At {
		t.Errorf("got %v, want a warning of undo alone", warnings)
	}
}

// A removed fact goes from every problem that names it, so a copy must not pass for another problem's object.
func TestACopyIsNotTheObjectOfThatNameInAnotherProblem(t *testing.T) {
	const domain = `; shield: allow remove-initial-fact
		(define (domain d) (:requirements :adl) (:predicates (wiped ?x)
		; shield: editable
		(admin ?x))
		(:action wipe :parameters (?x) :precondition (admin ?x) :effect (wiped ?x)))`
	const flaw = "; shield: many ann\n(define (problem f) (:domain d) (:objects ann) (:init (admin ann)) (:goal (exists (?x) (wiped ?x))))"
	const other = "\n(define (problem o) (:domain d) (:objects ann-2) (:init (admin ann-2)) (:goal (wiped ann-2)))"
	opts := analysis.DefaultRepairOptions()
	opts.Level = "wide"
	for role, size := range map[string]int{"keep": 1, "flaw": 2} {
		o := mustRepair(t, t.Context(), pinnedSet(t, "", domain, flaw, "; shield: "+role+other), opts)
		if o.Status != analysis.Repaired || len(o.Repairs[0].Modifications) != size {
			t.Errorf("beside a %s: got %s, want a repair of size %d", role, describeOutcome(o), size)
		}
	}
}
