package equation

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

// traps finds traps as in Petri nets. A place is a variable or its negation, by its form,
// that has a least value and a grid. It is marked where it is above that value. A trap
// is a set of places of which one is marked after each step that may unmark one. So if
// one is marked at first, one always is.
type traps struct {
	// marks gives the constraint that a place is marked, and isPlace whether a form is one.
	marks   []arith.Constraint
	isPlace []bool
	// unmarked gives the places that a live step may unmark, and marked those that are surely marked after it.
	unmarked, marked [][]int32
	// unmarkers and markers give the steps for a place.
	unmarkers, markers budget.Index
	added              []arith.Constraint
}

func (t *traps) found() []arith.Constraint {
	if t == nil {
		return nil
	}
	return t.added
}

func (e *Solver) newTraps() *traps {
	s, forms := e.s, int(arith.FormOf(e.s.Vars))
	t := &traps{marks: budget.Make[arith.Constraint](e.m, forms), isPlace: make([]bool, forms)}
	for f := range arith.Form(forms) {
		floor, found := e.bounds.Floor(f)
		t.marks[f], t.isPlace[f] = s.AtLeast(f, floor.Bound, true), found && s.FormGrid(f).IsDiscrete()
	}
	for _, step := range e.bounds.Live {
		before := e.bounds.Where(step.Guard)
		var unmarked, marked []int32
		for _, k := range step.Guard {
			if int(k.Form) < forms && t.isPlace[k.Form] && step.Updates.Of(arith.Var(k.Form/2)) == nil && step.Guard.Implies(t.marks[k.Form]) {
				marked = append(marked, int32(k.Form))
			}
		}
		for _, u := range step.Updates {
			after, change := before.Of(u.Value), before.Of(u.Value.Minus(arith.SumOf(u.Var)))
			for side := range after {
				switch f := arith.FormOf(u.Var) + arith.Form(side); {
				case !t.isPlace[f]:
				case after[side].Finite && t.marks[f].Admits(after[side].Value):
					marked = append(marked, int32(f))
				case !change[side].Finite || change[side].Value.Sign() < 0:
					unmarked = append(unmarked, int32(f))
				}
			}
		}
		e.m.Reserve(48 + 8*(len(marked)+len(unmarked)))
		t.unmarked, t.marked = append(t.unmarked, unmarked), append(t.marked, marked)
	}
	index := func(places [][]int32) budget.Index {
		return budget.NewIndex(e.m, forms, func(add func(key, item int32)) {
			for step := range places {
				for _, place := range places[step] {
					add(place, int32(step))
				}
			}
		})
	}
	t.unmarkers, t.markers = index(t.unmarked), index(t.marked)
	return t
}

// addTrap looks for a trap that is marked at first but not in the last solution, and demands that it be marked.
func (e *Solver) addTrap() bool {
	if e.traps == nil {
		e.traps = e.newTraps()
	}
	t, s := e.traps, e.s
	inside := make([]bool, len(t.marks))
	for place, mark := range t.marks {
		if t.isPlace[place] {
			inside[place] = e.Satisfies(s.Not(mark))
		}
	}
	t.keepLargest(e.m, inside)
	seed := slices.IndexFunc(t.marks, func(mark arith.Constraint) bool { return inside[mark.Form] && s.Holds(arith.Cube{mark}, s.Init) })
	if seed < 0 {
		return false
	}
	// Each place counts its steps on the grid above its least value, and the sum is at least 1.
	sum := arith.Sum{Constant: one.Neg()}
	var terms []linear.Term
	for _, place := range t.around(e.m, int32(seed), inside) {
		excess := s.Excess(t.marks[place]).Times(one.Div(s.FormGrid(arith.Form(place)).Spacing))
		terms, sum.Constant = append(terms, excess.Terms...), sum.Constant.Add(excess.Constant).Add(one)
	}
	sum.Terms = linear.Collect(terms)
	demand, _ := s.Positive(sum, false)
	t.added = append(t.added, demand...)
	e.Assume(demand...)
	return len(demand) > 0
}

// keepLargest takes places out until the rest is a trap.
func (t *traps) keepLargest(m *budget.Meter, inside []bool) {
	support := make([]int32, len(t.marked))
	var unsupported []int32
	for step, places := range t.marked {
		m.Spend(3 + len(places))
		for _, place := range places {
			if inside[place] {
				support[step]++
			}
		}
		if support[step] == 0 {
			unsupported = append(unsupported, int32(step))
		}
	}
	for i := 0; i < len(unsupported); i++ {
		for _, place := range t.unmarked[unsupported[i]] {
			m.Spend(2)
			if !inside[place] {
				continue
			}
			inside[place] = false
			for _, step := range t.markers.Of(place) {
				if support[step]--; support[step] == 0 {
					unsupported = append(unsupported, step)
				}
			}
		}
	}
}

// around returns a small trap with a given place, within a larger one. A small trap says more.
func (t *traps) around(m *budget.Meter, seed int32, larger []bool) []int32 {
	trap, chosen := []int32{seed}, make([]bool, len(larger))
	chosen[seed] = true
	for i := 0; i < len(trap); i++ {
		for _, step := range t.unmarkers.Of(trap[i]) {
			marked := t.marked[step]
			m.Spend(3 + len(marked))
			if !slices.ContainsFunc(marked, func(place int32) bool { return chosen[place] }) {
				place := marked[slices.IndexFunc(marked, func(place int32) bool { return larger[place] })]
				trap, chosen[place] = append(trap, place), true
			}
		}
	}
	return trap
}
