// Package task is a ground planning task and its reference semantics.
//
// Facts, actions and objects are small integers. Conditions stay formulas in
// negation normal form: (and (p) (not (q)) (or (r) (s))) is
//
//	Condition{True: {p}, False: {q}, Any: {{{True: {r}}, {True: {s}}}}}
//
// A task and its slices are never changed once built, so tasks may share them.
package task

import "strings"

// Fact indexes Task.Atoms.
type Fact int32

// Task is one ground problem.
type Task struct {
	Names *Names
	Atoms []Atom
	// Init lists the facts that hold at first, each once. None is derived.
	Init    []Fact
	Goal    Condition
	Actions []Action
	// Strata holds the rules of derived facts, in the order of evaluation. A
	// body negates only facts that are derived in earlier strata or not at all.
	// A derived fact is false unless a rule makes it true, and is in no effect.
	Strata [][]Axiom
}

// Names spells predicates, action schemas and objects as the model does.
type Names struct {
	Predicates, Schemas, Objects []string
}

// Atom is a predicate with objects, as indexes into Names.
type Atom struct {
	Predicate int32
	Args      []int32
}

// Action is an instance of a schema. Each outcome of a oneof effect is an
// action of its own. Effect conditions are read in the state before the
// action, and a fact that is both added and deleted ends up true.
type Action struct {
	Schema int32
	Args   []int32
	// Outcome lists the branch taken at each oneof, from 0, in textual order.
	Outcome  []int32
	Pre      Condition
	Add, Del []Fact
	When     []Effect
}

// Effect is a conditional effect.
type Effect struct {
	If       Condition
	Add, Del []Fact
}

// Axiom derives Head wherever Body holds.
type Axiom struct {
	Head Fact
	Body Condition
}

// FactName returns a fact as PDDL, such as "(on a b)".
func (t *Task) FactName(f Fact) string {
	atom := t.Atoms[f]
	return t.Names.call(t.Names.Predicates[atom.Predicate], atom.Args)
}

// ActionName returns an action as a step of a plan, such as "(stack a b)".
func (t *Task) ActionName(a int) string {
	action := &t.Actions[a]
	return t.Names.call(t.Names.Schemas[action.Schema], action.Args)
}

func (n *Names) call(head string, args []int32) string {
	var b strings.Builder
	b.WriteString("(" + head)
	for _, object := range args {
		b.WriteString(" " + n.Objects[object])
	}
	b.WriteString(")")
	return b.String()
}

// WithGoal returns the same task with another goal.
func (t *Task) WithGoal(goal Condition) *Task {
	other := *t
	other.Goal = goal
	return &other
}
