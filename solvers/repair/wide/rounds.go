package wide

import (
	"math"

	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

func (s *search) wideRounds() {
	s.rounds(2, s.Effort/5)
	s.tune(2)
	if s.bound() > rank.PlainGuardForm(3) {
		s.rounds(3, s.Effort*2/3)
		s.roundsAfterEffects()
		s.exchangeGuards()
		s.rounds(3, math.MaxInt64)
	}
}

// rounds goes on while they teach something, until the search has spent some effort.
func (s *search) rounds(maxLiterals int, until int64) {
	const maxRounds = 12
	s.pause, s.sinceBetter = until, 0
	for round := 0; round < maxRounds && !s.isExhausted[maxLiterals] && s.goesOn(); round++ {
		latest, before := s.threats.latest(), s.meter.Spent()
		moves := s.listMoves(latest, maxLiterals)
		s.leaveTimeToJudge(s.meter.Spent() - before)
		s.isExhausted[maxLiterals] = !s.round(nil, moves, latest) && s.goesOn()
	}
}

// leaveTimeToJudge puts off a pause that would waste a list of moves, by as much effort as the list took.
func (s *search) leaveTimeToJudge(listing int64) {
	if spent := s.meter.Spent() - s.start; spent >= s.pause {
		s.pause = spent + listing
	}
}

func (s *search) goesOn() bool { return s.check() == nil && s.meter.Spent()-s.start < s.pause }

// round judges the covers of some threats that hold a base. It reports whether it
// learnt anything that another round could use.
func (s *search) round(base, moves []*move, threats []threat) bool {
	const maxFruitless = 40
	known, harmful := len(s.threats.list), len(s.harmful)
	for again := true; again && len(s.threats.list) == known; {
		before := len(s.harmful)
		for _, c := range s.covers(base, moves, threats) {
			if !s.goesOn() || s.sinceBetter >= maxFruitless {
				return false
			}
			if c.estimate < s.bound() && !s.isHarmful(c.moves) && s.stopsFreshThreats(c, known) {
				s.try(c)
			}
		}
		again = len(s.harmful) > before
	}
	return len(s.threats.list) > known || len(s.harmful) > harmful
}
