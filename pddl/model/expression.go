package model

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Fluent is a function with terms, such as (balance ?a).
type Fluent struct {
	Function *Function
	Terms    []Term
}

func (f Fluent) String() string { return Call(f.Function.Name, termNames(f.Terms)...) }

// ExpressionKind is the form of a numeric expression.
type ExpressionKind uint8

// The forms of an expression.
const (
	Literal ExpressionKind = iota
	FluentValue
	// Sum, Difference, Product and Quotient combine their operands from the left.
	Sum
	Difference
	Product
	Quotient
	// Negation has one operand.
	Negation
	// Duration is ?duration, in a durative action.
	Duration
	// Elapsed is #t, in a continuous effect.
	Elapsed
	// TotalTime and Violations, which is (is-violated NAME), stand only in a metric.
	TotalTime
	Violations
)

// Unhandled is what a switch panics with when it has no case for k.
func (k ExpressionKind) Unhandled() error { return fmt.Errorf("no case for expression kind %d", k) }

// Operator spells an arithmetic form, and is "" for the others.
func (k ExpressionKind) Operator() string { return operators[k] }

var operators = [Violations + 1]string{Sum: "+", Difference: "-", Product: "*", Quotient: "/", Negation: "-"}

// Expression is a numeric expression as it was written.
type Expression struct {
	Kind ExpressionKind
	// Number is a literal's exact value. It is shared, so copy it before computing in place.
	Number   *big.Rat
	Fluent   Fluent
	Operands []*Expression
	// Preference is the name in (is-violated NAME).
	Preference string
	Node       *syntax.Node
}

// Walk calls visit for x and every expression inside it, in textual order.
func (x *Expression) Walk(visit func(*Expression)) {
	visit(x)
	for _, operand := range x.Operands {
		operand.Walk(visit)
	}
}

// Has reports whether x or an expression inside it is of a kind.
func (x *Expression) Has(kind ExpressionKind) bool {
	return x.Kind == kind || slices.ContainsFunc(x.Operands, func(operand *Expression) bool { return operand.Has(kind) })
}

// MayBeUndefined reports whether the expression reads a function or divides.
func (x *Expression) MayBeUndefined() bool { return x.Has(FluentValue) || x.Has(Quotient) }

// Evaluate computes x. It asks leaf, in textual order, for the value of all that is neither a literal nor arithmetic.
// It panics with number.ErrTooLarge at a value past that limit; see number.Catch.
func (x *Expression) Evaluate(leaf func(*Expression) number.Value) number.Value {
	var combine func(a, b number.Value) number.Value
	switch x.Kind {
	case Literal:
		return number.FromRat(x.Number)
	case FluentValue, Duration, Elapsed, TotalTime, Violations:
		return leaf(x)
	case Negation:
		return x.Operands[0].Evaluate(leaf).Neg()
	case Sum:
		combine = number.Value.Add
	case Difference:
		combine = number.Value.Sub
	case Product:
		combine = number.Value.Mul
	case Quotient:
		combine = number.Value.Div
	default:
		panic(x.Kind.Unhandled())
	}
	result := x.Operands[0].Evaluate(leaf)
	for _, operand := range x.Operands[1:] {
		result = combine(result, operand.Evaluate(leaf))
	}
	return result
}

func (x *Expression) String() string { return x.Format(Fluent.String) }

// Format is String with another way to write fluents, such as with their variables bound.
func (x *Expression) Format(fluent func(Fluent) string) string {
	switch x.Kind {
	case Literal:
		return FormatNumber(x.Number)
	case FluentValue:
		return fluent(x.Fluent)
	case Sum, Difference, Product, Quotient, Negation:
		operands := make([]string, len(x.Operands))
		for i, operand := range x.Operands {
			operands[i] = operand.Format(fluent)
		}
		return Call(x.Kind.Operator(), operands...)
	case Duration:
		return durationVariable
	case Elapsed:
		return elapsedTime
	case TotalTime:
		return Call(totalTime)
	case Violations:
		return Call(isViolated, x.Preference)
	}
	panic(x.Kind.Unhandled())
}

// Relation is the operator of a comparison.
type Relation uint8

// The relations.
const (
	Less Relation = iota
	AtMost
	Equal
	AtLeast
	Greater
)

// RelationNames spells the relations, in their order.
var RelationNames = []string{"<", "<=", "=", ">=", ">"}

func (r Relation) String() string { return RelationNames[r] }

// Holds reports whether the relation holds between two numbers, given the sign of the left minus the right.
func (r Relation) Holds(sign int) bool {
	return sign < 0 && r <= AtMost || sign == 0 && AtMost <= r && r <= AtLeast || sign > 0 && r >= AtLeast
}

// Mirrored returns the relation that says the same once the two sides are swapped.
func (r Relation) Mirrored() Relation { return Greater - r }

// Comparison is a numeric condition. If a side is undefined, neither it nor its negation holds.
type Comparison struct {
	Relation    Relation
	Left, Right *Expression
}

func (c *Comparison) String() string {
	return Call(c.Relation.String(), c.Left.String(), c.Right.String())
}

// Operation is how an update changes its fluent.
type Operation uint8

// The operations.
const (
	Assign Operation = iota
	Increase
	Decrease
	ScaleUp
	ScaleDown
)

// OperationNames spells the operations, in their order.
var OperationNames = []string{"assign", "increase", "decrease", "scale-up", "scale-down"}

func (o Operation) String() string { return OperationNames[o] }

// Unhandled is what a switch panics with when it has no case for o.
func (o Operation) Unhandled() error { return fmt.Errorf("no case for operation %d", o) }

// Update is a numeric effect.
type Update struct {
	Operation Operation
	Target    Fluent
	Value     *Expression
}

func (u *Update) String() string {
	return Call(u.Operation.String(), u.Target.String(), u.Value.String())
}
