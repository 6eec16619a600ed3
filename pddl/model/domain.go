package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

var (
	domainSections = []string{":requirements", ":types", ":constants", ":predicates", ":functions", ":derived", ":action"}
	actionParts    = []string{":parameters", ":precondition", ":effect"}
	reservedWords  = []string{"and", "or", "not", "imply", "exists", "forall", "when", "=", "either"}
	// unsupportedParts names what each part of an action beyond classical PDDL holds.
	unsupportedParts = map[string]string{
		":vars": "local :vars", ":observe": "sensing actions", ":agent": "agents", ":expansion": "action expansions",
	}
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

func (c *checker) checkAction(section *syntax.Node) {
	name := section.Child(1)
	if name == nil {
		name = section.Child(0)
	}
	if !c.isName(name, "an action") {
		return
	}
	a := &Action{Named: named(name), Index: len(c.domain.Actions), Node: section}
	namesakes := append(c.domain.actions[name.Key()], a)
	c.domain.actions[name.Key()] = namesakes
	if len(namesakes) > 1 {
		namesakes[0].Namesake, a.Namesake = 1, len(namesakes)
		c.Warnf(name.Span, CodeDuplicate, "there is already an action named %s; both count, but some planners refuse this or read only one", name.Text)
	}
	c.domain.Actions = append(c.domain.Actions, a)
	c.use(name.Span, a)

	parts := c.actionParts(section.Children[2:])
	c.slots = 0
	if list := parts[":parameters"]; list != nil {
		a.Parameters = c.bind(list.Children)
	} else {
		c.Warnf(name.Span, CodeNonstandard, "some planners need :parameters, even if empty")
	}
	a.Precondition, a.Effect = &Formula{}, &Effect{}
	if n := parts[":precondition"]; n != nil {
		a.Precondition = c.formula(n)
	}
	if n := parts[":effect"]; n != nil {
		a.Effect = c.effect(n, nil)
		c.warnAddedAndDeleted(a.Effect)
	}
	c.unbind(a.Parameters)
	a.Slots = c.slots
}

// actionParts pairs an action's keywords with their lists.
func (c *checker) actionParts(nodes []*syntax.Node) map[string]*syntax.Node {
	parts := map[string]*syntax.Node{}
	for i := 0; i < len(nodes); i++ {
		n, key := nodes[i], nodes[i].Key()
		var value *syntax.Node
		if key != "" && i+1 < len(nodes) && nodes[i+1].IsList() {
			i++
			value = nodes[i]
		}
		switch {
		case n.IsList():
			c.Errorf(opening(n), CodeSyntax, "expected :precondition or :effect; to give several conditions or effects, wrap them in (and …)")
		case unsupportedParts[key] != "":
			c.unsupported(n.Span, unsupportedParts[key])
			if key == ":vars" || key == ":agent" {
				return parts // The rest would be full of undeclared variables.
			}
		case !slices.Contains(actionParts, key):
			c.suggest(n, source.Error, CodeSyntax, "expected :parameters, :precondition or :effect, not "+n.Text, actionParts)
		case value == nil:
			c.Errorf(n.Span, CodeSyntax, "expected a list after %s", n.Text)
		case parts[key] != nil:
			c.Errorf(n.Span, CodeDuplicate, "an action has only one %s", key)
		default:
			parts[key] = value
		}
	}
	return parts
}

func isReserved(key string) bool { return slices.Contains(reservedWords, key) }
