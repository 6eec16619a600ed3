package wide

import (
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// roundsAfterEffects finds the guards that work only once an effect is mended, as
// a test of a flag does once the flag is no longer set by mistake. It takes the most
// promising edits of effects as given, and proposes guards from the states that they lead to.
func (s *search) roundsAfterEffects() {
	const maxRounds = 3
	s.pause = math.MaxInt64
	for _, base := range s.promisingBases() {
		s.sinceBetter = 0
		for round, learnt := 0, true; round < maxRounds && learnt && s.goesOn(); round++ {
			threats := s.threatsAfter(modificationsOf(base))
			if !slices.ContainsFunc(threats, func(t threat) bool { return t.weight == required }) {
				break
			}
			learnt = s.round(base, s.guardMovesFor(threats, 3), threats)
		}
	}
}

// promisingBases returns the edits of effects in the best repair, and the one that stops most for its score.
func (s *search) promisingBases() (bases [][]*move) {
	asBase := func(modifications []*modify.Modification) {
		own := *s.measure(modifications, nil)
		isKnown := func(base []*move) bool { return base[0].harm == own.harm }
		if own.score+rank.PlainGuardForm(1) < s.bound() && !slices.ContainsFunc(bases, isKnown) {
			bases = append(bases, []*move{&own})
		}
	}
	efficient := s.mostEfficientEffect
	if len(s.repairs) > 0 {
		if effects := slices.DeleteFunc(slices.Clone(s.repairs[0].Modifications), func(m *modify.Modification) bool { return !changesEffect(m) }); len(effects) > 0 {
			asBase(effects)
		}
	}
	if efficient != nil {
		asBase(efficient.modifications)
	}
	return bases
}

// threatsAfter returns the latest threats that some modifications leave, with the states that they then pass.
func (s *search) threatsAfter(modifications []*modify.Modification) (left []threat) {
	modified := map[*world.World]*world.Modified{}
	for _, t := range s.threats.latest() {
		m, known := modified[t.World]
		if !known {
			m, _ = t.World.Under(modifications) // What cannot be grounded proposes nothing.
			modified[t.World] = m
		}
		if m != nil && !s.stops(m, t) {
			left = append(left, threat{m.Rewalk(t.Walk), t.weight})
		}
	}
	return left
}

func (s *search) guardMovesFor(threats []threat, maxLiterals int) (moves []*move) {
	for _, action := range s.worlds.Domain.Actions {
		if s.worlds.Rules.Kinds(action).Has(model.AddPrecondition) && s.check() == nil {
			if t := s.newTable(action, threats); t != nil {
				moves = append(moves, s.guardMoves(t, maxLiterals)...)
			}
		}
	}
	return moves
}

// noteEfficient remembers the edit of an effect that stops the most threats for its score, but not all.
func (s *search) noteEfficient(moves []*move, threats []threat) {
	bestPrice := math.Inf(1)
	for _, m := range moves {
		leaves := false
		for i, t := range threats {
			leaves = leaves || t.weight == required && !m.stops.Has(int32(i))
		}
		if price := m.score / float64(m.stops.Count()); leaves && changesEffect(m.modifications[0]) && price < bestPrice && !s.harmful[pairKey(m, m)] {
			s.mostEfficientEffect, bestPrice = m, price
		}
	}
}
