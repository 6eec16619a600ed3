package valuesearch

import (
	"math/rand/v2"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/subgoal"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

const (
	// firstPatience is the number of leaps for which the first dive goes on without a better estimate.
	firstPatience = 32
	// A dive draws on the source of a resource up to shortestRefill times at once, doubled fewer than refillDoublings times.
	shortestRefill, refillDoublings = 8, 7
)

// Dive pursues one part of the goal after another, also where the estimate gets worse on the
// way. Where that leads nowhere it starts again, with other prices for the actions, from a state
// on the way to the best so far. Some dives refill the resources that earlier ones ran out of.
// Its choices are random, from a fixed seed.
func Dive(m *budget.Meter, sp *valuespace.Space, g *subgoal.Graph) plansearch.Outcome {
	c := sp.NewCursor(m)
	d := &diver{
		m: m, c: c, seen: newTree(m, c), h: subgoal.NewPursuer(m, g, c), random: rand.New(rand.NewPCG(1, 2)),
		shortages: map[subgoal.Resource]int{}, refills: map[subgoal.Resource]bool{},
	}
	if d.best = d.h.Estimate(m, c); d.best == subgoal.DeadEnd {
		return plansearch.Outcome{}
	}
	for count := 0; !d.dive(count); count++ {
		for _, resource := range d.h.Used(d.lastPath, true) {
			d.shortages[resource]++
			d.mostShortages = max(d.mostShortages, d.shortages[resource])
		}
		d.h.Shuffle(m, d.random, float32(count%3))
		d.at = d.bestID
		for back := d.random.IntN(1 << d.random.IntN(10)); back > 0; back-- {
			d.at = d.seen.origins.At(d.at).parent
		}
		c.Load(m, d.seen.At(d.at))
	}
	return d.seen.found(m, d.at)
}

type diver struct {
	m      *budget.Meter
	c      *valuespace.Cursor
	seen   *tree
	h      *subgoal.Pursuer
	random *rand.Rand
	// at is the cursor's state, and bestID the one with the lowest estimate.
	at, bestID int32
	best       float32
	lastPath   []valuespace.Run
	// shortages counts the dives that ended without enough of a resource.
	shortages     map[subgoal.Resource]int
	mostShortages int
	// refills holds, for each resource that the present dive has met, whether it refills it.
	refills map[subgoal.Resource]bool
}

// dive reports whether it got to the goal. count is the number of dives before it.
func (d *diver) dive(count int) bool {
	nearest, isRestless, isThrifty := float32(subgoal.DeadEnd), count%2 == 1, count%4 == 1 || count%4 == 2
	leap, times := longestLeap, shortestRefill<<d.random.IntN(refillDoublings)
	clear(d.refills)
	if isThrifty {
		d.refill(times)
		// A shorter leap may end before the resource does.
		leap >>= d.random.IntN(11)
	}
	for patience := 0; patience < firstPatience+count && !d.c.AtGoal(); patience++ {
		estimate := d.h.Estimate(d.m, d.c)
		if estimate == subgoal.DeadEnd {
			return false
		}
		if estimate < nearest {
			nearest, patience = estimate, 0
		}
		if estimate <= d.best {
			d.bestID, d.best = d.at, estimate
		}
		var path []valuespace.Run
		if unmet := d.h.Unmet(); len(unmet) > 0 && isRestless {
			path = d.h.Pursue(unmet[d.random.IntN(len(unmet))], leap)
		} else if len(unmet) > 0 {
			path = d.h.Pursue(unmet[0], leap)
		}
		if len(path) > 0 {
			d.lastPath = append(d.lastPath[:0], path...)
		}
		if isNew := d.record(path...); !isNew && !d.stray(len(path) == 0) {
			break
		}
		if isThrifty {
			d.refill(times)
		}
	}
	return d.c.AtGoal()
}

func (d *diver) record(path ...valuespace.Run) (isNew bool) {
	d.at, isNew = d.seen.add(d.m, d.c, d.at, path...)
	return isNew
}

// stray leaves a beaten path, by other prices and perhaps a random step. It reports false if no action can run.
func (d *diver) stray(mustStep bool) bool {
	d.h.Shuffle(d.m, d.random, 1)
	applicable := d.c.Applicable(d.m)
	if len(applicable) > 0 && (mustStep || d.random.IntN(2) == 0) {
		d.record(repeat(d.m, d.c, applicable[d.random.IntN(len(applicable))], 1))
	}
	return len(applicable) > 0
}

// refill refills resources of the last pursuit. A dive is the more likely to care for one, the more
// often it ran out, and keeps to its choice, since a long way needs the same good habit at each leap.
func (d *diver) refill(times int) {
	for _, resource := range d.h.Used(d.lastPath, false) {
		refills, isChosen := d.refills[resource]
		if !isChosen {
			refills = d.random.IntN(d.mostShortages*3/2+1) < d.shortages[resource]
			d.refills[resource] = refills
		}
		if refills {
			d.record(d.h.Refill(resource, times, longestLeap)...)
		}
	}
}
