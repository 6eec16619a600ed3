// Package linear decides systems of linear inequalities over the rationals, exactly.
//
// It is the incremental simplex method of Dutertre and de Moura. A variable is
// free or defined as a sum of others, and every inequality is a bound on a variable:
//
//	s := linear.New(m)
//	x, y := s.NewVar(), s.NewVar()
//	sum := s.Define(linear.Terms{{x, one}, {y, one}})
//	mark := s.Mark()
//	s.Bound(sum, linear.Lower, ten, true) // x + y > 10
//	conflict := s.Check()                 // nil: there is a solution
//	s.Undo(mark)
//
// "No solution" comes with a certificate, which is checked against the
// definitions and bounds as they were given. So no proof rests on the pivoting.
package linear

import (
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Side tells a lower bound from an upper one.
type Side uint8

// The sides.
const (
	Lower Side = iota
	Upper
)

// Sign is 1 for Lower and -1 for Upper: the direction in which a value satisfies such a bound.
func (s Side) Sign() int { return 1 - 2*int(s) }

// SideOf returns the bound that limits factor·v from below.
func SideOf(factor number.Value) Side {
	if factor.Sign() < 0 {
		return Upper
	}
	return Lower
}

// Point is Real + Tiny·ε for an arbitrarily small ε > 0, which turns x > 3 into x ≥ 3 + ε.
type Point struct{ Real, Tiny number.Value }

// Cmp returns the sign of p - q.
func (p Point) Cmp(q Point) int {
	if order := p.Real.Cmp(q.Real); order != 0 {
		return order
	}
	return p.Tiny.Cmp(q.Tiny)
}

// Plus returns p + factor·q.
func (p Point) Plus(factor number.Value, q Point) Point {
	p.Real = p.Real.Add(factor.Mul(q.Real))
	if !q.Tiny.IsZero() {
		p.Tiny = p.Tiny.Add(factor.Mul(q.Tiny))
	}
	return p
}

type bound struct {
	Point
	set bool
}

type variable struct {
	value  Point
	bounds [2]bound
	// definition is the sum that a defined variable was given.
	definition Terms
	defined    bool
	// row is the index of a basic variable's row, and -1 for any other.
	row int32
	// rows holds every row that mentions a non-basic variable, and perhaps repeats and others.
	rows []int32
	// suspect says that the variable is in Solver.suspects.
	suspect bool
}

// row gives a basic variable as a sum of non-basic ones.
type row struct {
	basic Var
	terms Terms
	visit int64
}

type change struct {
	v      Var
	side   Side
	before bound
}

// Solver holds variables and bounds. Non-basic variables are always within their bounds.
type Solver struct {
	m    *budget.Meter
	vars []variable
	rows []row
	// suspects holds every basic variable that is out of bounds, and perhaps others.
	suspects []Var
	trail    []change
	// clash is the first bound that contradicted the variable's other one, and clashAt its place on the trail.
	clash   Conflict
	clashAt int
	visit   int64
	scratch Terms
}

const variableBytes = 320

var one = number.Int(1)

// New returns a solver without variables.
func New(m *budget.Meter) *Solver { return &Solver{m: m} }

// NewVar adds a variable without bounds.
func (s *Solver) NewVar() Var {
	s.m.Reserve(variableBytes)
	s.m.Spend(40)
	s.vars = append(s.vars, variable{row: -1})
	return Var(len(s.vars) - 1)
}

// Define adds a variable that equals a sum of earlier ones. Undo does not remove it.
func (s *Solver) Define(sum Terms) Var {
	v, index := s.NewVar(), int32(len(s.rows))
	var expanded []Term
	var value Point
	for _, term := range sum {
		part := &s.vars[term.Var]
		value = value.Plus(term.Factor, part.value)
		if part.row < 0 {
			expanded = append(expanded, term)
		} else {
			expanded = append(expanded, s.rows[part.row].terms.Times(term.Factor)...)
		}
	}
	s.m.Spend(20 * len(expanded))
	terms := Collect(expanded)
	s.m.Reserve(TermBytes * (len(sum) + cap(terms)))
	for _, term := range terms {
		s.vars[term.Var].rows = append(s.vars[term.Var].rows, index)
	}
	s.rows = append(s.rows, row{basic: v, terms: terms})
	s.vars[v] = variable{value: value, definition: sum, defined: true, row: index}
	return v
}

// Bound demands v ≥ limit or v ≤ limit, or the same strictly.
func (s *Solver) Bound(v Var, side Side, limit number.Value, strict bool) {
	s.m.Spend(20)
	point, x := Point{Real: limit}, &s.vars[v]
	if strict {
		point.Tiny = number.Int(int64(side.Sign()))
	}
	if old := x.bounds[side]; s.clash != nil || old.set && old.Cmp(point)*side.Sign() >= 0 {
		return
	}
	s.trail = append(s.trail, change{v, side, x.bounds[side]})
	x.bounds[side] = bound{point, true}
	switch other := x.bounds[1-side]; {
	case other.set && point.Cmp(other.Point)*side.Sign() > 0:
		s.clash, s.clashAt = Conflict{{v, one}, {v, one.Neg()}}, len(s.trail)-1
	case x.row >= 0:
		s.suspect(v)
	case x.violates(side):
		s.move(v, point)
	}
}

// Mark returns a point to which Undo goes back.
func (s *Solver) Mark() int { return len(s.trail) }

// Undo takes back the bounds that were set since a mark.
func (s *Solver) Undo(mark int) {
	for i := len(s.trail) - 1; i >= mark; i-- {
		c := s.trail[i]
		s.vars[c.v].bounds[c.side] = c.before
	}
	s.trail = s.trail[:mark]
	if s.clashAt >= mark {
		s.clash = nil
	}
}

// Value returns a variable's value in the solution that Check has just found.
func (s *Solver) Value(v Var) Point { return s.vars[v].value }

func (x *variable) violates(side Side) bool {
	return x.bounds[side].set && x.value.Cmp(x.bounds[side].Point)*side.Sign() < 0
}

func (s *Solver) suspect(v Var) {
	if x := &s.vars[v]; !x.suspect {
		x.suspect, s.suspects = true, append(s.suspects, v)
	}
}
