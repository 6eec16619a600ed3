package intervals

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

// maxShared is the most terms of a constraint that is tried as a part of a sum.
const maxShared = 16

// View holds the intervals of the reachable states in which a cube holds.
type View struct {
	*Analysis
	cube arith.Cube
	// boxes all hold those states, and narrowed has what the cube adds.
	boxes    []*box
	narrowed map[arith.Var]Interval
	// empty says that there is no such state. The intervals mean nothing from then on, but are never empty.
	empty bool
}

// Where returns the view of a cube, or nil if it holds in no reachable state.
func (a *Analysis) Where(c arith.Cube) *View { return a.where(c, map[arith.Var]Interval{}) }

// where takes some variables' intervals from narrowed instead of the boxes.
func (a *Analysis) where(c arith.Cube, narrowed map[arith.Var]Interval) *View {
	a.m.Spend(40)
	w := &View{Analysis: a, cube: c, boxes: []*box{a.all}, narrowed: narrowed}
	passes := 1
	for _, k := range c {
		if int(k.Form) < len(a.given) && k.IsLiteral() {
			w.boxes = append(w.boxes, a.given[k.Form])
		}
		if k.Form >= arith.FormOf(a.System.Vars) {
			passes = 3
		}
	}
	if slices.Contains(w.boxes, nil) {
		return nil
	}
	for range passes {
		for _, k := range c {
			w.impose(a.System.Terms(k.Form), limitOf(k))
			if w.empty {
				return nil
			}
		}
	}
	return w
}

// both is the meet of two intervals, unless that is empty.
func (w *View) both(x, y Interval) Interval {
	if met := x.meet(y); !met.isEmpty() {
		return met
	}
	w.empty = true
	return x
}

// OfVar returns the interval of a variable.
func (w *View) OfVar(v arith.Var) Interval {
	w.m.Spend(15 * len(w.boxes))
	x, found := w.narrowed[v]
	if c := w.System.Compound(v); c != nil {
		return w.both(x, w.ofCompound(c))
	}
	if !found {
		x = w.all.intervals[v]
		for _, b := range w.boxes[1:] {
			x = w.both(x, b.intervals[v])
		}
	}
	return x
}

func (w *View) ofCompound(c *arith.Compound) Interval {
	switch c.Kind {
	case arith.Product:
		return w.ofProduct(c.Factors)
	case arith.Inverse:
		return w.plainly(c.Of).inverse()
	case arith.Bracket:
		return w.plainly(c.Of)
	case arith.Choice:
		return zeroOrOne
	}
	panic("intervals: no case for a kind of compound")
}

func (w *View) ofProduct(factors []arith.Var) Interval {
	product := only(one)
	for i := 0; i < len(factors); i++ {
		w.m.Spend(100)
		x := w.OfVar(factors[i])
		if i+1 < len(factors) && factors[i+1] == factors[i] {
			x = x.squared()
			i++
		}
		product = product.times(x)
	}
	return product
}

func (w *View) plainly(sum arith.Sum) Interval {
	total := only(sum.Constant)
	for _, term := range sum.Terms {
		w.m.Spend(20)
		total = total.plus(w.OfVar(term.Var).scaled(term.Factor))
	}
	return total
}

// Of returns the interval of a sum. Under x + y ≤ 9, the sum x + y + z is also read as (x + y) + z.
func (w *View) Of(sum arith.Sum) Interval {
	x := w.plainly(sum)
	for _, k := range w.cube {
		terms := w.System.Terms(k.Form)
		if len(terms) == 1 || len(terms) > maxShared {
			continue
		}
		for _, term := range terms {
			w.m.Spend(10)
			if factor := sum.Terms.Factor(term.Var).Div(term.Factor); !factor.IsZero() {
				rest := w.plainly(sum.Plus(factor.Neg(), arith.Sum{Terms: terms}))
				x = w.both(x, rest.plus(Interval{limitOf(k)}.scaled(factor)))
			}
		}
	}
	return x
}

// impose narrows each variable by the rest of a sum that has a lower bound.
func (w *View) impose(terms linear.Terms, least Limit) {
	w.m.Spend(60 * len(terms))
	// rest[i] bounds the negated sum of the terms from i on.
	var room [4]Limit
	rest := append(room[:0], make([]Limit, len(terms)+1)...)
	rest[len(terms)].Finite = true
	for i := len(terms) - 1; i > 0; i-- {
		rest[i] = rest[i+1].plus(w.OfVar(terms[i].Var).scaled(terms[i].Factor)[linear.Upper])
	}
	for i, term := range terms {
		if limit := least.plus(rest[i+1]); limit.Finite {
			w.narrow(term.Var, Interval{limit}.scaled(one.Div(term.Factor)))
		}
		if i+1 < len(terms) {
			least = least.plus(w.OfVar(term.Var).scaled(term.Factor)[linear.Upper])
		}
	}
}

func (w *View) narrow(v arith.Var, to Interval) {
	old := w.OfVar(v)
	to = to.on(w.System.GridOf(v))
	if !to[0].tighter(old[0]) && !to[1].tighter(old[1]) {
		return
	}
	x := w.both(old, to)
	w.narrowed[v] = x
	c := w.System.Compound(v)
	if c == nil || w.empty {
		return
	}
	switch c.Kind {
	case arith.Product:
		w.narrowFactors(c.Factors, x)
	case arith.Inverse:
		w.narrowSum(c.Of, x.inverse())
	case arith.Bracket:
		w.narrowSum(c.Of, x)
	case arith.Choice:
	}
}

func (w *View) narrowSum(sum arith.Sum, to Interval) {
	to = to.plus(only(sum.Constant.Neg()))
	w.impose(sum.Terms, to[linear.Lower])
	w.impose(sum.Terms.Times(one.Neg()), to[linear.Upper])
}

// narrowFactors divides a product's interval by the other factors, where they are not 0.
func (w *View) narrowFactors(factors []arith.Var, product Interval) {
	if len(factors) == 2 && factors[0] == factors[1] {
		w.narrow(factors[0], product.roots())
		return
	}
	for i, v := range factors {
		others := w.ofProduct(slices.Concat(factors[:i], factors[i+1:]))
		if others[0].isPositive() || others[1].isPositive() {
			w.narrow(v, product.times(others.inverse()))
		}
	}
}
