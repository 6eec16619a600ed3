package wide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// verdict is what deciding a set showed.
type verdict struct {
	isRepair bool
	// undecided is why some goal was left open, or nil.
	undecided error
	// lost is a kept goal that is proved lost, or whose pinned plan fails, in lostIn.
	lost   *world.Goal
	lostIn *world.World
	// opened is a witness that only the set's own effects make possible.
	opened *plans.Witness
}

// try judges a cover, learns from a failure, and tries to mend what new effects broke.
func (s *search) try(c *cover) {
	modifications := modificationsOf(c.moves)
	a := s.Ranking.Lookup(modifications)
	if s.judged[a] {
		return
	}
	v := s.judge(modifications)
	if v.lost != nil {
		s.blame(c.moves, v)
	}
	switch {
	case !slices.ContainsFunc(modifications, changesEffect):
	case v.opened != nil:
		s.mend(modifications, c.estimate, s.stoppersOf(v.opened, modifications))
	case v.lost != nil || v.isRepair && (!a.IsClean() || a.BreaksPlans()):
		s.mend(modifications, c.estimate, s.counterparts(modifications))
	}
}

// judge decides the given goals under a set, and ranks it if it is a repair.
func (s *search) judge(modifications []*modify.Modification) verdict {
	a := s.Ranking.Lookup(modifications)
	if s.judged[a] {
		return verdict{}
	}
	s.judged[a] = true
	// Flaws come first, since a witness rules out many more sets than a lost goal does.
	var undecided error
	for w, goal := range s.givenGoals {
		m, err := s.Ranking.Under(a, w)
		if err != nil {
			return verdict{}
		}
		if s.byTiming[goal.Problem] {
			continue
		}
		if v, isMet := s.decide(m, goal, len(modifications) == 0); !isMet && v.undecided != nil {
			undecided = v.undecided
		} else if !isMet {
			return v
		}
	}
	if undecided != nil {
		s.noteUnproved(a)
		return verdict{undecided: undecided}
	}
	if !s.isConfirmed(a) {
		return verdict{}
	}
	s.accept(a)
	return verdict{isRepair: true}
}

// decide reports whether a goal is met, and otherwise adds the threat that shows why not.
func (s *search) decide(m *world.Modified, goal *world.Goal, isUnmodified bool) (_ verdict, isMet bool) {
	most := s.proofEffort
	if isUnmodified || s.isSeeding && len(s.repairs) == 0 {
		most = s.Patience
	}
	if s.Judge != nil {
		most = effort.Quick / 8 // What is left open here is for the Judge.
	}
	plan, err := m.Plan(goal, most)
	switch {
	case err != nil:
		return verdict{undecided: err}, s.Judge != nil
	case goal.IsFlaw && plan != nil:
		return s.learn(m, goal, plan), false
	case goal.IsFlaw:
		return verdict{}, true
	case plan == nil && isUnmodified:
		return s.learn(m, goal, nil), false
	case plan == nil || !s.keepsPinnedPlans(m, goal):
		return verdict{lost: goal, lostIn: m.World}, false
	case !goal.IsLive:
		return verdict{}, true
	}
	trap, err := m.Trap(goal, most)
	if trap != nil {
		s.learn(m, goal, trap)
	}
	return verdict{}, trap == nil && err == nil
}

// learn makes a plan a required threat if it also was one before the modifications.
func (s *search) learn(m *world.Modified, goal *world.Goal, plan []int) verdict {
	before := m.WalkBefore(plan, goal)
	unmodified := m.World.Unmodified()
	if before != nil && !s.stops(unmodified, threat{Walk: before}) {
		s.threats.add(before, required)
		return verdict{}
	}
	if !goal.IsFlaw {
		return verdict{}
	}
	return verdict{opened: &plans.Witness{Problem: goal.Problem, Steps: m.StepNames(plan)}}
}

func (s *search) keepsPinnedPlans(m *world.Modified, goal *world.Goal) bool {
	return !slices.ContainsFunc(s.Pinned, func(pinned *plans.Witness) bool {
		return pinned.Problem == goal.Problem && !m.Reaches(goal, pinned.Steps)
	})
}

// blame finds a move or a pair that loses a goal by itself, so that no later cover holds it.
func (s *search) blame(moves []*move, v verdict) {
	loses := func(part ...*move) bool {
		if len(part) == len(moves) {
			return true
		}
		m, err := v.lostIn.Under(modificationsOf(part))
		return err == nil && (m.IsLost(v.lost, effort.Quick/16) || !s.keepsPinnedPlans(m, v.lost))
	}
	if loses() {
		return // It is lost as the model stands, and only a new effect can bring it back.
	}
	for _, each := range moves {
		if loses(each) {
			s.harmful[pairKey(each, each)] = true
			return
		}
	}
	for i, first := range moves {
		for _, second := range moves[:i] {
			if loses(first, second) {
				s.harmful[pairKey(first, second)] = true
				return
			}
		}
	}
}

func pairKey(a, b *move) [2]uint64 { return [2]uint64{min(a.harm, b.harm), max(a.harm, b.harm)} }

// isHarmfulAlone reports whether a move is known to lose a kept goal by itself.
func (s *search) isHarmfulAlone(m *move) bool { return s.harmful[pairKey(m, m)] }

func (s *search) isHarmful(moves []*move) bool {
	for i, first := range moves {
		if slices.ContainsFunc(moves[:i+1], func(second *move) bool { return s.harmful[pairKey(first, second)] }) {
			return true
		}
	}
	return false
}

// givenGoals yields the goals that a repair must meet, the flaws first.
func (s *search) givenGoals(yield func(*world.World, *world.Goal) bool) {
	for _, flaws := range []bool{true, false} {
		for _, w := range s.worlds.Given {
			for _, goal := range w.Goals {
				if goal.Origin == world.Given && goal.IsFlaw == flaws && !yield(w, goal) {
					return
				}
			}
		}
	}
}
