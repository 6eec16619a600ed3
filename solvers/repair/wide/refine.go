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
	for _, base := range s.promisingBases() {
		s.complete(base)
	}
}

// exchangeGuards improves a repair of several actions, of which the beam saw few
// variants: it proposes each action's guards afresh.
func (s *search) exchangeGuards() {
	const several = 3
	for _, action := range s.worlds.Domain.Actions {
		if len(s.repairs) == 0 || len(s.repairs[0].Modifications) < several {
			return
		}
		best := s.repairs[0].Modifications
		rest := slices.DeleteFunc(slices.Clone(best), func(m *modify.Modification) bool { return m.Action == action && !changesEffect(m) })
		if len(rest) > 0 && len(rest) < len(best) && s.check() == nil {
			own := *s.measure(rest, nil)
			s.complete([]*move{&own})
		}
	}
}

// complete runs rounds that add guards to a base: moves that every set must hold.
func (s *search) complete(base []*move) {
	const maxRounds = 3
	s.pause, s.sinceBetter = math.MaxInt64, 0
	for round, learnt := 0, true; round < maxRounds && learnt && s.goesOn(); round++ {
		threats := s.threatsAfter(modificationsOf(base))
		if !slices.ContainsFunc(threats, func(t threat) bool { return t.weight == required }) {
			return
		}
		learnt = s.round(base, s.guardMovesFor(threats, s.mostLiterals()), threats)
	}
}

// dropNeedless tries the best repair without each of its modifications. Samples
// cannot tell that one is needless once another has changed an effect.
func (s *search) dropNeedless() {
	for i := 0; len(s.repairs) > 0 && len(s.repairs[0].Modifications) > max(1, i) && s.worlds.Err() == nil; i++ {
		best := s.repairs[0]
		s.judge(slices.Delete(slices.Clone(best.Modifications), i, i+1))
		if s.repairs[0] != best {
			i = -1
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
		if price := m.score / float64(m.stops.Count()); leaves && changesEffect(m.modifications[0]) && price < bestPrice && !s.isHarmfulAlone(m) {
			s.mostEfficientEffect, bestPrice = m, price
		}
	}
}
