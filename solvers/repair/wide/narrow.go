package wide

import (
	"math"

	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// narrowRounds is the search at schema level, where a guard is one literal.
func (s *search) narrowRounds() {
	s.rounds(1, s.Effort/2)
	if len(s.repairs) > 0 && s.repairs[0].Cost > s.provedBound {
		s.provedBound = s.raiseBound(s.provedBound, s.repairs[0].Cost)
	}
	if len(s.repairs) == 0 || len(s.repairs[0].Modifications) > 1 || !isWorkable(s.repairs[0]) {
		s.pairs, s.isExhausted = true, [4]bool{}
		s.rounds(1, s.Effort)
		s.roundsAfterEffects()
	}
	s.tune(1)
	s.rounds(1, math.MaxInt64)
}

func (s *search) mostLiterals() int {
	if s.IsNarrow {
		return 1
	}
	return 3
}

// isWorkable reports whether a tried repair leaves the model doing what it did.
func isWorkable(a *rank.Assessment) bool { return a.IsClean() && !a.BreaksPlans() }
