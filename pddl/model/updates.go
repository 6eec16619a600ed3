package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// readUpdate checks a list such as (increase (f) 1). It is nil if the target has errors.
func (c *checker) readUpdate(n *syntax.Node) *Update {
	if c.isObjectFluent(n.Child(1)) {
		return nil
	}
	if !c.hasOperands(n, 2, "("+n.Head()+" (FUNCTION…) NUMBER)") {
		c.expressions(n.Rest())
		return nil
	}
	target, ok := c.fluent(n.Child(1))
	value := c.expression(n.Child(2))
	if !ok {
		return nil
	}
	return &Update{Operation(slices.Index(OperationNames, n.Head())), target, value}
}

// reportComparisonAsEffect reports the likes of (= (f) 1), which sets a value only in :init.
func (c *checker) reportComparisonAsEffect(n *syntax.Node) {
	d := source.Diagnostic{Span: n.Child(0).Span, Severity: source.Error, Code: CodeSyntax, Message: n.Head() + " makes a condition and cannot stand in an effect"}
	if n.Head() == "=" {
		d.Suggestion, d.Message = Assign.String(), d.Message+"; did you mean assign?"
	}
	c.Add(d)
	c.expressions(n.Rest())
}

// update checks a numeric effect, and fills e if it has no errors.
func (c *checker) update(e *Effect) {
	n := e.Node
	u := c.readUpdate(n)
	if u == nil {
		return
	}
	e.Kind, e.Update, u.Target.Function.Changed = Numeric, u, true
	if u.IsCost() {
		c.need(":action-costs", n.Child(0).Span)
		c.domain.HasPartialCosts = c.domain.HasPartialCosts || u.Value.MayBeUndefined()
		if !dividesByCost(u.Value) {
			return
		}
	} else {
		c.need(":numeric-fluents", n.Child(0).Span)
	}
	c.note(n.Span, NumericEffects)
	c.noteReads(u.Value)
	c.unit.ReadsCost = c.unit.ReadsCost || u.Target.Function.IsTotalCost()
}
