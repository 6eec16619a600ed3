package pairs

import (
	"math/bits"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
)

// fixpoint collects the pairs of values that can be reached together, forwards from the initial state
// or backwards from the goal, among those that the analysis still allows. Two values that were reached
// together are partners.
type fixpoint struct {
	*Analysis
	m       *budget.Meter
	reached finite.Relation
	single  bitset.Set
	// changedAt gives the time at which each value last gained a partner, and time counts such events.
	changedAt []int
	time      int

	before, after bitset.Set
	needs, gives  []finite.Value
}

func newFixpoint(m *budget.Meter, a *Analysis) *fixpoint {
	size := len(a.Fact)
	return &fixpoint{
		Analysis: a, m: m, reached: finite.NewRelation(m, size), changedAt: make([]int, size),
		single: bitset.New(size), before: bitset.New(size), after: bitset.New(size),
	}
}

// run narrows the analysis to the pairs reached, and reports whether it lost any.
func (f *fixpoint) run(backward bool) (changed bool) {
	values := finite.Value(len(f.Fact))
	clear(f.single)
	for v := range values {
		f.m.Spend(len(f.single) / 4)
		clear(f.reached.Row(v))
	}
	f.start(backward)
	visitedAt := make([]int, len(f.Operators))
	for last := -1; last != f.time; {
		last = f.time
		for i := range f.Operators {
			// The grounder lists each schema's actions in the order in which they become reachable.
			if backward {
				i = len(f.Operators) - 1 - i
			}
			since := visitedAt[i]
			visitedAt[i] = f.time
			if backward {
				f.stepBack(&f.Operators[i], since)
			} else {
				f.step(&f.Operators[i], since)
			}
		}
	}
	for v := range values {
		f.m.Spend(len(f.single) / 4)
		changed = changed || !slices.Equal(f.reached.Row(v), f.together.Row(v))
	}
	f.together, f.reached = f.reached, f.together
	copy(f.possible, f.single)
	return changed
}

func (f *fixpoint) start(backward bool) {
	f.time++
	starts := [][]finite.Value{f.Init}
	if backward {
		starts = f.Goals
	}
	for _, values := range starts {
		f.Beside(f.m, f.after, values)
		for v := range f.after.Between(0, finite.Value(len(f.Fact))) {
			f.pair(v, f.after)
		}
	}
}

// pair notes that v may hold together with each of others.
func (f *fixpoint) pair(v finite.Value, others bitset.Set) {
	row, allowed := f.reached.Row(v), f.together.Row(v)
	work := 3 + len(row)/3
	for i, word := range others {
		fresh := word & allowed[i] &^ row[i]
		if fresh == 0 {
			continue
		}
		f.time++
		row[i] |= fresh
		f.changedAt[v] = f.time
		for ; fresh != 0; fresh &= fresh - 1 {
			w := finite.Value(64*i + bits.TrailingZeros64(fresh))
			f.reached.Row(w).Add(v)
			f.changedAt[w] = f.time
			work += 2
		}
	}
	if row.Has(v) {
		f.single.Add(v)
	}
	f.m.Spend(work)
}

// stale reports whether none of the values gained a partner since the given time.
func (f *fixpoint) stale(values []finite.Value, since int) bool {
	f.m.Spend(3 + len(values))
	for _, v := range values {
		if !f.single.Has(v) {
			return true
		}
	}
	return len(values) > 0 && !slices.ContainsFunc(values, func(v finite.Value) bool { return f.changedAt[v] > since })
}

// meet keeps in set only the partners of all the values, and reports whether those were reached
// together.
func (f *fixpoint) meet(set bitset.Set, values []finite.Value) bool {
	f.m.Spend((1 + len(values)) * (2 + len(set)/4))
	for _, v := range values {
		set.Intersect(f.reached.Row(v))
	}
	return set.HasAll(values)
}

// overwrite replaces, in set, the values of v's variable by v.
func (f *fixpoint) overwrite(set bitset.Set, v finite.Value) {
	set.RemoveRange(f.First[f.Variable[v]], f.First[f.Variable[v]+1])
	set.Add(v)
}

// settle puts values that surely hold into set, in place of the others of their variables, and drops
// what cannot hold together with them.
func (f *fixpoint) settle(set bitset.Set, values []finite.Value) bool {
	f.m.Spend(len(values) * (4 + len(set)/4))
	for _, v := range values {
		f.overwrite(set, v)
	}
	for _, v := range values {
		set.Intersect(f.together.Row(v))
	}
	return set.HasAll(values)
}

func (f *fixpoint) step(op *finite.Operator, since int) {
	if len(op.Maybe) == 0 && f.stale(op.Pre, since) {
		return
	}
	copy(f.before, f.single)
	if !f.meet(f.before, op.Pre) {
		return
	}
	// A value must get no partner before it is reached itself, or stale would miss its arrival.
	f.gives = f.gives[:0]
	for _, maybe := range op.Maybe {
		f.m.Spend(2 + len(maybe.If))
		if !f.before.HasAll(maybe.If) {
			continue
		}
		copy(f.after, f.before)
		if f.meet(f.after, maybe.If) {
			f.gives = append(f.gives, maybe.Value)
		}
	}
	f.apply(op, nil, op.Effects)
	for i := range op.Maybe {
		if maybe := &op.Maybe[i]; f.before.HasAll(maybe.If) {
			f.apply(op, maybe.If, []finite.Value{maybe.Value})
		}
	}
}

// apply makes the given values, which the operator sets where the condition holds, partners of all
// that may hold after it.
func (f *fixpoint) apply(op *finite.Operator, condition, given []finite.Value) {
	copy(f.after, f.before)
	if !f.meet(f.after, condition) {
		return
	}
	f.m.Spend(len(f.gives))
	for _, v := range f.gives {
		f.after.Add(v)
	}
	if f.settle(f.after, op.Effects) {
		for _, v := range given {
			if f.after.Has(v) {
				f.pair(v, f.after)
			}
		}
	}
}

// stepBack leads from the states after an operator to those before it.
func (f *fixpoint) stepBack(op *finite.Operator, since int) {
	f.gives = append(f.gives[:0], op.Effects...)
	for _, maybe := range op.Maybe {
		f.gives = append(f.gives, maybe.Value)
	}
	f.needs = append(f.needs[:0], op.Effects...)
	f.m.Spend(len(op.Pre) * len(f.gives))
	for _, v := range op.Pre {
		if !slices.ContainsFunc(f.gives, func(w finite.Value) bool { return f.Variable[w] == f.Variable[v] }) {
			f.needs = append(f.needs, v)
		}
	}
	if f.stale(f.needs, since) {
		return
	}
	copy(f.before, f.single)
	if !f.meet(f.before, f.needs) {
		return
	}
	for _, changed := range f.gives {
		if variable := f.Variable[changed]; f.On(op.Pre, variable) < 0 {
			for v := range f.possible.Between(f.First[variable], f.First[variable+1]) {
				f.before.Add(v)
			}
		}
	}
	if !f.settle(f.before, op.Pre) {
		return
	}
	for _, changed := range f.gives {
		variable := f.Variable[changed]
		for v := range f.before.Between(f.First[variable], f.First[variable+1]) {
			f.pair(v, f.before)
		}
	}
}
