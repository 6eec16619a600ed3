package analysis

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Set is a domain with its problems.
type Set struct {
	Document *Document
	Domain   *model.Domain
	// Problems holds the open or named problems and the marked ones of the
	// workspace, those to be ignored among them.
	Problems []*Problem

	snapshot *Snapshot
	place    place
}

// Problem is a problem in a set.
type Problem struct {
	Document *Document
	Model    *model.Problem
	Role     model.Role
	Set      *Set
	// Pinned holds the plans of a kept problem's "plan" directives.
	Pinned []*PinnedPlan

	index int
	// isLarge is set once the problem has turned out too large to be grounded at once.
	isLarge atomic.Bool
	// largeVerdict holds what was then found without a ground task, unless that is unknown.
	largeVerdict atomic.Pointer[Verdict]
	// unedited is set for a problem under a repair's edits. doesNotFit says that one such version was too large for all the memory.
	unedited   *Problem
	doesNotFit atomic.Bool
}

func (s *Snapshot) set(domain place) *Set {
	s.mu.Lock()
	defer s.mu.Unlock()
	if set := s.sets[domain]; set != nil {
		return set
	}
	set := &Set{Document: domain.document, Domain: s.domain(domain), snapshot: s, place: domain}
	for _, at := range s.members[domain] {
		if at.joinsSet() {
			p := &Problem{Document: at.document, Model: at.document.problem(at.index, set.Domain), Role: s.roleOf(at), Set: set, index: at.index}
			p.pin(s.plans)
			set.Problems = append(set.Problems, p)
		}
	}
	s.sets[domain] = set
	return set
}

// joinsSet reports whether a problem belongs to the set of its domain.
func (p place) joinsSet() bool {
	return p.document.Standing >= Open || p.document.Standing == Workspace && p.header().role != ""
}

func (s *Snapshot) roleOf(problem place) model.Role {
	role := cmp.Or(problem.header().role, s.unmarked)
	if problem.document.Standing == Kept && role != model.Live {
		return model.Keep
	}
	return role
}

// Goals returns the set's flaws and kept goals.
func (set *Set) Goals() []*Problem {
	return slices.DeleteFunc(slices.Clone(set.Problems), func(p *Problem) bool { return p.Role == model.Ignore })
}

// Documents returns what a repair of the set may depend on or edit: the domain's
// document, then that of each of its problems, marked or not.
func (set *Set) Documents() []*Document {
	documents := []*Document{set.Document}
	for _, at := range set.snapshot.members[set.place] {
		if d := at.document; d != set.Document && d != documents[len(documents)-1] && d.Standing != Nearby {
			documents = append(documents, d)
		}
	}
	return documents
}

// HasErrors reports whether the problem, its domain or one of its pinned plans has errors. It then gets no verdict.
func (p *Problem) HasErrors() bool {
	return source.HasErrors(p.Model.Diagnostics) || source.HasErrors(p.Model.Domain.Diagnostics) ||
		source.HasErrors(p.Document.Outline().Diagnostics) || source.HasErrors(p.Set.Document.Outline().Diagnostics) ||
		slices.ContainsFunc(p.Pinned, func(plan *PinnedPlan) bool { return plan.fault != nil })
}
