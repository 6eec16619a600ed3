package reach

import (
	"cmp"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/reachtest"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
)

func TestDecideEqualsNaiveSearch(t *testing.T) {
	reachtest.ForEach(t, 400, func(t *testing.T, random *task.Task) bool {
		want, got := reachtest.Shortest(random), Decide(t.Context(), random, Options{})
		if want < 0 && got.Verdict != Unreachable || want >= 0 && (!got.Shortest || len(got.Plan) != want) {
			t.Fatalf("got %+v, want length %d", got, want)
		}
		return want > 2
	})
}

// Without a first look, the race, the cases and the shortening decide even tiny tasks.
func TestRaceAndCasesEqualNaiveSearch(t *testing.T) {
	var earlier *task.Task
	reachtest.ForEach(t, 60, func(t *testing.T, random *task.Task) bool {
		if simplified(random) == nil || random.Goal.Holds(random.Initial()) {
			return false
		}
		parts := []*task.Task{random, cmp.Or(earlier, random), random}
		earlier = random
		want := -1
		for _, part := range parts[:2] {
			if length := reachtest.Shortest(part); length >= 0 && (want < 0 || length < want) {
				want = length
			}
		}
		union := reachtest.Union(parts...)
		for _, whole := range []*task.Task{union, reachtest.WithDerivedGoal(union)} {
			for _, opts := range []Options{{AnyWitness: true}, {Shortest: true}} {
				got := decide(t.Context(), whole, opts, -1)
				if (got.Verdict == Unreachable) != (want < 0) || got.Verdict == Unknown || got.Shortest && len(got.Plan) != want || opts.Shortest && want >= 0 && !got.Shortest {
					t.Fatalf("%+v: got %+v, want length %d", opts, got, want)
				}
				checkNoNeedlessStep(t, whole, got.Plan)
			}
		}
		return len(simplified(union).Cases(budget.Unlimited())) > 1
	})
}

func checkNoNeedlessStep(t *testing.T, whole *task.Task, plan []int) {
	for i := range plan {
		if _, ok := whole.Replay(slices.Concat(plan[:i], plan[i+1:])); ok {
			t.Fatalf("step %d of %v is needless", i, plan)
		}
	}
}

func TestRelaxedAndExploreCoverTheReachableStates(t *testing.T) {
	reachtest.ForEach(t, 200, func(t *testing.T, random *task.Task) bool {
		states, _ := reachtest.States(random)
		facts, actions := Relaxed(random)
		wantFacts, wantArcs := make([]bool, len(facts)), 0
		for _, s := range states {
			for f, holds := range s {
				wantFacts[f] = wantFacts[f] || holds
				if holds && !facts[f] {
					t.Fatalf("fact %d can be true", f)
				}
			}
			for a := range actions {
				if random.Actions[a].Pre.Holds(s) {
					wantArcs++
					if !actions[a] {
						t.Fatalf("action %d can run", a)
					}
				}
			}
		}
		g := Explore(t.Context(), random, Exploration{MaxStates: len(states), Watch: []task.Condition{random.Goal}})
		arcs, hashes, toGoal := 0, map[uint64]bool{}, g.Distances(g.Holds[0], nil)
		for state := range g.Len() {
			arcs, hashes[g.Hashes[state]] = arcs+len(g.Edges(state)), true
			if ran, reaches := random.Replay(g.Path(state)); ran < len(g.Path(state)) || reaches != g.Holds[0][state] {
				t.Fatalf("the path to state %d ran %d steps, and reached the goal: %v", state, ran, reaches)
			}
		}
		if !g.Complete || arcs != wantArcs || !slices.Equal(g.Facts, wantFacts) || len(hashes) != len(states) {
			t.Fatalf("complete %v, %d of %d arcs, %d of %d states", g.Complete, arcs, wantArcs, len(hashes), len(states))
		}
		if first := slices.Index(g.Holds[0], true); first >= 0 != (toGoal[0] >= 0) || first >= 0 && int(toGoal[0]) != len(g.Path(int32(first))) {
			t.Fatalf("the goal is %d steps away, but first holds in state %d", toGoal[0], first)
		}
		if Explore(t.Context(), random, Exploration{MaxStates: len(states) - 1}).Complete && len(states) > 1 {
			t.Fatal("complete with too few states")
		}
		return slices.Contains(actions, false) && len(states) > 5
	})
}

// simplified returns nil if relaxed reachability decides the task.
func simplified(t *task.Task) *simplify.Task {
	m := budget.Unlimited()
	if reachable := relax.NewGraph(m, t).Reachable(m); reachable.Goal() {
		return simplify.ForGoal(m, t, &reachable)
	}
	return nil
}
