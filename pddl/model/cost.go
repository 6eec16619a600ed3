package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

const totalCost = "total-cost"

// IsTotalCost reports whether f is (total-cost), which starts at 0 unless a problem says otherwise.
func (f *Function) IsTotalCost() bool {
	return len(f.Parameters) == 0 && syntax.Fold(f.Name) == totalCost
}

// IsCost reports whether the update increases (total-cost).
func (u *Update) IsCost() bool { return u.Operation == Increase && u.Target.Function.IsTotalCost() }

// IsMereCost reports whether an update is an action cost whose sum nothing reads.
// Its size then does not affect reachability, but its action cannot run if it is undefined.
func (p *Problem) IsMereCost(u *Update) bool {
	return u.IsCost() && !p.ReadsCost && !p.Domain.ReadsCost
}

// noteReads records whether the value of (total-cost) matters because x does.
func (c *checker) noteReads(x *Expression) {
	c.unit.ReadsCost = c.unit.ReadsCost || !c.isAside && readsCost(x)
}

func readsCost(x *Expression) bool {
	return x.Kind == FluentValue && x.Fluent.Function.IsTotalCost() || slices.ContainsFunc(x.Operands, readsCost)
}

// dividesByCost reports whether the steps so far decide whether x is defined.
func dividesByCost(x *Expression) bool {
	return x.Kind == Quotient && slices.ContainsFunc(x.Operands[1:], readsCost) || slices.ContainsFunc(x.Operands, dividesByCost)
}

// implicitCost deals with a (total-cost) that :functions lacks. A domain declares it
// by using it; in a problem it stays nil.
func (c *checker) implicitCost(name *syntax.Node) *Function {
	c.Warnf(name.Span, CodeNonstandard, "some planners need (total-cost) declared in :functions")
	if !c.unit.IsDomain {
		return nil
	}
	return c.newFunction(name, nil, &syntax.Node{Span: name.Span, Kind: syntax.List, Children: []*syntax.Node{name}})
}
