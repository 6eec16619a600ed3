package world

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Unmodified is Under without modifications, which cannot fail.
func (w *World) Unmodified() *Modified {
	return &Modified{World: w, Task: w.base.Task, grounding: w.base, invariant: w.set.invariantOf(w.base.Task)}
}

// Under returns the world as it is after some modifications. The error is a *limit.Error.
func (w *World) Under(modifications []*modify.Modification) (*Modified, error) {
	if len(modifications) == 0 {
		return w.Unmodified(), nil
	}
	g, err := w.groundingFor(modifications)
	if err != nil {
		return nil, err
	}
	m := &Modified{World: w, Task: g.Task, grounding: g}
	if err := limit.Check(w.set.ctx); err != nil {
		return nil, err
	}
	open := g.Open
	if slices.ContainsFunc(modifications, (*modify.Modification).HasComparison) {
		open = g.Branch()
		w.set.Meter.Spend(int64(5 + len(g.Atoms)/16))
	}
	m.Task = new(*g.Task)
	m.Actions = slices.Clone(g.Actions)
	w.set.Meter.Spend(int64(2 + len(g.Actions)/8))
	// effects holds those of each action whose effects change.
	effects := map[int][]ground.Literal{}
	for _, each := range modifications {
		m.changesStates = m.changesStates || each.Kind != model.AddPrecondition
		if err := m.apply(open, each, effects); err != nil {
			return nil, err
		}
	}
	for action, literals := range effects {
		ground.SetEffects(&m.Actions[action], literals, nil)
	}
	m.Atoms, m.Numbers, m.invariant = open.Atoms, open.Numbers, w.set.invariantOf(m.Task)
	return m, nil
}

func (m *Modified) apply(open *ground.Open, modification *modify.Modification, effects map[int][]ground.Literal) error {
	actions, arguments := m.instances(modification)
	modification, fits := m.World.withOwnObjects(modification)
	slots := len(modification.Variables)
	if modification.Action != nil {
		slots += len(modification.Action.Parameters)
	}
	m.World.set.Meter.Spend(int64(1 + len(actions)*(1+2*len(modification.Variables))/2))
	effectsOf := func(action int) []ground.Literal {
		if literals, changed := effects[action]; changed {
			return literals
		}
		return slices.Clone(m.grounding.Effects[action])
	}
	switch modification.Kind {
	case model.AddPrecondition:
		formula := &model.Formula{Connective: model.Or}
		if fits && !modification.Disables() {
			formula = modification.Formula()
		}
		conditions, err := open.Conditions(formula, slots, arguments)
		for i, action := range actions {
			m.Actions[action].Pre = m.Actions[action].Pre.And(conditions[i])
		}
		return err
	case model.AddDeleteEffect, model.AddEffect:
		if !fits {
			return nil
		}
		literals, err := m.grounding.Literals(modification.Effect(), slots, arguments)
		for i, action := range actions {
			effects[action] = append(effectsOf(action), literals[i]...)
		}
		return err
	case model.RemoveAddEffect:
		for _, action := range actions {
			effects[action] = slices.DeleteFunc(effectsOf(action), func(l ground.Literal) bool {
				return slices.Contains(modification.Effects, l.Origin) || modification.Level == modify.Ground && fits && !l.Delete && m.is(l.Fact, modification.Atom, nil)
			})
		}
		return nil
	case model.RemoveInitialFact:
		// The copies of a fact go with it, as if the repaired problem had been enlarged.
		m.Init = slices.DeleteFunc(slices.Clone(m.Init), func(f task.Fact) bool { return fits && m.is(f, modification.Atom, m.World.Copy) })
		return nil
	}
	panic(modification.Kind.Unhandled())
}

// is reports whether a fact is a ground atom, or with a copy given, that atom or a copy of it.
func (m *Modified) is(f task.Fact, atom model.Atom, c *Copy) bool {
	return int(m.Atoms[f].Predicate) == atom.Predicate.Index && slices.EqualFunc(m.Atoms[f].Args, atom.Terms, func(object int32, term model.Term) bool {
		return c.originalOf(int(object)) == term.Object.Index
	})
}

// instances returns the ground actions that a modification touches, with their arguments.
func (m *Modified) instances(modification *modify.Modification) (actions []int, arguments [][]int32) {
	if modification.Action == nil {
		return nil, nil
	}
	actions = m.grounding.bySchema[modification.Action.Index]
	if len(modification.Arguments) > 0 {
		actions = m.grounding.instance(m.World, modification)
	}
	for _, action := range actions {
		arguments = append(arguments, m.Actions[action].Args)
	}
	return actions, arguments
}

// withOwnObjects puts this world's objects into a ground atom, which may be
// another problem's. It reports whether the world has them all.
func (w *World) withOwnObjects(m *modify.Modification) (own *modify.Modification, fits bool) {
	if m.Level != modify.Ground && m.Kind != model.RemoveInitialFact {
		return m, true
	}
	own, fits = new(*m), true
	own.Atom = substitutedAtom(m.Atom, func(o *model.Object) *model.Object {
		fits = fits && w.Problem.Object(o.Name) != nil
		return cmp.Or(w.Problem.Object(o.Name), o)
	})
	return own, fits
}
