package model

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Time is the part of a durative action that a condition or an effect belongs to.
type Time uint8

// The times, in their order.
const (
	AtStart Time = iota
	OverAll
	AtEnd
)

// TimeNames spells the time specifiers, in their order.
var TimeNames = []string{"at start", "over all", "at end"}

func (t Time) String() string { return TimeNames[t] }

// Unhandled is what a switch panics with when it has no case for t.
func (t Time) Unhandled() error { return fmt.Errorf("no case for time %d", t) }

// Durative is what a durative action has beyond a plain one.
//
// The action's Precondition and Effect are its :condition and :effect as written,
// with the time specifiers as Timed formulas and At effects. Those are for editing
// the text. For the meaning, ConditionAt and EffectAt sort them by time:
//
//	(forall (?x) (and (at start (p ?x)) (at end (q ?x))))
//
// is (forall (?x) (and (p ?x))) at start and (forall (?x) (and (q ?x))) at end.
type Durative struct {
	// Constraints must all hold. With none, any duration will do.
	Constraints []DurationConstraint
	// Node is the list after :duration.
	Node *syntax.Node

	conditions [AtEnd + 1]*Formula
	effects    [AtEnd + 1]*Effect
}

// DurationConstraint compares ?duration, on the left, with a value.
type DurationConstraint struct {
	// Time is when the value is read: AtStart, unless "at end" is written.
	Time     Time
	Relation Relation
	Value    *Expression
	Node     *syntax.Node
}

func (d DurationConstraint) String() string {
	text := Call(d.Relation.String(), durationVariable, d.Value.String())
	if d.Time == AtEnd {
		return Call(AtEnd.String(), text)
	}
	return text
}

// ConditionAt returns what an action requires at a time, without time specifiers.
// It is never nil. A plain action has everything at its start.
func (a *Action) ConditionAt(t Time) *Formula {
	switch {
	case a.Durative != nil:
		return a.Durative.conditions[t]
	case t == AtStart:
		return a.Precondition
	}
	return &Formula{}
}

// EffectAt returns what an action does at a time, without At effects. It is never
// nil. OverAll gives the continuous effects.
//
// The condition of a "when" keeps Timed around just those parts that are read at
// another time than t. Only a domain that has DelayedEffects has such parts.
func (a *Action) EffectAt(t Time) *Effect {
	switch {
	case a.Durative != nil:
		return a.Durative.effects[t]
	case t == AtStart:
		return a.Effect
	}
	return &Effect{}
}

func (d *Durative) sortByTime(condition *Formula, effect *Effect) {
	for t := range AtEnd + 1 {
		if d.conditions[t] = conditionAt(condition, t, false); d.conditions[t] == nil {
			d.conditions[t] = &Formula{}
		}
		if d.effects[t] = effectAt(effect, t, false); d.effects[t] == nil {
			d.effects[t] = &Effect{}
		}
	}
}

// conditionAt takes the specifiers for t out of a timed condition, and drops or
// keeps the parts for other times. It is nil if nothing is left.
func conditionAt(f *Formula, t Time, keepsOthers bool) *Formula {
	switch {
	case f.Connective == Timed && f.Time == t:
		return f.Parts[0]
	case f.Connective == Timed && !keepsOthers:
		return nil
	case f.Connective == Timed:
		return f
	}
	kept := *f
	kept.Parts = nil
	for _, part := range f.Parts {
		if part = conditionAt(part, t, keepsOthers); part != nil {
			kept.Parts = append(kept.Parts, part)
		}
	}
	if len(kept.Parts) == 0 {
		return nil
	}
	return &kept
}

// effectAt copies what of a timed effect takes place at t, or returns nil.
func effectAt(e *Effect, t Time, isWithinSpecifier bool) *Effect {
	switch {
	case e.Kind == At && e.Time == t:
		return effectAt(e.Parts[0], t, true)
	case e.Kind == At, e.Kind == Continuous && t != OverAll:
		return nil
	}
	kept := *e
	kept.Parts, kept.Parent, kept.Written = nil, nil, e
	if e.Kind == When && !isWithinSpecifier {
		if kept.If = conditionAt(e.If, t, true); kept.If == nil {
			kept.If = &Formula{Node: e.If.Node}
		}
	}
	for _, part := range e.Parts {
		if part = effectAt(part, t, isWithinSpecifier); part != nil {
			part.Parent = &kept
			kept.Parts = append(kept.Parts, part)
		}
	}
	if len(kept.Parts) == 0 && !isWithinSpecifier && e.Kind != Continuous {
		return nil
	}
	return &kept
}

// Specifiers lists the Timed formulas in f, in textual order.
func (f *Formula) Specifiers() (timed []*Formula) {
	if f.Connective == Timed {
		return []*Formula{f}
	}
	for _, part := range f.Parts {
		timed = append(timed, part.Specifiers()...)
	}
	return timed
}

// When returns the time of an effect as written: that of the specifier around it,
// OverAll for a continuous one, and otherwise AtStart.
func (e *Effect) When() Time {
	for ; e != nil; e = e.Parent {
		if e.Kind == At {
			return e.Time
		}
		if e.Kind == Continuous {
			return OverAll
		}
	}
	return AtStart
}

// TimeOf returns the time of a list such as (at start (p)). In (at start x), "at" is a predicate.
func TimeOf(n *syntax.Node) (Time, bool) {
	if head := n.Head(); head != "at" && head != "over" || !n.Child(2).IsList() {
		return 0, false
	}
	i := slices.Index(TimeNames, n.Head()+" "+n.Child(1).Key())
	return Time(max(i, 0)), i >= 0
}
