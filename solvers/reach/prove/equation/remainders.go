package equation

import (
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

// maxEqualities bounds the forms that are looked at together.
const maxEqualities = 128

// remainder looks for a form that steps change only by multiples of a spacing, while a cube
// needs it to change by another amount. It combines the forms whose values the cube fixes.
//
// A vector holds a change to each of those forms. If the change that the cube needs is no whole
// combination of those that steps make, some weights make each of these whole, but not that.
func (e *Solver) remainder(c arith.Cube) (form arith.Form, spacing number.Value, found bool) {
	forms, needed := e.equalities(c)
	if len(needed) == 0 {
		return 0, spacing, false
	}
	moves := e.moves(forms)
	basis := make([]linear.Terms, len(forms))
	for _, move := range moves {
		e.addToBasis(basis, move)
	}
	weights := e.separate(basis, needed)
	isWhole := func(vector linear.Terms) bool {
		var total number.Value
		for _, term := range vector {
			total = total.Add(term.Factor.Mul(weights[term.Var]))
		}
		e.m.Spend(20 * len(vector))
		return total.IsInt()
	}
	if weights == nil || isWhole(needed) || slices.ContainsFunc(moves, func(move linear.Terms) bool { return !isWhole(move) }) {
		return 0, spacing, false
	}
	var sum linear.Terms
	for i, f := range forms {
		sum = sum.Plus(weights[i], e.s.Terms(f))
	}
	if len(sum) == 0 {
		return 0, spacing, false
	}
	form, scale := e.s.Normalise(sum)
	return form, one.Div(scale), true
}

// equalities returns the forms on a grid whose values a cube fixes, and the vector from the initial values to those.
func (e *Solver) equalities(c arith.Cube) (forms []arith.Form, needed linear.Terms) {
	view := e.bounds.Where(c)
	if view == nil {
		return nil, nil
	}
	var candidates []arith.Form
	for _, k := range c {
		candidates = append(candidates, k.Form&^1)
	}
	for v := range min(e.s.Vars, maxEqualities) {
		candidates = append(candidates, arith.FormOf(v))
	}
	for _, f := range candidates {
		terms := e.s.Terms(f)
		if value, only := view.Of(arith.Sum{Terms: terms}).Only(); only && !e.s.FormGrid(f).Dense && !slices.Contains(forms, f) && len(forms) < maxEqualities {
			needed = append(needed, linear.Term{Var: linear.Var(len(forms)), Factor: value.Sub(e.s.Evaluate(terms, e.s.Init))})
			forms = append(forms, f)
		}
	}
	return forms, linear.Collect(needed)
}

// moves returns vectors of which each step's change is a whole combination.
func (e *Solver) moves(forms []arith.Form) (moves []linear.Terms) {
	for _, step := range e.bounds.Live {
		before := e.bounds.Where(step.Guard)
		var fixed []linear.Term
		varying := map[arith.Var][]linear.Term{}
		for i, f := range forms {
			at, old := linear.Var(i), arith.Sum{Terms: e.s.Terms(f)}
			change := settled(before, e.s.Substitute(old, step.Updates).Minus(old))
			if e.s.Grid(change.Terms).Dense {
				moves = append(moves, linear.Collect([]linear.Term{{Var: at, Factor: e.s.FormGrid(f).Spacing}}))
				continue
			}
			fixed = append(fixed, linear.Term{Var: at, Factor: change.Constant.Add(e.s.Grid(change.Terms).Origin)})
			for _, term := range change.Terms {
				varying[term.Var] = append(varying[term.Var], linear.Term{Var: at, Factor: term.Factor.Mul(e.s.GridOf(term.Var).Spacing)})
			}
		}
		moves = append(moves, slices.Clone(linear.Collect(fixed)))
		for _, v := range slices.Sorted(maps.Keys(varying)) {
			moves = append(moves, linear.Collect(varying[v]))
		}
		e.m.Reserve(100 * (1 + len(varying) + len(step.Updates)))
	}
	return moves
}

// addToBasis runs Euclid's algorithm on vectors. basis[i] is nil or starts at form i.
func (e *Solver) addToBasis(basis []linear.Terms, vector linear.Terms) {
	for len(vector) > 0 {
		other := &basis[vector[0].Var]
		if *other != nil {
			e.m.Spend(40 + 15*(len(vector)+len(*other))*(1+20*vector[0].Factor.Words()))
			first := vector[0].Var
			vector = vector.Plus(vector[0].Factor.Div((*other)[0].Factor).Floor().Neg(), *other)
			if len(vector) == 0 || vector[0].Var != first {
				continue
			}
		}
		vector, *other = *other, vector
	}
}

// separate returns weights under which each vector of a basis is whole and another is not, or nil.
func (e *Solver) separate(basis []linear.Terms, vector linear.Terms) []number.Value {
	for len(vector) > 0 {
		first := vector[0]
		pivot := first.Factor.Add(first.Factor)
		if other := basis[first.Var]; other != nil {
			e.m.Spend(15 * (len(vector) + len(other)))
			if pivot = other[0].Factor; first.Factor.Div(pivot).IsInt() {
				vector = vector.Plus(first.Factor.Div(pivot).Neg(), other)
				continue
			}
		}
		weights := make([]number.Value, len(basis))
		weights[first.Var] = one.Div(pivot)
		for i := first.Var - 1; i >= 0; i-- {
			for _, term := range basis[i][min(1, len(basis[i])):] {
				weights[i] = weights[i].Sub(term.Factor.Mul(weights[term.Var]).Div(basis[i][0].Factor))
			}
		}
		return weights
	}
	return nil
}
