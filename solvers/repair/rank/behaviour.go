package rank

import (
	"hash/fnv"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// behaviour is what can happen in a world, by the facts and ground actions of its
// unmodified task. With too many states it is what can happen when deletes are ignored.
type behaviour struct {
	// runs tells the actions that can run, and acts those that can also change the state.
	facts, runs, acts []bool
	// gains says that an action can run which only a new add effect makes possible.
	gains   bool
	isExact bool
	// signature is a hash of the transitions.
	signature uint64
}

func (r *Ranking) baseline(w *world.World) *behaviour {
	if r.baselines[w] == nil {
		unmodified := w.Unmodified()
		r.baselines[w] = r.behaviourOf(unmodified, w.Survey.Graph, w.Survey.Safe)
	}
	return r.baselines[w]
}

// behaviourOf looks at the steps from some states of a graph, or with nil from all.
func (r *Ranking) behaviourOf(m *world.Modified, g *reach.Graph, from []bool) *behaviour {
	original := m.World.Task()
	b := &behaviour{facts: make([]bool, len(original.Atoms)), runs: make([]bool, len(original.Actions)), acts: make([]bool, len(original.Actions))}
	note := func(action int, acts bool) {
		action = m.Original(action)
		if action < 0 {
			b.gains = true
		} else {
			b.runs[action], b.acts[action] = true, b.acts[action] || acts
		}
	}
	var facts []bool
	b.isExact = g != nil && g.Complete
	if b.isExact {
		facts = g.Facts
		for state := range g.Len() {
			for _, edge := range g.Edges(state) {
				if from == nil || from[state] {
					note(int(edge.Action), edge.To != state)
					b.signature += mix(mix(g.Hashes[state]+uint64(edge.Action)) + g.Hashes[edge.To])
				}
			}
		}
	} else {
		var runs []bool
		facts, runs = m.Relaxed()
		r.Worlds.Meter.Spend(int64(len(runs)))
		for action := range runs {
			if runs[action] {
				note(action, mayAct(&m.Actions[action]))
			}
		}
	}
	for f := range b.facts {
		b.facts[f] = facts[m.Fact(task.Fact(f))]
	}
	return b
}

// mayAct reports false for an action that only adds what it requires.
func mayAct(a *task.Action) bool {
	return len(a.Del)+len(a.When)+len(a.Updates) > 0 || slices.ContainsFunc(a.Add, func(f task.Fact) bool { return !slices.Contains(a.Pre.True, f) })
}

// compareBehaviour scores the ground actions and facts that a set loses, and finds dead and idle schemas.
func (r *Ranking) compareBehaviour(a *Assessment) {
	schemas := len(r.Worlds.Domain.Actions)
	instances, facts := make([]share, schemas), share{}
	after, isExact, gains := map[*world.World]*behaviour{}, true, false
	for _, w := range r.Worlds.Given {
		m, err := r.Under(a, w)
		if err != nil {
			return
		}
		// Sets are compared by one measure: the one that the original allows.
		var graph *reach.Graph
		if w.Survey.Complete {
			graph = m.Graph()
		}
		before, now := r.baseline(w), r.behaviourOf(m, graph, nil)
		for action, acted := range before.acts {
			instances[w.Task().Actions[action].Schema].count(acted, now.acts[action])
		}
		for f, held := range before.facts {
			facts.count(held, now.facts[f])
		}
		after[w], isExact, gains = now, isExact && now.isExact, gains || now.gains
		a.Behaviour = mix(a.Behaviour + now.signature)
	}
	a.Score += lostFactWeight * facts.lostShare()
	for _, each := range instances {
		a.Score += lostActionWeight * each.lostShare()
	}
	if gains {
		a.Score += gainWeight
	}
	r.findDeadAndIdle(a, after)
	for _, m := range a.Modifications {
		isDead := slices.ContainsFunc(a.effects, func(e SideEffect) bool { return e.Kind == DeadAction && e.Action == m.Action })
		if !isDead && (!isExact || r.staysApart(m)) {
			a.Behaviour += hashText(textKey(m))
		}
	}
}

// staysApart reports whether a modification is a repair of its own even where the
// problems at hand cannot tell it from another. Static facts are what problems vary.
func (r *Ranking) staysApart(m *modify.Modification) bool {
	onInput := m.Kind == model.AddPrecondition && !m.IsWide() && m.Atom.Predicate != nil && m.Atom.Predicate.Static()
	return onInput || m.Comparison != nil && m.Comparison.Basis < modify.Composed || r.IsBalancing(m)
}

// share counts how much of something is lost.
type share struct{ had, lost float64 }

func (s *share) count(had, has bool) {
	if had {
		s.had++
		if !has {
			s.lost++
		}
	}
}

func (s share) lostShare() float64 { return s.lost / max(s.had, 1) }

// mix spreads the bits of x (the finalizer of SplitMix64).
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func hashText(text string) uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(text))
	return mix(hash.Sum64())
}
