package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

var (
	domainSections = []string{":requirements", ":types", ":constants", ":predicates", ":functions", ":constraints", ":derived", ":action"}
	reservedWords  = []string{"and", "or", "not", "imply", "exists", "forall", "when", "=", "either"}
)

// CheckDomain builds and checks a domain. given holds objects of its problems;
// Domain.Relevant tells which of them matter.
func CheckDomain(definition *Definition, given ...GivenObject) *Domain {
	d := &Domain{
		Unit: Unit{Definition: definition}, Given: given, lacking: map[string]bool{},
		types: map[string]*Type{}, constants: map[string]*Object{}, predicates: map[string]*Predicate{},
		functions: map[string]*Function{}, actions: map[string][]*Action{},
	}
	c := newChecker(&d.Unit, d)
	c.objects, c.objectList = d.constants, &d.Constants
	sections := c.sections(domainSections)
	c.declareRequirements(sections[":requirements"])
	c.declareTypes(sections[":types"])
	d.unknownType = TypeSet{d.Types[0]}
	c.declareObjects(sections[":constants"], &d.Constants, d.constants)
	d.mixed, c.mixed = c.mixed, nil
	c.acceptGiven(given)
	for _, section := range sections[":predicates"] {
		for _, n := range section.Rest() {
			c.declarePredicate(n)
		}
	}
	for _, section := range sections[":functions"] {
		c.declareFunctions(section)
	}
	for _, section := range sections[":derived"] {
		c.checkAxiom(section)
	}
	c.stratify()
	c.checkConstraints(sections[":constraints"])
	for _, section := range sections[":action"] {
		c.checkAction(section)
	}
	c.applyDomainDirectives()
	c.finish()
	return d
}

// signature reads a declaration of the form (NAME ?x - TYPE…).
func (c *checker) signature(n *syntax.Node, what string) (parameters []*Variable, ok bool) {
	if n.Head() == "" {
		c.Errorf(n.Span, CodeSyntax, "expected the declaration of %s, such as (name ?x)", what)
		return nil, false
	}
	if n.Head() == ":private" {
		c.unsupported(n.Child(0).Span, "agents")
		return nil, false
	}
	if isReserved(n.Head()) {
		c.Errorf(n.Child(0).Span, CodeSyntax, "%s is a keyword and cannot name %s", n.Child(0).Text, what)
		return nil, false
	}
	parameters = c.variables(n.Rest(), 0, func(name *syntax.Node) {
		c.Warnf(name.Span, CodeNonstandard, "%s is named twice; each counts as an argument of its own", name.Text)
	})
	return parameters, c.isName(n.Child(0), what)
}

func (c *checker) declarePredicate(n *syntax.Node) {
	parameters, ok := c.signature(n, "a predicate")
	if !ok {
		return
	}
	name := n.Child(0)
	p := c.domain.predicates[name.Key()]
	switch {
	case p == nil:
		p = &Predicate{Named: named(name), Index: len(c.domain.Predicates), Parameters: parameters, Node: n}
		c.domain.Predicates, c.domain.predicates[name.Key()] = append(c.domain.Predicates, p), p
	case haveSameTypes(p.Parameters, parameters):
		c.Warnf(name.Span, CodeDuplicate, "predicate %s is declared twice", name.Text)
	default:
		c.Errorf(name.Span, CodeDuplicate, "predicate %s is already declared as %s", name.Text, p.Node)
	}
	c.use(name.Span, p)
}

func haveSameTypes(a, b []*Variable) bool {
	return slices.EqualFunc(a, b, func(a, b *Variable) bool { return a.Types.Same(b.Types) })
}

func isReserved(key string) bool { return slices.Contains(reservedWords, key) }
