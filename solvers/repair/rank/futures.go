package rank

import (
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// findLostFutures scores the share of states from which a kept goal was still in
// safe reach, and no longer is. It needs both graphs whole.
func (r *Ranking) findLostFutures(a *Assessment, m *world.Modified) (score float64) {
	w, g := m.World, m.Graph()
	if !w.Survey.Complete || !g.Complete {
		return 0
	}
	before := statesBefore(m)
	for _, goal := range w.Kept() {
		r.Worlds.Meter.Spend(g.Effort / 16)
		first, futures, distances := -1, share{}, g.Distances(g.Holds[goal.Index], nil)
		for state, old := range before {
			if old >= 0 && w.Survey.Safe[old] {
				futures.count(w.Survey.Distance[goal.Index][old] >= 0, distances[state] >= 0)
			}
			if first < 0 && futures.lost > 0 {
				first = state
			}
		}
		t := trial{w, Trap, goal}
		if first < 0 {
			r.pass(a, t)
		}
		if first <= 0 {
			continue // What is lost from the start is no trap.
		}
		score = max(score, lostFutureWeight*math.Sqrt(futures.lostShare()))
		if goal.Origin == world.Given && !a.has(Stuck, Trap) && !w.Survey.Holds[goal.Index][before[first]] {
			a.note(SideEffect{Kind: Trap, Problem: goal.Problem, Plan: m.StepNames(g.Path(int32(first))), unlessAllFail: t}, 0)
		}
	}
	return score
}

// measureEarliness asks of a set of guards whether it also holds from the safe
// states that it no longer leads to. One that does guards the dangerous step itself.
func (r *Ranking) measureEarliness(a *Assessment) {
	if !a.hasOnlyGuards() || r.Worlds.Level == modify.Ground {
		return
	}
	var open share
	for _, w := range r.Worlds.Given {
		m, err := r.Under(a, w)
		for _, ending := range w.Endings() {
			open.count(true, err != nil || m.End(ending) == nil)
		}
	}
	a.earliness = earlyWeight * math.Sqrt(open.lostShare())
	a.Score += a.earliness
}

func (a *Assessment) hasOnlyGuards() bool {
	return !slices.ContainsFunc(a.Modifications, func(m *modify.Modification) bool { return m.Kind != model.AddPrecondition })
}

// Forgive is Order for a list that will get no longer. Earliness is there to let a
// later guard win. If none does, it counts less, or it would hand the lead to any edit of effects.
func (r *Ranking) Forgive(all []*Assessment, wanted int) []*Assessment {
	if ordered := r.Order(all, wanted); len(ordered) == 0 || ordered[0].hasOnlyGuards() {
		return ordered
	}
	for _, a := range all {
		a.Score, a.earliness = a.Score-forgivenShare*a.earliness, 0
	}
	return r.Order(all, wanted)
}

// permanence scores the refused steps that are more than a wait: those whose ground
// action can never run afterwards. It looks at the first refused step of some walks.
func (r *Ranking) permanence(a *Assessment, refused bitset.Set) (score float64) {
	const perSchema = 10
	sample, tested := r.Sample(), make([]share, len(r.Worlds.Domain.Actions))
	for _, n := range sample.shuffled {
		walk, first := sample.Walks[n], slices.IndexFunc(sample.Numbers[n], refused.Has)
		if first < 0 || tested[walk.Schema(first)].had == perSchema {
			continue
		}
		if m, err := r.Under(a, walk.World); err == nil {
			tested[walk.Schema(first)].count(true, m.MayRunLater(walk, first))
		}
	}
	for schema, each := range tested {
		steps, _ := sample.Of(refused, schema)
		score += permanenceWeight / refusalWeight * sample.SchemaScore(schema, steps.Count()) * each.lostShare()
	}
	return score
}
