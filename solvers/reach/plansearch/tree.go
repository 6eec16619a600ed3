// Package plansearch looks for plans in a state space. Every search here is
// complete: one that ends without a plan, and was not cut short, proves that
// there is none.
package plansearch

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// Outcome is how a search ended. If neither flag is set it gave up.
type Outcome struct {
	Plan []int
	// Found says that Plan is a plan, Exhausted that there is none.
	Found, Exhausted bool
	// States counts the states seen.
	States int
}

// edge is an action in a numbered state.
type edge struct{ from, action int32 }

// tree holds the states seen and how each was first reached. The initial state has the id 0.
type tree struct {
	*statespace.Set
	origins budget.List[edge]
}

func newTree(m *budget.Meter, sp *statespace.Space) *tree {
	t := &tree{Set: statespace.NewSet(len(sp.Initial))}
	t.add(m, sp.Initial, edge{})
	return t
}

func (t *tree) add(m *budget.Meter, s statespace.State, origin edge) (id int32, isNew bool) {
	if id, isNew = t.Insert(m, s); isNew {
		t.origins.Push(m, origin)
	}
	return id, isNew
}

func (t *tree) found(id int32) Outcome {
	plan := []int{}
	for ; id != 0; id = t.origins.At(id).from {
		plan = append(plan, int(t.origins.At(id).action))
	}
	slices.Reverse(plan)
	return Outcome{Plan: plan, Found: true, States: int(t.Len())}
}

func (t *tree) exhausted() Outcome { return Outcome{Exhausted: true, States: int(t.Len())} }
