package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

const continuousForm = "(increase (FUNCTION…) (* #t RATE))"

// processEffect checks an effect that holds only continuous change.
func (c *checker) processEffect(n *syntax.Node, parent *Effect) *Effect {
	e := &Effect{Node: n, Parent: parent}
	if !c.isCompound(n, "an effect") {
		return e
	}
	var parts []*syntax.Node
	switch head := n.Head(); {
	case head == "and":
		parts = n.Rest()
	case head == "forall":
		parts = c.forEach(e)
		defer c.unbind(e.Variables)
	case (head == "when" || head == "whenever") && len(n.Children) == 3:
		c.need(":conditional-effects", n.Child(0).Span)
		e.Kind, e.If, parts = When, c.formula(n.Child(1)), n.Children[2:]
	case slices.Contains(OperationNames, head):
		c.continuousEffect(e)
	case c.isMisspeltKeyword(n, effectKeywords):
	default:
		c.Errorf(opening(n), CodeSyntax, "expected a continuous effect such as %s", continuousForm)
		c.effect(n, nil)
	}
	for _, part := range parts {
		e.Parts = append(e.Parts, c.processEffect(part, e))
	}
	return e
}

// continuousEffect checks an update that goes on over time, and fills e if it has no errors.
func (c *checker) continuousEffect(e *Effect) {
	c.isContinuous = true
	u := c.readUpdate(e.Node)
	c.isContinuous = false
	switch {
	case u == nil:
	case u.Operation != Increase && u.Operation != Decrease:
		c.Errorf(e.Node.Child(0).Span, CodeSyntax, "a continuous effect is an increase or a decrease")
	case !isProportionalToTime(u.Value):
		c.Errorf(u.Value.Node.Span, CodeSyntax, "a continuous effect multiplies #t by a rate, as in %s", continuousForm)
	default:
		e.Kind, e.Update, u.Target.Function.Changed = Continuous, u, true
		c.note(e.Node.Span, ContinuousEffects)
		c.noteReads(u.Value)
	}
}

// isProportionalToTime reports whether x is #t times something without #t.
func isProportionalToTime(x *Expression) bool {
	hasTime := func(operand *Expression) bool { return operand.Has(Elapsed) }
	switch x.Kind {
	case Elapsed:
		return true
	case Sum, Difference, Negation:
		return !slices.ContainsFunc(x.Operands, func(operand *Expression) bool { return !isProportionalToTime(operand) })
	case Product, Quotient:
		i := slices.IndexFunc(x.Operands, hasTime)
		return (i == 0 || i > 0 && x.Kind == Product) && isProportionalToTime(x.Operands[i]) && !slices.ContainsFunc(x.Operands[i+1:], hasTime)
	case Literal, FluentValue, Duration, TotalTime, Violations:
		return false
	}
	panic(x.Kind.Unhandled())
}
