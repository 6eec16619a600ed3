package model

import (
	"math/big"
	"regexp"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

const totalCost = "total-cost"

// Amount is what an action adds to the total cost: a number, a function's value,
// or arithmetic on amounts. Its size does not affect reachability, but an action
// cannot run if the amount is undefined.
type Amount struct {
	// Number is a number as written.
	Number string

	Function *Function
	Terms    []Term

	// Operator is "+", "-", "*" or "/".
	Operator string
	Operands []*Amount
}

// Value is the number that a problem's initial state gives a function for some objects.
type Value struct {
	Function *Function
	Terms    []Term
	Number   string
	At       source.Span
}

// MayBeUndefined reports whether the amount reads a function or divides.
func (a *Amount) MayBeUndefined() bool {
	return a.Function != nil || a.Operator == "/" || slices.ContainsFunc(a.Operands, (*Amount).MayBeUndefined)
}

// amount checks a cost or a function's value. What has errors becomes 0, and so
// does (total-cost), which always has a value.
func (c *checker) amount(n *syntax.Node) *Amount {
	name := n
	if n.IsList() {
		name = n.Child(0)
	}
	function := c.domain.functions[name.Key()]
	switch {
	case name.Key() == "":
		c.Errorf(n.Span, CodeSyntax, "expected a number or a function")
	case function != nil:
		c.use(name.Span, function)
		terms, resolved := c.terms(n.Rest())
		if !c.hasArity(n, function.Parameters, len(terms)) || !resolved {
			break
		}
		c.checkArguments(n, function.Parameters, terms)
		if name.Key() != totalCost {
			return &Amount{Function: function, Terms: terms}
		}
	case len(n.Rest()) > 0 && (isNumber(name) || name.Key() == totalCost):
		c.Errorf(n.Span, CodeArity, "%s takes no arguments", name.Text)
	case isNumber(name):
		return &Amount{Number: c.number(name)}
	case slices.Contains([]string{"+", "-", "*", "/"}, name.Text):
		return c.arithmetic(n, name.Text)
	case name.Key() == totalCost:
		c.Warnf(name.Span, CodeNonstandard, "some planners need (total-cost) declared in :functions")
	default:
		undeclared(c, name, CodeUndeclaredFunction, "function", c.domain.Functions)
	}
	return &Amount{Number: "0"}
}

func (c *checker) arithmetic(n *syntax.Node, operator string) *Amount {
	a := &Amount{Operator: operator}
	if operator == "/" && c.unit.IsDomain {
		c.domain.divides = true
	}
	for i, operand := range n.Rest() {
		a.Operands = append(a.Operands, c.amount(operand))
		if operator == "/" && i > 0 && wordsOf(operand)[totalCost] {
			// Whether such a divisor is 0 depends on the steps so far.
			c.unsupported(n.Span, "numeric effects")
		}
	}
	if len(a.Operands) == 0 {
		c.Errorf(n.Span, CodeSyntax, "expected (%s NUMBER NUMBER)", operator)
	}
	return a
}

// checkValues reports a function that is given two different values for the same objects.
func (c *checker) checkValues(values []Value) {
	severity := source.Warning
	if c.domain.divides {
		severity = source.Error
	}
	first := make(map[string]string, len(values))
	for _, v := range values {
		call := Call(v.Function.Name, termNames(v.Terms)...)
		if earlier, known := first[call]; !known {
			first[call] = v.Number
		} else if c.unit.Unsupported == nil && Rational(earlier).Cmp(Rational(v.Number)) != 0 {
			c.Add(source.Diagnostic{Span: v.At, Severity: severity, Code: CodeContradiction, Message: call + " is already given the value " + earlier})
		}
	}
}

// Rational returns the exact value of a Number in a model without unsupported constructs.
func Rational(number string) *big.Rat {
	value, _ := new(big.Rat).SetString(number) // It takes all that isNumber does.
	return value
}

var hugeExponent = regexp.MustCompile(`[eEpP][-+]?0*[1-9][0-9_]{3}`)

// number returns the text of a number, and refuses one that is too dear to compute with exactly.
func (c *checker) number(n *syntax.Node) string {
	if hugeExponent.MatchString(n.Text) {
		c.unsupported(n.Span, "exponents of over three digits")
	}
	return n.Text
}

// wordsOf returns the folded words in some nodes, at any depth.
func wordsOf(nodes ...*syntax.Node) map[string]bool {
	words := map[string]bool{}
	var visit func(nodes []*syntax.Node)
	visit = func(nodes []*syntax.Node) {
		for _, n := range nodes {
			words[n.Key()] = true
			visit(n.Children)
		}
	}
	visit(nodes)
	return words
}
