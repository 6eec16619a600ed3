package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Preference is the name of one or more preferences. What they prefer is checked
// and then left out of the model, where an empty conjunction takes its place.
type Preference struct{ Named }

// Metric is what a problem wants of a plan. It does not affect a verdict.
type Metric struct {
	Maximizes bool
	Value     *Expression
}

// Optimizations are the words that a metric starts with.
var Optimizations = []string{"minimize", "maximize"}

func (c *checker) isPreference(n *syntax.Node) bool {
	return n.Head() == "preference" && (c.domain.predicates["preference"] == nil || slices.ContainsFunc(n.Children, (*syntax.Node).IsList))
}

// preference checks (preference [NAME] BODY), and its body by calling check.
func (c *checker) preference(n *syntax.Node, check func(body *syntax.Node)) {
	c.need(":preferences", n.Child(0).Span)
	c.misplaced[n] = true
	body := n.Rest()
	if name := n.Child(1); name.Key() != "" {
		body = body[1:]
		if c.isName(name, "a preference") {
			c.declarePreference(name)
		}
	}
	if len(body) != 1 {
		c.Errorf(opening(n), CodeSyntax, "expected (preference NAME CONDITION)")
	}
	wasAside := c.isAside
	c.isAside = true
	for _, part := range body {
		check(part)
	}
	c.isAside = wasAside
}

func (c *checker) declarePreference(name *syntax.Node) {
	preference := c.findPreference(name)
	if preference == nil {
		preference = &Preference{named(name)}
		c.unit.Preferences, c.unit.preferences[name.Key()] = append(c.unit.Preferences, preference), preference
	}
	c.use(name.Span, preference)
}

func (c *checker) findPreference(name *syntax.Node) *Preference {
	if preference := c.domain.preferences[name.Key()]; preference != nil {
		return preference
	}
	return c.unit.preferences[name.Key()]
}

// allowPreferences accepts those in a precondition or a goal that stand only under "and" and "forall".
func (c *checker) allowPreferences(f *Formula) {
	if len(c.misplaced) > 0 && (f.Connective == And || f.Connective == Forall || f.Connective == Timed) {
		delete(c.misplaced, f.Node)
		for _, part := range f.Parts {
			c.allowPreferences(part)
		}
	}
}

func (c *checker) hasOnlyPreferences(n *syntax.Node) bool {
	switch n.Head() {
	case "and":
		return !slices.ContainsFunc(n.Rest(), func(part *syntax.Node) bool { return !c.hasOnlyPreferences(part) })
	case "forall":
		return c.hasOnlyPreferences(n.Child(2))
	}
	return c.isPreference(n)
}

func (c *checker) reportMisplacedPreferences() {
	if len(c.misplaced) == 0 {
		return
	}
	var visit func(n *syntax.Node)
	visit = func(n *syntax.Node) {
		if c.misplaced[n] {
			c.Errorf(opening(n), CodeSyntax, "a preference stands in a precondition, a goal or :constraints, and only under \"and\" and \"forall\"")
		}
		for _, child := range n.Children {
			visit(child)
		}
	}
	visit(c.unit.Node)
}

func (c *checker) checkMetric(p *Problem, section *syntax.Node) {
	rest := section.Rest()
	if len(rest) != 2 || rest[0].IsList() {
		c.Errorf(opening(section), CodeSyntax, "expected (:metric minimize NUMBER) or (:metric maximize NUMBER)")
	} else if !slices.Contains(Optimizations, rest[0].Key()) {
		c.suggest(rest[0], source.Error, CodeSyntax, "expected minimize or maximize, not "+rest[0].Text, Optimizations)
	} else {
		c.keywords(rest[0])
	}
	c.isAside, c.isMetric = true, true
	for i, n := range rest {
		if i > 0 || n.IsList() {
			p.Metric = &Metric{rest[0].Key() == "maximize", c.expression(n)}
		}
	}
	c.isAside, c.isMetric = false, false
}

// violations checks (is-violated NAME).
func (c *checker) violations(n *syntax.Node) *Expression {
	name := n.Child(1)
	if len(n.Children) != 2 || name.IsList() {
		c.Errorf(n.Span, CodeSyntax, "expected (is-violated NAME)")
		return zero(n)
	}
	if preference := c.findPreference(name); preference != nil {
		c.use(name.Span, preference)
	} else {
		// Generated problems weigh preferences that they lack, and planners count those as 0.
		known := candidates(c, slices.Concat(c.domain.Preferences, c.unit.Preferences))
		c.suggest(name, source.Warning, CodeUndeclaredPreference, "there is no preference "+name.Text+", so this is 0", known)
	}
	return &Expression{Kind: Violations, Preference: name.Text, Node: n}
}
