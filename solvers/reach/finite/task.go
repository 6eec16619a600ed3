// Package finite recasts a task over variables with finite domains and
// operators whose conditions are plain conjunctions, as algebraic provers need.
//
// What does not fit is relaxed, so that every plan of the original remains one:
// a disjunction too large to multiply out and a deeply derived fact count as
// true, and the conditional effects of an action that has many may each fire or
// not where their conditions allow.
package finite

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

// Value is one value of one variable. The values of a variable are consecutive.
type Value = int32

// Task never changes once built. Its lists of values are sorted and have at most one value of a variable.
type Task struct {
	Source *task.Task
	// Variable v has the values from First[v] up to First[v+1].
	First []Value
	// Variable gives each value's variable.
	Variable []int32
	// Fact gives each value's fact, or -1 for "none of the variable's facts".
	Fact []task.Fact
	// Init gives each variable's first value.
	Init []Value
	// Goals lists the ways to meet the goal.
	Goals     [][]Value
	Operators []Operator
}

// Operator is one way to run an action.
type Operator struct {
	// Action indexes the source's actions.
	Action int32
	// Effects are on variables that no Maybe sets, and none is among Pre.
	Pre, Effects []Value
	Maybe        []Maybe
}

// Maybe is an effect that need not fire, and can only where If holds.
type Maybe struct {
	If    []Value
	Value Value
}

// Variables returns the number of variables.
func (t *Task) Variables() int32 { return int32(len(t.Init)) }

// On returns the value that a list has for a variable, or -1.
func (t *Task) On(values []Value, variable int32) Value {
	if i, _ := slices.BinarySearch(values, t.First[variable]); i < len(values) && values[i] < t.First[variable+1] {
		return values[i]
	}
	return -1
}

// HasMaybe reports whether any operator has a Maybe.
func (t *Task) HasMaybe() bool {
	return slices.ContainsFunc(t.Operators, func(op Operator) bool { return len(op.Maybe) > 0 })
}

// Readers indexes the operators by the values in Pre.
func (t *Task) Readers(m *budget.Meter) budget.Index {
	return t.index(m, func(op *Operator) []Value { return op.Pre }, func(v Value) int32 { return v })
}

// Writers indexes the operators by the variables of their Effects.
func (t *Task) Writers(m *budget.Meter) budget.Index {
	return t.index(m, func(op *Operator) []Value { return op.Effects }, func(v Value) int32 { return t.Variable[v] })
}

func (t *Task) index(m *budget.Meter, values func(*Operator) []Value, key func(Value) int32) budget.Index {
	return budget.NewIndex(m, len(t.Fact), func(add func(key, item int32)) {
		for o := range t.Operators {
			for _, v := range values(&t.Operators[o]) {
				add(key(v), int32(o))
			}
		}
	})
}

// Name spells a value as a PDDL condition.
func (t *Task) Name(v Value) string {
	if t.Fact[v] >= 0 {
		return words.Literal(t.Source, t.Fact[v], false)
	}
	facts := t.Fact[t.First[t.Variable[v]]:v]
	if len(facts) == 1 {
		return words.Literal(t.Source, facts[0], true)
	}
	return "none of " + words.Facts(t.Source, facts)
}
