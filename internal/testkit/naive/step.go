package naive

import (
	"math/big"
	"slices"
)

// step is an instance of an action.
type step struct {
	action  *action
	objects []string
	// duration and armed are those of the run, for a part of a durative action.
	duration *big.Rat
	armed    []string
}

func (s step) String() string { return parenthesize(append([]string{s.action.name}, s.objects...)...) }

func (s step) binding() *binding {
	b := (*binding)(nil).with(s.action.parameters, s.objects)
	if s.duration != nil {
		b = &binding{durationVariable, s.duration.RatString(), b}
	}
	return b
}

// outcome is what one way through an effect does.
type outcome struct {
	adds, deletes []fact
	updates       []update
	branches      []int
	// skipped says that a oneof was passed over because a when around it did not hold.
	skipped bool
	// undefined says that a numeric effect read an undefined value, so that the outcome cannot happen.
	undefined bool
}

// applicable reports whether the step's precondition, with what was added to it, holds.
func (t *Task) applicable(st step, s state) bool {
	b := st.binding()
	return t.holds(st.action.precondition, s, b) && !slices.ContainsFunc(t.edits, func(e edit) bool {
		return e.Kind == AddPrecondition && e.touches(st) && !t.holds(e.literal, s, b)
	})
}

// outcomes is the meaning of effects, whose conditions are all read in s.
func (t *Task) outcomes(st step, e *effect, s state, b *binding) []outcome {
	switch e.kind {
	case "add":
		added := b.fact(e.atom)
		if slices.ContainsFunc(t.edits, func(edit edit) bool { return edit.removes(st, e, added) }) {
			return []outcome{{}}
		}
		return []outcome{{adds: []fact{added}}}
	case "delete":
		return []outcome{{deletes: []fact{b.fact(e.atom)}}}
	case "assign", "increase", "decrease", "scale-up", "scale-down":
		u, defined := t.update(e, s, b)
		return []outcome{{updates: []update{u}, undefined: !defined}}
	case "when":
		if !t.holds(e.condition, s, b) {
			return []outcome{{skipped: e.branches()}}
		}
	case ":armed":
		if !slices.Contains(st.armed, e.key(b)) {
			return []outcome{{}}
		}
	case "forall":
		all := []outcome{{}}
		for objects := range t.tuples(e.variables) {
			all = combine(all, t.outcomes(st, e.parts[0], s, b.with(e.variables, objects)))
		}
		return all
	case "oneof":
		var each []outcome
		for i, part := range e.parts {
			each = append(each, combine([]outcome{{branches: []int{i}}}, t.outcomes(st, part, s, b))...)
		}
		return each
	}
	if len(e.parts) == 0 {
		return []outcome{{}}
	}
	var all []outcome
	for _, part := range e.parts {
		all = combine(all, t.outcomes(st, part, s, b))
	}
	return all
}

func (e *effect) branches() bool {
	return e.kind == "oneof" || slices.ContainsFunc(e.parts, (*effect).branches)
}

// combine returns each first outcome, if there are any yet, together with each second one.
func combine(first, second []outcome) (both []outcome) {
	if first == nil {
		return second
	}
	for _, a := range first {
		for _, b := range second {
			both = append(both, outcome{
				adds:      append(slices.Clip(a.adds), b.adds...),
				deletes:   append(slices.Clip(a.deletes), b.deletes...),
				updates:   append(slices.Clip(a.updates), b.updates...),
				branches:  append(slices.Clip(a.branches), b.branches...),
				skipped:   a.skipped || b.skipped,
				undefined: a.undefined || b.undefined,
			})
		}
	}
	return both
}

// isNamedBy reports whether the branches are those of the outcome. They may also name a branch of
// a oneof that was skipped, as that choice has no effect.
func (o outcome) isNamedBy(branches []int) bool {
	if !o.skipped {
		return slices.Equal(o.branches, branches)
	}
	taken := o.branches
	for _, branch := range branches {
		if len(taken) > 0 && taken[0] == branch {
			taken = taken[1:]
		}
	}
	return len(taken) == 0
}

// successors returns the states after an applicable step: for any outcome, or the named one.
func (t *Task) successors(st step, s state, branches []int) (next []state) {
	b := st.binding()
	for _, o := range t.outcomes(st, st.action.effect, s, b) {
		if o.undefined || branches != nil && !o.isNamedBy(branches) {
			continue
		}
		if after, valid := t.apply(t.withNewEffects(st, o), s); valid {
			next = append(next, after)
		}
	}
	return next
}

// apply returns the state after an outcome, unless its numeric effects contradict each other.
func (t *Task) apply(o outcome, s state) (after state, valid bool) {
	values, valid := t.newValues(o.updates, s)
	if !valid {
		return nil, false
	}
	gone := slices.Clone(o.deletes)
	for _, u := range o.updates {
		gone = append(gone, s.withPrefix(valueKey(u.fluent))...)
	}
	kept := slices.DeleteFunc(t.basic(s), newState(gone).has)
	return t.derive(slices.Concat(kept, o.adds, values)), true
}

// transitions yields each applicable step with each state that it may lead to, perhaps more than once.
func (t *Task) transitions(s state) func(yield func(step, state) bool) {
	return func(yield func(step, state) bool) {
		for _, a := range t.domain.actions {
			for objects := range t.solutions(a.parameters, a.precondition, s, nil) {
				st := step{action: a, objects: objects}
				if t.applicable(st, s) && slices.ContainsFunc(t.successors(st, s, nil), func(next state) bool { return !yield(st, next) }) {
					return
				}
			}
		}
	}
}
