// Package repair finds sets of modifications after which no flaw has a witness
// and every kept goal has a plan.
//
// This package holds what all methods share: Run prepares a Session, hands it to
// a Method, and ranks and explains what the method offers. The methods live in
// the folders below. None of them knows the source text, so a caller must still
// write a repair into the text and decide it again before calling it verified.
package repair

import (
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/timing"
)

// Method is a way to find repairs.
type Method interface {
	// Solve gives its answers to s.Offers and its lower bounds to s.Raise. It
	// returns nil if it made an offer and finished, and otherwise a *Conflict, a
	// *Failure, a *limit.Error or what else went wrong.
	Solve(s *Session) error
	Abilities() Abilities
}

// Abilities is what a method declares about itself. The zero value claims nothing.
type Abilities struct {
	// Minimizes says that its answer, if that is a repair, is a cheapest one.
	Minimizes bool
	// Ranks says that it looks for the best among the smallest repairs.
	Ranks bool
	// Recalls says that it may start from the witnesses of an earlier run. The
	// paper's methods do not, so that the same input and seed give the same run.
	Recalls bool
	// Instant says that it reads its answer off the actions' effects, with no
	// search. Disabling an action cannot stand in for such an edit.
	Instant bool
	// Numbers and Time say that it repairs models with those, at schema and at wide level.
	Numbers, Time bool
}

// Request is one set of problems to repair. They share a domain and have no errors.
type Request struct {
	Flaws, Kept []*model.Problem
	// Live lists those of Kept that must stay reachable from every reachable state.
	Live []*model.Problem
	// Pinned holds plans that must stay valid and reach their goals. Their problems are
	// among Kept, and their steps are spelt as task.StepName does, in any case.
	Pinned    []*plans.Witness
	Level     modify.Level
	Objective rank.Objective
	Rules     modify.Rules
	// Alternatives is how many repairs are wanted beside the best.
	Alternatives int
	// Recommends asks at schema level for a wide repair too, if the best is missing or has side effects.
	Recommends bool
	// Memory is the budget in bytes.
	Memory int64
	// FirstBudget, if set, lowers the budget for grounding a problem, and TooLarge is told each that passes it.
	FirstBudget func(p *model.Problem, memory int64) ground.Options
	TooLarge    func(*model.Problem)
	// Edit makes modifications in the model. Only problems with time need it.
	Edit func([]*modify.Modification) timing.Edited
	// Known holds witnesses of an earlier version of the model. Those whose steps
	// still exist are tried before any search.
	Known []*plans.Witness
	// Improved, if set, is called with each repair that is smaller than all before
	// it, or at wide level better, without its explanations.
	Improved func(*Repair)
	// Raised, if set, is called with each new lower bound.
	Raised func(lowerBound int)
}

// Result is what a run found. With an error it may still hold repairs.
type Result struct {
	// Repairs is ranked, the best first. It holds one without modifications if
	// the model is safe as it is.
	Repairs []*Repair
	// LowerBound is a cost below which there is no repair.
	LowerBound int
	// AlternativesCutShort says that alternatives were asked for, and that there may be more than Repairs holds.
	AlternativesCutShort bool
	// Recommended is a better repair at wide level, or nil.
	Recommended           *Repair
	RecommendedLowerBound int
	// Witnesses holds some of those that the run met, for a later run's Known.
	Witnesses []*plans.Witness
	// Err is what the method returned.
	Err error
}

// Repair is a method's answer.
type Repair struct {
	Modifications []*modify.Modification
	// Cost is its value under the objective.
	Cost int
	// Score ranks it among others at schema or wide level; lower is better.
	Score       float64
	SideEffects []rank.SideEffect
	// Returns holds, for each modification, a witness that comes back without
	// it. An entry is nil where none was found.
	Returns []*plans.Witness
	// Saves holds, where none does, a kept goal that is lost without it, or nil.
	Saves []*model.Problem
}

// Failure says that a method has no answer, although a repair may exist.
type Failure struct{ Reason string }

func (f *Failure) Error() string { return f.Reason }
