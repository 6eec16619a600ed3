// Package task is a ground planning task and its reference semantics.
//
// Facts, actions and objects are small integers. Conditions stay formulas in
// negation normal form: (and (p) (not (q)) (or (r) (s))) is
//
//	Condition{True: {p}, False: {q}, Any: {{{True: {r}}, {True: {s}}}}}
//
// A task and its slices are never changed once built, so tasks may share them.
package task

import (
	"slices"
	"strconv"
	"strings"
)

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
	// Numbers is nil for a task without numeric fluents.
	Numbers *Numbers
	// Declared holds features that the other fields do not show. A new field needs a feature; see Features.
	Declared Features
}

// Names spells predicates, functions, action schemas and objects as the model does.
type Names struct {
	Predicates, Functions, Schemas, Objects []string
	// Internal counts the last predicates, which are not the model's: grounding adds them for numbers.
	Internal int
	// Suffixes tells apart the steps of schemas that would otherwise read alike.
	Suffixes map[int32]string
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
	Updates  []Update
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
	if c := t.ComparisonOf(f); c != nil {
		return c.Comparator.Spell(t.ExprName(c.Left), t.ExprName(c.Right))
	}
	atom := t.Atoms[f]
	return t.Names.call(t.Names.Predicates[atom.Predicate], atom.Args)
}

// IsInternal reports whether a fact is no atom of the model, but a comparison or the record that a fluent has a value.
func (t *Task) IsInternal(f Fact) bool {
	return int(t.Atoms[f].Predicate) >= len(t.Names.Predicates)-t.Names.Internal
}

// ActionName returns an action as a step of a plan, such as "(stack a b)".
func (t *Task) ActionName(a int) string {
	action := &t.Actions[a]
	return t.Names.call(t.Names.Schemas[action.Schema], action.Args)
}

// OutcomeName numbers an action's outcome from 1, as "2", or "2.1" for two oneofs.
// It is empty for an action without oneof.
func (t *Task) OutcomeName(a int) string {
	branches := make([]string, len(t.Actions[a].Outcome))
	for i, branch := range t.Actions[a].Outcome {
		branches[i] = strconv.Itoa(int(branch) + 1)
	}
	return strings.Join(branches, ".")
}

// StepName is ActionName with the schema's suffix and the outcome, if any. No two actions share it.
func (t *Task) StepName(a int) string {
	if outcome := t.OutcomeName(a); outcome != "" {
		return t.InstanceName(a) + " [outcome " + outcome + "]"
	}
	return t.InstanceName(a)
}

// InstanceName is ActionName with the schema's suffix. Only the outcomes of one instance share it.
func (t *Task) InstanceName(a int) string {
	return t.ActionName(a) + t.Names.Suffixes[t.Actions[a].Schema]
}

// StepFinder returns a function that finds the actions of a plan by their step
// names, whatever their case. It stops at the first that the task lacks.
func (t *Task) StepFinder() func(steps []string) []int {
	actions := make(map[string]int, len(t.Actions))
	for a := range t.Actions {
		actions[strings.ToLower(t.StepName(a))] = a
	}
	return func(steps []string) (plan []int) {
		for _, step := range steps {
			a, found := actions[strings.ToLower(step)]
			if !found {
				break
			}
			plan = append(plan, a)
		}
		return plan
	}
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

// WithPredicate returns the names with one more predicate, at the end. Behind internal ones it is internal too.
func (n *Names) WithPredicate(name string) *Names {
	more := *n
	more.Predicates = append(slices.Clip(n.Predicates), name)
	if n.Internal > 0 {
		more.Internal++
	}
	return &more
}

// WithGoal returns the same task with another goal.
func (t *Task) WithGoal(goal Condition) *Task {
	other := *t
	other.Goal = goal
	return &other
}

// From is At for a task without numbers.
func (t *Task) From(s State) *Task {
	t.requireNoNumbers()
	return t.At(Situation{Facts: s})
}

// WithGoalToRun returns the task whose plans end with an instance of a schema.
// It has one more fact; actions keep their numbers.
func (t *Task) WithGoalToRun(schema int) *Task {
	own := *t
	own.Actions = slices.Clone(t.Actions)
	return own.IntoGoalToRun(schema)
}

// IntoGoalToRun is WithGoalToRun for a task that shares its list of actions with no other, and is not used again.
func (t *Task) IntoGoalToRun(schema int) *Task {
	ran := Fact(len(t.Atoms))
	marked := t.WithGoal(Condition{True: []Fact{ran}})
	marked.Names = t.Names.WithPredicate(t.Names.Schemas[schema])
	marked.Atoms = append(slices.Clip(t.Atoms), Atom{Predicate: int32(len(t.Names.Predicates))})
	for i := range marked.Actions {
		if a := &marked.Actions[i]; int(a.Schema) == schema {
			a.Add = append(slices.Clip(a.Add), ran)
		}
	}
	return marked
}

// Rules returns the bodies of each derived fact's axioms.
func (t *Task) Rules() map[Fact][]*Condition {
	rules := map[Fact][]*Condition{}
	for _, stratum := range t.Strata {
		for i := range stratum {
			rules[stratum[i].Head] = append(rules[stratum[i].Head], &stratum[i].Body)
		}
	}
	return rules
}
