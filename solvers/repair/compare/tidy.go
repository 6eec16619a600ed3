package compare

import (
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// sum is a constant and multiples of fluents, or of expressions that are not linear.
type sum struct {
	parts    []multiple
	constant big.Rat
}

type multiple struct {
	factor *big.Rat
	x      *model.Expression
}

func combine(kind model.ExpressionKind, left, right *model.Expression) *model.Expression {
	return &model.Expression{Kind: kind, Operands: []*model.Expression{left, right}}
}

func literal(n *big.Rat) *model.Expression { return &model.Expression{Kind: model.Literal, Number: n} }

func valueOf(f model.Fluent) *model.Expression {
	return &model.Expression{Kind: model.FluentValue, Fluent: f}
}

// add adds a multiple of an expression.
func (s *sum) add(factor *big.Rat, x *model.Expression) {
	isScaling := len(x.Operands) == 2 && x.Operands[1].Kind == model.Literal
	switch {
	case x.Kind == model.Literal:
		s.constant.Add(&s.constant, new(big.Rat).Mul(factor, x.Number))
	case x.Kind == model.Sum || x.Kind == model.Difference || x.Kind == model.Negation:
		for i, operand := range x.Operands {
			if x.Kind == model.Negation || x.Kind == model.Difference && i > 0 {
				s.add(new(big.Rat).Neg(factor), operand)
			} else {
				s.add(factor, operand)
			}
		}
	case x.Kind == model.Product && isScaling:
		s.add(new(big.Rat).Mul(factor, x.Operands[1].Number), x.Operands[0])
	case x.Kind == model.Product && len(x.Operands) == 2 && x.Operands[0].Kind == model.Literal:
		s.add(new(big.Rat).Mul(factor, x.Operands[0].Number), x.Operands[1])
	case x.Kind == model.Quotient && isScaling && x.Operands[1].Number.Sign() != 0:
		s.add(new(big.Rat).Quo(factor, x.Operands[1].Number), x.Operands[0])
	default:
		if at := slices.IndexFunc(s.parts, func(m multiple) bool { return m.x.String() == x.String() }); at >= 0 {
			s.parts[at].factor = new(big.Rat).Add(s.parts[at].factor, factor)
		} else {
			s.parts = append(s.parts, multiple{factor, x})
		}
	}
}

// tidied writes a pattern as a person would: with like terms joined, with no subtraction, and
// with what changes on the left. It reports false for one in which no fluent is left.
func (p pattern) tidied() (_ pattern, readsFluent bool) {
	var difference sum
	difference.add(big.NewRat(1, 1), p.Left)
	difference.add(big.NewRat(-1, 1), p.Right)
	parts := slices.DeleteFunc(difference.parts, func(m multiple) bool { return m.factor.Sign() == 0 })
	if !slices.ContainsFunc(parts, func(m multiple) bool { return m.x.Has(model.FluentValue) }) {
		return p, false
	}
	parts = append(slices.DeleteFunc(slices.Clone(parts), isStatic), slices.DeleteFunc(parts, func(m multiple) bool { return !isStatic(m) })...)
	leading := parts[0].factor.Sign()
	c := &model.Comparison{Relation: p.Relation}
	if leading < 0 {
		c.Relation = c.Relation.Mirrored()
	}
	for _, m := range parts {
		if m.factor.Sign() == leading {
			c.Left = plus(c.Left, m.magnitude())
		} else {
			c.Right = plus(c.Right, m.magnitude())
		}
	}
	switch onRight := new(big.Rat).Mul(&difference.constant, big.NewRat(int64(-leading), 1)); {
	case c.Right == nil || onRight.Sign() > 0:
		c.Right = plus(c.Right, literal(onRight))
	case onRight.Sign() < 0:
		c.Left = plus(c.Left, literal(onRight.Neg(onRight)))
	}
	p.Comparison = c
	return p, true
}

// plus adds two at a time, as PDDL 2.1 demands. left may be nil.
func plus(left, right *model.Expression) *model.Expression {
	if left == nil {
		return right
	}
	return combine(model.Sum, left, right)
}

// magnitude writes a multiple without its sign.
func (m multiple) magnitude() *model.Expression {
	factor := new(big.Rat).Abs(m.factor)
	switch inverse := new(big.Rat).Inv(factor); {
	case factor.Cmp(inverse) == 0:
		return m.x
	case inverse.IsInt():
		return combine(model.Quotient, m.x, literal(inverse))
	}
	return combine(model.Product, literal(factor), m.x)
}

func isStatic(m multiple) bool { return !changes(m.x) }

func changes(x *model.Expression) bool {
	return x.Kind == model.FluentValue && x.Fluent.Function.Changed || slices.ContainsFunc(x.Operands, changes)
}
