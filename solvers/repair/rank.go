package repair

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// Ranked returns the offers so far, the best first, without those that behave
// like a better one or hold a smaller one. Of the larger ones it keeps the clean.
func (s *Session) Ranked() []editspace.Set {
	if len(s.offers) == 1 {
		return slices.Clone(s.offers)
	}
	// The offers are kept sorted, so that each new one costs little.
	for ; s.sorted < len(s.offers); s.sorted++ {
		set := s.offers[s.sorted]
		at, _ := slices.BinarySearchFunc(s.offers[:s.sorted], set, s.compare)
		copy(s.offers[at+1:], s.offers[at:s.sorted])
		s.offers[at] = set
	}
	var ranked []editspace.Set
	behaviours := map[uint64]bool{}
	for i, set := range s.offers {
		if s.CompareSize(set, s.best) > 0 && (slices.ContainsFunc(s.offers[:i], set.Holds) || !s.IsClean(set)) {
			continue
		}
		if signature := s.assess(set).signature; !behaviours[signature] {
			ranked, behaviours[signature] = append(ranked, set), true
		}
	}
	s.effort += int64(len(s.offers))
	return ranked
}

// IsClean reports whether a set neither hides a flaw nor makes a schema unusable.
func (s *Session) IsClean(set editspace.Set) bool {
	a := s.assess(set)
	return !a.hides && len(a.killed) == 0
}

// compare puts the smaller repair first, and among equals the one that does not
// hide the flaw, leaves every schema usable, changes fewer effects, and loses less.
func (s *Session) compare(x, y editspace.Set) int {
	if bySize := s.CompareSize(x, y); bySize != 0 {
		return bySize
	}
	a, b := s.assess(x), s.assess(y)
	return cmp.Or(
		rankOf(a.hides)-rankOf(b.hides),
		rankOf(len(a.killed) > 0)-rankOf(len(b.killed) > 0),
		a.effectEdits-b.effectEdits,
		len(a.idle)-len(b.idle),
		a.foreign-b.foreign,
		a.lostActions+a.lostFacts-b.lostActions-b.lostFacts,
		s.negations(x)-s.negations(y),
		strings.Compare(a.description, b.description),
	)
}

// describe breaks ties by the text, which unlike an ID does not depend on the
// order in which modifications were met.
func (s *Session) describe(set editspace.Set) string {
	parts := make([]string, len(set))
	for i, id := range set {
		m := s.Space.Modification(id)
		parts[i] = fmt.Sprintf("%06d %s", m.Action.Index, m)
	}
	slices.Sort(parts)
	return strings.Join(parts, "\n")
}

func (s *Session) negations(set editspace.Set) (count int) {
	for _, id := range set {
		count += rankOf(s.Space.Modification(id).Negated)
	}
	return count
}

func rankOf(worse bool) int {
	if worse {
		return 1
	}
	return 0
}

// selection returns the offers to report: the best, the alternatives that were
// asked for, and the smallest clean repair if none of those is clean.
func (s *Session) selection() []editspace.Set {
	ranked := s.Ranked()
	if len(ranked) <= 1 {
		return ranked
	}
	count := min(len(ranked), 1+s.Alternatives)
	if clean := slices.IndexFunc(ranked, s.IsClean); clean >= count {
		// It takes the last alternative's place, so that no more come than were asked for.
		return append(ranked[:max(1, count-1)], ranked[clean])
	}
	return ranked[:count]
}
