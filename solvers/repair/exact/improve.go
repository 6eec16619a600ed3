package exact

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

const (
	// rankingEffort caps the search for better repairs of the smallest size, and
	// half of it the search for larger ones.
	rankingEffort = 500_000
	// disablingRankingEffort is less: one way to disable actions is much like another.
	disablingRankingEffort = 20_000
	// maxOffers caps the repairs that one enumeration yields.
	maxOffers = 24
)

// tier is the repairs that meet some of the first two criteria of the ranking.
type tier struct{ honest, usable bool }

var tiers = []tier{{true, true}, {true, false}, {false, true}, {false, false}}

// improve offers further repairs, in the order of the ranking, until there are enough.
func (e *engine) improve(smallest *ladder) error {
	most := int64(rankingEffort)
	if e.Space.Disabling {
		most = disablingRankingEffort
	}
	most *= int64(1 + min(e.Alternatives, 20)/2)
	optimum, _ := e.Offers.Smallest()
	e.deadline = e.spent() + most
	for _, t := range tiers {
		offered, err := e.exploreTier(t, smallest)
		if err != nil && !effort.RanOut(err) {
			return err
		}
		if err != nil || offered && e.countRanked(optimum) > e.Alternatives {
			break
		}
	}
	// Larger repairs are worth offering only if they are clean.
	e.deadline = e.spent() + most/2
	e.exclude(optimum)
	larger := e.newLadder(func() []zeroone.Lit { return e.narrowed(e.required(), tiers[0]) },
		func() [][]zeroone.Lit { return append(e.formula.Objectives(), e.effectEdits) })
	for e.wantsMore() {
		if found, err := e.offerNext(larger, tiers[0]); !found {
			return err
		}
	}
	return nil
}

func (e *engine) wantsMore() bool {
	ranked := e.Offers.Ranked()
	return len(ranked) <= e.Alternatives || !slices.ContainsFunc(ranked, e.Ranking.IsClean)
}

// countRanked counts the distinct offers that are as small as a set.
func (e *engine) countRanked(optimum editspace.Set) int {
	return len(slices.DeleteFunc(e.Offers.Ranked(), func(set editspace.Set) bool { return e.Ranking.CompareSize(set, optimum) > 0 }))
}

func (e *engine) narrowed(assumptions []zeroone.Lit, t tier) []zeroone.Lit {
	if t.honest {
		assumptions = append(assumptions, e.honest)
	}
	return append(assumptions, e.selectorsOf(e.usableIn(t))...)
}

func (e *engine) usableIn(t tier) []*plans.Goal {
	if t.usable {
		return e.Plans.Usable()
	}
	return nil
}

func (e *engine) offerNext(l *ladder, t tier) (bool, error) {
	set, found, err := e.find(l, e.usableIn(t), nil)
	if found {
		e.Offers.Add(set)
		e.exclude(set)
	}
	return found, err
}

// exploreTier offers the smallest repairs of a tier, those with the fewest effect edits first.
func (e *engine) exploreTier(t tier, smallest *ladder) (offered bool, err error) {
	all := e.newLadder(func() []zeroone.Lit { return e.narrowed(smallest.assumptions(), t) },
		func() [][]zeroone.Lit { return [][]zeroone.Lit{e.effectEdits} })
	if offered, err = e.offerNext(all, t); !offered {
		return false, err
	}
	if err := e.climb(all, t); err != nil {
		return true, err
	}
	optimum, _ := e.Offers.Smallest()
	if err := e.enumerate(all, nil, t); err != nil {
		return true, err
	}
	for found := true; found && err == nil && e.countRanked(optimum) <= e.Alternatives; {
		found, err = e.offerNext(all, t)
	}
	return true, err
}

// climb tries to replace one modification of the best repair at a time. Where
// flaws are independent this reaches the best mix without listing every mix.
func (e *engine) climb(all *ladder, t tier) error {
	tried := map[string]bool{}
	for {
		best := e.Offers.Ranked()[0]
		at := slices.IndexFunc(best, func(id editspace.ID) bool { return !tried[best.Without(id).Key()] })
		if at < 0 {
			return nil
		}
		rest := best.Without(best[at])
		tried[rest.Key()] = true
		if err := e.enumerate(all, rest, t); err != nil {
			return err
		}
	}
}

// enumerate offers repairs that hold a set and are as good as a ladder's last.
func (e *engine) enumerate(all *ladder, holding editspace.Set, t tier) error {
	peers := e.newLadder(func() []zeroone.Lit {
		assumptions := all.assumptions()
		for _, id := range holding {
			assumptions = append(assumptions, e.formula.Choice(id))
		}
		return assumptions
	}, func() [][]zeroone.Lit { return [][]zeroone.Lit{nil} })
	for range maxOffers {
		if found, err := e.offerNext(peers, t); !found {
			return err
		}
		e.Offers.Ranked() // Assessing now makes its effort count against the deadline.
	}
	return nil
}
