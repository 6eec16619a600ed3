// Package valuesearch looks for plans in a task with numbers, whose states may have no end.
//
// Breadth and Dominant list states, so either proves that there is no plan if it runs
// out of them. Greedy, Dive and Width only find plans: they are guided by floats and
// skip states, but take each step exactly.
package valuesearch

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// stepBytes is what a step of a witness takes by the time it is shown.
const stepBytes = 512

// tree holds the states seen and how each was first reached. The initial state has the id 0.
type tree struct {
	valuespace.Set
	origins budget.List[origin]
	runs    budget.List[valuespace.Run]
}

// origin says that a state follows from its parent by the runs up to end, from the end of the state before it.
type origin struct{ parent, end int32 }

func newTree(m *budget.Meter, c *valuespace.Cursor) *tree {
	t := &tree{}
	t.add(m, c, 0)
	return t
}

// add records the cursor's state.
func (t *tree) add(m *budget.Meter, c *valuespace.Cursor, parent int32, path ...valuespace.Run) (id int32, isNew bool) {
	if id, isNew = t.Insert(m, c.Key(m)); isNew {
		for _, run := range path {
			t.runs.Push(m, run)
		}
		t.origins.Push(m, origin{parent, t.runs.Len()})
	}
	return id, isNew
}

func once(a int32) valuespace.Run { return valuespace.Run{Action: a, Count: 1} }

func (t *tree) planTo(m *budget.Meter, id int32) []int {
	plan := []int{}
	for ; id != 0; id = t.origins.At(id).parent {
		for i := t.origins.At(id).end - 1; i >= t.origins.At(id-1).end; i-- {
			run := t.runs.At(i)
			m.Reserve(stepBytes * int(run.Count))
			for range run.Count {
				plan = append(plan, int(run.Action))
			}
		}
	}
	slices.Reverse(plan)
	return plan
}

func (t *tree) found(m *budget.Meter, id int32) plansearch.Outcome {
	return plansearch.Outcome{Plan: t.planTo(m, id), Found: true, States: int(t.Len())}
}

// repeat takes an action up to most times, while it can run and the goal does not hold.
func repeat(m *budget.Meter, c *valuespace.Cursor, a, most int32) valuespace.Run {
	run := valuespace.Run{Action: a}
	for run.Count < most && c.CanRun(a) && !c.AtGoal() && c.Do(m, a) {
		run.Count++
	}
	return run
}
