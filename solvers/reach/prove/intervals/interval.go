package intervals

import (
	"math/big"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

// Limit is a lower bound. The zero value is none.
type Limit struct {
	Value          number.Value
	Strict, Finite bool
}

// Interval holds a lower bound of a number at linear.Lower, and a lower bound of its
// negation at linear.Upper, so that one piece of code serves both ends. The zero value holds every number.
type Interval [2]Limit

var (
	one       = number.Int(1)
	zeroOrOne = Interval{{Finite: true}, {Value: one.Neg(), Finite: true}}
	sides     = [2]linear.Side{linear.Lower, linear.Upper}
)

func limitOf(k arith.Constraint) Limit { return Limit{k.Bound, k.Strict, true} }

// tighter reports whether l rules out more than other.
func (l Limit) tighter(other Limit) bool {
	if !l.Finite || !other.Finite {
		return l.Finite
	}
	order := l.Value.Cmp(other.Value)
	return order > 0 || order == 0 && l.Strict && !other.Strict
}

func tightest(a, b Limit) Limit {
	if b.tighter(a) {
		return b
	}
	return a
}

func loosest(a, b Limit) Limit {
	if a.tighter(b) {
		return b
	}
	return a
}

func (l Limit) plus(other Limit) Limit {
	if !l.Finite || !other.Finite {
		return Limit{}
	}
	return Limit{l.Value.Add(other.Value), l.Strict || other.Strict, true}.modest()
}

// modest gives up a bound that takes too many digits.
func (l Limit) modest() Limit {
	if l.Value.Words() > arith.MaxWords {
		return Limit{}
	}
	return l
}

// isPositive reports whether the limit allows only numbers above 0.
func (l Limit) isPositive() bool { return l.tighter(Limit{Finite: true}) }

func (l Limit) isNotNegative() bool { return l.Finite && l.Value.Sign() >= 0 }

func only(v number.Value) Interval {
	return Interval{{Value: v, Finite: true}, {Value: v.Neg(), Finite: true}}
}

// Only returns the one number of an interval that has no other.
func (x Interval) Only() (number.Value, bool) {
	return x[0].Value, x[0].Finite && x[1].Finite && x[0].Value.Equal(x[1].Value.Neg())
}

func (x Interval) isEmpty() bool {
	return x[0].Finite && x[1].Finite && x[0].tighter(Limit{x[1].Value.Neg(), false, true}) ||
		x[0].Finite && x[1].Strict && x[0].Value.Equal(x[1].Value.Neg())
}

func (x Interval) meet(y Interval) Interval {
	return Interval{tightest(x[0], y[0]), tightest(x[1], y[1])}
}

func (x Interval) join(y Interval) Interval {
	return Interval{loosest(x[0], y[0]), loosest(x[1], y[1])}
}

func (x Interval) plus(y Interval) Interval { return Interval{x[0].plus(y[0]), x[1].plus(y[1])} }

// scaled multiplies by a number other than 0.
func (x Interval) scaled(factor number.Value) Interval {
	side, size := linear.SideOf(factor), factor.Abs()
	x[0].Value, x[1].Value = x[0].Value.Mul(size), x[1].Value.Mul(size)
	return Interval{x[side], x[1-side]}
}

// on moves both ends inwards to a grid.
func (x Interval) on(grid arith.Grid) Interval {
	for side := range x {
		if l := &x[side]; l.Finite {
			l.Value, l.Strict = grid.Above(l.Value, l.Strict)
		}
		grid = grid.Negated()
	}
	return x
}

// times multiplies two intervals that are not empty.
func (x Interval) times(y Interval) Interval {
	return Interval{leastProduct(x, y), leastProduct(Interval{x[1], x[0]}, y)}
}

// leastProduct takes the least of the products of two ends.
func leastProduct(x, y Interval) Limit {
	sign := func(l Limit, side linear.Side) int {
		if !l.Finite {
			return -side.Sign()
		}
		return l.Value.Sign() * side.Sign()
	}
	var least Limit
	for _, i := range sides {
		for _, j := range sides {
			a, b := x[i], y[j]
			corner := Limit{Finite: true}
			switch {
			case sign(a, i) == 0 || sign(b, j) == 0:
				corner.Strict = (sign(a, i) != 0 || a.Strict) && (sign(b, j) != 0 || b.Strict)
			case a.Finite && b.Finite:
				corner.Value, corner.Strict = a.Value.Mul(b.Value).Mul(number.Int(int64(i.Sign()*j.Sign()))), a.Strict || b.Strict
			case sign(a, i) != sign(b, j):
				return Limit{}
			default:
				continue
			}
			if !least.Finite || least.tighter(corner) {
				least = corner
			}
		}
	}
	return least.modest()
}

// squared is times for a number and itself, which is never negative.
func (x Interval) squared() Interval { return x.times(x).meet(Interval{{Finite: true}}) }

// roots returns an interval that holds every number whose square is in x.
func (x Interval) roots() Interval {
	if !x[1].Finite || x[1].Value.Sign() > 0 {
		return Interval{}
	}
	// The root of p/q is the root of pq, over q.
	square := x[1].Value.Neg().Rat()
	whole := new(big.Int).Mul(square.Num(), square.Denom())
	root := new(big.Int).Sqrt(whole)
	if new(big.Int).Mul(root, root).Cmp(whole) < 0 {
		root.Add(root, big.NewInt(1))
	}
	limit := Limit{number.FromRat(new(big.Rat).SetFrac(root, square.Denom())).Neg(), x[1].Strict, true}
	return Interval{limit, limit}
}

// inverse returns an interval that holds 1/v for each v of x, where 1/0 is 0.
func (x Interval) inverse() Interval {
	switch {
	case x[0].isPositive():
		inverse := Interval{{Strict: true, Finite: true}}
		if x[1].Finite {
			inverse[0] = Limit{one.Div(x[1].Value).Neg(), x[1].Strict, true}
		}
		if !x[0].Value.IsZero() {
			inverse[1] = Limit{one.Div(x[0].Value).Neg(), x[0].Strict, true}
		}
		return inverse
	case x[1].isPositive():
		return x.scaled(one.Neg()).inverse().scaled(one.Neg())
	}
	return Interval{{Finite: x[0].isNotNegative()}, {Finite: x[1].isNotNegative()}}
}
