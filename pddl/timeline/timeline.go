// Package timeline is the reference semantics of plans with times: PDDL 2.1 with timed
// initial literals, in exact arithmetic.
//
//	trace, failure := timeline.New(problem, nil).Replay(plan, timeline.Flaw, number.Value{})
//
// It interprets the checked model itself and shares nothing with grounding, so a witness
// that it accepts does not rest on any solver. Events at one instant all read the state
// before it and must not interfere. Conditions over all are tested after each instant.
//
// Continuous effects only need their values to be defined over all, and processes, events and
// constraints are passed over. So callers replay only problems for which timed.Inexact is empty.
package timeline

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Role says when a goal must hold.
type Role uint8

// The roles.
const (
	// Flaw is reached after any instant, also while actions run.
	Flaw Role = iota
	// Kept is reached when nothing runs and all timed literals have happened.
	Kept
)

// Step is an instance of an action with its times. A plain action has the duration 0.
type Step struct {
	Action          *model.Action
	Arguments       []*model.Object
	Start, Duration number.Value
}

// Call spells the step without its times, as "(move robot hall lab)".
func (s *Step) Call() string { return model.Call(s.Action.Name, model.Names(s.Arguments)...) }

// End is the time at which the step ends.
func (s *Step) End() number.Value { return s.Start.Add(s.Duration) }

// Kind is what happens in an event.
type Kind string

// The kinds of event.
const (
	Start Kind = "start"
	End   Kind = "end"
	// Plain is a step of an action without duration.
	Plain Kind = "plain"
	// Literals is all the timed literals and values of one time.
	Literals Kind = "literals"
)

// Event is one event of a replayed plan.
type Event struct {
	Kind Kind
	Time number.Value
	// Step numbers the plan's steps from 1. It is 0 for Literals.
	Step int
	// Adds and Deletes are the facts that change, derived ones included.
	Adds, Deletes []string
	Changes       []Change
	// Needs is what lets the event happen, and for a start also what the step needs over all.
	Needs []Need
	// Running lists the steps that have started and not ended after this event, in ascending order.
	Running []int
}

// Change is a fluent that gets another value. From may be undefined.
type Change struct {
	Function *model.Function
	Fluent   string
	From, To number.Value
}

// Need is a fact that is needed true, or false, and the event that last made it so:
// from 1, or 0 for the initial state. Static facts are left out.
type Need struct {
	Fact    string
	Negated bool
	From    int
}

// Trace is a plan's events up to the instant at which its goal counts.
type Trace struct {
	// Events is in the order of time. Within an instant, ends come first and starts last.
	Events []Event
	// Time is that instant, and Running the steps, from 1, that have not ended then.
	Time      number.Value
	Running   []int
	GoalNeeds []Need
}

// Failure says why a plan is not valid.
type Failure struct {
	// Step is the one at fault, from 1. It is 0 if only the goal fails.
	Step int
	// Time is when that step fails.
	Time    number.Value
	Message string
}

// Access is how an event uses a fact or a fluent.
type Access uint8

// The accesses, which may be combined.
const (
	Reads Access = 1 << iota
	Adds
	Deletes
	Increases
	Assigns

	Writes = Adds | Deletes | Increases | Assigns
)

// Interferes reports whether two events that use one fact or fluent so cannot share an instant.
func (a Access) Interferes(b Access) bool {
	both := a | b
	return a != 0 && b != 0 && both != Reads && both != Adds && both != Deletes && both != Increases
}

// Use is an access to a fact, such as "(open door)", or to a fluent, such as "=(fuel truck)".
type Use struct {
	Subject string
	Access  Access
}

// Footprint lists what an event uses, each subject once. It goes by what is mentioned and
// not by values: adding a fact that already holds still disturbs an event that reads it.
type Footprint []Use
