package task

import (
	"encoding/binary"
	"fmt"

	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Operator is the kind of an expression.
type Operator uint8

// The operators. Constant and Read have no operands, and the others two.
const (
	Constant Operator = iota
	Read
	Add
	Subtract
	Multiply
	Divide
)

// Apply computes with an operator that has two operands.
func (o Operator) Apply(left, right number.Value) number.Value {
	switch o {
	case Add:
		return left.Add(right)
	case Subtract:
		return left.Sub(right)
	case Multiply:
		return left.Mul(right)
	case Divide:
		return left.Div(right)
	case Constant, Read:
	}
	panic(fmt.Sprintf("operator %d has no operands", o))
}

// Expr is an arithmetic expression. Expressions never change, so they may share parts.
type Expr struct {
	Operator Operator
	// Fluent is what a Read reads, and Value that of a Constant.
	Fluent      Fluent
	Value       number.Value
	Left, Right *Expr
}

// ConstantOf returns the expression that always has a value.
func ConstantOf(v number.Value) *Expr { return &Expr{Value: v} }

// ReadOf returns the expression that has a fluent's value.
func ReadOf(x Fluent) *Expr { return &Expr{Operator: Read, Fluent: x} }

// Combine applies an operator that has two operands. The result is a constant
// if both are, or if they show that it is never defined.
func Combine(o Operator, left, right *Expr) *Expr {
	switch {
	case left.Operator == Constant && right.Operator == Constant:
		return ConstantOf(o.Apply(left.Value, right.Value))
	case left.IsUndefined(), right.IsUndefined(), o == Divide && right.Operator == Constant && right.Value.IsZero():
		return ConstantOf(number.Undefined())
	}
	return &Expr{Operator: o, Left: left, Right: right}
}

// IsUndefined reports whether e is the constant "undefined".
func (e *Expr) IsUndefined() bool { return e.Operator == Constant && !e.Value.IsDefined() }

// Evaluate computes e from the values of the fluents.
func (e *Expr) Evaluate(values []number.Value) number.Value {
	switch e.Operator {
	case Constant:
		return e.Value
	case Read:
		return values[e.Fluent]
	case Add, Subtract, Multiply, Divide:
	}
	return e.Operator.Apply(e.Left.Evaluate(values), e.Right.Evaluate(values))
}

// Fluents calls visit for each fluent that e reads, as often as it does.
func (e *Expr) Fluents(visit func(Fluent)) {
	if e.Operator == Read {
		visit(e.Fluent)
	} else if e.Operator != Constant {
		e.Left.Fluents(visit)
		e.Right.Fluents(visit)
	}
}

// Substitute returns e with an expression in place of each fluent.
func (e *Expr) Substitute(image func(Fluent) *Expr) *Expr {
	switch e.Operator {
	case Constant:
		return e
	case Read:
		return image(e.Fluent)
	case Add, Subtract, Multiply, Divide:
	}
	return Combine(e.Operator, e.Left.Substitute(image), e.Right.Substitute(image))
}

// AppendKey appends bytes that are equal only for expressions of the same form.
func (e *Expr) AppendKey(key []byte) []byte {
	key = append(key, byte(e.Operator))
	switch e.Operator {
	case Constant:
		return e.Value.AppendKey(key)
	case Read:
		return binary.AppendUvarint(key, uint64(e.Fluent))
	case Add, Subtract, Multiply, Divide:
	}
	return e.Right.AppendKey(e.Left.AppendKey(key))
}

// ExprName returns an expression as PDDL.
func (t *Task) ExprName(e *Expr) string {
	switch e.Operator {
	case Constant:
		return e.Value.String()
	case Read:
		return t.FluentName(e.Fluent)
	case Add, Subtract, Multiply, Divide:
	}
	symbol := [...]string{Add: "+", Subtract: "-", Multiply: "*", Divide: "/"}[e.Operator]
	return "(" + symbol + " " + t.ExprName(e.Left) + " " + t.ExprName(e.Right) + ")"
}
