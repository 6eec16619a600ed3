package exhaust

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
)

// dominanceWork caps the search for the relation; beyond it no value is better than another.
const dominanceWork = 60 * budget.Millisecond

// dominance relates each value to those that are at least as good: putting one
// in its place never makes the shortest plan from a state longer. A package in
// the truck is as good as one on the ground, and one at its goal is better.
type dominance struct {
	*costed
	m      *budget.Meter
	better finite.Relation
	needs  budget.Index
}

func (d *dominance) asGood(v, than finite.Value) bool { return d.better.Row(than).Has(v) }

// newDominance computes a simulation relation. It starts from all pairs of values, and drops a pair
// when the supposedly better value cannot simulate the other. The result is transitive.
func newDominance(m *budget.Meter, t *costed) *dominance {
	d := &dominance{costed: t, m: m, better: finite.NewRelation(m, len(t.Fact)), needs: t.Readers(m)}
	values := finite.Value(len(t.Fact))
	for v := range values {
		for w := range d.siblings(v) {
			m.Spend(1)
			if v == w || t.On(t.Goals[0], t.Variable[v]) != v {
				d.better.Row(v).Add(w)
			}
		}
	}
	end := m.Ticks() + dominanceWork
	for changed := true; changed; {
		changed = false
		for v := range values {
			for w := range d.betterThan(v) {
				if v != w && (m.Ticks() > end || !d.keepsUp(w, v)) {
					d.better.Row(v).Remove(w)
					changed = true
				}
			}
		}
	}
	for via := range values {
		for v := range d.siblings(via) {
			m.Spend(1)
			if v != via && d.asGood(via, v) {
				for w := range d.betterThan(via) {
					m.Spend(1)
					d.better.Row(v).Add(w)
				}
			}
		}
	}
	return d
}

func (d *dominance) siblings(v finite.Value) func(yield func(finite.Value) bool) {
	return func(yield func(finite.Value) bool) {
		for w := d.First[d.Variable[v]]; w < d.First[d.Variable[v]+1] && yield(w); {
			w++
		}
	}
}

func (d *dominance) betterThan(v finite.Value) func(yield func(finite.Value) bool) {
	return d.better.Row(v).Between(d.First[d.Variable[v]], d.First[d.Variable[v]+1])
}

// keepsUp reports whether the value strong can simulate the value weak: for each operator that needs
// weak, either doing nothing or some operator that needs strong leads to a state that is at least as
// good in every variable.
func (d *dominance) keepsUp(strong, weak finite.Value) bool {
	var nothing finite.Operator
	for _, o := range d.needs.Of(weak) {
		op := &d.Operators[o]
		if !d.matches(&nothing, strong, op, weak) && !slices.ContainsFunc(d.needs.Of(strong), func(other int32) bool {
			reply := &d.Operators[other]
			return d.cost(reply).within(d.cost(op)) && d.matches(reply, strong, op, weak)
		}) {
			return false
		}
	}
	return true
}

// matches reports whether reply simulates op: wherever op can run, reply can run once weak is replaced
// by strong, and leads to a state that is at least as good.
func (d *dominance) matches(reply *finite.Operator, strong finite.Value, op *finite.Operator, weak finite.Value) bool {
	d.m.Spend(8)
	for _, v := range reply.Pre {
		if v != strong && !slices.Contains(op.Pre, v) {
			return false
		}
	}
	for _, changed := range [][]finite.Value{{weak}, op.Effects, reply.Effects} {
		for _, v := range changed {
			d.m.Spend(12)
			variable := d.Variable[v]
			ours, theirs := d.On(reply.Effects, variable), d.On(op.Effects, variable)
			if ours < 0 && variable == d.Variable[strong] {
				ours = strong
			}
			if !d.endsAsGood(ours, theirs, d.On(op.Pre, variable)) {
				return false
			}
		}
	}
	return true
}

// endsAsGood reports whether our effect on a variable leaves a value at least as good as theirs does.
// An effect of -1 keeps the old value, and an old value of -1 is unknown.
func (d *dominance) endsAsGood(ours, theirs, old finite.Value) bool {
	if old < 0 && min(ours, theirs) < 0 {
		for v := range d.siblings(max(ours, theirs)) {
			d.m.Spend(2)
			if !d.endsAsGood(ours, theirs, v) {
				return false
			}
		}
		return true
	}
	if ours < 0 {
		ours = old
	}
	if theirs < 0 {
		theirs = old
	}
	return d.asGood(ours, theirs)
}

// dropUseless removes the operators that never improve a state.
func (d *dominance) dropUseless() {
	d.Operators = slices.DeleteFunc(d.Operators, func(op finite.Operator) bool {
		d.m.Spend(12)
		return !slices.ContainsFunc(op.Effects, func(v finite.Value) bool { return !d.endsAsGood(-1, v, d.On(op.Pre, d.Variable[v])) })
	})
}
