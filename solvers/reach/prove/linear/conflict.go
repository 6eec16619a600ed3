package linear

// Conflict is a certificate that bounds have no solution (Farkas' lemma): terms
// whose sum is 0 by the definitions, although it is above 0 by the bounds. A
// positive factor stands for the variable's lower bound, and a negative one for its upper.
type Conflict []Term

func (s *Solver) certified(c Conflict) Conflict {
	if !s.certifies(c) {
		panic("linear: a certificate does not hold")
	}
	return c
}

// certifies reads only the bounds and the definitions.
func (s *Solver) certifies(c Conflict) bool {
	var least Point
	for _, term := range c {
		b := s.vars[term.Var].bounds[SideOf(term.Factor)]
		if !b.set {
			return false
		}
		least = least.Plus(term.Factor, b.Point)
	}
	return least.Cmp(Point{}) > 0 && len(s.Unfold(c, func(Var) bool { return true })) == 0
}

// Unfold puts their definitions in place of the defined variables that it is told to, until none is left.
func (s *Solver) Unfold(terms []Term, unfolds func(Var) bool) Terms {
	for again := true; again; {
		var next []Term
		again = false
		for _, term := range terms {
			if x := &s.vars[term.Var]; x.defined && unfolds(term.Var) {
				next, again = append(next, x.definition.Times(term.Factor)...), true
			} else {
				next = append(next, term)
			}
		}
		s.m.Spend(25 * len(next))
		terms = Collect(next)
	}
	return terms
}
