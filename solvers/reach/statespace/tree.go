package statespace

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Tree holds the states that a search has seen, and how each was reached. The initial state has the id 0.
type Tree struct {
	*Set
	origins budget.List[origin]
}

type origin struct{ parent, action int32 }

// NewTree returns a tree with only the initial state.
func (sp *Space) NewTree(m *budget.Meter) *Tree {
	t := &Tree{Set: NewSet(len(sp.Initial))}
	t.Add(m, sp.Initial, 0, 0)
	return t
}

// Add records a state that an action leads to from another. A known state keeps its first parent.
func (t *Tree) Add(m *budget.Meter, s State, parent, action int32) (id int32, isNew bool) {
	id, isNew = t.Insert(m, s)
	if isNew {
		t.origins.Push(m, origin{parent, action})
	}
	return id, isNew
}

// Parent returns the state from which another was reached, and 0 for the initial one.
func (t *Tree) Parent(id int32) int32 { return t.origins.At(id).parent }

// Reroute records a better way to a known state.
func (t *Tree) Reroute(id, parent, action int32) { *t.origins.At(id) = origin{parent, action} }

// PlanTo returns the actions that lead to a state. It is never nil.
func (t *Tree) PlanTo(id int32) []int {
	plan := []int{}
	for ; id != 0; id = t.Parent(id) {
		plan = append(plan, int(t.origins.At(id).action))
	}
	slices.Reverse(plan)
	return plan
}
