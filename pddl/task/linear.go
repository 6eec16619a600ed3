package task

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Linear is a constant plus a weighted sum of fluents. The zero value is 0.
type Linear struct {
	// Terms is sorted by fluent, has each at most once, and no factor of 0.
	Terms    []Term
	Constant number.Value
}

// Term is a multiple of a fluent.
type Term struct {
	Fluent Fluent
	Factor number.Value
}

// Linear returns the normal form of e, if it has one. The two agree wherever e is
// defined; a fluent that cancels out still makes e undefined if it has no value.
func (e *Expr) Linear() (Linear, bool) {
	switch e.Operator {
	case Constant:
		return Linear{Constant: e.Value}, e.Value.IsDefined()
	case Read:
		return Linear{Terms: []Term{{e.Fluent, number.Int(1)}}}, true
	case Add, Subtract, Multiply, Divide:
	}
	left, leftIsLinear := e.Left.Linear()
	right, rightIsLinear := e.Right.Linear()
	if !leftIsLinear || !rightIsLinear {
		return Linear{}, false
	}
	switch e.Operator {
	case Add:
		return left.Plus(right), true
	case Subtract:
		return left.Plus(right.Times(number.Int(-1))), true
	case Multiply:
		if len(left.Terms) == 0 {
			left, right = right, left
		}
		return left.Times(right.Constant), len(right.Terms) == 0
	case Divide:
		if len(right.Terms) > 0 || right.Constant.IsZero() {
			return Linear{}, false
		}
		return left.Times(number.Int(1).Div(right.Constant)), true
	case Constant, Read:
	}
	panic(fmt.Sprintf("no case for operator %d", e.Operator))
}

// Plus returns the sum of two forms.
func (l Linear) Plus(other Linear) Linear {
	sum := Linear{make([]Term, 0, len(l.Terms)+len(other.Terms)), l.Constant.Add(other.Constant)}
	a, b := l.Terms, other.Terms
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Fluent < b[0].Fluent:
			sum.Terms, a = append(sum.Terms, a[0]), a[1:]
		case a[0].Fluent > b[0].Fluent:
			sum.Terms, b = append(sum.Terms, b[0]), b[1:]
		default:
			if factor := a[0].Factor.Add(b[0].Factor); !factor.IsZero() {
				sum.Terms = append(sum.Terms, Term{a[0].Fluent, factor})
			}
			a, b = a[1:], b[1:]
		}
	}
	sum.Terms = append(append(sum.Terms, a...), b...)
	return sum
}

// Times returns a multiple of the form.
func (l Linear) Times(factor number.Value) Linear {
	if factor.IsZero() {
		return Linear{}
	}
	product := Linear{make([]Term, len(l.Terms)), l.Constant.Mul(factor)}
	for i, term := range l.Terms {
		product.Terms[i] = Term{term.Fluent, term.Factor.Mul(factor)}
	}
	return product
}

// Factor returns the weight of a fluent, which is 0 if the form lacks it.
func (l Linear) Factor(x Fluent) number.Value {
	at, found := slices.BinarySearchFunc(l.Terms, x, func(term Term, x Fluent) int { return cmp.Compare(term.Fluent, x) })
	if !found {
		return number.Value{}
	}
	return l.Terms[at].Factor
}

// Evaluate computes the form from the values of the fluents.
func (l Linear) Evaluate(values []number.Value) number.Value {
	sum := l.Constant
	for _, term := range l.Terms {
		sum = sum.Add(term.Factor.Mul(values[term.Fluent]))
	}
	return sum
}
