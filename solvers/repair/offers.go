package repair

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// Offers holds a method's answers so far.
type Offers struct {
	ranking *rank.Ranking
	meter   *effort.Meter
	// improved is told each set that is smaller than all before it.
	improved func(editspace.Set)
	// The first sorted of the sets are in the order of the ranking.
	sets     []editspace.Set
	sorted   int
	smallest editspace.Set
}

// Add takes an answer.
func (o *Offers) Add(set editspace.Set) {
	if slices.ContainsFunc(o.sets, func(offer editspace.Set) bool { return slices.Equal(offer, set) }) {
		return
	}
	if o.sets = append(o.sets, set); len(o.sets) == 1 || o.ranking.CompareSize(set, o.smallest) < 0 {
		o.smallest = set
		o.improved(set)
	}
}

// Smallest returns the smallest offer so far.
func (o *Offers) Smallest() (editspace.Set, bool) { return o.smallest, len(o.sets) > 0 }

// Ranked returns the offers so far, the best first, without those that behave
// like a better one or hold a smaller one. Of the larger ones it keeps the clean.
func (o *Offers) Ranked() []editspace.Set {
	if len(o.sets) == 1 {
		return slices.Clone(o.sets)
	}
	// The offers are kept sorted, so that each new one costs little.
	for ; o.sorted < len(o.sets); o.sorted++ {
		set := o.sets[o.sorted]
		at, _ := slices.BinarySearchFunc(o.sets[:o.sorted], set, o.ranking.Compare)
		copy(o.sets[at+1:], o.sets[at:o.sorted])
		o.sets[at] = set
	}
	var ranked []editspace.Set
	behaviours := map[uint64]bool{}
	for i, set := range o.sets {
		if o.ranking.CompareSize(set, o.smallest) > 0 && (slices.ContainsFunc(o.sets[:i], set.Holds) || !o.ranking.IsClean(set)) {
			continue
		}
		if signature := o.ranking.Behaviour(set); !behaviours[signature] {
			ranked, behaviours[signature] = append(ranked, set), true
		}
	}
	o.meter.Spend(int64(len(o.sets)))
	return ranked
}

// selection returns the offers to report: the best, the alternatives that were
// asked for, and the smallest clean repair if none of those is clean.
func (o *Offers) selection(alternatives int) []editspace.Set {
	ranked := o.Ranked()
	if len(ranked) <= 1 {
		return ranked
	}
	count := min(len(ranked), 1+alternatives)
	if clean := slices.IndexFunc(ranked, o.ranking.IsClean); clean >= count {
		// It takes the last alternative's place, so that no more come than were asked for.
		return append(ranked[:max(1, count-1)], ranked[clean])
	}
	return ranked[:count]
}
