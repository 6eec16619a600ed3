package wide

import (
	"fmt"
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// maxThreats is the most that one round looks at: the latest.
const maxThreats = 512

// required is the weight of a threat that every repair must stop.
var required = math.Inf(1)

// threat is a witness. If its goal is a kept one, it is a plan after which that is lost.
type threat struct {
	*world.Walk
	// weight is what it adds to the score of a set that does not stop it.
	weight float64
}

type threats struct {
	list []threat
	seen map[string]bool
}

func (t *threats) add(walk *world.Walk, weight float64) {
	key := fmt.Sprintf("%p %d %v", walk.World, walk.Goal.Index, walk.Steps)
	if !t.seen[key] && weight > 0 {
		t.seen[key], t.list = true, append(t.list, threat{walk, weight})
	}
}

func (t *threats) latest() []threat { return t.list[max(0, len(t.list)-maxThreats):] }

// gatherThreats takes witnesses of all shapes from the worlds' surveys, so that few rounds are needed.
func (s *search) gatherThreats() {
	const share = 150
	for _, worlds := range [][]*world.World{s.worlds.Larger(), s.worlds.Given} {
		flaws := 0
		for _, w := range worlds {
			flaws += len(w.Flaws())
		}
		for _, w := range worlds {
			for _, flaw := range w.Flaws() {
				if s.byTiming[flaw.Problem] {
					continue
				}
				weight := required
				if flaw.Origin != world.Given {
					weight = rank.WeightOf(w, flaw)
				}
				for _, walk := range w.Witnesses(flaw, 1+share/flaws) {
					s.threats.add(walk, weight)
				}
			}
		}
	}
}

// stops reports whether a threat no longer holds in a modified world.
func (s *search) stops(m *world.Modified, t threat) bool {
	end := m.End(t.Walk)
	switch {
	case end == nil:
		return true
	case t.Goal.IsFlaw:
		return !m.Condition(t.Goal).Holds(end.Facts)
	}
	const escapeEffort = 2000
	plan, _ := s.worlds.Search(m.From(*end, t.Goal), escapeEffort)
	return plan != nil
}

// stopped returns those of some threats that modifications stop.
func (s *search) stopped(modifications []*modify.Modification, threats []threat) bitset.Set {
	stopped, modified := bitset.New(maxThreats), map[*world.World]*world.Modified{}
	for i, t := range threats {
		m, known := modified[t.World]
		if !known {
			m, _ = t.World.Under(modifications) // What cannot be grounded stops nothing.
			modified[t.World] = m
		}
		if m != nil && s.stops(m, t) {
			stopped.Add(int32(i))
		}
	}
	return stopped
}

// stopsFreshThreats replays the required threats that came after a cover was made.
func (s *search) stopsFreshThreats(c *cover, known int) bool {
	fresh := slices.DeleteFunc(slices.Clone(s.threats.list[known:]), func(t threat) bool { return t.weight != required })
	fresh = fresh[:min(len(fresh), maxThreats)]
	return s.stopped(modificationsOf(c.moves), fresh).Count() == len(fresh)
}
