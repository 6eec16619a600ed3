package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

var effectKeywords = append([]string{"and", "not", "when", "forall", "oneof"}, OperationNames...)

// effect checks an effect. What has errors becomes a conjunction of the parts that have none.
func (c *checker) effect(n *syntax.Node, parent *Effect) *Effect {
	e := &Effect{Node: n, Parent: parent}
	if !c.isCompound(n, "an effect") {
		return e
	}
	var parts []*syntax.Node
	switch head, keyword := n.Head(), n.Child(0).Span; {
	case c.isMisplacedSpecifier(n):
		parts = n.Children[2:]
	case c.domain.predicates[head] != nil:
		c.literalEffect(e, Add, n)
	case head == "and":
		parts = n.Rest()
	case head == "oneof" && len(n.Rest()) == 0:
		c.Errorf(n.Span, CodeSyntax, "expected (oneof EFFECT…)")
	case head == "oneof":
		c.need(":non-deterministic", keyword)
		e.Kind, parts = OneOf, n.Rest()
	case head == "when":
		c.need(":conditional-effects", keyword)
		if c.hasOperands(n, 2, "(when CONDITION EFFECT)") {
			e.Kind, e.If, parts = When, c.formula(n.Child(1)), n.Children[2:]
		} else if len(n.Rest()) > 0 {
			c.malformed(n, n.Children[1:2])
			parts = n.Children[2:]
		}
	case head == "forall":
		parts = c.forEach(e)
		defer c.unbind(e.Variables)
	case head == "not":
		if c.hasOperands(n, 1, "(not ATOM)") {
			c.literalEffect(e, Delete, n.Child(1))
		} else {
			c.malformed(n, n.Rest())
		}
	default:
		c.otherEffect(e)
	}
	for _, part := range parts {
		e.Parts = append(e.Parts, c.effect(part, e))
	}
	return e
}

// forEach binds the variables of a universal effect, which the caller must unbind, and returns its body.
func (c *checker) forEach(e *Effect) (body []*syntax.Node) {
	c.need(":conditional-effects", e.Node.Child(0).Span)
	e.Variables, body = c.quantifier(e.Node, "EFFECT")
	if len(body) == 1 {
		e.Kind = ForEach
	}
	return body
}

func (c *checker) otherEffect(e *Effect) {
	n := e.Node
	switch head := n.Head(); {
	case slices.Contains(OperationNames, head):
		c.update(e)
	case head == "probabilistic":
		c.unsupported(opening(n), "probabilistic effects")
	case slices.Contains(RelationNames, head) && slices.ContainsFunc(n.Rest(), c.isNumeric):
		c.reportComparisonAsEffect(n)
	case c.isMisspeltKeyword(n, effectKeywords):
	default:
		c.literalEffect(e, Add, n)
	}
}

func (c *checker) literalEffect(e *Effect, kind EffectKind, n *syntax.Node) {
	atom, ok := c.basicAtom(n, "an effect")
	if !ok {
		return
	}
	e.Kind, e.Atom = kind, atom
	if kind == Add {
		atom.Predicate.Added = true
	} else {
		atom.Predicate.Deleted = true
	}
}

// basicAtom checks an atom that an effect or the initial state sets.
func (c *checker) basicAtom(n *syntax.Node, place string) (Atom, bool) {
	if head := n.Head(); head == "" || isReserved(head) {
		c.Errorf(opening(n), CodeSyntax, "expected an atom such as (name argument…) in %s", place)
		return Atom{}, false
	}
	atom, ok := c.atom(n)
	if ok && atom.Predicate.Derived {
		c.Errorf(n.Span, CodeDerived, "%s is a derived predicate and cannot stand in %s", atom.Predicate.Name, place)
		return Atom{}, false
	}
	return atom, ok
}

func (c *checker) warnAddedAndDeleted(root *Effect) {
	type occurrence struct {
		context *Effect
		atom    string
	}
	added := map[occurrence]bool{}
	var deletes []*Effect
	root.Walk(func(e *Effect) {
		if e.Kind == Delete {
			deletes = append(deletes, e)
		} else if e.Kind == Add && e.Atom.Predicate.Deleted {
			added[occurrence{e.Context(), e.Atom.String()}] = true
		}
	})
	for _, e := range deletes {
		if len(added) > 0 && added[occurrence{e.Context(), e.Atom.String()}] {
			c.Warnf(e.Node.Span, CodeAddAndDelete, "%s is both added and deleted; it ends up true", e.Atom)
		}
	}
}
