package arith

import (
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

// Grid is the numbers Origin + k·Spacing for whole k (a congruence), or all numbers if it is Dense.
// A stock that starts at 2 and moves by 6 and -4 stays on the grid 2 + 2k.
type Grid struct {
	Origin, Spacing number.Value
	Dense           bool
}

// IsDiscrete reports whether there is a next number after each.
func (g Grid) IsDiscrete() bool { return !g.Dense && !g.Spacing.IsZero() }

// Above returns the tightest bound that says the same as "≥ limit", or "> limit", of numbers on the grid.
func (g Grid) Above(limit number.Value, strict bool) (number.Value, bool) {
	if !g.IsDiscrete() {
		return limit, strict
	}
	steps := limit.Sub(g.Origin).Div(g.Spacing)
	if strict {
		steps = steps.Floor().Add(one)
	}
	return g.Origin.Add(steps.Ceil().Mul(g.Spacing)), false
}

// Negated returns the grid of the negated numbers.
func (g Grid) Negated() Grid { return Grid{g.Origin.Neg(), g.Spacing, g.Dense} }

// Grid returns a grid on which terms stay in every reachable state.
func (s *System) Grid(terms linear.Terms) (total Grid) {
	s.m.Spend(15 * len(terms))
	for _, term := range terms {
		g := s.GridOf(term.Var)
		if g.Dense {
			return g
		}
		total.Origin = total.Origin.Add(term.Factor.Mul(g.Origin))
		total.Spacing = number.GCD(total.Spacing, term.Factor.Mul(g.Spacing))
	}
	return total
}

// GridOf is Grid for one variable.
func (s *System) GridOf(v Var) Grid {
	c := s.Compound(v)
	if c == nil {
		return s.grids[v]
	}
	g := Grid{Origin: one}
	switch c.Kind {
	case Product:
		for _, factor := range c.Factors {
			h := s.GridOf(factor)
			mixed := number.GCD(g.Origin.Mul(h.Spacing), h.Origin.Mul(g.Spacing))
			g = Grid{g.Origin.Mul(h.Origin), number.GCD(mixed, g.Spacing.Mul(h.Spacing)), g.Dense || h.Dense}
			if g.Origin.Words()+g.Spacing.Words() > MaxWords {
				return Grid{Dense: true}
			}
		}
	case Inverse:
		g.Dense = true
	case Bracket:
		g = s.Grid(c.Of.Terms)
		g.Origin = g.Origin.Add(c.Of.Constant)
	case Choice:
		g.Spacing = one
	}
	return g
}

const (
	// MaxWords is the size past which a derived number is given up, before repeated squaring reaches number.MaxBits.
	MaxWords = 8
	// maxRefinements ends the ever finer grids of a fluent that is halved again and again.
	maxRefinements = 24
)

// findGrids refines the grids, from the initial values on, until no update leaves them. It ignores conditions.
func (s *System) findGrids() {
	s.grids = budget.Make[Grid](s.m, int(s.Vars))
	for v, value := range s.Init {
		s.grids[v].Origin = value
	}
	for v := range s.Facts {
		s.grids[v].Spacing = one
	}
	refinements := make([]int, s.Vars)
	for again := true; again; {
		again = false
		for a := range s.actions {
			for _, e := range s.actions[a].effects {
				for _, c := range e.changes {
					if c.v >= s.Facts && s.refine(c, refinements) {
						again = true
					}
				}
			}
		}
	}
}

func (s *System) refine(c change, refinements []int) (changed bool) {
	g, amount := &s.grids[c.v], s.Grid(c.value.Terms)
	if g.Dense {
		return false
	}
	s.m.Spend(20)
	shift := amount.Origin.Add(c.value.Constant)
	if c.assign {
		shift = shift.Sub(g.Origin)
	}
	spacing := number.GCD(g.Spacing, number.GCD(amount.Spacing, shift))
	if !amount.Dense && spacing.Equal(g.Spacing) {
		return false
	}
	refinements[c.v]++
	g.Spacing, g.Dense = spacing, amount.Dense || refinements[c.v] > maxRefinements || spacing.Words() > MaxWords
	return true
}
