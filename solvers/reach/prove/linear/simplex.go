package linear

import (
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Check returns nil if the bounds have a solution, and a certificate if they have none.
func (s *Solver) Check() Conflict {
	conflict, _ := s.CheckWithin(math.MaxInt64)
	return conflict
}

// CheckWithin is Check that gives up after an amount of work. A later call goes on from there.
func (s *Solver) CheckWithin(work int64) (conflict Conflict, decided bool) {
	if s.clash != nil {
		return s.certified(s.clash), true
	}
	start := s.m.Ticks()
	for pivots := 0; s.m.Ticks()-start <= work; pivots++ {
		// Pivots that keep the rows short may cycle. Bland's rule, the least variable first, cannot.
		bland := pivots > 50+2*len(s.rows)
		leaving, side := s.leaving(bland)
		if leaving < 0 {
			return nil, true
		}
		index := s.vars[leaving].row
		entering := s.entering(s.rows[index].terms, side, bland)
		if entering.Var < 0 {
			direction := number.Int(int64(side.Sign()))
			return s.certified(append(Conflict(s.rows[index].terms.Times(direction.Neg())), Term{leaving, direction})), true
		}
		gap := s.vars[leaving].bounds[side].Plus(one.Neg(), s.vars[leaving].value)
		s.move(entering.Var, s.vars[entering.Var].value.Plus(one.Div(entering.Factor), gap))
		s.pivot(index, entering)
	}
	return nil, false
}

// leaving returns a basic variable that is out of bounds, or -1.
func (s *Solver) leaving(bland bool) (best Var, side Side) {
	s.m.Spend(10 + 8*len(s.suspects))
	best, shortest := Var(-1), math.MaxInt
	s.suspects = slices.DeleteFunc(s.suspects, func(v Var) bool {
		x := &s.vars[v]
		x.suspect = x.row >= 0 && (x.violates(Lower) || x.violates(Upper))
		return !x.suspect
	})
	for _, v := range s.suspects {
		length := len(s.rows[s.vars[v].row].terms)
		if bland {
			length = int(v)
		}
		if length < shortest {
			best, shortest = v, length
		}
	}
	if best >= 0 && s.vars[best].violates(Upper) {
		side = Upper
	}
	return best, side
}

// entering returns a term that can move its row towards a violated bound, or one with the variable -1.
func (s *Solver) entering(terms Terms, violated Side, bland bool) Term {
	s.m.Spend(6 * len(terms))
	best, fewest := Term{Var: -1}, math.MaxInt
	for _, term := range terms {
		x := &s.vars[term.Var]
		ahead := &x.bounds[1-(violated^SideOf(term.Factor))]
		if len(x.rows) >= fewest || ahead.set && ahead.Cmp(x.value) == 0 {
			continue
		}
		best, fewest = term, len(x.rows)
		if bland {
			break
		}
	}
	return best
}

// mentions calls visit for each row with a non-basic variable, and tidies its list of rows.
func (s *Solver) mentions(v Var, visit func(index int32, factor number.Value)) {
	s.visit++
	s.m.Spend(12 * len(s.vars[v].rows))
	kept := s.vars[v].rows[:0]
	for _, index := range s.vars[v].rows {
		r := &s.rows[index]
		if factor := r.terms.Factor(v); r.visit != s.visit && !factor.IsZero() {
			r.visit, kept = s.visit, append(kept, index)
			visit(index, factor)
		}
	}
	s.vars[v].rows = kept
}

// move gives a non-basic variable a new value, and the basic ones follow.
func (s *Solver) move(v Var, to Point) {
	step := to.Plus(one.Neg(), s.vars[v].value)
	s.vars[v].value = to
	s.mentions(v, func(index int32, factor number.Value) {
		basic := s.rows[index].basic
		s.vars[basic].value = s.vars[basic].value.Plus(factor, step)
		s.suspect(basic)
	})
}

// pivot makes a variable of a row its basic one, and eliminates it from the other rows.
func (s *Solver) pivot(index int32, entering Term) {
	leaving := s.rows[index].basic
	// zero is the row as a sum that equals 0, scaled so that the entering variable has the factor -1.
	zero := s.rows[index].terms.Plus(one.Neg(), Terms{{leaving, one}}).Times(one.Neg().Div(entering.Factor))
	s.vars[leaving].row, s.vars[leaving].rows = -1, []int32{index}
	cost := 4
	for _, term := range zero {
		if !term.Factor.IsInt() {
			cost = max(cost, 20)
		}
		cost = max(cost, 150*term.Factor.Words())
	}
	s.mentions(entering.Var, func(other int32, factor number.Value) {
		if other == index {
			return
		}
		s.m.Spend(2*len(s.rows[other].terms) + (cost+150*factor.Words())*len(zero))
		s.scratch = s.rows[other].terms.appendPlus(s.scratch[:0], factor, zero, func(v Var) { s.noteRow(v, other) })
		s.rewrite(other, s.scratch)
	})
	s.rewrite(index, slices.DeleteFunc(zero, func(term Term) bool { return term.Var == entering.Var }))
	s.rows[index].basic = entering.Var
	s.vars[entering.Var].row, s.vars[entering.Var].rows = index, nil
	s.suspect(entering.Var)
}

// noteRow records that a row is about to mention a variable.
func (s *Solver) noteRow(v Var, index int32) {
	x := &s.vars[v]
	if len(x.rows) > 2*len(s.rows) {
		slices.Sort(x.rows)
		x.rows = slices.Compact(x.rows)
	}
	x.rows = append(x.rows, index)
}

func (s *Solver) rewrite(index int32, terms Terms) {
	r := &s.rows[index]
	if len(terms) > cap(r.terms) {
		room := len(terms) + len(terms)/2
		s.m.Reserve(2 * TermBytes * (room - cap(r.terms)))
		r.terms = make(Terms, 0, room)
	}
	r.terms = append(r.terms[:0], terms...)
}
