package world

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// Expression grounds x in Task, given the object of each term.
func (w *World) Expression(x *model.Expression, objectOf func(model.Term) int32) *task.Expr {
	return w.base.Expression(x, objectOf)
}

// allows reports whether an action can run in a situation, which may lack the comparisons that the modifications bring.
func (m *Modified) allows(action int, s task.Situation) bool {
	pre := &m.Actions[action].Pre
	if len(s.Facts) == len(m.Atoms) {
		return pre.Holds(s.Facts)
	}
	m.scratch = slices.Grow(append(m.scratch[:0], s.Facts...), len(m.Atoms))[:len(m.Atoms)]
	pre.Literals(func(f task.Fact, _ bool) {
		if int(f) >= len(s.Facts) {
			m.scratch[f] = m.ComparisonOf(f).Holds(s.Values)
		}
	})
	return pre.Holds(m.scratch)
}

// force takes a step in place, whether or not its precondition holds. It reports false, and
// changes nothing, if the step would read an undefined value or the values have grown huge.
func (m *Modified) force(s task.Situation, action int) bool {
	if updates := m.Actions[action].Updates; len(updates) > 0 {
		m.World.set.Meter.Tick(6 * len(updates))
		isUndefined := func(u task.Update) bool {
			return (u.If == nil || u.If.Holds(s.Facts)) && (!u.Value.Evaluate(s.Values).IsDefined() || !u.Assign && !s.Values[u.Fluent].IsDefined())
		}
		if slices.ContainsFunc(updates, isUndefined) || reach.HasHugeValue(s.Values) {
			return false
		}
	}
	m.Step(s, action)
	return true
}

// Next returns the situation after a step, and whether that step is allowed.
func (m *Modified) Next(s task.Situation, action int) (_ task.Situation, isAllowed bool) {
	if !m.Actions[action].Pre.Holds(s.Facts) {
		return s, false
	}
	s = s.Clone()
	return s, m.force(s, action) && (m.invariant == nil || m.invariant.Holds(s.Facts))
}

// relateNumbers maps the first grounding's comparisons and fluents to this one's, by their names.
func (g *grounding) relateNumbers(base *grounding) {
	facts, fluents := map[string]task.Fact{}, map[string]task.Fluent{}
	for f := range task.Fact(len(g.Atoms)) {
		if g.IsInternal(f) {
			facts[g.FactName(f)] = f
		}
	}
	for f := range task.Fact(len(base.Atoms)) {
		if base.IsInternal(f) {
			g.factFromBase[f] = facts[base.FactName(f)]
		}
	}
	if base.Numbers == nil {
		return
	}
	for x := range task.Fluent(len(g.Numbers.Fluents)) {
		fluents[g.FluentName(x)] = x
	}
	for x := range task.Fluent(len(base.Numbers.Fluents)) {
		g.fluentFromBase = append(g.fluentFromBase, fluents[base.FluentName(x)])
	}
}

func (m *Modified) fluent(original int) task.Fluent {
	if m.grounding.fluentFromBase == nil {
		return task.Fluent(original)
	}
	return m.grounding.fluentFromBase[original]
}

// seenFromBase returns one of this task's situations as one of World.Task, as far as that has its facts.
func (m *Modified) seenFromBase(s task.Situation) task.Situation {
	seen := m.World.start.Clone()
	for f := range seen.Facts {
		seen.Facts[f] = s.Facts[m.Fact(task.Fact(f))]
	}
	for x := range seen.Values {
		seen.Values[x] = s.Values[m.fluent(x)]
	}
	return seen
}

// translated returns one of World.Task's situations as one of this task.
func (m *Modified) translated(original task.Situation) task.Situation {
	s := task.Situation{Facts: make(task.State, len(m.Atoms))}
	for f, holds := range original.Facts {
		s.Facts[m.Fact(task.Fact(f))] = holds
	}
	if m.Numbers != nil {
		s.Values = slices.Clone(m.Numbers.Init)
		for x, value := range original.Values {
			s.Values[m.fluent(x)] = value
		}
		for i := range m.Numbers.Comparisons {
			c := &m.Numbers.Comparisons[i]
			s.Facts[c.Fact] = c.Holds(s.Values)
		}
	}
	return s
}
