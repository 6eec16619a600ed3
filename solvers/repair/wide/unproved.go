package wide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// With numbers or time, the right repair may be the one that is hardest to prove, while
// one that stops the system is proved at once. So a set that was left undecided gets a second chance.

// noteUnproved keeps the best of the sets that no search has refuted or proved.
func (s *search) noteUnproved(a *rank.Assessment) {
	if !s.hasNumbersOrTime() || len(a.Modifications) == 0 {
		return
	}
	if len(s.repairs) == 0 && s.unproved == nil {
		s.firstFound = s.meter.Spent() - s.start
	}
	if s.Ranking.Assess(a.Modifications); s.unproved == nil || s.Ranking.Compare(a, s.unproved) < 0 {
		s.unproved = a
	}
}

// insist decides that set again with more effort, if it could come first. It returns the set if it is still undecided, or nil.
func (s *search) insist() *rank.Assessment {
	a := s.unproved
	if a == nil || slices.ContainsFunc(s.repairs, func(r *rank.Assessment) bool { return s.Ranking.Compare(r, a) < 0 }) || s.ctx.Err() != nil {
		return nil
	}
	s.unproved, s.judged[a], s.proofEffort = nil, false, max(s.Patience/4, 5*effort.Quick)
	s.judge(a.Modifications)
	s.proofEffort = effort.Quick
	return s.unproved
}
