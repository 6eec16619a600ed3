package rank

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

func (r *Ranking) behaviourUnder(set editspace.Set) *behaviour {
	schemas := len(r.space.Domain.Actions)
	b := &behaviour{runs: make([]bool, schemas), acts: make([]bool, schemas), exact: true}
	for problem := range r.space.Problems {
		t := r.space.Apply(problem, set)
		var can reachable
		walked := false
		// Sets are compared by one measure: the one that the original allows.
		if r.original == nil || r.original.walked[problem] {
			can, walked = r.walk(t)
		}
		if !walked {
			can = relaxed(t)
		}
		r.meter.Spend(int64(len(t.Actions)))
		for i := range t.Actions {
			schema := t.Actions[i].Schema
			b.runs[schema], b.acts[schema] = b.runs[schema] || can.runs[i], b.acts[schema] || can.acts[i]
		}
		b.facts, b.actions, b.walked = append(b.facts, can.facts), append(b.actions, can.acts), append(b.walked, walked)
		b.exact, b.signature = b.exact && walked, mix(b.signature+can.signature)
	}
	return b
}

// reachable is the behaviour of one task, by fact and by ground action.
type reachable struct {
	facts, runs, acts []bool
	signature         uint64
}

func (r *Ranking) walk(t *task.Task) (can reachable, complete bool) {
	most := maxExplored
	if r.original != nil {
		most *= 4 // A new delete effect makes new states.
	}
	can.runs, can.acts = make([]bool, len(t.Actions)), make([]bool, len(t.Actions))
	transitions := 0
	can.facts, complete = reach.Explore(r.ctx, t, most, func(from uint64, action int, to uint64) {
		can.runs[action], can.acts[action] = true, can.acts[action] || from != to
		can.signature += mix(mix(from+uint64(action)) + to)
		transitions++
	})
	r.meter.Spend(int64(transitions / 4))
	return can, complete
}

func relaxed(t *task.Task) (can reachable) {
	can.facts, can.runs = reach.Relaxed(t)
	can.acts = slices.Clone(can.runs)
	for i := range t.Actions {
		if a := &t.Actions[i]; len(a.Del)+len(a.When) == 0 {
			can.acts[i] = can.runs[i] && slices.ContainsFunc(a.Add, func(f task.Fact) bool { return !slices.Contains(a.Pre.True, f) })
		}
	}
	return can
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
