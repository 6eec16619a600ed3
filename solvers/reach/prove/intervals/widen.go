package intervals

import (
	"slices"
	"sort"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

const (
	// After so many moves, an end goes to the next threshold, and after lastMove to infinity.
	freeMoves = 16
	lastMove  = 48
	// maxTries is how many thresholds are tested for whether an update stays within them.
	maxTries = 4
	// With up to maxPooled thresholds in all, every variable may use all, since values are copied between them.
	maxPooled = 24
)

// signs are thresholds even where no condition names 0.
var signs = []Limit{{Strict: true, Finite: true}, {Finite: true}}

// thresholds holds, for the form of each variable, the bounds that conditions name, from the tightest on.
type thresholds [][]Limit

func newThresholds(m *budget.Meter, s *arith.System) thresholds {
	all := budget.Make[[]Limit](m, int(arith.FormOf(s.Vars)))
	var pooled [2][]Limit
	note := func(c arith.Cube) {
		for _, k := range c {
			if k.Form < arith.FormOf(s.Facts) || int(k.Form) >= len(all) {
				continue
			}
			for _, bound := range []arith.Constraint{k, s.Not(k)} {
				m.Spend(30 + len(all[bound.Form]))
				all[bound.Form] = with(all[bound.Form], limitOf(bound))
				if pool := &pooled[bound.Form.Side()]; len(*pool) <= maxPooled {
					*pool = with(*pool, limitOf(bound))
				}
			}
		}
	}
	for _, step := range s.Steps {
		note(step.Guard)
	}
	for _, goal := range s.Goals {
		note(goal)
	}
	withZero := func(limits []Limit) []Limit { return with(with(slices.Clone(limits), signs[0]), signs[1]) }
	shared := [2][]Limit{withZero(pooled[0]), withZero(pooled[1])}
	for form := range all {
		if side := arith.Form(form).Side(); len(pooled[side]) <= maxPooled {
			all[form] = shared[side]
		} else {
			m.Reserve(32 * (2 + len(all[form])))
			all[form] = withZero(all[form])
		}
	}
	return all
}

// beyond returns the limits that are no tighter than l.
func beyond(limits []Limit, l Limit) []Limit {
	return limits[sort.Search(len(limits), func(i int) bool { return !limits[i].tighter(l) }):]
}

func with(limits []Limit, l Limit) []Limit {
	rest := beyond(limits, l)
	if len(rest) > 0 && !l.tighter(rest[0]) {
		return limits
	}
	return slices.Insert(limits, len(limits)-len(rest), l)
}

// widened guesses where an end that has just moved will come to rest. It is never tighter than that end.
func (f *fixpoint) widened(v arith.Var, side linear.Side, x Interval, moves int, by *cause) Limit {
	reached := x[side]
	if moves > lastMove || !reached.Finite {
		return Limit{}
	}
	candidates := beyond(f.thresholds[arith.FormOf(v)+arith.Form(side)], reached)
	if by != nil && moves > 1 {
		tries := slices.Concat(candidates[:min(len(candidates), maxTries)], beyond(signs, reached), []Limit{{}})
		if by.isShiftOf(v) {
			tries = []Limit{{}}
		}
		for _, x[side] = range tries {
			if image, possible := by.image(x); possible && !x[side].tighter(image[side]) {
				reached = loosest(reached, image[side])
				break
			}
		}
	}
	if moves <= freeMoves {
		return reached
	}
	if candidates = beyond(candidates, reached); len(candidates) > 0 {
		return candidates[0]
	}
	return Limit{}
}
