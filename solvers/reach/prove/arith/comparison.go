package arith

import (
	"fmt"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// maxCleared is the most divisors by which a comparison is multiplied.
const maxCleared = 3

// comparison is true where both sides are defined and compare as stated, and false everywhere else.
func (r *reader) comparison(c *task.Comparison, truth bool) Formula {
	r.m.Reserve(200)
	comparator := c.Comparator
	if !truth {
		comparator = comparator.Negated()
	}
	difference := &task.Expr{Operator: task.Subtract, Left: c.Left, Right: c.Right}
	compared := All(r.cleared(difference, comparator), r.compare(r.sum(difference), comparator))
	return join(truth, r.defined(difference, truth), compared)
}

// cleared compares an expression with 0 after multiplying it by its divisors, which often makes it
// linear: x / y ≤ 3 gives x ≤ 3y where y > 0, and x ≥ 3y where y < 0. It holds if there is nothing to clear.
func (r *reader) cleared(e *task.Expr, comparator task.Comparator) Formula {
	if count := divisors(e); count == 0 || count > maxCleared {
		return Formula{}
	}
	above, below := r.fraction(e)
	if comparator == task.Equal || comparator == task.Unequal {
		return r.compare(above, comparator)
	}
	return either(
		All(r.compare(below, task.Greater), r.compare(above, comparator)),
		All(r.compare(below, task.Less), r.compare(above.Times(minusOne), comparator)))
}

// divisors counts the divisions by something other than a constant.
func divisors(e *task.Expr) int {
	if e.Operator == task.Constant || e.Operator == task.Read {
		return 0
	}
	count := divisors(e.Left) + divisors(e.Right)
	if e.Operator == task.Divide && e.Right.Operator != task.Constant {
		count++
	}
	return count
}

// fraction returns an expression as a quotient. Where the expression is defined, the part below is not 0.
func (r *reader) fraction(e *task.Expr) (above, below Sum) {
	if e.Operator == task.Constant || e.Operator == task.Read {
		return r.sum(e), Sum{Constant: one}
	}
	a, b := r.fraction(e.Left)
	c, d := r.fraction(e.Right)
	switch e.Operator {
	case task.Add:
		return r.multiply(a, d).Plus(one, r.multiply(c, b)), r.multiply(b, d)
	case task.Subtract:
		return r.multiply(a, d).Minus(r.multiply(c, b)), r.multiply(b, d)
	case task.Multiply:
		return r.multiply(a, c), r.multiply(b, d)
	case task.Divide:
		return r.multiply(a, d), r.multiply(b, c)
	case task.Constant, task.Read:
	}
	panic(fmt.Sprintf("no case for operator %d", e.Operator))
}

// defined says that an expression has a value, or that it has none.
func (r *reader) defined(e *task.Expr, truth bool) Formula {
	switch e.Operator {
	case task.Constant:
		return formulaOf(nil, e.IsUndefined() != truth)
	case task.Read:
		if v := r.definedVars[e.Fluent]; v >= 0 {
			return Formula{Cube: Cube{Literal(v, truth)}}
		}
		return formulaOf(nil, truth)
	case task.Divide:
		comparator := task.Equal
		if truth {
			comparator = task.Unequal
		}
		return join(truth, r.defined(e.Left, truth), r.defined(e.Right, truth), r.compare(r.sum(e.Right), comparator))
	case task.Add, task.Subtract, task.Multiply:
		return join(truth, r.defined(e.Left, truth), r.defined(e.Right, truth))
	}
	panic(fmt.Sprintf("no case for operator %d", e.Operator))
}

// compare compares a sum with 0.
func (r *reader) compare(sum Sum, comparator task.Comparator) Formula {
	switch comparator {
	case task.AtLeast, task.Greater:
		return formulaOf(r.Positive(sum, comparator == task.Greater))
	case task.AtMost, task.Less:
		return formulaOf(r.Positive(sum.Times(minusOne), comparator == task.Less))
	case task.Equal:
		return All(r.compare(sum, task.AtLeast), r.compare(sum, task.AtMost))
	case task.Unequal:
		return either(r.compare(sum, task.Greater), r.compare(sum, task.Less))
	}
	panic(fmt.Sprintf("no case for comparator %d", comparator))
}
