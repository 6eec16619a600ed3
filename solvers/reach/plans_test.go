package reach

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/reachtest"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
)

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

// Small budgets make even tiny tasks use the heuristic, and give up on shortest first at various points.
func TestPlansEqualsNaiveEnumeration(t *testing.T) {
	for name, c := range map[string]struct {
		plansearch.Enumeration
		givesUp bool
	}{
		"blind":          {affordable, false},
		"heuristic":      {plansearch.Enumeration{Work: affordable.Work}, false},
		"around a plan":  {plansearch.Enumeration{Work: -1}, true},
		"giving up late": {plansearch.Enumeration{BlindStates: 3, Work: 600}, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			gaveUp := false
			reachtest.ForEach(t, 1000, func(t *testing.T, random *task.Task) bool {
				var want []string
				if simple := simplified(random); simple != nil {
					if states, _ := reachtest.States(simple.Task); len(states) > 9 {
						return false
					}
					want = naivePlans(simple, []task.State{simple.Initial()}, nil)
				}
				gaveUp = !checkPlans(t, random, c.Enumeration, want) || gaveUp
				return len(want) > 3
			})
			if gaveUp != c.givesUp {
				t.Errorf("gave up on shortest first: %v", gaveUp)
			}
		})
	}
}

// checkPlans reports whether all plans were said to come shortest first.
func checkPlans(t *testing.T, random *task.Task, e plansearch.Enumeration, want []string) (inOrder bool) {
	var got []string
	promised, inOrder := 0, true
	complete, err := plans(t.Context(), random, Options{}, e, func(plan []int, shortestFirst bool) bool {
		if _, ok := random.Replay(plan); !ok || len(plan) < promised || shortestFirst && !inOrder {
			t.Fatalf("plan %v is invalid or late", plan)
		}
		if inOrder = shortestFirst; inOrder {
			promised = len(plan)
		}
		got = append(got, fmt.Sprint(plan))
		return true
	})
	if !complete || err != nil || !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Fatalf("got %v (%v, %v), want %v", got, complete, err, want)
	}
	if len(got) > 1 {
		var again []string
		complete, _ = plans(t.Context(), random, Options{}, e, func(plan []int, _ bool) bool {
			again = append(again, fmt.Sprint(plan))
			return len(again) < len(got)-1
		})
		if complete || !slices.Equal(again, got[:len(got)-1]) {
			t.Fatalf("a run that was cut short gave %v (%v), and a whole one %v", again, complete, got)
		}
	}
	return inOrder
}

// The first task needs the heuristic, and the second is too large to go shortest first.
func TestPlansListsDistinctPlansOfLargeTasks(t *testing.T) {
	for problem, wantInOrder := range map[string]bool{"blocks/probBLOCKS-7-0.pddl": true, "satellite/p10-pfile10.pddl": false} {
		path := testkit.Shared(t, "benchmarks", "ipc", problem)
		large, err := ground.Ground(t.Context(), modeltest.Files(t, filepath.Join(filepath.Dir(path), "domain.pddl"), path), ground.Options{})
		if err != nil {
			t.Fatal(err)
		}
		const count = 100
		seen, inOrder := map[string]bool{}, true
		_, err = Plans(t.Context(), large, Options{Effort: 3_000_000}, func(plan []int, shortestFirst bool) bool {
			if _, ok := large.Replay(plan); !ok || seen[fmt.Sprint(plan)] {
				t.Fatalf("%s: plan %v is invalid or came before", problem, plan)
			}
			seen[fmt.Sprint(plan)], inOrder = true, shortestFirst
			return len(seen) < count
		})
		if err != nil || len(seen) < count || inOrder != wantInOrder {
			t.Errorf("%s: %d plans, shortest first: %v, %v", problem, len(seen), inOrder, err)
		}
	}
}
