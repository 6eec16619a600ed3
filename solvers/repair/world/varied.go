package world

import (
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/compare"
)

// factors holds what the static functions are multiplied by, in turn. Simple ones keep the states few.
var factors = []*big.Rat{big.NewRat(3, 2), big.NewRat(1, 1), big.NewRat(1, 2), big.NewRat(1, 1), big.NewRat(2, 1)}

// varied returns worlds with other static values, in which a constant or a term that only happened to fit no longer does.
func (s *Set) varied() (worlds []*World) {
	const most = 4
	for turn := range factors {
		for _, given := range s.Given {
			if len(worlds) == most || !given.hasGivenFlaw() || len(given.base.Actions) > maxLargerActions/most {
				continue
			}
			if w := given.withOtherValues(turn); w != nil && len(w.Flaws()) == len(given.Flaws()) && w.isFairTrial(given) {
				worlds = append(worlds, w)
			}
		}
	}
	return worlds
}

// withOtherValues returns nil if no value changes, or at a limit.
func (w *World) withOtherValues(turn int) *World {
	other, changes := &World{Problem: new(*w.Problem), set: w.set, Copy: &Copy{IsVaried: true}}, false
	other.Problem.Values = slices.Clone(w.Problem.Values)
	varying := w.varyingFunctions()
	for i, value := range other.Problem.Values {
		if at := slices.Index(varying, value.Function); at >= 0 {
			other.Problem.Values[i].Number = new(big.Rat).Mul(value.Number, factors[(at+turn)%len(factors)])
			changes = changes || other.Problem.Values[i].Number.Cmp(value.Number) != 0
		}
	}
	if !changes {
		return nil
	}
	for _, goal := range w.Goals {
		other.Goals = append(other.Goals, &Goal{Problem: goal.Problem, Origin: Borrowed, IsFlaw: goal.IsFlaw, IsDubious: goal.IsDubious, formula: goal.formula})
	}
	open, err := other.ground(nil)
	if err != nil {
		return nil
	}
	other.prepare(open)
	return other
}

// varyingFunctions lists the static ones, but for those that a number in a flaw's goal may stand for.
func (w *World) varyingFunctions() []*model.Function {
	var named []*big.Rat
	for _, flaw := range w.Flaws() {
		flaw.formula.Comparisons(func(f *model.Formula, _ bool) { named = append(named, compare.Numbers(f.Comparison)...) })
	}
	return slices.DeleteFunc(slices.Clone(w.set.Functions), func(f *model.Function) bool {
		return f.Changed || slices.ContainsFunc(w.Problem.Values, func(value model.Value) bool {
			return value.Function == f && slices.ContainsFunc(named, func(n *big.Rat) bool { return compare.StandsFor(n, value) })
		})
	})
}
