package wide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// The right repair may be the one that is hardest to find or to prove, while one that
// stops the system is found and proved at once. So a search without a good repair gets second chances.

// hasGoodRepair reports whether the best repair so far hides no flaw and leaves each action its use.
func (s *search) hasGoodRepair() bool {
	return len(s.repairs) > 0 && s.repairs[0].IsClean() && !slices.ContainsFunc(s.repairs[0].Modifications, (*modify.Modification).RemovesPurpose)
}

// tryMoreSeeds judges further seeds if the effort ran out before there was a good repair.
func (s *search) tryMoreSeeds() {
	if s.MoreSeeds == nil || s.hasGoodRepair() || !effort.RanOut(s.check()) {
		return
	}
	for _, seed := range s.MoreSeeds() {
		s.judge(seed)
	}
}

// noteUnproved keeps the best of the sets that no search has refuted or proved.
func (s *search) noteUnproved(a *rank.Assessment) {
	if len(a.Modifications) == 0 || !s.hasNumbersOrTime() && s.hasGoodRepair() {
		return
	}
	if len(s.repairs) == 0 && s.unproved == nil {
		s.firstFound = s.meter.Spent() - s.start
	}
	s.Ranking.Assess(a.Modifications)
	if s.unproved == nil || s.Ranking.Compare(a, s.unproved) < 0 {
		s.unproved = a
	}
}

// insist decides the best unproved set again with more effort, if it could come first.
// With numbers or time it returns the set if that is still undecided.
func (s *search) insist() *rank.Assessment {
	a := s.unproved
	isBeaten := func(r *rank.Assessment) bool { return s.Ranking.Compare(r, a) < 0 }
	if a == nil || slices.ContainsFunc(s.repairs, isBeaten) || s.ctx.Err() != nil || !s.hasNumbersOrTime() && s.hasGoodRepair() {
		return nil
	}
	s.unproved, s.judged[a], s.proofEffort = nil, false, max(s.Patience/4, 5*effort.Quick)
	s.judge(a.Modifications)
	s.proofEffort = effort.Quick
	if !s.hasNumbersOrTime() {
		return nil
	}
	return s.unproved
}
