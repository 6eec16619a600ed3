package intervals

import (
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/number"
)

func holds(x Interval, v number.Value) bool { return !x.meet(only(v)).isEmpty() }

// The ends are of each sign, strict or not, or missing. The numbers lie on them, between them and beyond them.
func TestArithmeticLosesNoNumber(t *testing.T) {
	limits := []Limit{{}}
	for _, end := range []int64{-3, 0, 2} {
		limits = append(limits, Limit{number.Int(end), false, true}, Limit{number.Int(end), true, true})
	}
	type member struct {
		x Interval
		v number.Value
	}
	var members []member
	for _, lower := range limits {
		for _, upper := range limits {
			for _, halves := range []int64{-9, -6, -4, -3, 0, 1, 3, 4, 6, 9} {
				v := number.Fraction(halves, 2)
				inside := func(l Limit, v number.Value) bool {
					return !l.Finite || v.Cmp(l.Value) > 0 || !l.Strict && v.Equal(l.Value)
				}
				x, want := Interval{lower, upper}, inside(lower, v) && inside(upper, v.Neg())
				if holds(x, v) != want {
					t.Fatalf("%v in %v is not %v", v, x, want)
				}
				if want {
					members = append(members, member{x, v})
				}
			}
		}
	}
	for _, a := range members {
		inverse := number.Value{}
		if !a.v.IsZero() {
			inverse = one.Div(a.v)
		}
		if !holds(a.x.inverse(), inverse) || !holds(a.x.squared(), a.v.Mul(a.v)) {
			t.Fatalf("the inverse or square of %v in %v is lost", a.v, a.x)
		}
		for _, b := range members {
			if !holds(a.x.times(b.x), a.v.Mul(b.v)) || !holds(a.x.plus(b.x), a.v.Add(b.v)) {
				t.Fatalf("the product or sum of %v in %v and %v in %v is lost", a.v, a.x, b.v, b.x)
			}
			if holds(a.x, b.v.Mul(b.v)) && !holds(a.x.roots(), b.v) {
				t.Fatalf("the root %v of %v is lost", b.v, a.x)
			}
		}
	}
}
