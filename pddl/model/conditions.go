package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// maxSlots bounds the recursion of grounding, which goes one level down for each variable.
const maxSlots = 1000

var conditionKeywords = append([]string{"and", "or", "not", "imply", "exists", "forall", "preference"}, RelationNames...)

// bind brings variables into scope until unbind.
func (c *checker) bind(nodes []*syntax.Node) []*Variable {
	variables := c.variables(nodes, len(c.scope), func(name *syntax.Node) {
		c.Errorf(name.Span, CodeDuplicate, "variable %s is declared twice", name.Text)
	})
	for _, v := range variables {
		if v.Slot == maxSlots {
			c.Errorf(v.At, syntax.CodeLimit, "more than 1,000 variables are in scope here, which is the limit")
		}
		key := syntax.Fold(v.Name)
		c.visible[key] = append(c.visible[key], v)
	}
	c.scope = append(c.scope, variables...)
	c.slots = max(c.slots, len(c.scope))
	return variables
}

func (c *checker) unbind(variables []*Variable) {
	for _, v := range variables {
		key := syntax.Fold(v.Name)
		c.visible[key] = c.visible[key][:len(c.visible[key])-1]
	}
	c.scope = c.scope[:len(c.scope)-len(variables)]
}

// formula checks a condition. What has errors becomes an empty conjunction.
func (c *checker) formula(n *syntax.Node) *Formula {
	f := &Formula{Node: n}
	if !c.isCompound(n, "a condition") {
		return f
	}
	operands, keyword := n.Rest(), n.Child(0).Span
	switch n.Head() {
	case "and":
	case "or":
		f.Connective = Or
		c.need(":disjunctive-preconditions", keyword)
	case "imply":
		if !c.hasOperands(n, 2, "(imply CONDITION CONDITION)") {
			return c.malformed(n, operands)
		}
		f.Connective = Imply
		c.need(":disjunctive-preconditions", keyword)
	case "not":
		return c.negation(n)
	case "exists":
		c.need(":existential-preconditions", keyword)
		return c.quantified(n, Exists)
	case "forall":
		c.need(":universal-preconditions", keyword)
		return c.quantified(n, Forall)
	default:
		return c.atomic(n)
	}
	for _, operand := range operands {
		f.Parts = append(f.Parts, c.formula(operand))
	}
	return f
}

// isCompound reports whether n is a list that starts with a word, and says why not. An empty list
// is no error: it stands for an empty conjunction.
func (c *checker) isCompound(n *syntax.Node, what string) bool {
	switch {
	case n.Kind == syntax.Word:
		c.Errorf(n.Span, CodeSyntax, "expected %s in parentheses, not %s", what, n.Text)
	case len(n.Children) > 0 && n.Head() == "":
		c.Errorf(n.Span, CodeSyntax, "expected a predicate or a keyword such as \"and\" after \"(\"")
	}
	return n.Head() != ""
}

func (c *checker) hasOperands(n *syntax.Node, count int, form string) bool {
	if len(n.Rest()) != count {
		c.Errorf(opening(n), CodeSyntax, "expected %s", form)
	}
	return len(n.Rest()) == count
}

func (c *checker) negation(n *syntax.Node) *Formula {
	if !c.hasOperands(n, 1, "(not CONDITION)") {
		return c.malformed(n, n.Rest())
	}
	operand := c.formula(n.Child(1))
	switch {
	case operand.Connective != Atomic && len(operand.Parts) > 0:
		c.need(":disjunctive-preconditions", n.Child(0).Span)
	case operand.Atom.Predicate != nil && !c.unit.Requirements[":disjunctive-preconditions"]:
		c.need(":negative-preconditions", n.Child(0).Span)
	}
	return &Formula{Connective: Not, Parts: []*Formula{operand}, Node: n}
}

// malformed checks the operands of a condition that has too many or too few, so
// that its names are known while it is being typed.
func (c *checker) malformed(n *syntax.Node, operands []*syntax.Node) *Formula {
	for _, operand := range operands {
		if operand.IsList() {
			c.formula(operand)
		}
	}
	return &Formula{Node: n}
}

// quantifier binds the variables of a forall or exists and returns its body, which should be one node.
func (c *checker) quantifier(n *syntax.Node, what string) ([]*Variable, []*syntax.Node) {
	if len(n.Children) != 3 || !n.Child(1).IsList() {
		c.Errorf(opening(n), CodeSyntax, "expected (%s (?x…) %s)", n.Head(), what)
	}
	if !n.Child(1).IsList() {
		return nil, nil
	}
	return c.bind(n.Child(1).Children), n.Children[2:]
}

func (c *checker) quantified(n *syntax.Node, connective Connective) *Formula {
	variables, body := c.quantifier(n, "CONDITION")
	defer c.unbind(variables)
	if len(body) != 1 {
		return c.malformed(n, body)
	}
	return &Formula{Connective: connective, Variables: variables, Parts: []*Formula{c.formula(body[0])}, Node: n}
}

func (c *checker) atomic(n *syntax.Node) *Formula {
	var atom Atom
	var ok bool
	switch head := n.Head(); {
	case c.isMisplacedSpecifier(n):
		return c.malformed(n, n.Children[2:])
	case c.isPreference(n):
		c.preference(n, func(body *syntax.Node) { c.formula(body) })
	case c.domain.predicates[head] != nil:
		atom, ok = c.atom(n)
	case head == "=" && !slices.ContainsFunc(n.Rest(), c.isNumeric):
		atom, ok = c.equality(n)
	case slices.Contains(RelationNames, head):
		return c.comparison(n)
	case head == "when" || head == "oneof" || slices.Contains(OperationNames, head):
		c.Errorf(opening(n), CodeSyntax, "%s makes an effect and cannot stand in a condition", head)
	case c.isMisspeltKeyword(n, conditionKeywords):
	default:
		atom, ok = c.atom(n)
	}
	if !ok {
		return &Formula{Node: n}
	}
	return &Formula{Connective: Atomic, Atom: atom, Node: n}
}

func (c *checker) equality(n *syntax.Node) (Atom, bool) {
	c.need(":equality", n.Child(0).Span)
	terms, ok := c.terms(n.Rest())
	if !c.hasOperands(n, 2, "(= TERM TERM)") {
		return Atom{}, false
	}
	if ok && c.areNeverEqual(terms[0], terms[1]) {
		c.Warnf(n.Span, CodeType, "%s and %s are of unrelated types and are never equal", terms[0].Name(), terms[1].Name())
	}
	return Atom{Terms: terms}, ok
}

// areNeverEqual reports whether its types keep a variable from ever equalling another term.
func (c *checker) areNeverEqual(a, b Term) bool {
	if a.Variable != nil && b.Variable != nil {
		return !c.overlap(a.Variable.Types, b.Variable.Types)
	}
	return (a.Variable != nil || b.Variable != nil) && !c.domain.Comparable(a, b)
}

// Comparable reports whether the types of two terms let them be equal.
func (d *Domain) Comparable(a, b Term) bool {
	switch {
	case a.Variable != nil && b.Variable != nil:
		return d.Overlap(a.Variable.Types, b.Variable.Types)
	case a.Variable != nil:
		return a.Variable.Types.Holds(b.Object)
	case b.Variable != nil:
		return b.Variable.Types.Holds(a.Object)
	}
	return a.Object == b.Object
}
