package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// atom checks a list of a predicate and its terms.
func (c *checker) atom(n *syntax.Node) (Atom, bool) {
	if c.reportComma(n.Children) {
		return Atom{}, false
	}
	predicate := c.predicate(n.Child(0))
	terms, resolved := c.terms(n.Rest())
	if predicate == nil || !c.hasArity(n, predicate.Parameters, len(n.Rest())) || !resolved {
		return Atom{}, false
	}
	c.checkArguments(n, predicate.Parameters, terms)
	return Atom{predicate, terms}, true
}

func (c *checker) predicate(name *syntax.Node) *Predicate {
	predicate := c.domain.predicates[name.Key()]
	if predicate == nil && c.domain.functions[name.Key()] != nil {
		c.Errorf(name.Span, CodeType, "%s is a function, whose value is neither true nor false; compare it, or set it to a number", name.Text)
	} else if predicate == nil {
		undeclared(c, name, CodeUndeclaredPredicate, "predicate", c.domain.Predicates)
	} else {
		c.use(name.Span, predicate)
	}
	return predicate
}

func (c *checker) hasArity(n *syntax.Node, parameters []*Variable, given int) bool {
	if given != len(parameters) && !c.Full(source.Error) {
		name, plural := n.Text, "s"
		if n.IsList() {
			name = n.Child(0).Text
		}
		if len(parameters) == 1 {
			plural = ""
		}
		c.Errorf(n.Span, CodeArity, "%s takes %d argument%s, not %d: %s",
			name, len(parameters), plural, given, Signature(name, parameters))
	}
	return given == len(parameters)
}

// Signature writes a name with its typed parameters.
func Signature(name string, parameters []*Variable) string {
	return Call(name, TypedNames(parameters)...)
}

// TypedNames writes each parameter with its type. Only the last ones may go without.
func TypedNames(parameters []*Variable) []string {
	parts, isTyped := Names(parameters), false
	for i, v := range slices.Backward(parameters) {
		if isTyped = isTyped || v.Types[0].Index != 0; isTyped {
			parts[i] += " - " + v.Types.String()
		}
	}
	return parts
}

func (c *checker) terms(nodes []*syntax.Node) ([]Term, bool) {
	terms, ok := make([]Term, len(nodes)), true
	if c.reportComma(nodes) {
		return terms, false
	}
	for i, n := range nodes {
		terms[i] = c.term(n)
		ok = ok && terms[i] != Term{}
	}
	return terms, ok
}

func (c *checker) term(n *syntax.Node) Term {
	switch {
	case n.Kind != syntax.Word && c.isObjectFluent(n):
		c.unsupported(n.Span, "object fluents")
	case n.Kind != syntax.Word:
		c.Errorf(n.Span, CodeSyntax, "expected a variable or an object, not a list")
	case isVariable(n):
		if n.Lead().Start == n.Start {
			c.Warnf(n.Span, CodeNonstandard, "some planners need a space before %s", n.Text)
		}
		if shadows := c.visible[n.Key()]; len(shadows) > 0 {
			c.use(n.Span, shadows[len(shadows)-1])
			return Term{Variable: shadows[len(shadows)-1]}
		}
		undeclared(c, n, CodeUndeclaredVariable, "variable", c.scope)
	default:
		o := c.objects[n.Key()]
		if c.unit.IsDomain {
			o = c.constant(n)
		}
		if o != nil {
			c.use(n.Span, o)
			return Term{Object: o}
		}
		if c.unit.IsDomain {
			undeclared(c, n, CodeUndeclaredObject, "constant", *c.objectList)
		} else {
			undeclared(c, n, CodeUndeclaredObject, "object", *c.objectList)
		}
	}
	return Term{}
}

func (c *checker) checkArguments(n *syntax.Node, parameters []*Variable, terms []Term) {
	for i, term := range terms {
		wanted := parameters[i].Types
		if wanted.Accepts(term) {
			continue
		}
		var given TypeSet
		if term.Variable != nil {
			given = term.Variable.Types
		} else {
			given = term.Object.Types
		}
		const mismatch = "%s is of type %s, but argument %d of %s is of type %s"
		switch at := n.Children[i+1].Span; {
		case c.isUnknown(given):
		case term.Variable != nil && c.overlap(given, wanted):
			c.Warnf(at, CodeWiderType, mismatch+", so only some of its values fit", term.Name(), given, i+1, n.Child(0).Text, wanted)
		default:
			c.Errorf(at, CodeType, mismatch, term.Name(), given, i+1, n.Child(0).Text, wanted)
		}
	}
}

func (c *checker) isUnknown(types TypeSet) bool { return &types[0] == &c.domain.unknownType[0] }
