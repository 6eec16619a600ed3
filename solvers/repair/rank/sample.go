package rank

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// Sample is safe steps from all worlds: what a repair should not refuse. Each
// step has a number, and those of one schema lie together in whole words of a bit set.
type Sample struct {
	Walks []*world.Walk
	// Numbers holds the number of each step of each walk.
	Numbers [][]int32
	// firstWord holds where each schema's numbers start, and then where they end.
	firstWord []int
	counts    []int
	// shuffled holds the places of the walks in a random order, so that the first few come from all worlds.
	shuffled []int
}

// Sample returns the one that scores are measured on.
func (r *Ranking) Sample() *Sample {
	if r.sample != nil {
		return r.sample
	}
	const steps, maxStoredFacts = 3000, 8 << 20
	schemas := len(r.Worlds.Domain.Actions)
	s := &Sample{firstWord: make([]int, schemas+1), counts: make([]int, schemas)}
	// At ground level each modification touches too few steps for a sample to tell.
	if r.Worlds.Level != modify.Ground {
		worlds := r.Worlds.All()
		for _, w := range worlds {
			s.Walks = append(s.Walks, w.SafeWalks(min(steps, maxStoredFacts/(1+len(w.Task().Atoms)))/len(worlds))...)
		}
	}
	for _, walk := range s.Walks {
		numbers := make([]int32, len(walk.Steps))
		for i := range numbers {
			numbers[i] = int32(s.counts[walk.Schema(i)])
			s.counts[walk.Schema(i)]++
		}
		s.Numbers = append(s.Numbers, numbers)
	}
	for schema, count := range s.counts {
		s.firstWord[schema+1] = s.firstWord[schema] + bitset.Words(count)
	}
	for n, walk := range s.Walks {
		for i := range walk.Steps {
			s.Numbers[n][i] += int32(64 * s.firstWord[walk.Schema(i)])
		}
	}
	s.shuffled, r.sample = rand.New(rand.NewPCG(3, 0)).Perm(len(s.Walks)), s
	return s
}

// NewSet returns an empty set of steps.
func (s *Sample) NewSet() bitset.Set { return make(bitset.Set, s.firstWord[len(s.counts)]) }

// Of returns the part of a set of steps that belongs to a schema, and the number of that part's first step.
func (s *Sample) Of(steps bitset.Set, schema int) (part bitset.Set, first int32) {
	return steps[s.firstWord[schema]:s.firstWord[schema+1]], int32(64 * s.firstWord[schema])
}

// Score is what refusing some steps adds to a score.
func (s *Sample) Score(refused bitset.Set) (score float64) {
	for schema := range s.counts {
		part, _ := s.Of(refused, schema)
		score += s.SchemaScore(schema, part.Count())
	}
	return score
}

// SchemaScore is Score for a number of one schema's steps. The root makes even a
// few count: a sample holds few of the situations in which a guard is too strong.
func (s *Sample) SchemaScore(schema, refused int) float64 {
	if refused == 0 {
		return 0
	}
	return refusalWeight * math.Sqrt(float64(refused)/float64(s.counts[schema]))
}

// countBefore counts the steps of all walks up to the first refused one of each.
func (s *Sample) countBefore(refused bitset.Set) (count int) {
	for _, numbers := range s.Numbers {
		first := slices.IndexFunc(numbers, refused.Has)
		if first < 0 {
			first = len(numbers)
		}
		count += first
	}
	return count
}

// KeptPlans returns, for each kept problem that has several, the numbers of the steps of each sampled plan.
func (s *Sample) KeptPlans() (plans [][][]int32) {
	const several = 4
	places := map[*model.Problem]int{}
	for n, walk := range s.Walks {
		if walk.Goal == nil || walk.Goal.Origin == world.Borrowed {
			continue
		}
		if _, known := places[walk.Goal.Problem]; !known {
			places[walk.Goal.Problem], plans = len(plans), append(plans, nil)
		}
		at := places[walk.Goal.Problem]
		plans[at] = append(plans[at], s.Numbers[n])
	}
	return slices.DeleteFunc(plans, func(each [][]int32) bool { return len(each) < several })
}

// Refused returns the steps of the sample that can no longer run under a set.
func (r *Ranking) Refused(a *Assessment) bitset.Set {
	sample := r.Sample()
	refused := sample.NewSet()
	for n, walk := range sample.Walks {
		if m, err := r.Under(a, walk.World); err == nil {
			m.Replay(walk, func(step int) bool {
				refused.Add(sample.Numbers[n][step])
				return true
			})
		}
	}
	return refused
}

// Prior is Form with what the sample shows of a modification alone: how it changes
// safe steps, and the share of its refusals that it is forgiven.
func (r *Ranking) Prior(m *modify.Modification) float64 {
	isGuard, isBalancing := m.Kind == model.AddPrecondition, r.IsBalancing(m)
	if m.Level == modify.Ground || m.Action == nil || isGuard != isBalancing && !r.mendsTiming(m) {
		return r.Form(m)
	}
	alone := r.Lookup([]*modify.Modification{m})
	if alone.prior != nil {
		return *alone.prior
	}
	prior := r.Form(m)
	if isGuard || isBalancing || r.followsSibling(m) {
		prior -= forgivenShare * r.Sample().Score(r.Refused(alone))
	}
	if !isGuard && !isBalancing {
		prior += distortionWeight * math.Sqrt(r.distortedShare(alone))
	}
	alone.prior = &prior
	return prior
}

// distortedShare returns that of a schema's safe steps whose outcome an edit of its effects changes.
func (r *Ranking) distortedShare(alone *Assessment) float64 {
	const most = 60
	sample, steps := r.Sample(), share{}
	for _, n := range sample.shuffled {
		walk := sample.Walks[n]
		for i := 0; i < len(walk.Steps) && steps.had < most; i++ {
			if walk.Schema(i) != alone.Modifications[0].Action.Index {
				continue
			}
			if m, err := r.Under(alone, walk.World); err == nil {
				steps.count(true, m.HasSameOutcome(walk, i))
			}
		}
	}
	return steps.lostShare()
}
