package zones

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// mostTicks bounds the values in a zone, so that sums of thousands of them fit. See search.extrapolate.
const mostTicks = 1 << 48

// scale is the number of ticks in one unit of time. A time between two ticks counts as
// any in between, which only adds plans.
type scale struct{ number.Value }

// scaleOf puts all constant times on ticks where that is possible, and then as many small fractions as fit.
func scaleOf(m *budget.Meter, t *timed.Task) scale {
	one := number.Int(1)
	var times []number.Value
	for _, literals := range t.Literals {
		times = append(times, literals.Time)
	}
	for i := range t.Actions {
		for _, b := range t.Actions[i].Bounds {
			if b.Value.Operator == task.Constant {
				times = append(times, b.Value.Value.Abs())
			}
		}
	}
	largest := slices.MaxFunc(append(times, number.Int(1000)), number.Value.Cmp)
	ticks, most := one, number.Int(mostTicks).Div(largest)
	for _, time := range append(times, number.Fraction(1, 720720), number.Fraction(1, 1e6)) {
		m.Spend(32)
		if finer := ticks.Mul(time.Mul(ticks).Denominator()); finer.Cmp(most) <= 0 {
			ticks = finer
		}
	}
	return scale{ticks}
}

// span is the values that a clock may have: least bounds its negation, and most the clock.
type span struct{ least, most bound }

var anyTime = span{atMostZero, unbounded}

// above returns the bound "at most value", or "below value", weakened to one within mostTicks.
func (s scale) above(value number.Value, strictly bool) bound {
	ticks := value.Mul(s.Value)
	whole, fits := ticks.Ceil().Int64()
	switch {
	case (!fits || whole > mostTicks) && ticks.Sign() > 0:
		return unbounded
	case !fits || whole < -mostTicks:
		return -2*mostTicks + 1
	case strictly || !ticks.IsInt():
		return bound(2 * whole)
	}
	return bound(2*whole + 1)
}

func (s scale) span(bounds ...timeline.Bound) span {
	all := anyTime
	for _, b := range bounds {
		if b.Relation >= model.Equal {
			all.least = min(all.least, s.above(b.Value.Neg(), b.Relation == model.Greater))
		}
		if b.Relation <= model.Equal {
			all.most = min(all.most, s.above(b.Value, b.Relation == model.Less))
		}
	}
	return all
}

func (s span) isEmpty() bool { return s.least.plus(s.most) < atMostZero }
