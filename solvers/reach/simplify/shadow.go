package simplify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// shadow is a classical task that says which way the values of a numeric one move, so
// that relaxed reachability and relevance need not know numbers. Its first facts and
// actions are those of the numeric task. Each fluent adds the facts "rose" and "fell",
// and further actions let them set the comparisons:
//
//	(increase (x) 2)    adds rose(x)
//	(>= (x) (y))        is added given rose(x) or fell(y), and deleted given fell(x) or rose(y)
type shadow struct {
	*task.Task
	firstMove task.Fact
}

// moved returns the fact that a fluent rose, for a positive sign, or fell.
func (s *shadow) moved(x task.Fluent, sign int) task.Fact {
	if sign > 0 {
		return s.firstMove + 2*task.Fact(x)
	}
	return s.firstMove + 2*task.Fact(x) + 1
}

// moves is moved where a sign of 0 stands for either way.
func (s *shadow) moves(x task.Fluent, sign int) []task.Fact {
	if sign == 0 {
		return []task.Fact{s.moved(x, 1), s.moved(x, -1)}
	}
	return []task.Fact{s.moved(x, sign)}
}

// newShadow takes the facts of t's initial situation.
func newShadow(m *budget.Meter, t *task.Task, initial task.State) *shadow {
	s := &shadow{&task.Task{Init: slices.Clone(t.Init), Goal: t.Goal, Strata: t.Strata}, task.Fact(len(t.Atoms))}
	s.Atoms = budget.Make[task.Atom](m, len(t.Atoms)+2*len(t.Numbers.Fluents))
	s.Actions = budget.Make[task.Action](m, len(t.Actions)+2*len(t.Numbers.Comparisons))[:len(t.Actions)]
	// A fluent can move either way once one that its updates read has moved.
	sources := make([][]task.Fact, len(t.Numbers.Fluents))
	for a := range t.Actions {
		s.Actions[a] = s.action(m, &t.Actions[a])
		for _, u := range t.Actions[a].Updates {
			u.Value.Fluents(func(y task.Fluent) { sources[u.Fluent] = append(sources[u.Fluent], s.moves(y, 0)...) })
		}
	}
	for i := range t.Numbers.Comparisons {
		c := &t.Numbers.Comparisons[i]
		if initial[c.Fact] {
			s.Init = append(s.Init, c.Fact)
		}
		towards, away := s.movesOf(c)
		s.Actions = append(s.Actions,
			task.Action{Pre: anyOf(m, towards), Add: []task.Fact{c.Fact}}, task.Action{Pre: anyOf(m, away), Del: []task.Fact{c.Fact}})
	}
	for x, facts := range sources {
		if len(facts) > 0 {
			s.Actions = append(s.Actions, task.Action{Pre: anyOf(m, sorted(facts)), Add: s.moves(task.Fluent(x), 0)})
		}
	}
	return s
}

func (s *shadow) action(m *budget.Meter, a *task.Action) task.Action {
	m.Spend(30 + 20*len(a.Updates))
	out := task.Action{Pre: a.Pre, Add: slices.Clip(a.Add), Del: a.Del, When: slices.Clip(a.When)}
	for _, u := range a.Updates {
		sign := 0
		if !u.Assign && u.Value.Operator == task.Constant && !u.Value.IsUndefined() {
			if sign = u.Value.Value.Sign(); sign == 0 {
				continue
			}
		}
		if u.If == nil {
			out.Add = append(out.Add, s.moves(u.Fluent, sign)...)
			continue
		}
		// Where the other way is wanted, the delete makes it relevant to keep the update from taking place.
		m.Reserve(4 * conditionBytes)
		out.When = append(out.When, task.Effect{If: *u.If, Add: s.moves(u.Fluent, sign)}, task.Effect{If: *u.If, Del: s.moves(u.Fluent, -sign)})
	}
	return out
}

// movesOf returns the moves that can make a comparison true, and those that can make it false.
func (s *shadow) movesOf(c *task.Comparison) (towards, away []task.Fact) {
	form, isLinear := c.Linear()
	way := 0
	if above := c.Comparator.Accepts(1); isLinear && above != c.Comparator.Accepts(-1) {
		way = -1
		if above {
			way = 1
		}
	}
	c.Fluents(func(x task.Fluent) {
		sign := way * form.Factor(x).Sign()
		towards, away = append(towards, s.moves(x, sign)...), append(away, s.moves(x, -sign)...)
	})
	return towards, away
}

func anyOf(m *budget.Meter, facts []task.Fact) task.Condition {
	m.Spend(40)
	if len(facts) == 1 {
		return task.Condition{True: facts}
	}
	options := budget.Make[task.Condition](m, len(facts))
	for i := range facts {
		options[i].True = facts[i : i+1]
	}
	return task.Condition{Any: [][]task.Condition{options}}
}
