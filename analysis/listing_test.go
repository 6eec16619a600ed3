package analysis_test

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

func TestEntriesLeadThroughTheStatesOfTheirSteps(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		// Each step turns one fact over and adds to one fluent.
		v, state := &analysis.Verdict{}, map[string]int64{"(0)": 0, "(1)": 0, "(2)": 0, "(x)": 0}
		states := []map[string]int64{maps.Clone(state)}
		for range 4 {
			cycle := rapid.SliceOfN(rapid.Int64Range(0, 2), 1, 4).Draw(t, "cycle")
			for _, n := range slices.Repeat(cycle, rapid.IntRange(1, 8).Draw(t, "rounds")) {
				fact := fmt.Sprintf("(%d)", n)
				step := analysis.Step{Label: fact, Changes: []analysis.ValueChange{{Fluent: "(x)", From: number.Int(state["(x)"]), To: number.Int(state["(x)"] + n - 1)}}}
				if state[fact], state["(x)"] = 1-state[fact], state["(x)"]+n-1; state[fact] == 1 {
					step.Adds = []string{fact}
				} else {
					step.Deletes = []string{fact}
				}
				v.Steps, states = append(v.Steps, step), append(states, maps.Clone(state))
			}
		}
		for _, e := range v.Listing(rapid.IntRange(2, 12).Draw(t, "most")) {
			whole, got := e.Whole(), maps.Clone(states[e.Start])
			for _, fact := range whole.Adds {
				got[fact]++
			}
			for _, fact := range whole.Deletes {
				got[fact]--
			}
			for _, change := range whole.Changes {
				by, _ := change.To.Sub(change.From).Int64()
				got[change.Fluent] += by
			}
			if !maps.Equal(got, states[e.End]) {
				t.Fatalf("entry %s leads to %v, want %v", e.Place(), got, states[e.End])
			}
		}
	})
}

func TestFindingsStaySmallForAWitnessThatDoesNotRepeat(t *testing.T) {
	p, v := tankProblem(t, "idle", "", "(burst)"), &analysis.Verdict{Answer: analysis.Reachable}
	for i := range 50_000 {
		v.Steps = append(v.Steps, analysis.Step{Label: "(" + strconv.Itoa(i) + ")", Schema: i % 2})
	}
	findings := p.Findings(v, nil)
	if related := findings[0].Related; len(findings) != 3 || len(related) > 100 || related[len(related)-1].Message != "step 50000: (49999)" {
		t.Errorf("got %d findings, the first with %d related places", len(findings), len(related))
	}
	for _, f := range findings {
		if len(f.Message) > 600 {
			t.Errorf("a message of %d bytes: %.200s", len(f.Message), f.Message)
		}
	}
}

func plotOf(left, right []number.Value) analysis.Plot {
	series := analysis.Series{Comparator: task.Less, Left: analysis.Side{Expression: "left", Values: left}, Right: analysis.Side{Expression: "right", Values: right}}
	return (&analysis.Verdict{Series: []analysis.Series{series}}).Plots(100)[0]
}

func TestAThinnedPlotKeepsItsExtremesAndItsBound(t *testing.T) {
	values := make([]number.Value, 50_001)
	values[0], values[12_345], values[12_346], values[50_000] = number.Undefined(), number.Int(30), number.Int(-10), number.Int(10)
	plot := plotOf(slices.Repeat([]number.Value{number.Int(20)}, len(values)), values)
	if got := fmt.Sprintf("%s %v %v %v", plot.Value.Expression, plot.Low, plot.High, plot.Bound.Points[0].Height); got != "right -10 30 0.75" || plot.Comparator != task.Greater {
		t.Errorf("got %s with comparator %d", got, plot.Comparator)
	}
	for _, want := range []analysis.Point{{Height: 0.5}, {Steps: 12_345, Height: 1, IsDefined: true}, {Steps: 12_346, IsDefined: true}, {Steps: 50_000, Height: 0.5, IsDefined: true}} {
		if !slices.Contains(plot.Value.Points, want) || len(plot.Value.Points) > 600 {
			t.Errorf("%+v is not among the %d points", want, len(plot.Value.Points))
		}
	}
}

func TestValuesPastAFloatArePlottedAndSpelt(t *testing.T) {
	huge := number.FromRat(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 2000)))
	next := huge.Add(number.Int(1))
	points := plotOf([]number.Value{huge, next.Add(number.Int(1))}, []number.Value{next, next}).Value.Points
	if points[0].Height != 0 || points[1].Height != 1 {
		t.Errorf("got %+v", points)
	}
	if got := analysis.Brief(huge) + " " + analysis.Brief(number.Fraction(-2, 6)); got != "≈1.14813e+602 -1/3" {
		t.Errorf("got %s", got)
	}
}
