// Package valuespace is the state space of a task with numbers, in exact arithmetic.
//
// A Cursor stands in one state. It steps forward in place and back again, and
// recomputes only the comparisons whose fluents changed:
//
//	for _, a := range c.Applicable(m) {
//		if c.Do(m, a) {
//			id, isNew := seen.Insert(m, c.Key(m))
//			c.Undo(m)
//		}
//	}
package valuespace

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Space is a task prepared for search. It never changes once built.
type Space struct {
	Task *task.Task
	// Quantities holds what the comparisons compare, and Tests how, in their order.
	Quantities
	Tests []Test

	initial task.Situation
	// testsOf lists the tests by quantity, and quantitiesOf the quantities by fluent.
	testsOf      budget.Index
	quantitiesOf budget.Index
	// stored lists the facts that a state's key holds, which are neither derived nor comparisons. bitOf gives their places.
	stored []task.Fact
	bitOf  []int32
	// Each action waits for one of the facts in watched, or is in unwatched.
	watched   []task.Fact
	watchers  budget.Index
	unwatched []int32
	axioms    int
	// goalWork is what it takes to find that no option of the goal's widest disjunction holds.
	goalWork int
}

// Quantity is a weighted sum of fluents whose first factor is 1. If Expr is set it
// is that instead, and Terms only lists its fluents.
type Quantity struct {
	Terms []task.Term
	Expr  *task.Expr
}

// Test is a comparison in the form "quantity, comparator, constant".
type Test struct {
	Fact       task.Fact
	Quantity   int32
	Comparator task.Comparator
	Bound      number.Value
}

// Quantities numbers the distinct quantities, so that (> (x) 3) and (<= (* 2 (x)) 9) share theirs.
type Quantities struct {
	List []Quantity
	ids  map[string]int32
}

// Test brings a comparison into normal form, and adds its quantity if that is new.
func (qs *Quantities) Test(m *budget.Meter, c *task.Comparison) Test {
	test := Test{Fact: c.Fact, Comparator: c.Comparator}
	form, isLinear := c.Linear()
	// A fluent that cancels out must still be seen to be defined.
	c.Fluents(func(x task.Fluent) { isLinear = isLinear && !form.Factor(x).IsZero() })
	var q Quantity
	var key []byte
	if isLinear && len(form.Terms) > 0 {
		first := form.Terms[0].Factor
		if first.Sign() < 0 {
			test.Comparator = test.Comparator.Mirrored()
		}
		form = form.Times(number.Int(1).Div(first))
		q.Terms, test.Bound, key = form.Terms, form.Constant.Neg(), []byte{'l'}
		for _, term := range q.Terms {
			key = term.Factor.AppendKey(binary.AppendUvarint(key, uint64(term.Fluent)))
		}
	} else {
		q.Expr = &task.Expr{Operator: task.Subtract, Left: c.Left, Right: c.Right}
		var read []task.Fluent
		c.Fluents(func(x task.Fluent) { read = append(read, x) })
		slices.Sort(read)
		for _, x := range slices.Compact(read) {
			q.Terms = append(q.Terms, task.Term{Fluent: x, Factor: number.Int(1)})
		}
		key = q.Expr.AppendKey([]byte{'e'})
	}
	m.Spend(200 + 60*len(q.Terms))
	id, known := qs.ids[string(key)]
	if !known {
		m.Reserve(128 + 96*len(q.Terms))
		if qs.ids == nil {
			qs.ids = map[string]int32{}
		}
		id, qs.List = int32(len(qs.List)), append(qs.List, q)
		qs.ids[string(key)] = id
	}
	test.Quantity = id
	return test
}

// Value computes the quantity.
func (q *Quantity) Value(values []number.Value) number.Value {
	if q.Expr != nil {
		return q.Expr.Evaluate(values)
	}
	return task.Linear{Terms: q.Terms}.Evaluate(values)
}

// ByFluent lists the quantities that read each fluent.
func ByFluent(m *budget.Meter, quantities []Quantity, fluents int) budget.Index {
	return budget.NewIndex(m, fluents, func(add func(key, item int32)) {
		for id, q := range quantities {
			for _, term := range q.Terms {
				add(int32(term.Fluent), int32(id))
			}
		}
	})
}

// New prepares a task with numbers.
func New(m *budget.Meter, t *task.Task) *Space {
	accept.ValueSpace.Require(m, t)
	sp := &Space{Task: t, initial: t.Start(), Tests: budget.Make[Test](m, len(t.Numbers.Comparisons))}
	for i := range sp.Tests {
		sp.Tests[i] = sp.Test(m, &t.Numbers.Comparisons[i])
	}
	sp.testsOf = budget.NewIndex(m, len(sp.List), func(add func(key, item int32)) {
		for i := range sp.Tests {
			add(sp.Tests[i].Quantity, int32(i))
		}
	})
	sp.quantitiesOf = ByFluent(m, sp.List, len(t.Numbers.Fluents))
	for _, options := range t.Goal.Any {
		sp.goalWork = max(sp.goalWork, 3*len(options))
	}
	sp.placeFacts(m)
	sp.watchActions(m)
	return sp
}

func (sp *Space) placeFacts(m *budget.Meter) {
	const computed = -1
	sp.bitOf = budget.Make[int32](m, len(sp.Task.Atoms))
	for _, test := range sp.Tests {
		sp.bitOf[test.Fact] = computed
	}
	for _, stratum := range sp.Task.Strata {
		sp.axioms += len(stratum)
		for i := range stratum {
			sp.bitOf[stratum[i].Head] = computed
		}
	}
	for f, bit := range sp.bitOf {
		if bit != computed {
			sp.bitOf[f], sp.stored = int32(len(sp.stored)), append(sp.stored, task.Fact(f))
		}
	}
}

// watchActions gives each action the precondition that is likely to hold least often: one that is false at first.
func (sp *Space) watchActions(m *budget.Meter) {
	actions := sp.Task.Actions
	sp.watchers = budget.NewIndex(m, len(sp.Task.Atoms), func(add func(key, item int32)) {
		sp.unwatched = sp.unwatched[:0]
		for a := range int32(len(actions)) {
			needed := actions[a].Pre.True
			if len(needed) == 0 {
				sp.unwatched = append(sp.unwatched, a)
				continue
			}
			for len(needed) > 1 && sp.initial.Facts[needed[0]] {
				needed = needed[1:]
			}
			add(int32(needed[0]), a)
		}
	})
	for f := range task.Fact(len(sp.Task.Atoms)) {
		if len(sp.watchers.Of(int32(f))) > 0 {
			sp.watched = append(sp.watched, f)
		}
	}
}

// Clone returns a copy to which more quantities can be added.
func (qs *Quantities) Clone() Quantities { return Quantities{slices.Clip(qs.List), maps.Clone(qs.ids)} }
