package model

import (
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Function is a declared numeric function.
type Function struct {
	Named
	Index      int
	Parameters []*Variable
	Node       *syntax.Node
	// Changed says that some effect updates it.
	Changed bool

	yieldsObjects bool
}

// Static reports whether no effect changes the function.
func (f *Function) Static() bool { return !f.Changed }

// Value is the number that a problem gives a function for some objects.
type Value struct {
	Fluent
	// Number is shared, like an Expression's.
	Number *big.Rat
	At     source.Span
}

func (v Value) String() string { return Call("=", v.Fluent.String(), FormatNumber(v.Number)) }

func (c *checker) declareFunctions(section *syntax.Node) {
	// A function that no type follows is numeric.
	hasNumeric := false
	var untyped []*Function
	for _, n := range section.Rest() {
		switch {
		case n.Key() == "-":
		case n.Key() == "number" || n.Key() == "-number":
			hasNumeric, untyped = true, nil
		case n.Kind == syntax.Word || n.Head() == "either":
			c.unsupported(n.Span, "object fluents")
			for _, f := range untyped {
				f.yieldsObjects = true
			}
			untyped = nil
		default:
			if parameters, ok := c.signature(n, "a function"); ok {
				untyped = append(untyped, c.declareFunction(n, parameters))
			}
		}
	}
	switch {
	case !hasNumeric && len(untyped) == 0, c.unit.Requirements[":action-costs"]:
	case hasOnlyCosts(wordsOf(c.unit.Node)):
		c.need(":action-costs", section.Child(0).Span)
	default:
		c.need(":numeric-fluents", section.Child(0).Span)
	}
}

// hasOnlyCosts guesses from a domain's words that its functions serve as action costs.
func hasOnlyCosts(words map[string]bool) bool {
	return words[totalCost] && !slices.ContainsFunc([]string{"<", "<=", ">=", ">", "assign", "decrease"}, func(word string) bool { return words[word] })
}

func (c *checker) declareFunction(n *syntax.Node, parameters []*Variable) *Function {
	name := n.Child(0)
	f := c.domain.functions[name.Key()]
	switch {
	case f == nil:
		f = c.newFunction(name, parameters, n)
	case haveSameTypes(f.Parameters, parameters):
		c.Warnf(name.Span, CodeDuplicate, "function %s is declared twice", name.Text)
	default:
		c.Errorf(name.Span, CodeDuplicate, "function %s is already declared as %s", name.Text, f.Node)
	}
	c.use(name.Span, f)
	return f
}

func (c *checker) newFunction(name *syntax.Node, parameters []*Variable, declaration *syntax.Node) *Function {
	f := &Function{Named: named(name), Index: len(c.domain.Functions), Parameters: parameters, Node: declaration}
	c.domain.Functions, c.domain.functions[name.Key()] = append(c.domain.Functions, f), f
	return f
}

// value checks (= (FUNCTION…) NUMBER) in :init.
func (c *checker) value(n *syntax.Node) (Value, bool) {
	if c.isObjectFluent(n.Child(1)) {
		return Value{}, false
	}
	// A (total-cost) that the domain lacks has no bearing on a verdict.
	c.isAside = true
	fluent, ok := c.fluent(n.Child(1))
	c.isAside = false
	if !isNumber(n.Child(2)) {
		c.Errorf(n.Child(2).Span, CodeSyntax, "expected a number such as 3 or 0.5 as the value")
		return Value{}, false
	}
	return Value{fluent, c.number(n.Child(2)), n.Span}, ok
}

// isLeftOver reports whether n gives a number to an undeclared function without arguments.
func (c *checker) isLeftOver(n *syntax.Node) bool {
	name := n.Child(1).Head()
	return n.Head() == "=" && len(n.Children) == 3 && len(n.Child(1).Children) == 1 && isNumber(n.Child(2)) &&
		name != "" && name != totalCost && 'a' <= name[0] && name[0] <= 'z' && c.domain.functions[name] == nil && c.domain.predicates[name] == nil
}

// reportLeftOvers deals with such values, which published problems have and planners
// pass over. They are errors if one could be a slip for a declared function.
func (c *checker) reportLeftOvers(p *Problem, values []*syntax.Node) {
	if len(values) == 0 {
		return
	}
	hasValue := map[*Function]bool{}
	for _, v := range p.Values {
		hasValue[v.Function] = true
	}
	mayBeMeant := func(f *Function) bool { return len(f.Parameters) == 0 && !hasValue[f] }
	isComplete := len(p.Domain.Functions) > 0 && !slices.ContainsFunc(p.Domain.Functions, mayBeMeant)
	for _, n := range values {
		if name := n.Child(1).Child(0); isComplete && Nearest(name.Text, candidates(c, p.Domain.Functions)) == "" {
			c.Warnf(name.Span, CodeUndeclaredFunction, "undeclared function %s; its value is ignored", name.Text)
		} else {
			c.value(n)
		}
	}
}

// checkValues reports a function that is given two different values for the same
// objects. That is an error where a value can decide a verdict.
func (c *checker) checkValues(values []Value) {
	severity := source.Warning
	if c.domain.divides || len(c.domain.constructs)+len(c.unit.constructs) > 0 {
		severity = source.Error
	}
	first := make(map[string]*big.Rat, len(values))
	for _, v := range values {
		call := v.Fluent.String()
		if earlier := first[call]; earlier == nil {
			first[call] = v.Number
		} else if earlier.Cmp(v.Number) != 0 {
			c.Add(source.Diagnostic{Span: v.At, Severity: severity, Code: CodeContradiction, Message: call + " is already given the value " + FormatNumber(earlier)})
		}
	}
}

// startCostAtZero gives (total-cost) its value if the problem does not.
func (p *Problem) startCostAtZero() {
	cost := p.Domain.functions[totalCost]
	if cost != nil && cost.IsTotalCost() && !slices.ContainsFunc(p.Values, func(v Value) bool { return v.Function == cost }) {
		p.Values = append(p.Values, Value{Fluent{Function: cost}, new(big.Rat), p.At})
	}
}
