package simplify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// The images of facts that are replaced by a constant.
const (
	alwaysFalse task.Fact = -1
	alwaysTrue  task.Fact = -2
)

// rewriter renames facts and brings what it copies into normal form.
type rewriter struct {
	m     *budget.Meter
	image []task.Fact
	// values holds what stands for each fluent. It is nil if the result has no numbers.
	values []*task.Expr
	// slab is the block from which lists of facts are cut.
	slab []task.Fact
}

func newRewriter(m *budget.Meter, facts int) *rewriter {
	return &rewriter{m: m, image: budget.Make[task.Fact](m, facts)}
}

// rewrite fills out with t's goal and axioms and the actions out.Steps, less those that do nothing.
func (w *rewriter) rewrite(t *task.Task, out *Task) {
	if out.Actions == nil {
		out.Actions = budget.Make[task.Action](w.m, len(out.Steps))[:0]
	}
	steps := out.Steps
	out.Steps = steps[:0]
	for _, a := range steps {
		if action, ok := w.action(&t.Actions[a]); ok {
			out.Actions, out.Steps = append(out.Actions, action), append(out.Steps, a)
		}
	}
	var possible bool
	if out.Goal, possible = w.condition(&t.Goal); !possible {
		out.Goal = task.Never()
	}
	for _, stratum := range t.Strata {
		var axioms []task.Axiom
		for i := range stratum {
			if head := w.image[stratum[i].Head]; head >= 0 {
				if body, ok := w.condition(&stratum[i].Body); ok {
					w.m.Reserve(2 * conditionBytes)
					axioms = append(axioms, task.Axiom{Head: head, Body: body})
				}
			}
		}
		if len(axioms) > 0 {
			out.Strata = append(out.Strata, axioms)
		}
	}
}

const conditionBytes = 72

// facts returns the sorted images of the facts that are not constant.
func (w *rewriter) facts(facts []task.Fact) []task.Fact {
	if len(facts) == 0 {
		return nil
	}
	w.m.Spend(4 + 2*len(facts))
	if cap(w.slab)-len(w.slab) < len(facts) {
		w.slab = budget.Make[task.Fact](w.m, max(len(facts), min(2*cap(w.slab), 1<<16), 128))[:0]
	}
	start := len(w.slab)
	for _, f := range facts {
		if image := w.image[f]; image >= 0 {
			w.slab = append(w.slab, image)
		}
	}
	return slices.Clip(sorted(w.slab[start:]))
}

func sorted(facts []task.Fact) []task.Fact {
	slices.Sort(facts)
	return slices.Compact(facts)
}

func contains(sorted []task.Fact, f task.Fact) bool {
	_, found := slices.BinarySearch(sorted, f)
	return found
}

// without removes from facts, in place, those of a sorted list.
func without(facts, sorted []task.Fact) []task.Fact {
	if len(sorted) == 0 {
		return facts
	}
	return slices.Clip(slices.DeleteFunc(facts, func(f task.Fact) bool { return contains(sorted, f) }))
}

func overlap(facts, sorted []task.Fact) bool {
	return len(sorted) > 0 && slices.ContainsFunc(facts, func(f task.Fact) bool { return contains(sorted, f) })
}

func (w *rewriter) condition(c *task.Condition) (out task.Condition, possible bool) {
	if slices.ContainsFunc(c.True, func(f task.Fact) bool { return w.image[f] == alwaysFalse }) ||
		slices.ContainsFunc(c.False, func(f task.Fact) bool { return w.image[f] == alwaysTrue }) {
		return out, false
	}
	out.True, out.False = w.facts(c.True), w.facts(c.False)
	for _, options := range c.Any {
		switch kept, always := w.disjunction(options); {
		case always:
		case len(kept) == 0:
			return out, false
		case len(kept) == 1:
			out.True = append(out.True, kept[0].True...)
			out.False = append(out.False, kept[0].False...)
			out.Any = append(out.Any, kept[0].Any...)
		default:
			w.m.Reserve(conditionBytes * cap(kept))
			out.Any = append(out.Any, kept)
		}
	}
	if len(c.Any) > 0 {
		out.True, out.False = slices.Clip(sorted(out.True)), slices.Clip(sorted(out.False))
	}
	return out, !overlap(out.False, out.True)
}

func (w *rewriter) disjunction(options []task.Condition) (kept []task.Condition, always bool) {
	for i := range options {
		w.m.Spend(16)
		switch option, possible := w.condition(&options[i]); {
		case !possible:
		case option.IsEmpty():
			return nil, true
		case len(option.True)+len(option.False) == 0 && len(option.Any) == 1:
			kept = append(kept, option.Any[0]...)
		default:
			kept = append(kept, option)
		}
	}
	return kept, false
}

func (w *rewriter) action(a *task.Action) (out task.Action, useful bool) {
	w.m.Spend(24)
	out = task.Action{Schema: a.Schema, Args: a.Args, Outcome: a.Outcome}
	if out.Pre, useful = w.condition(&a.Pre); !useful {
		return out, false
	}
	out.Add, out.Del = w.facts(a.Add), w.facts(a.Del)
	if len(a.When) > 0 {
		w.conditionalEffects(a, &out)
	}
	out.Del = without(without(out.Del, out.Add), out.Pre.False)
	// With the deletes that it overrides gone, adding what already holds does nothing.
	out.Add = without(out.Add, out.Pre.True)
	if w.values != nil {
		out.Updates = w.updates(a.Updates)
	}
	return out, len(out.Add)+len(out.Del)+len(out.When)+len(out.Updates) > 0
}

func (w *rewriter) conditionalEffects(a, out *task.Action) {
	for i := range a.When {
		w.m.Spend(24)
		effect := task.Effect{Add: w.facts(a.When[i].Add), Del: w.facts(a.When[i].Del)}
		if len(effect.Add)+len(effect.Del) == 0 {
			continue
		}
		c, possible := w.condition(&a.When[i].If)
		if !possible || overlap(c.True, out.Pre.False) || overlap(c.False, out.Pre.True) {
			continue
		}
		effect.If = task.Condition{True: without(c.True, out.Pre.True), False: without(c.False, out.Pre.False), Any: c.Any}
		if effect.If.IsEmpty() {
			out.Add, out.Del = append(out.Add, effect.Add...), append(out.Del, effect.Del...)
		} else {
			out.When = append(out.When, effect)
		}
	}
	out.Add, out.Del = sorted(out.Add), sorted(out.Del)
	for i := range out.When {
		effect := &out.When[i]
		effect.Del = without(without(effect.Del, effect.Add), out.Add)
		effect.Add = without(effect.Add, out.Add)
	}
	out.When = slices.DeleteFunc(out.When, func(e task.Effect) bool { return len(e.Add)+len(e.Del) == 0 })
	w.m.Reserve(2 * conditionBytes * cap(out.When))
}
