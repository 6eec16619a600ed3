package repair

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// maxExplored is the most states of a problem that are walked to measure a repair.
const maxExplored = 1000

// behaviour is what can happen in the problems of a set. For a problem with too
// many states it is what can happen when deletes are ignored.
type behaviour struct {
	// facts holds what can be true in each problem, and actions what can run and change the state.
	facts, actions [][]bool
	// runs tells the schemas that can run, and acts those that can change a state.
	runs, acts []bool
	// walked tells the problems whose states were all visited, and exact that all were.
	walked []bool
	exact  bool
	// signature is a hash of the reachable transitions.
	signature uint64
}

func (s *Session) behaviourUnder(set editspace.Set) *behaviour {
	schemas := len(s.Space.Domain.Actions)
	b := &behaviour{runs: make([]bool, schemas), acts: make([]bool, schemas), exact: true}
	for problem := range s.Space.Problems {
		t := s.Space.Apply(problem, set)
		var r reachable
		walked := false
		// Sets are compared by one measure: the one that the original allows.
		if s.original == nil || s.original.walked[problem] {
			r, walked = s.walk(t)
		}
		if !walked {
			r = relaxed(t)
		}
		s.effort += int64(len(t.Actions))
		for i := range t.Actions {
			schema := t.Actions[i].Schema
			b.runs[schema], b.acts[schema] = b.runs[schema] || r.runs[i], b.acts[schema] || r.acts[i]
		}
		b.facts, b.actions, b.walked = append(b.facts, r.facts), append(b.actions, r.acts), append(b.walked, walked)
		b.exact, b.signature = b.exact && walked, mix(b.signature+r.signature)
	}
	return b
}

// reachable is the behaviour of one task, by fact and by ground action.
type reachable struct {
	facts, runs, acts []bool
	signature         uint64
}

func (s *Session) walk(t *task.Task) (r reachable, complete bool) {
	most := maxExplored
	if s.original != nil {
		most *= 4 // A new delete effect makes new states.
	}
	r.runs, r.acts = make([]bool, len(t.Actions)), make([]bool, len(t.Actions))
	transitions := 0
	r.facts, complete = reach.Explore(s.Ctx, t, most, func(from uint64, action int, to uint64) {
		r.runs[action], r.acts[action] = true, r.acts[action] || from != to
		r.signature += mix(mix(from+uint64(action)) + to)
		transitions++
	})
	s.effort += int64(transitions / 4)
	return r, complete
}

func relaxed(t *task.Task) (r reachable) {
	r.facts, r.runs = reach.Relaxed(t)
	r.acts = slices.Clone(r.runs)
	for i := range t.Actions {
		if a := &t.Actions[i]; len(a.Del)+len(a.When) == 0 {
			r.acts[i] = r.runs[i] && slices.ContainsFunc(a.Add, func(f task.Fact) bool { return !slices.Contains(a.Pre.True, f) })
		}
	}
	return r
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
