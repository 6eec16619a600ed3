// Package modify says what a modification is, and which ones a schema has.
package modify

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Level says which modifications a repair may use.
type Level string

// The levels. Wide holds those of Schema and more, so no single modification has that level.
const (
	Schema Level = "schema"
	Ground Level = "ground"
	Wide   Level = "wide"
)

// Modification is one small edit of an action or of the initial states.
type Modification struct {
	Kind  model.Kind
	Level Level
	// Action is nil for the removal of an initial fact.
	Action *model.Action
	// Arguments picks the instance at ground level. Objects that are no
	// constants stand for those of the same name in every problem.
	Arguments []*model.Object
	// Atom is over objects at ground level and in an initial fact, and otherwise over
	// parameters, constants and Variables. Only a precondition of a schema is Negated.
	Atom    model.Atom
	Negated bool
	// Comparison, unless nil, stands in place of Atom in a precondition.
	Comparison *Comparison
	// When is the part of a durative action that changes.
	When model.Time
	// Or holds the further literals of a guard, which requires one of them or Atom.
	Or []Literal
	// Variables are the "forall" variables of a guard or a universal delete, in
	// the slots after the action's parameters.
	Variables []*model.Variable
	// Effects holds what a removal at schema level removes: one add effect, with
	// any exact repetitions beside it.
	Effects []*model.Effect
}

// IsWide reports whether the modification exists only at wide level.
func (m *Modification) IsWide() bool {
	return len(m.Or)+len(m.Variables) > 0 || m.Kind == model.AddEffect || m.Kind == model.RemoveInitialFact
}

// Literals returns all that the modification mentions.
func (m *Modification) Literals() []Literal {
	return append([]Literal{{m.Atom, m.Negated, m.Comparison}}, m.Or...)
}

// Literal returns the new precondition, or else the bare atom.
func (m *Modification) Literal() string {
	switch {
	case m.Kind == model.AddPrecondition && m.IsWide():
		return m.guardText()
	case m.Negated:
		return model.Call("not", m.Literals()[0].Text())
	case m.Comparison != nil:
		return m.Comparison.String()
	}
	return m.Atom.String()
}

// HasComparison reports whether the modification is a condition on numbers, in whole or in part.
func (m *Modification) HasComparison() bool {
	return m.Comparison != nil || slices.ContainsFunc(m.Or, func(l Literal) bool { return l.Comparison != nil })
}

// IsTimed reports whether the modification is of a durative action, so that When has a meaning.
func (m *Modification) IsTimed() bool { return m.Action != nil && m.Action.Durative != nil }

// TimeName spells When, or is "" unless the modification is timed.
func (m *Modification) TimeName() string {
	if !m.IsTimed() {
		return ""
	}
	return m.When.String()
}

// TypedVariables writes the Variables with their types, such as "?t - token".
func (m *Modification) TypedVariables() []string { return model.TypedNames(m.Variables) }

// DeleteVariables is TypedVariables for a universal delete, and nil for a guard, whose Literal declares them.
func (m *Modification) DeleteVariables() []string {
	if m.Kind != model.AddDeleteEffect {
		return nil
	}
	return m.TypedVariables()
}

// ActionName returns the schema's name, or "" for the removal of an initial fact.
func (m *Modification) ActionName() string {
	if m.Action == nil {
		return ""
	}
	return m.Action.Name
}

// Namesake returns the schema's number among those of its name, or 0 if it needs none.
func (m *Modification) Namesake() int {
	if m.Action == nil {
		return 0
	}
	return m.Action.Namesake
}

// Target names the schema, or the instance as a step.
func (m *Modification) Target() string {
	switch {
	case m.Action == nil:
		return ""
	case len(m.Arguments) == 0:
		return m.Action.Label()
	}
	return model.Call(m.Action.Name, model.Names(m.Arguments)...) + m.Action.NamesakeSuffix()
}

// String says what changes, as in "require (safe_client) in direct_approval".
func (m *Modification) String() string {
	place := " in " + m.Target()
	if m.IsTimed() {
		place = " " + m.TimeName() + place
	}
	switch m.Kind {
	case model.AddPrecondition:
		return "require " + m.Literal() + place
	case model.RemoveAddEffect:
		return "stop adding " + m.Literal() + place
	case model.AddDeleteEffect:
		if len(m.Variables) > 0 {
			return "delete " + m.Literal() + " for every " + strings.Join(model.Names(m.Variables), " and ") + place
		}
		return "delete " + m.Literal() + place
	case model.AddEffect:
		return "add " + m.Literal() + place
	case model.RemoveInitialFact:
		return "remove the initial fact " + m.Literal()
	}
	panic(m.Kind.Unhandled())
}

// Disables reports whether the modification is a precondition that never holds, which has no literal.
func (m *Modification) Disables() bool {
	return m.Atom.Predicate == nil && m.Atom.Terms == nil && m.Comparison == nil
}
