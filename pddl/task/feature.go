package task

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// Features is a set of things that a task can have beyond positive conditions
// with unconditional adds and deletes. Code that reads a task says which it
// accepts, in package solvers/accept, and refuses the others.
type Features uint32

// The features. Each has a row in definitions.
const (
	Negation Features = 1 << iota
	Disjunction
	ConditionalEffects
	DerivedFacts
	Numeric
)

// Classical is the features of classical planning. It must never grow, or
// everything that accepts it would accept the new feature unseen.
const Classical = Negation | Disjunction | ConditionalEffects | DerivedFacts

// Replayable is the features to which Start, Step and Replay give a meaning.
const Replayable = Classical | Numeric

// definitions names each feature and finds it in a task. Finding it, rather than
// trusting a flag, stays right when a copy of a task gets other actions.
var definitions = []struct {
	feature Features
	name    string
	isIn    func(t *Task) bool
}{
	{Negation, "negation", func(t *Task) bool { return t.anyCondition(hasNegation) }},
	{Disjunction, "disjunction", func(t *Task) bool {
		return t.anyCondition(func(c *Condition) bool { return len(c.Any) > 0 })
	}},
	{ConditionalEffects, "conditional effects", func(t *Task) bool {
		return slices.ContainsFunc(t.Actions, func(a Action) bool {
			return len(a.When) > 0 || slices.ContainsFunc(a.Updates, func(u Update) bool { return u.If != nil })
		})
	}},
	{DerivedFacts, "derived facts", func(t *Task) bool { return len(t.Strata) > 0 }},
	{Numeric, "numbers", func(t *Task) bool {
		for i := range t.Actions {
			if len(t.Actions[i].Updates) > 0 {
				return true
			}
		}
		return t.Numbers != nil
	}},
}

// KnownFeatures lists each feature that has a name.
func KnownFeatures() []Features {
	known := make([]Features, len(definitions))
	for i, d := range definitions {
		known[i] = d.feature
	}
	return known
}

// String lists the features by name.
func (f Features) String() string {
	var names []string
	for _, d := range definitions {
		if f&d.feature != 0 {
			names, f = append(names, d.name), f&^d.feature
		}
	}
	for ; f != 0; f &= f - 1 {
		names = append(names, fmt.Sprint("feature ", bits.TrailingZeros32(uint32(f))))
	}
	return strings.Join(names, ", ")
}

// FeaturesBeyond returns the task's features that are not among the accepted
// ones. It looks only for those, so it takes no time where all are accepted.
func (t *Task) FeaturesBeyond(accepted Features) Features {
	found := t.Declared &^ accepted
	for _, d := range definitions {
		if accepted&d.feature == 0 && d.isIn(t) {
			found |= d.feature
		}
	}
	return found
}

func hasNegation(c *Condition) (found bool) {
	c.Literals(func(_ Fact, negated bool) { found = found || negated })
	return found
}

// anyCondition tests the goal, the preconditions, the conditions of effects and the bodies of axioms.
func (t *Task) anyCondition(test func(*Condition) bool) bool {
	for i := range t.Actions {
		a := &t.Actions[i]
		if test(&a.Pre) || slices.ContainsFunc(a.When, func(e Effect) bool { return test(&e.If) }) {
			return true
		}
		if slices.ContainsFunc(a.Updates, func(u Update) bool { return u.If != nil && test(u.If) }) {
			return true
		}
	}
	for _, stratum := range t.Strata {
		if slices.ContainsFunc(stratum, func(rule Axiom) bool { return test(&rule.Body) }) {
			return true
		}
	}
	return test(&t.Goal)
}
