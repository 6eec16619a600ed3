package valuesearch

import (
	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// The ways in which a fluent may be wanted, as bits.
const (
	higher = 1 << iota
	lower
	either = higher | lower
)

// wantedWays tells for each fluent whether a higher or a lower value can be of use. Where only one can,
// a state with a better value can take the same steps with the same effects, and stays better.
func wantedWays(m *budget.Meter, sp *valuespace.Space) []uint8 {
	t := sp.Task
	// uses says whether a fact is of use when true (higher), when false (lower), or both.
	uses, ways := make([]uint8, len(t.Atoms)), make([]uint8, len(t.Numbers.Fluents))
	needed := func(f task.Fact, negated bool) {
		m.Spend(2)
		if negated {
			uses[f] |= lower
		} else {
			uses[f] |= higher
		}
	}
	decides := func(f task.Fact, _ bool) { uses[f] = either }
	t.Goal.Literals(needed)
	for a := range t.Actions {
		action := &t.Actions[a]
		action.Pre.Literals(needed)
		for i := range action.When {
			action.When[i].If.Literals(decides)
		}
		for _, u := range action.Updates {
			u.Value.Fluents(func(x task.Fluent) { ways[x] = either })
			if u.If != nil {
				u.If.Literals(decides)
			}
		}
	}
	for _, stratum := range t.Strata {
		for i := range stratum {
			stratum[i].Body.Literals(decides)
		}
	}
	for _, test := range sp.Tests {
		q, above := &sp.List[test.Quantity], test.Comparator.Accepts(1)
		for _, term := range q.Terms {
			switch use := uses[test.Fact]; {
			case use == 0:
			case use == either || q.Expr != nil || above == test.Comparator.Accepts(-1):
				ways[term.Fluent] = either
			case above == (term.Factor.Sign() > 0):
				ways[term.Fluent] |= use
			default:
				ways[term.Fluent] |= either ^ use
			}
		}
	}
	return ways
}

// maxRivals caps the states that a new one is compared with. Forgetting one only prunes less.
const maxRivals = 128

// front holds states that agree in all but their resources, and of which none is as good as another.
type front struct {
	ids []int32
	// amounts has a row for each state, in which more is better.
	amounts []number.Value
}

// Dominant is a breadth-first search that skips a state if another has the same facts and
// is at least as good in each resource, which is a fluent that is wanted only one way. It
// gives up at once if there is none.
func Dominant(m *budget.Meter, sp *valuespace.Space) plansearch.Outcome {
	ways := wantedWays(m, sp)
	var resources []int32
	isResource := bitset.New(len(ways))
	for x := range int32(len(ways)) {
		if ways[x] != either && sp.Task.Numbers.Init[x].IsDefined() {
			resources = append(resources, x)
			isResource.Add(x)
		}
	}
	if len(resources) == 0 {
		return plansearch.Outcome{}
	}
	c := sp.NewCursor(m)
	seen, amounts := newTree(m, c), make([]number.Value, len(resources))
	var others valuespace.Set
	var fronts budget.List[front]
	var outdone budget.List[bool]
	frontOfCursor := func() *front {
		for i, x := range resources {
			amounts[i] = c.Values[x]
			if ways[x] == lower {
				amounts[i] = amounts[i].Neg()
			}
		}
		id, isNew := others.Insert(m, c.KeyWithout(m, isResource))
		if isNew {
			fronts.Push(m, front{})
		}
		return fronts.At(id)
	}
	frontOfCursor().admit(m, outdone.Push(m, false), amounts, &outdone)
	for id := int32(0); id < seen.Len(); id++ {
		if *outdone.At(id) {
			continue
		}
		c.Load(m, seen.At(id))
		if c.AtGoal() {
			return seen.found(m, id)
		}
		for _, a := range c.Applicable(m) {
			if !c.Do(m, a) {
				return plansearch.Outcome{}
			}
			if f := frontOfCursor(); !f.covers(m, amounts) {
				if child, isNew := seen.add(m, c, id, once(a)); isNew {
					outdone.Push(m, false)
					f.admit(m, child, amounts, &outdone)
				}
			}
			c.Undo(m)
		}
	}
	return plansearch.Outcome{Exhausted: true, States: int(seen.Len())}
}

func atLeast(m *budget.Meter, a, b []number.Value) bool {
	for i := range a {
		if a[i].Cmp(b[i]) < 0 {
			m.Spend(2 + 2*i)
			return false
		}
	}
	m.Spend(2 * len(a))
	return true
}

func (f *front) covers(m *budget.Meter, amounts []number.Value) bool {
	m.Spend(2 * len(amounts))
	for i := len(f.ids) - 1; i >= 0; i-- {
		if atLeast(m, f.amounts[i*len(amounts):][:len(amounts)], amounts) {
			return true
		}
	}
	return false
}

// admit adds a state that the front does not cover, and drops and marks those that it outdoes.
func (f *front) admit(m *budget.Meter, id int32, amounts []number.Value, outdone *budget.List[bool]) {
	width, kept, room := len(amounts), 0, cap(f.amounts)
	for i, rival := range f.ids {
		row := f.amounts[i*width:][:width]
		switch {
		case atLeast(m, amounts, row):
			*outdone.At(rival) = true
		case len(f.ids) < maxRivals || i >= maxRivals/4:
			f.ids[kept] = rival
			if kept < i {
				m.Spend(width)
				copy(f.amounts[kept*width:], row)
			}
			kept++
		}
	}
	f.ids, f.amounts = append(f.ids[:kept], id), append(f.amounts[:kept*width], amounts...)
	m.Reserve(28 * (cap(f.amounts) - room))
}
