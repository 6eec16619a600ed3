package timeline

import (
	"fmt"
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Outcome is what an event would do, as read in one state.
type Outcome struct {
	uses
	adds, deletes []string
	updates       []update
	// fault says why the effects cannot take place.
	fault string
}

// Footprint returns what the event uses.
func (o *Outcome) Footprint() Footprint { return o.list }

// update has Assign, Increase or ScaleUp as its operation. The other two have their amount inverted.
type update struct {
	function  *model.Function
	fluent    string
	operation model.Operation
	amount    number.Value
}

// effect adds to an outcome what e does. Where it does not take place, only what it reads counts.
func (r reader) effect(o *Outcome, e *model.Effect, b binding, takesPlace bool) {
	r.spend(64)
	switch e.Kind {
	case model.Add, model.Delete:
		if takesPlace {
			o.set(b.fact(e.Atom), e.Kind == model.Delete)
		}
	case model.Numeric:
		o.addOperands(e.Update.Value, b)
		if takesPlace {
			r.update(o, e.Update, b)
		}
	case model.Continuous:
		r.continuous(o, e.Update, b, takesPlace)
	case model.When:
		r.mention(&o.uses, e.If, b)
		r.effect(o, e.Parts[0], b, takesPlace && r.holds(e.If, b, false))
	case model.All, model.ForEach:
		r.each(e.Variables, b, func(inner binding) bool {
			for _, part := range e.Parts {
				r.effect(o, part, inner, takesPlace)
			}
			return true
		})
	case model.OneOf, model.At:
		fallthrough
	default:
		panic(e.Kind.Unhandled())
	}
}

// continuous changes nothing, but needs its values. A fluent never loses its value, so one that starts with one is not read.
func (r reader) continuous(o *Outcome, u *model.Update, b binding, takesPlace bool) {
	target := b.fluent(u.Target)
	if _, isGiven := r.values[target]; !isGiven {
		o.add("="+target, Reads)
	}
	o.addOperands(u.Value, b)
	if takesPlace && (!r.value(u.Value, b).IsDefined() || !r.valueOf(target).IsDefined()) {
		o.fault = fmt.Sprintf("its effect on %s reads an undefined value", target)
	}
}

func (o *Outcome) set(fact string, negated bool) {
	if negated {
		o.add(fact, Deletes)
		o.deletes = append(o.deletes, fact)
	} else {
		o.add(fact, Adds)
		o.adds = append(o.adds, fact)
	}
}

func (r reader) update(o *Outcome, written *model.Update, b binding) {
	u := update{written.Target.Function, b.fluent(written.Target), written.Operation, r.value(written.Value, b)}
	switch u.operation {
	case model.Decrease:
		u.operation, u.amount = model.Increase, u.amount.Neg()
	case model.ScaleDown:
		u.operation, u.amount = model.ScaleUp, number.Int(1).Div(u.amount)
	case model.Assign, model.Increase, model.ScaleUp:
	default:
		panic(u.operation.Unhandled())
	}
	conflicts := func(other update) bool {
		return other.fluent == u.fluent && (other.operation != u.operation || u.operation == model.Assign && !other.amount.Equal(u.amount))
	}
	switch {
	case !u.amount.IsDefined() || u.operation != model.Assign && !r.valueOf(u.fluent).IsDefined():
		o.fault = fmt.Sprintf("its effect on %s reads an undefined value", u.fluent)
	case slices.ContainsFunc(o.updates, conflicts):
		o.fault = fmt.Sprintf("it changes %s in two ways at once", u.fluent)
	case u.operation == model.Increase:
		o.add("="+u.fluent, Increases)
		o.updates = append(o.updates, u)
	default:
		o.add("="+u.fluent, Assigns)
		o.updates = append(o.updates, u)
	}
}

// ReadLiterals returns the outcome of the timed literals and values of one time.
func (x *Execution) ReadLiterals(time number.Value) *Outcome {
	o, at := &Outcome{}, time.Rat()
	x.spend(16 * (len(x.problem.TimedLiterals) + len(x.problem.TimedValues)))
	for _, literal := range x.problem.TimedLiterals {
		if literal.Time.Cmp(at) == 0 {
			o.set(binding(nil).fact(literal.Atom), literal.Negated)
		}
	}
	for _, timed := range x.problem.TimedValues {
		if value := timed.Value; timed.Time.Cmp(at) == 0 {
			fluent := binding(nil).fluent(value.Fluent)
			o.add("="+fluent, Assigns)
			o.updates = append(o.updates, update{value.Function, fluent, model.Assign, number.FromRat(value.Number)})
		}
	}
	return o
}

// Apply lets an outcome take place, and returns an event that holds what changed.
func (x *Execution) Apply(o *Outcome) (e Event) {
	x.events++
	note := func(fact string, holds bool) {
		x.setBy[fact] = x.events
		if holds {
			e.Adds = append(e.Adds, fact)
		} else {
			e.Deletes = append(e.Deletes, fact)
		}
	}
	for _, fact := range slices.Concat(o.deletes, o.adds) {
		if holds := o.list[o.index[fact]].Access&Adds != 0; holds != x.has(fact) {
			x.changedFacts[fact] = holds
			note(fact, holds)
		}
	}
	e.Changes = x.applyUpdates(o.updates)
	before := x.derived
	x.derive()
	for _, fact := range slices.Sorted(maps.Keys(before)) {
		if !x.derived[fact] {
			note(fact, false)
		}
	}
	for _, fact := range slices.Sorted(maps.Keys(x.derived)) {
		if !before[fact] {
			note(fact, true)
		}
	}
	return e
}

func (x *Execution) applyUpdates(updates []update) (changes []Change) {
	for _, u := range updates {
		at := slices.IndexFunc(changes, func(c Change) bool { return c.Fluent == u.fluent })
		before, after := x.valueOf(u.fluent), u.amount
		if at < 0 {
			at, changes = len(changes), append(changes, Change{Function: u.function, Fluent: u.fluent, From: before})
		}
		if u.operation == model.Increase {
			after = before.Add(u.amount)
		}
		if u.operation == model.ScaleUp {
			after = before.Mul(u.amount)
		}
		x.changedValues[u.fluent], changes[at].To = after, after
	}
	return slices.DeleteFunc(changes, func(c Change) bool { return c.From.Equal(c.To) })
}
