// Package repair finds sets of modifications after which no flaw has a witness
// and every kept goal has a plan.
//
// This package holds what all methods share: Run prepares a Session, hands it to
// a Method, and ranks and explains what the method offers. The methods live in
// the folders below. None of them knows the source text, so a caller must still
// write a repair into the text and decide it again before calling it verified.
package repair

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// Method is a way to find repairs.
type Method interface {
	// Solve gives its answers to s.Offer and its lower bounds to s.Raise. It
	// returns nil if it made an offer and finished, and otherwise a *Conflict, a
	// *Failure, a *limit.Error or what else went wrong.
	Solve(s *Session) error
}

// Syntactic is implemented by a method that reasons about effects rather than
// about plans, for which disabling an action cannot stand in for editing it.
type Syntactic interface{ Syntactic() }

// Objective is what a repair should have the fewest of.
type Objective string

// The objectives. Ties are broken by the number of modifications.
const (
	Modifications Objective = "modifications"
	Actions       Objective = "actions"
	Predicates    Objective = "predicates"
)

// Request is one set of problems to repair. They share a domain and have no errors.
type Request struct {
	Flaws, Kept []*model.Problem
	Level       modify.Level
	Objective   Objective
	Rules       modify.Rules
	// Alternatives is how many repairs are wanted beside the best.
	Alternatives int
	// Memory is the budget in bytes.
	Memory int64
	// Known holds witnesses of an earlier version of the model. Those whose steps
	// still exist are tried before any search.
	Known []*Witness
	// Improved, if set, is called with each repair that is smaller than all
	// before it, without its explanations.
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
	// Witnesses holds some of those that the run met, for a later run's Known.
	Witnesses []*Witness
	// Err is what the method returned.
	Err error
}

// Repair is a method's answer.
type Repair struct {
	Modifications []*modify.Modification
	// Cost is its value under the objective.
	Cost int
	// SideEffects says in plain words what it does beside stopping the flaws.
	SideEffects []string
	// Returns holds, for each modification, a witness that comes back without
	// it. An entry is nil where none was found.
	Returns []*Witness
	// Saves holds, where none does, a kept goal that is lost without it, or nil.
	Saves []*model.Problem
}

// Witness is a plan for a flaw.
type Witness struct {
	Problem *model.Problem
	Steps   []string
}

// Conflict proves that no allowed set of modifications is a repair.
type Conflict struct {
	// Flaws cannot all be stopped while Kept stay reachable.
	Flaws, Kept []*model.Problem
	// Witness, if set, is one that no allowed modifications stop.
	Witness *Witness
}

func (*Conflict) Error() string { return "no repair exists" }

// Failure says that a method has no answer, although a repair may exist.
type Failure struct{ Reason string }

func (f *Failure) Error() string { return f.Reason }

// Cost returns a set's value under the objective.
func (s *Session) Cost(set editspace.Set) int {
	if s.Objective == Modifications {
		return len(set)
	}
	counted := map[int]bool{}
	for _, id := range set {
		counted[s.costKey(id)] = true
	}
	return len(counted)
}

// costKey numbers the action or predicate that the objective counts.
func (s *Session) costKey(id editspace.ID) int {
	switch p := s.Space.Modification(id).Atom.Predicate; {
	case s.Objective == Actions:
		return s.Space.Site(id)
	case p == nil:
		return -1
	default:
		return p.Index
	}
}
