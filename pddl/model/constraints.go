package model

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Constraint is a condition on a plan's whole trajectory, as written in :constraints.
type Constraint struct {
	// Operator is "and", "forall" or one of Modalities. It is "" for a plain Condition.
	Operator  string
	Variables []*Variable
	Times     []*big.Rat
	Parts     []*Constraint
	Condition *Formula
	Node      *syntax.Node
}

// Modality is how many times and conditions an operator of a constraint takes.
type Modality struct{ Times, Conditions int }

// Modalities holds the operators of PDDL3.
var Modalities = map[string]Modality{
	"at end": {0, 1}, "always": {0, 1}, "sometime": {0, 1}, "at-most-once": {0, 1}, "within": {1, 1},
	"sometime-after": {0, 2}, "sometime-before": {0, 2}, "always-within": {1, 2}, "hold-during": {2, 1}, "hold-after": {1, 1},
}

var constraintKeywords = append(slices.Sorted(maps.Keys(Modalities)), "preference")

func (c *checker) checkConstraints(sections []*syntax.Node) {
	for _, section := range sections {
		c.need(":constraints", section.Child(0).Span)
		for _, n := range section.Rest() {
			c.unit.Constraints = append(c.unit.Constraints, c.constraint(n, section, false))
		}
	}
}

// constraint checks a part of a section. A preference becomes an empty conjunction.
func (c *checker) constraint(n, section *syntax.Node, isNested bool) *Constraint {
	k := &Constraint{Operator: n.Head(), Node: n}
	parts := n.Rest()
	if time, isTimed := TimeOf(n); isTimed && time == AtEnd {
		k.Operator, parts = time.String(), parts[1:]
	}
	modality, isModal := Modalities[k.Operator]
	switch {
	case n.IsList() && len(n.Children) == 0, k.Operator == "and":
		k.Operator = "and"
	case k.Operator == "forall":
		k.Variables, parts = c.quantifier(n, "CONSTRAINT")
		defer c.unbind(k.Variables)
	case c.isPreference(n) && !isNested:
		wasAside := c.isAside
		c.preference(n, func(body *syntax.Node) { c.constraint(body, section, false) })
		c.misplaced[n] = wasAside
		return &Constraint{Operator: "and", Node: n}
	case isModal && (c.domain.predicates[k.Operator] == nil || slices.ContainsFunc(parts, (*syntax.Node).IsList)):
		c.note(section.Child(0).Span, HardConstraints)
		c.keywords(n.Children[:len(n.Children)-len(parts)]...)
		parts, isNested = c.modalOperands(k, modality, parts), true
	case !slices.Contains(listTakers, k.Operator) && c.isMisspeltKeyword(n, constraintKeywords):
		parts, isNested = slices.DeleteFunc(slices.Clone(parts), func(part *syntax.Node) bool { return !part.IsList() }), true
	default:
		if !isNested {
			c.note(section.Child(0).Span, HardConstraints)
			c.Warnf(opening(n), CodeNonstandard, "most planners need an operator such as always around this condition")
		}
		return &Constraint{Condition: c.formula(n), Node: n}
	}
	for _, part := range parts {
		k.Parts = append(k.Parts, c.constraint(part, section, isNested))
	}
	return k
}

// modalOperands reads an operator's times into k, and returns its conditions.
func (c *checker) modalOperands(k *Constraint, modality Modality, operands []*syntax.Node) (conditions []*syntax.Node) {
	isSound := len(operands) == modality.Times+modality.Conditions
	for i, n := range operands {
		if n.IsList() {
			conditions = append(conditions, n)
		} else if isNumber(n) && i < modality.Times {
			k.Times = append(k.Times, c.number(n))
		}
	}
	if !isSound || len(k.Times) != modality.Times || len(conditions) != modality.Conditions {
		c.Errorf(opening(k.Node), CodeSyntax, "expected (%s%s%s)", k.Operator, strings.Repeat(" TIME", modality.Times), strings.Repeat(" CONDITION", modality.Conditions))
	}
	return conditions
}
