package repair

import (
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach"
	"github.com/pddl-shield/pddl-shield/internal/solvers/repair/space"
)

// maxExplored is the most states of a problem that are walked to measure a repair.
const maxExplored = 1000

// behaviour is what can happen in the problems of a set. For a problem with too
// many states it is what can happen when deletes are ignored.
type behaviour struct {
	// facts and actions hold what is reachable in each problem, and runs the schemas among it.
	facts, actions [][]bool
	runs           []bool
	// walked tells the problems whose states were all visited, and exact that all were.
	walked []bool
	exact  bool
	// signature is a hash of the reachable transitions.
	signature uint64
}

func (s *Session) behaviourUnder(set space.Set) *behaviour {
	b := &behaviour{runs: make([]bool, len(s.Space.Domain.Actions)), exact: true}
	for problem := range s.Space.Problems {
		t := s.Space.Apply(problem, set)
		var facts []bool
		actions, walked, signature := make([]bool, len(t.Actions)), false, uint64(0)
		// Sets are compared by one measure: the one that the original allows.
		if s.original == nil || s.original.walked[problem] {
			most := maxExplored
			if s.original != nil {
				most *= 4 // A new delete effect makes new states.
			}
			transitions := 0
			facts, walked = reach.Explore(s.Ctx, t, most, func(from uint64, action int, to uint64) {
				actions[action] = true
				signature += mix(mix(from+uint64(action)) + to)
				transitions++
			})
			s.effort += int64(transitions / 4)
		}
		if !walked {
			facts, actions = reach.Relaxed(t)
			signature = 0
		}
		s.effort += int64(len(t.Actions))
		for action, reachable := range actions {
			b.runs[t.Actions[action].Schema] = b.runs[t.Actions[action].Schema] || reachable
		}
		b.facts, b.actions, b.walked = append(b.facts, facts), append(b.actions, actions), append(b.walked, walked)
		b.exact, b.signature = b.exact && walked, mix(b.signature+signature)
	}
	return b
}

func (b *behaviour) lostIn(other *behaviour) (actions, facts int) {
	lost := func(before, after [][]bool) (count int) {
		for problem := range before {
			for i, was := range before[problem] {
				if was && !after[problem][i] {
					count++
				}
			}
		}
		return count
	}
	return lost(b.actions, other.actions), lost(b.facts, other.facts)
}

// mix spreads the bits of x (the finalizer of SplitMix64).
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
