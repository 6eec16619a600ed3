package model

import (
	"math/big"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// The words that stand for a number without being declared.
const (
	durationVariable = "?duration"
	elapsedTime      = "#t"
	totalTime        = "total-time"
	isViolated       = "is-violated"
)

var arithmeticKinds = map[string]ExpressionKind{"+": Sum, "-": Difference, "*": Product, "/": Quotient}

// nameOf returns the word that names a function or a number, with or without parentheses.
func nameOf(n *syntax.Node) *syntax.Node {
	if n.IsList() {
		return n.Child(0)
	}
	return n
}

func zero(n *syntax.Node) *Expression { return &Expression{Number: new(big.Rat), Node: n} }

// expression checks a numeric expression. What has errors becomes 0.
func (c *checker) expression(n *syntax.Node) *Expression {
	name := nameOf(n)
	kind, isArithmetic := arithmeticKinds[name.Key()]
	switch {
	case name.Key() == "":
		c.Errorf(n.Span, CodeSyntax, "expected a number or a function")
	case isArithmetic:
		return c.arithmetic(n, kind)
	case c.domain.functions[name.Key()] == nil && builtIn[name.Key()].place != "":
		return c.builtInValue(n, name)
	case isVariable(name) && len(n.Rest()) == 0:
		c.reportVariableAsNumber(name)
	case c.domain.functions[name.Key()] == nil && isNumber(name):
		if len(n.Rest()) == 0 {
			return &Expression{Number: c.number(name), Node: n}
		}
		c.Errorf(n.Span, CodeArity, "%s takes no arguments", name.Text)
	default:
		if fluent, ok := c.fluent(n); ok {
			return &Expression{Kind: FluentValue, Fluent: fluent, Node: n}
		}
	}
	return zero(n)
}

// builtIn holds the words that stand for a number, with where they may.
var builtIn = map[string]struct {
	kind  ExpressionKind
	place string
}{
	durationVariable: {Duration, "the conditions and effects of a durative action"},
	elapsedTime:      {Elapsed, "a continuous effect, which has no time specifier, of a durative action or a process"},
	totalTime:        {TotalTime, "a :metric"},
	isViolated:       {Violations, "a :metric"},
}

func (c *checker) builtInValue(n, name *syntax.Node) *Expression {
	word := builtIn[name.Key()]
	if word.kind != Duration {
		c.keywords(name)
	}
	isInPlace := map[ExpressionKind]bool{Duration: c.isDurative, Elapsed: c.isContinuous, TotalTime: c.isMetric, Violations: c.isMetric}
	switch {
	case !isInPlace[word.kind]:
		c.Errorf(name.Span, CodeSyntax, "%s stands only in %s", name.Text, word.place)
	case word.kind == Violations:
		return c.violations(n)
	case len(n.Rest()) > 0:
		c.Errorf(n.Span, CodeArity, "%s takes no arguments", name.Text)
	default:
		return &Expression{Kind: word.kind, Node: n}
	}
	return zero(n)
}

func (c *checker) reportVariableAsNumber(name *syntax.Node) {
	var known []string
	if c.isDurative {
		known = []string{durationVariable}
	}
	if len(c.visible[name.Key()]) == 0 {
		c.suggest(name, source.Error, CodeUndeclaredVariable, "undeclared variable "+name.Text, known)
		return
	}
	c.term(name) // This notes the use, for the editor.
	c.Errorf(name.Span, CodeType, "%s stands for an object, not a number", name.Text)
}

func (c *checker) arithmetic(n *syntax.Node, kind ExpressionKind) *Expression {
	x := &Expression{Kind: kind, Node: n}
	for _, operand := range n.Rest() {
		x.Operands = append(x.Operands, c.expression(operand))
	}
	switch count := len(x.Operands); {
	case count == 1 && kind == Difference:
		x.Kind = Negation
	case count == 0 || count == 1 && kind == Quotient:
		c.Errorf(n.Span, CodeSyntax, "expected (%s NUMBER NUMBER)", kind.Operator())
		return zero(n)
	case count == 1 || count > 2 && (kind == Difference || kind == Quotient):
		c.Warnf(opening(n), CodeNonstandard, "some planners need exactly two operands after %s", kind.Operator())
	}
	if kind == Quotient && c.unit.IsDomain && !c.isAside {
		c.domain.divides = true
	}
	return x
}

// fluent checks a function with its terms. One without terms may go without parentheses.
func (c *checker) fluent(n *syntax.Node) (Fluent, bool) {
	name := nameOf(n)
	if name.Key() == "" || isVariable(name) || isNumber(name) && c.domain.functions[name.Key()] == nil {
		c.Errorf(n.Span, CodeSyntax, "expected a function such as (name argument…)")
		return Fluent{}, false
	}
	if name.Key() == totalCost && len(n.Rest()) > 0 && c.domain.functions[totalCost] == nil {
		c.Errorf(n.Span, CodeArity, "%s takes no arguments", name.Text)
		return Fluent{}, false
	}
	if c.reportComma(n.Children) {
		return Fluent{}, false
	}
	function := c.function(name)
	terms, resolved := c.terms(n.Rest())
	if function == nil || !c.hasArity(n, function.Parameters, len(terms)) || !resolved {
		return Fluent{}, false
	}
	c.checkArguments(n, function.Parameters, terms)
	return Fluent{function, terms}, true
}

func (c *checker) function(name *syntax.Node) *Function {
	function := c.domain.functions[name.Key()]
	switch {
	case function != nil:
	case name.Key() == totalCost && (c.unit.IsDomain || c.isAside):
		function = c.implicitCost(name)
	case c.domain.predicates[name.Key()] != nil:
		c.Errorf(name.Span, CodeType, "%s is a predicate, which has no numeric value", name.Text)
	case c.objects[name.Key()] != nil:
		c.Errorf(name.Span, CodeType, "%s is an object, not a number", name.Text)
	case strings.ContainsAny(name.Text[:1], "0123456789.+-*/"):
		c.Errorf(name.Span, CodeSyntax, "%s is not a number; write one like 3, -2 or 0.5, and arithmetic like (/ 1 3)", name.Text)
	case c.isMetric:
		c.suggest(name, source.Error, CodeUndeclaredFunction, "undeclared function "+name.Text, append(candidates(c, c.domain.Functions), totalTime, isViolated))
	default:
		undeclared(c, name, CodeUndeclaredFunction, "function", c.domain.Functions)
	}
	if function != nil {
		c.use(name.Span, function)
	}
	return function
}

// isNumeric reports whether n is a number or a function's value rather than an object.
func (c *checker) isNumeric(n *syntax.Node) bool {
	if n.Key() == durationVariable {
		return c.isDurative && len(c.visible[durationVariable]) == 0
	}
	return n.IsList() || c.objects[n.Key()] == nil && (isNumber(n) || c.domain.functions[n.Key()] != nil)
}

// isObjectFluent reports whether n is a function whose values are objects. Its domain is unsupported.
func (c *checker) isObjectFluent(n *syntax.Node) bool {
	function := c.domain.functions[nameOf(n).Key()]
	return function != nil && function.yieldsObjects
}

// expressions checks the operands of a list that has too many or too few, so that their names are known.
func (c *checker) expressions(nodes []*syntax.Node) {
	for _, n := range nodes {
		if c.domain.functions[nameOf(n).Key()] != nil {
			c.expression(n)
		}
	}
}

func (c *checker) comparison(n *syntax.Node) *Formula {
	if slices.ContainsFunc(n.Rest(), c.isObjectFluent) {
		return &Formula{Node: n}
	}
	if !c.hasOperands(n, 2, "("+n.Head()+" NUMBER NUMBER)") {
		c.expressions(n.Rest())
		return &Formula{Node: n}
	}
	c.need(":numeric-fluents", n.Child(0).Span)
	c.note(n.Span, NumericConditions)
	comparison := &Comparison{Relation(slices.Index(RelationNames, n.Head())), c.expression(n.Child(1)), c.expression(n.Child(2))}
	if comparison.Left.Has(Duration) || comparison.Right.Has(Duration) {
		c.Warnf(opening(n), CodeNonstandard, "some planners refuse ?duration in a condition")
	}
	c.noteReads(comparison.Left)
	c.noteReads(comparison.Right)
	return &Formula{Connective: Compare, Comparison: comparison, Node: n}
}
