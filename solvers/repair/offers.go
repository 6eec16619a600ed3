package repair

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// Offers holds a method's answers so far.
type Offers struct {
	// AreAll says that the method has offered every repair that is worth showing.
	AreAll bool

	costs   Costs
	ranking func() *rank.Ranking
	// improved is told each set that is smaller than all before it.
	improved func(editspace.Set)
	sets     []editspace.Set
	smallest editspace.Set
	// assessments holds what is known of the sets, by their place, or nil.
	assessments []*rank.Assessment
	// ranked is the last result of Ranked, for which tried were wanted.
	ranked []Offer
	tried  int
}

// Offer is a set with what is known of it.
type Offer struct {
	Set editspace.Set
	*rank.Assessment
}

func (o Offer) isEmpty() bool { return o.Assessment == nil || len(o.Modifications) == 0 }

// Add takes an answer.
func (o *Offers) Add(set editspace.Set) {
	if slices.ContainsFunc(o.sets, func(offer editspace.Set) bool { return slices.Equal(offer, set) }) {
		return
	}
	o.sets = append(o.sets, set)
	if len(o.sets) == 1 || o.costs.Compare(set, o.smallest) < 0 {
		o.smallest = set
		o.improved(set)
	}
}

// Smallest returns the smallest offer so far.
func (o *Offers) Smallest() (editspace.Set, bool) { return o.smallest, len(o.sets) > 0 }

// Ranked returns the offers that are worth showing, the best first. The first wanted of them have been tried.
func (o *Offers) Ranked(wanted int) []Offer {
	if o.ranked == nil || len(o.assessments) < len(o.sets) || wanted > o.tried {
		o.ranked, o.tried = o.ordered(o.ranking().Order, wanted), wanted
	}
	return o.ranked
}

func (o *Offers) ordered(order func([]*rank.Assessment, int) []*rank.Assessment, wanted int) (offers []Offer) {
	for _, set := range o.sets[len(o.assessments):] {
		var a *rank.Assessment
		// A larger repair that hides a flaw is never shown.
		if modifications := o.costs.space.Modifications(set); o.costs.Compare(set, o.smallest) == 0 || !slices.ContainsFunc(modifications, o.ranking().Hides) {
			a = o.ranking().Assess(modifications)
		}
		o.assessments = append(o.assessments, a)
	}
	assessed := slices.DeleteFunc(slices.Clone(o.assessments), func(a *rank.Assessment) bool { return a == nil })
	ordered := order(assessed, wanted)
	offers = make([]Offer, 0, len(ordered))
	for _, a := range ordered {
		offers = append(offers, Offer{o.sets[slices.Index(o.assessments, a)], a})
	}
	return offers
}

// selection returns the offers to report: the best, the alternatives that were
// asked for, and the smallest clean repair if none of those is clean.
func (o *Offers) selection(alternatives int) (_ []Offer, isCutShort bool) {
	switch {
	case len(o.sets) == 0:
		return nil, false
	case len(o.smallest) == 0:
		return []Offer{{}}, false
	}
	ranked := o.ordered(o.ranking().Forgive, 1+alternatives)
	return selected(ranked, 1+alternatives, Offer.IsClean), alternatives > 0 && (1+alternatives < len(ranked) || !o.AreAll)
}

// selected returns the first of some ranked repairs, with the first clean one if none of those is.
func selected[T any](ranked []T, wanted int, isClean func(T) bool) []T {
	count := min(len(ranked), wanted)
	if clean := slices.IndexFunc(ranked, isClean); clean >= count {
		// It takes the last alternative's place, so that no more come than were asked for.
		return append(slices.Clone(ranked[:max(1, count-1)]), ranked[clean])
	}
	return ranked[:count]
}
