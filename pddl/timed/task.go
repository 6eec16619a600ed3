// Package timed grounds a problem with time: durative actions, timed literals, and as
// far as they can be relaxed, continuous change, processes, events and constraints.
//
// Each durative action is split into two plain schemas, its start and its end, and the timed
// literals of one time become a third kind. Package ground instantiates these. A Task then
// says which events belong together, what must hold between them, and how far apart they are.
//
// Ground reads only the checked model and never changes it. So a modified problem is decided by
// editing its text, checking it again, and passing the result to temporal.Decide.
package timed

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
)

// None stands for no event, no schema or no fluent.
const None = -1

// Task is a ground problem with time. It never changes.
type Task struct {
	Problem *model.Problem
	// Events has the facts, the initial state and the goal, and an action for each event. It does
	// not say that an end needs a start, so its own plans mean nothing.
	Events  *task.Task
	Actions []Action
	// Literals is in the order of time.
	Literals []Literals
	// Duration is the fluent that stands for ?duration, or None. See SetDuration.
	Duration task.Fluent
	// Relaxed names a construct for whose sake the task has more plans than the problem, or is "".
	Relaxed string
	// Excuses is set by Options.Excusing. They come last among the initial facts.
	Excuses []ground.Excuse

	// isExcusing and mustRun, a schema or None, are for grounding it again.
	isExcusing bool
	mustRun    int
}

// Action is an instance of a plain or a durative action. One instance is several actions
// if an effect at its end depends on an earlier condition: one for each answer.
type Action struct {
	// Schema indexes the domain's actions. It is None for what only a relaxation adds.
	Schema int
	// Start and End index the events. End is None for a plain action, and for one that can never end.
	Start, End int
	IsDurative bool
	// ReadsDuration says that its events or OverAll read the task's Duration.
	ReadsDuration bool
	OverAll       task.Condition
	Bounds        []Bound
}

// Bound is a constraint on a duration, which is on the left. The
// precondition of the event that reads it sees to it that it is defined.
type Bound struct {
	At       model.Time
	Relation model.Relation
	Value    *task.Expr
}

// Literals is the event of all the timed literals and values of one time.
type Literals struct {
	Time  number.Value
	Event int
}

// Arguments returns the objects of an action.
func (t *Task) Arguments(a *Action) []int32 { return t.Events.Actions[a.Start].Args }

// SetDuration gives ?duration a value in a situation. Between events it is 1, so that equal states look equal.
func (t *Task) SetDuration(s task.Situation, duration number.Value) {
	s.Values[t.Duration] = duration
	for _, i := range t.Events.Numbers.Readers(t.Duration) {
		c := &t.Events.Numbers.Comparisons[i]
		s.Facts[c.Fact] = c.Holds(s.Values)
	}
}

// Fixed returns the expression that an action's duration equals at its start, or nil.
func (a *Action) Fixed() *task.Expr {
	for _, b := range a.Bounds {
		if b.At == model.AtStart && b.Relation == model.Equal {
			return b.Value
		}
	}
	return nil
}

// WithGoalToRun returns the task whose goal is that an instance of a schema has started.
func (t *Task) WithGoalToRun(schema int) *Task {
	marked := *t
	marked.mustRun = schema
	marked.Events = t.Events.WithGoal(task.Condition{True: []task.Fact{task.Fact(len(t.Events.Atoms))}})
	events := marked.Events
	events.Atoms = append(slices.Clip(events.Atoms), task.Atom{Predicate: int32(len(events.Names.Predicates))})
	events.Names = events.Names.WithPredicate(t.Problem.Domain.Actions[schema].Name)
	events.Actions = slices.Clone(events.Actions)
	for _, a := range t.Actions {
		if start := &events.Actions[a.Start]; a.Schema == schema {
			start.Add = slices.Concat(start.Add, events.Goal.True)
		}
	}
	return &marked
}

// EachCondition visits an event's precondition and the conditions of its effects.
func EachCondition(event *task.Action, visit func(*task.Condition)) {
	visit(&event.Pre)
	for i := range event.When {
		visit(&event.When[i].If)
	}
	for _, u := range event.Updates {
		if u.If != nil {
			visit(u.If)
		}
	}
}

// EachEffect visits the facts that an event may add or delete, with the condition for that, or nil.
func EachEffect(event *task.Action, visit func(f task.Fact, deletes bool, under *task.Condition)) {
	each := func(adds, deletes []task.Fact, under *task.Condition) {
		for _, f := range adds {
			visit(f, false, under)
		}
		for _, f := range deletes {
			visit(f, true, under)
		}
	}
	each(event.Add, event.Del, nil)
	for i := range event.When {
		each(event.When[i].Add, event.When[i].Del, &event.When[i].If)
	}
}

// BoundsAt lists the values that an action's start, or its end, reads for its duration.
func (a *Action) BoundsAt(at model.Time) (values []*task.Expr) {
	for _, b := range a.Bounds {
		if b.At == at {
			values = append(values, b.Value)
		}
	}
	return values
}

// Evaluate returns the bounds that an action's start, or its end, reads in a state with these values.
func (a *Action) Evaluate(at model.Time, values []number.Value) (bounds []timeline.Bound) {
	for _, b := range a.Bounds {
		if b.At != at {
			continue
		}
		if value := b.Value.Evaluate(values); value.IsDefined() {
			bounds = append(bounds, timeline.Bound{Relation: b.Relation, Value: value})
		}
	}
	return bounds
}

// Step returns an instance of a schema as a step whose times are yet to be found.
func (t *Task) Step(schema int, arguments []int32) timeline.Step {
	step := timeline.Step{Action: t.Problem.Domain.Actions[schema], Duration: number.Undefined()}
	for _, object := range arguments {
		step.Arguments = append(step.Arguments, t.Problem.Objects[object])
	}
	return step
}
