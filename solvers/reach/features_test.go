package reach

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
	"github.com/pddl-shield/pddl-shield/solvers/reach/live"
	"github.com/pddl-shield/pddl-shield/solvers/reach/mutex"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/clauses"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/counting"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/cover"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/equation"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/exhaust"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/induction"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/pairs"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/parity"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/projection"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

const (
	novel     task.Features = 1 << 31
	novelName               = "feature 31"
)

// fork has a token that goes one of two ways, and a goal that needs both. Only a search or a prover shows that it has no plan.
func fork() *task.Task {
	move := func(to task.Fact) task.Action {
		return task.Action{Pre: task.Condition{True: []task.Fact{0}}, Add: []task.Fact{to}, Del: []task.Fact{0}}
	}
	return &task.Task{
		Atoms: make([]task.Atom, 3), Init: []task.Fact{0}, Actions: []task.Action{move(1), move(2)},
		Goal: task.Condition{True: []task.Fact{1, 2}},
	}
}

// Each technique gets inputs that were built before the task gained the feature, so only its own check can refuse.
func TestEveryTechniqueRefusesAnUnknownFeature(t *testing.T) {
	type meter = *budget.Meter
	source, setup := fork(), budget.Unlimited()
	g, sp, ft := relax.NewGraph(setup, source), statespace.New(setup, source, nil), finite.Translate(setup, source, nil)
	reachable, analysis := g.Reachable(setup), pairs.Analyse(setup, ft)
	simple := &simplify.Task{Task: source, Steps: []int{0, 1}}
	bounds := intervals.Analyse(setup, arith.Translate(setup, source, nil))
	source.Declared = novel
	entries := map[*accept.Row]func(m meter){
		accept.Relaxation:     func(m meter) { relax.NewGraph(m, source) },
		accept.Simplification: func(m meter) { simplify.ForGoal(m, source, &reachable) },
		accept.Repeats:        simple.DropRepeats,
		accept.Cases:          func(m meter) { simple.Cases(m) },
		accept.StateSpace:     func(m meter) { statespace.New(m, source, nil) },
		accept.MutexGroups:    func(m meter) { mutex.Groups(m, source) },
		accept.FiniteDomains:  func(m meter) { finite.Translate(m, source, nil) },
		accept.Breadth:        func(m meter) { plansearch.Breadth(m, sp, math.MaxInt64) },
		accept.Greedy:         func(m meter) { plansearch.Greedy(m, sp, g, nil) },
		accept.Width:          func(m meter) { plansearch.Width(m, sp, g, nil) },
		accept.AStar:          func(m meter) { plansearch.Shorter(m, sp, g, 9) },
		accept.Shortening:     func(m meter) { plansearch.Shorten(m, sp, nil, nil) },
		accept.Enumeration:    func(m meter) { affordable.Run(m, sp) },
		accept.Exploration:    func(m meter) { (&Graph{}).explore(m, source, Exploration{}) },
		accept.Induction:      func(m meter) { induction.Decide(m, source, nil) },
		accept.Projection:     func(m meter) { projection.Prove(m, sp) },
		accept.Pairs:          func(m meter) { pairs.Analyse(m, ft) },
		accept.Counting:       func(m meter) { counting.Prove(m, ft) },
		accept.Parity:         func(m meter) { parity.Prove(m, analysis) },
		accept.PrunedSearch:   func(m meter) { exhaust.Decide(m, ft) },
		accept.Arithmetic:     func(m meter) { arith.Translate(m, source, nil) },
		accept.Intervals:      func(m meter) { intervals.Analyse(m, bounds.System) },
		accept.StateEquation:  func(m meter) { equation.Prove(m, bounds) },
		accept.Clauses:        func(m meter) { clauses.Decide(m, bounds) },
		accept.Coverability:   func(m meter) { cover.Decide(m, bounds) },
		accept.StateGraph:     func(m meter) { live.Exhaust(m, sp, math.MaxInt64) },
		accept.Parts:          func(m meter) { live.ExhaustParts(m, source) },
		accept.Undoing:        func(m meter) { live.Undoable(m, source) },
		accept.Sampling:       func(m meter) { (&live.Sampler{Space: sp}).Find(m) },

		accept.NumericSimplification: func(m meter) { simplify.NewNumeric(m, source) },
		accept.FreeComparisons:       func(m meter) { simplify.FreeComparisons(m, source) },
		accept.ValueSpace:            func(m meter) { valuespace.New(m, source) },

		accept.Replay: func(m meter) {
			defer func() { m.Stop(fmt.Errorf("%v", recover())) }()
			source.Replay(nil)
		},
	}
	for _, row := range accept.Table {
		var err error
		switch enter := entries[row]; {
		case enter != nil:
			err = budget.Run(t.Context(), budget.Limits{}, enter)
		case slices.Contains(accept.Repair, row):
			err = accept.Check(source, row) // Package repair tests that Run asks these rows.
		}
		if want := row.Name + " does not support " + novelName; fmt.Sprint(err) != want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestNoEntryPointClaimsAnythingOfAnUnknownFeature(t *testing.T) {
	stuck := fork()
	stuck.Init, stuck.Declared = nil, novel
	if got := Decide(t.Context(), stuck, Options{}); got.Verdict != Unknown || limit.KindOf(got.Stopped) != limit.Unsupported || !strings.Contains(got.Stopped.Error(), novelName) {
		t.Errorf("Decide gave %+v", got)
	}
	if got := DecideLive(t.Context(), stuck, Options{}); got.Verdict != Unknown || limit.KindOf(got.Stopped) != limit.Unsupported {
		t.Errorf("DecideLive gave %+v", got)
	}
	if facts, actions := Relaxed(stuck); slices.Contains(facts, false) || slices.Contains(actions, false) {
		t.Errorf("Relaxed ruled something out: %v, %v", facts, actions)
	}
	if Explore(t.Context(), stuck, Exploration{MaxStates: 9}).Complete {
		t.Error("Explore was complete")
	}
	if complete, err := Plans(t.Context(), stuck, Options{}, nil); complete || limit.KindOf(err) != limit.Unsupported {
		t.Errorf("Plans gave %v, %v", complete, err)
	}
}

// The test changes the table, so it must not be parallel.
func TestTheRaceGoesOnWithThoseThatAccept(t *testing.T) {
	source := fork()
	source.Goal.False = []task.Fact{0}
	needed := []*accept.Row{accept.Replay, accept.Relaxation, accept.Simplification, accept.StateSpace, accept.MutexGroups}
	for _, row := range accept.Table {
		before := *row
		t.Cleanup(func() { *row = before })
		if !slices.Contains(needed, row) {
			row.Exact, row.Relaxed = 0, 0
		}
	}
	if got := Decide(t.Context(), source, Options{}); got.Verdict != Unknown || !strings.Contains(fmt.Sprint(got.Stopped), "does not support negation") {
		t.Errorf("with no technique left, got %+v", got)
	}
	accept.Induction.Exact = task.Negation
	if got := Decide(t.Context(), source, Options{}); got.Proof.Technique != "induction" {
		t.Errorf("with induction left, got %+v", got)
	}
}

func TestTheManualShowsTheTable(t *testing.T) {
	features := task.KnownFeatures()
	table := "| Technique or transformation |"
	for _, feature := range features {
		table += fmt.Sprintf(" %v |", feature)
	}
	table += "\n|---|" + strings.Repeat("---|", len(features))
	for _, row := range accept.Table {
		table += "\n| " + row.Name + " |"
		for _, feature := range features {
			switch {
			case row.Exact&feature != 0:
				table += " exact |"
			case row.Relaxed&feature != 0:
				table += " relaxed |"
			default:
				table += " refused |"
			}
		}
	}
	if manual := testkit.ReadFile(t, filepath.Join(testkit.Root(t), "docs", "reachability.md")); !strings.Contains(manual, table+"\n\n") {
		t.Errorf("docs/reachability.md should have this table:\n%s", table)
	}
}
