package infer

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// generalise returns a short cube that includes c and is still not known to occur.
func (s *search) generalise(c *cube) *cube {
	best := s.shorten(c)
	// A lemma about all objects of a sort saves one for each, even if it takes a literal more.
	if lifted := s.lift(c, s.unmentioned(c)...); len(s.unmentioned(best)) > 0 && len(lifted.variables) <= 2*maxVariables && s.isUnseen(lifted) {
		if other := s.shorten(lifted); len(other.atoms()) <= len(best.atoms())+1 && len(other.variables) <= 4 {
			best = other
		}
	}
	for _, t := range s.namedIn(best) {
		if lifted := s.lift(best, t); len(lifted.variables) <= 4 && s.isUnseen(lifted) {
			best = lifted
		}
	}
	for i := len(best.literals) - 1; i >= 0; i-- {
		if shorter := best.without(i); best.literals[i].predicate == nil && s.isUnseen(shorter) {
			best = shorter
		}
	}
	for v := range best.variables {
		best = s.widen(best, term(v))
	}
	return best
}

// shorten keeps the fewest atoms that it can find, with the fewest variables.
func (s *search) shorten(c *cube) *cube {
	const maxTried = 1500
	atoms := c.atoms()
	subsets := [][]int{nil}
	for size := 1; size < len(atoms) && len(subsets)*(len(atoms)-size+1)/size <= maxTried; size++ {
		subsets = larger(subsets, len(atoms))
		candidates := make([]*cube, len(subsets))
		for i, subset := range subsets {
			var chosen []literal
			for _, at := range subset {
				chosen = append(chosen, atoms[at])
			}
			s.m.Spend(100 + 20*len(c.literals))
			candidates[i] = c.about(chosen)
		}
		slices.SortStableFunc(candidates, func(a, b *cube) int { return cmp.Compare(a.awkwardness(), b.awkwardness()) })
		if at := slices.IndexFunc(candidates, s.isUnseen); at >= 0 {
			return candidates[at]
		}
	}
	for v := term(len(c.variables) - 1); v >= 0; v-- {
		if shorter := c.over(c.literals, func(other term) bool { return other != v }); s.isUnseen(shorter) {
			c = shorter
		}
	}
	for i := len(c.literals) - 1; i >= 0; i-- {
		if shorter := c.without(i); c.literals[i].predicate != nil && s.isUnseen(shorter) {
			c = shorter
		}
	}
	if shorter := c.about(c.atoms()); s.isUnseen(shorter) {
		return shorter
	}
	return c
}

// larger extends each ascending list by each greater number below end.
func larger(subsets [][]int, end int) (extended [][]int) {
	for _, subset := range subsets {
		next := 0
		if len(subset) > 0 {
			next = subset[len(subset)-1] + 1
		}
		for ; next < end; next++ {
			extended = append(extended, append(slices.Clip(subset), next))
		}
	}
	return extended
}

// awkwardness counts variables, and above all the defined atoms, which may hide a nested quantifier.
func (c *cube) awkwardness() int {
	count := len(c.variables)
	for _, l := range c.literals {
		if l.predicate != nil && l.predicate.definition != nil {
			count += maxVariables
		}
	}
	return count
}

// namedIn lists the named objects in a cube's atoms.
func (s *search) namedIn(c *cube) (named []term) {
	atoms := c.atoms()
	for i := range s.named {
		if mentions(atoms, ^term(i)) {
			named = append(named, ^term(i))
		}
	}
	return named
}

// unmentioned lists those of them that no formula of the model names.
func (s *search) unmentioned(c *cube) []term {
	return slices.DeleteFunc(s.namedIn(c), func(t term) bool { return s.mentioned[s.named[^t]] })
}

// lift replaces named objects by variables, which differ from each other and from the cube's other named ones.
func (s *search) lift(c *cube, named ...term) *cube {
	lifted := &cube{variables: slices.Clone(c.variables)}
	replacement := func(t term) term {
		if at := slices.Index(named, t); at >= 0 {
			return term(len(c.variables) + at)
		}
		return t
	}
	remaining := s.namedIn(c)
	for _, l := range c.literals {
		lifted.literals = append(lifted.literals, l.replacing(replacement))
	}
	for _, t := range named {
		sort := s.sortOf[s.named[^t]]
		lifted.variables, remaining = append(lifted.variables, sort), slices.DeleteFunc(remaining, func(other term) bool { return other == t })
		for _, other := range remaining {
			if s.sortOf[s.named[^other]] == sort {
				lifted.literals = append(lifted.literals, differ(replacement(other), replacement(t)))
			}
		}
	}
	return lifted
}

// widen gives a variable the widest type under which the cube stays unseen.
func (s *search) widen(c *cube, v term) *cube {
	allowed := ^sorts(0)
	for _, l := range c.atoms() {
		for i, t := range l.terms {
			if t == v {
				allowed &= l.predicate.arguments[i]
			}
		}
	}
	var choices []sorts
	for _, t := range s.Problem.Domain.Types {
		if set := s.sortsOf(model.TypeSet{t}); set&^allowed == 0 && set&c.variables[v] != 0 && set != c.variables[v] && !slices.Contains(choices, set) {
			choices = append(choices, set)
		}
	}
	slices.SortStableFunc(choices, func(a, b sorts) int { return bits.OnesCount64(uint64(b)) - bits.OnesCount64(uint64(a)) })
	for _, set := range choices {
		wider := &cube{slices.Clone(c.variables), c.literals}
		wider.variables[v] = set
		if s.isUnseen(wider) {
			return wider
		}
		// It may also have to differ from what it could not be before.
		for other, its := range c.variables {
			if term(other) != v && its&set != 0 && its&c.variables[v] == 0 {
				wider.literals = append(slices.Clip(wider.literals), differ(term(other), v))
			}
		}
		if len(wider.literals) > len(c.literals) && s.isUnseen(wider) {
			return wider
		}
	}
	return c
}
