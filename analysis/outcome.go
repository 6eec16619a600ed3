package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/solvers/many"
)

// Status is how a repair ended.
type Status string

// The statuses.
const (
	Repaired    Status = "repaired"
	AlreadySafe Status = "already-safe"
	// Impossible is proved: no allowed set of modifications is a repair.
	Impossible Status = "impossible"
	// Insufficient says that the method has no answer, or one that fails verification.
	Insufficient Status = "insufficient"
	Undecided    Status = "unknown"
)

// Outcome is the result of repairing a set.
type Outcome struct {
	Status Status
	// Reason explains any status but Repaired and AlreadySafe, and says why a
	// repair's search ended early. Limit is the limit that was hit, if any.
	Reason string
	Limit  limit.Kind
	// Repairs is ranked, the best first. With status Repaired all are verified.
	// Otherwise it holds at most the method's answer, which is not.
	Repairs []*Repair
	// LowerBound is a cost below which there is no repair.
	LowerBound int
	// AlternativesCutShort says that alternatives were asked for, and that there may be more than Repairs holds.
	AlternativesCutShort bool
	// WasHurried says that with more time a better repair of the same size might have come first.
	WasHurried bool
	// Recommended is a verified repair at wide level, for a run at schema level that found none or only one with side effects.
	Recommended *Repair
	// Conflicting holds flaws and kept goals that rule each other out.
	Conflicting []*Problem
	// Witness is one that no allowed modification stops, or that survives the method's answer.
	Witness *Witness
	// SolverNote says why the built-in solver took over from HiGHS, if it did.
	SolverNote string
	// Solver ("highs" or "builtin") and Plans are set by allmin.
	Solver string
	Plans  int
	// NotShortestFirst says that those plans may not be the shortest, which were too much work to find.
	NotShortestFirst bool
}

// shareLowerBound gives the repairs the outcome's lower bound.
func (o *Outcome) shareLowerBound() {
	for _, r := range o.Repairs {
		r.LowerBound = o.LowerBound
	}
}

// Witness is a plan for a flaw.
type Witness struct {
	Problem *Problem
	Steps   []string
}

// Repair is a method's answer as edits, with what deciding the edited text showed.
type Repair struct {
	Modifications []*modify.Modification
	// Returns holds, for each modification, a witness that comes back without it,
	// or nil where none is known.
	Returns []*Witness
	// Saves holds, where none does, a kept goal that is lost without it, or nil.
	Saves []*Problem
	// Cost is the value under the objective.
	Cost int
	// LowerBound is a cost below which there is no repair at its level.
	LowerBound int
	Changes    []Change
	// HasSmaller is set by Runs if another of its repairs costs less and holds for all objects.
	HasSmaller bool
	// Verified says that in the edited text every flaw is proved unreachable and
	// every kept goal has a plan.
	Verified bool
	// VerifiedUpTo, unless 0, says that this is known only with at most so many copies of each object.
	VerifiedUpTo int
	// AnyDurations is nil without time. Otherwise it says whether the proofs of all flaws hold whatever the durations.
	AnyDurations *bool
	SideEffects  []SideEffect
	// Level is that of the run that found it.
	Level modify.Level
	// Score ranks it among those at schema and wide level; lower is better.
	Score float64
	// Constants holds the objects that move from the problems into the domain.
	Constants []*model.Object
	// Failures holds the problems that keep it from being verified.
	Failures []Failure

	set *Set
	// sizes holds the instances that it was made for, of the problems with copies.
	sizes map[*Problem]many.Sizes
	// refusal is why the modifications could not be written.
	refusal error
	// edited holds each flaw and kept goal in the edited text.
	edited map[*Problem]*Problem
}

// Failure is a problem with its verdict in the edited text.
type Failure struct {
	Problem *Problem
	Verdict *Verdict
}

// Change is edits of one document, sorted and apart from each other.
type Change struct {
	Document *Document
	Edits    []source.Edit
}

// Text returns the document's text after the edits.
func (c Change) Text() string { return source.Apply(c.Document.Text, c.Edits) }

// Minimal reports whether the repair is verified and no repair at its level costs less.
func (r *Repair) Minimal() bool { return r.Verified && r.Cost == r.LowerBound }

// Key is equal for repairs that make the same modifications.
func (r *Repair) Key() string {
	var parts []string
	for _, m := range r.Modifications {
		parts = append(parts, m.String())
	}
	slices.Sort(parts)
	return strings.Join(parts, "\n")
}

// NamesObjects reports whether the repair changes only some instances of a schema.
func (r *Repair) NamesObjects() bool {
	return slices.ContainsFunc(r.Modifications, func(m *modify.Modification) bool { return len(m.Arguments) > 0 })
}

// Description says what changes, as in "require (safe_client) in direct_approval".
func (r *Repair) Description() string {
	const maxNamed = 6
	var parts []string
	for _, m := range r.Modifications[:min(maxNamed, len(r.Modifications))] {
		parts = append(parts, m.String())
	}
	if more := len(r.Modifications) - maxNamed; more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(parts, ", ")
}

// Standing says what is known of a repair, as in "verified, minimal" or "loses kept goal approve".
func (r *Repair) Standing() string {
	switch {
	case r.Minimal():
		return "verified" + r.verifiedFor() + r.durations() + ", minimal"
	case r.Verified:
		return "verified" + r.verifiedFor() + r.durations()
	}
	var parts []string
	for _, f := range r.Failures {
		switch f.Verdict.Answer {
		case Reachable:
			parts = append(parts, "leaves "+f.Problem.Model.Name+" reachable"+f.Problem.withCopies(f.Verdict))
		case Unreachable:
			parts = append(parts, f.Problem.Loss(f.Verdict))
		case Unknown:
		}
	}
	if len(parts) == 0 {
		return "not verified"
	}
	return strings.Join(parts, ", ")
}
