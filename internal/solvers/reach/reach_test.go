package reach

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/pddl/task"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/reachtest"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/simplify"
)

func TestDecideEqualsNaiveSearch(t *testing.T) {
	reachtest.ForEach(t, 3000, func(t *testing.T, random *task.Task) bool {
		want, got := reachtest.Shortest(random), Decide(t.Context(), random, Options{})
		if want < 0 && got.Verdict != Unreachable || want >= 0 && (!got.Shortest || len(got.Plan) != want) {
			t.Fatalf("got %+v, want length %d", got, want)
		}
		return want > 2
	})
}

func TestRelaxedAndExploreCoverTheReachableStates(t *testing.T) {
	reachtest.ForEach(t, 500, func(t *testing.T, random *task.Task) bool {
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
		arcs, hashes := 0, map[uint64]bool{}
		gotFacts, complete := Explore(t.Context(), random, len(states), func(from uint64, _ int, to uint64) {
			arcs++
			hashes[from], hashes[to] = true, true
		})
		if !complete || arcs != wantArcs || !slices.Equal(gotFacts, wantFacts) || arcs > 0 && len(hashes) != len(states) {
			t.Fatalf("complete %v, %d of %d arcs, %d of %d states", complete, arcs, wantArcs, len(hashes), len(states))
		}
		if _, complete := Explore(t.Context(), random, len(states)-1, nil); complete && len(states) > 1 {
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

func naivePlans(t *simplify.Task, path []task.State, plan []int) (plans []string) {
	s := path[len(path)-1]
	if t.Goal.Holds(s) {
		return []string{fmt.Sprint(t.Original(plan))}
	}
	for a := range t.Actions {
		next := t.Successor(s, a)
		if t.Actions[a].Pre.Holds(s) && !slices.ContainsFunc(path, func(old task.State) bool { return slices.Equal(old, next) }) {
			plans = append(plans, naivePlans(t, append(path, next), append(plan, a))...)
		}
	}
	return plans
}

func TestPlansEqualsNaiveEnumeration(t *testing.T) {
	reachtest.ForEach(t, 1000, func(t *testing.T, random *task.Task) bool {
		var want, got []string
		if simple := simplified(random); simple != nil {
			if states, _ := reachtest.States(simple.Task); len(states) > 9 {
				return false
			}
			want = naivePlans(simple, []task.State{simple.Initial()}, nil)
		}
		length := 0
		complete, err := Plans(t.Context(), random, Options{}, func(plan []int) bool {
			if _, ok := random.Replay(plan); !ok || len(plan) < length {
				t.Fatalf("plan %v is invalid or late", plan)
			}
			length, got = len(plan), append(got, fmt.Sprint(plan))
			return true
		})
		slices.Sort(want)
		slices.Sort(got)
		if !complete || err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v (%v, %v), want %v", got, complete, err, want)
		}
		return len(want) > 3
	})
}
