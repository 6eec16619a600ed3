package rewrite

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// wideAddition returns a guard, a comparison, a universal delete or a new add effect as text.
func (w *writer) wideAddition(m *modify.Modification) string {
	for _, l := range m.Literals() {
		w.mentionAll(l)
	}
	for _, v := range m.Variables {
		if v.Types[0].Index != 0 {
			w.need(":typing")
		}
	}
	switch m.Kind {
	case model.AddEffect:
		return w.timed(m, m.Literal())
	case model.AddDeleteEffect:
		w.need(":conditional-effects")
		return m.Quantified(w.timed(m, w.call("not", m.Literal())))
	case model.AddPrecondition:
		w.needForCondition(syntax.Parse(m.Literal()).Nodes[0])
		return w.timed(m, m.Literal())
	case model.RemoveAddEffect, model.RemoveInitialFact:
	}
	panic(m.Kind.Unhandled())
}

// needForCondition notes the requirements of a condition as it is worded. A negated conjunction
// gets two: PDDL counts it as disjunctive, and VAL as negative.
func (w *writer) needForCondition(n *syntax.Node) {
	switch n.Head() {
	case "forall":
		w.need(":universal-preconditions")
	case "or", "imply":
		w.need(":disjunctive-preconditions")
	case "<", "<=", "=", ">=", ">":
		if n.Head() == "=" && !n.Child(1).IsList() && !n.Child(2).IsList() {
			w.need(":equality")
		} else {
			w.need(":numeric-fluents")
		}
	case "not":
		w.need(":negative-preconditions")
		if n.Child(1).Head() == "and" {
			w.need(":disjunctive-preconditions")
		}
	}
	for _, child := range n.Children {
		w.needForCondition(child)
	}
}

// dropOverriddenDeletes removes the unconditional deletes of an atom that is now added. The add would
// win, so they would only mislead.
func (w *effectWriter) dropOverriddenDeletes(added *modify.Modification) {
	w.action.Effect.Walk(func(e *model.Effect) {
		if e.Kind == model.Delete && e.Context() == nil && e.When() == added.When && e.Atom.String() == added.Atom.String() {
			w.removed[e] = true
		}
	})
}
