package exact

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

const (
	// rankingEffort caps the search for better repairs of the smallest size, and
	// half of it the search for larger ones.
	rankingEffort = 500_000
	// disablingRankingEffort is less: one way to disable actions is much like another.
	disablingRankingEffort = 8_000
	// maxOffers caps the repairs that one enumeration yields.
	maxOffers = 24
)

// tier is the repairs that are honest (they hide no flaw), leave every schema usable, both or neither.
type tier struct{ honest, usable bool }

var tiers = []tier{{true, true}, {true, false}, {false, true}, {false, false}}

// improve offers further repairs, roughly in the order of the ranking, until there are enough.
func (e *engine) improve(smallest *ladder) error {
	most := int64(rankingEffort)
	if e.Space.Disabling {
		most = disablingRankingEffort
	}
	most *= int64(1 + min(e.Alternatives, 20)/2)
	var stop context.CancelFunc
	e.ranking, stop = effort.WithShareOfTime(e.Ctx, effort.RankingShare)
	defer stop()
	e.Offers.Ranked(0) // The first assessment also surveys the model, which is no part of this effort.
	e.deadline = e.spent() + most
	if isSettled, err := e.restoreLiterals(smallest); isSettled || err != nil {
		return err
	}
	areAll, err := e.exploreTiers(smallest)
	if err != nil && !effort.RanOut(err) {
		return err
	}
	// Larger repairs are worth offering only if they are clean.
	e.deadline = e.spent() + most/2
	optimum, _ := e.Offers.Smallest()
	e.exclude(optimum)
	larger := e.newLadder(func() []zeroone.Lit { return e.narrowed(e.required(), tiers[0]) },
		func() [][]zeroone.Lit { return append(e.formula.Objectives(), e.effectEdits) })
	for e.wantsMore() {
		if found, err := e.offerNext(larger, tiers[0]); !found {
			e.Offers.AreAll = areAll && err == nil
			return err
		}
	}
	return nil
}

// restoreLiterals offers the smallest repairs that look most like forgotten literals.
// It reports whether one of them is better than any other repair could be.
func (e *engine) restoreLiterals(smallest *ladder) (isSettled bool, err error) {
	optimum, _ := e.Offers.Smallest()
	e.classify()
	if len(e.unbalancing) == len(e.formula.IDs) {
		return false, nil
	}
	honest := tier{honest: true}
	balancing := e.newLadder(func() []zeroone.Lit { return e.narrowed(smallest.assumptions(), honest) },
		func() [][]zeroone.Lit { return [][]zeroone.Lit{e.unbalancing} })
	_, found, err := e.propose(balancing)
	if found && balancing.lowerBound() < len(optimum) {
		err = e.enumerate(balancing, nil, honest)
	}
	if err != nil || e.Alternatives > 0 {
		return false, err
	}
	best := e.Offers.Ranked(1)[0]
	return len(optimum) == 1 && best.IsClean() && best.Score < rank.PlainGuardForm(1), nil
}

// exploreTiers reports whether it has offered all of the smallest repairs.
func (e *engine) exploreTiers(smallest *ladder) (areAll bool, err error) {
	for _, t := range tiers {
		offered, err := e.exploreTier(t, smallest)
		if err != nil || offered && e.countSmallest(func(repair.Offer) bool { return true }) > e.Alternatives {
			return false, err
		}
	}
	return true, nil
}

func (e *engine) wantsMore() bool {
	ranked := e.Offers.Ranked(0)
	return len(ranked) <= e.Alternatives || !slices.ContainsFunc(ranked, repair.Offer.IsClean)
}

// countSmallest counts the wanted offers that are as small as any, and meet a test.
func (e *engine) countSmallest(counts func(repair.Offer) bool) (count int) {
	optimum, _ := e.Offers.Smallest()
	ranked := e.Offers.Ranked(1 + e.Alternatives)
	for _, offer := range ranked[:min(len(ranked), 1+e.Alternatives)] {
		if e.Costs.Compare(offer.Set, optimum) == 0 && counts(offer) {
			count++
		}
	}
	return count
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
	offered, err = e.offerNext(all, t)
	if !offered {
		return false, err
	}
	if err := e.climb(all, t); err != nil {
		return true, err
	}
	if err := e.enumerate(all, nil, t); err != nil {
		return true, err
	}
	// Disabling has no kept goal to serve, and nearly always leaves a dead end.
	keepsPlans := func(offer repair.Offer) bool { return e.Space.Disabling || !offer.BreaksPlans() }
	for found := true; found && err == nil && e.countSmallest(keepsPlans) <= e.Alternatives; {
		found, err = e.offerNext(all, t)
	}
	return true, err
}

// climb tries to replace one modification of the best repair at a time. Where
// flaws are independent this reaches the best mix without listing every mix.
func (e *engine) climb(all *ladder, t tier) error {
	tried := map[string]bool{}
	for {
		best := e.Offers.Ranked(1)[0].Set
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
		e.Offers.Ranked(0) // Assessing now makes its effort count against the deadline.
	}
	return nil
}
