package modify

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// NewGuard returns the precondition that, for all values of the variables, one
// of the literals holds. It names the variables after their types.
func NewGuard(action *model.Action, variables []*model.Variable, literals []Literal) *Modification {
	variables, literals = rename(action, variables, literals)
	// Negated literals come first, since they are written first: as what implies the rest.
	slices.SortStableFunc(literals, func(a, b Literal) int { return a.order() - b.order() })
	return &Modification{
		Kind: model.AddPrecondition, Level: Schema, Action: action,
		Atom: literals[0].Atom, Negated: literals[0].Negated, Comparison: literals[0].Comparison, Or: literals[1:], Variables: variables,
	}
}

// NewDelete returns the delete effect of an atom, for all values of the variables.
func NewDelete(action *model.Action, variables []*model.Variable, atom model.Atom) *Modification {
	variables, literals := rename(action, variables, []Literal{{Atom: atom}})
	return &Modification{Kind: model.AddDeleteEffect, Level: Schema, Action: action, Atom: literals[0].Atom, Variables: variables}
}

func (l Literal) order() int {
	switch {
	case l.Negated:
		return 0
	case !l.IsEquality():
		return 1
	}
	return 2
}

// RelatesItsVariables reports false for a guard with two variables that share no literal.
func (m *Modification) RelatesItsVariables() bool {
	return len(m.Variables) < 2 || slices.ContainsFunc(m.Literals(), func(l Literal) bool {
		return slices.Contains(l.Terms(), model.Term{Variable: m.Variables[0]}) && slices.Contains(l.Terms(), model.Term{Variable: m.Variables[1]})
	})
}

// IgnoresItsParameters reports whether a guard has variables, and names none of the parameters that its action has.
func (m *Modification) IgnoresItsParameters() bool {
	isParameter := func(t model.Term) bool { return t.Variable != nil && t.Variable.Slot < len(m.Action.Parameters) }
	return len(m.Variables) > 0 && len(m.Action.Parameters) > 0 &&
		!slices.ContainsFunc(m.Literals(), func(l Literal) bool { return slices.ContainsFunc(l.Terms(), isParameter) })
}

// Formula returns a new precondition as the grounder takes it.
func (m *Modification) Formula() *model.Formula {
	f := &model.Formula{Connective: model.Or}
	for _, l := range m.Literals() {
		f.Parts = append(f.Parts, l.Formula())
	}
	if len(m.Variables) == 0 {
		return f
	}
	return &model.Formula{Connective: model.Forall, Variables: m.Variables, Parts: []*model.Formula{f}}
}

// Effect returns a new add or delete effect as the grounder takes it.
func (m *Modification) Effect() *model.Effect {
	e := &model.Effect{Kind: model.Delete, Atom: m.Atom}
	if m.Kind == model.AddEffect {
		e.Kind = model.Add
	}
	if len(m.Variables) == 0 {
		return e
	}
	return &model.Effect{Kind: model.ForEach, Variables: m.Variables, Parts: []*model.Effect{e}}
}

// guardText writes a guard as a person would: "these imply those", or "not all of these".
func (m *Modification) guardText() string {
	var given, then []string
	demandsFact := len(m.Variables) > 0 && slices.ContainsFunc(m.Literals(), func(l Literal) bool { return !l.Negated && !l.IsEquality() })
	for _, l := range m.Literals() {
		switch {
		case l.Negated:
			given = append(given, l.Text())
		case l.IsEquality() && demandsFact:
			// The equality is an exception, as in "every other process is idle".
			given = append(given, m.call("not", l.Text()))
		default:
			then = append(then, l.Text())
		}
	}
	joined := func(connective string, parts []string) string {
		if len(parts) == 1 {
			return parts[0]
		}
		return m.call(connective, parts...)
	}
	switch {
	case len(given) == 0:
		return m.Quantified(joined("or", then))
	case len(then) == 0:
		return m.Quantified(m.call("not", joined("and", given)))
	}
	return m.Quantified(m.call("imply", joined("and", given), joined("or", then)))
}

// Quantified puts a text under a "forall" of the modification's Variables, if it has any.
func (m *Modification) Quantified(text string) string {
	if len(m.Variables) == 0 {
		return text
	}
	declared := m.TypedVariables()
	if len(declared) == 2 && m.Variables[0].Types.Same(m.Variables[1].Types) {
		declared[0] = m.Variables[0].Name
	}
	return m.call("forall", "("+strings.Join(declared, " ")+")", text)
}

// call spells the keyword in capitals if the action's own is.
func (m *Modification) call(keyword string, operands ...string) string {
	if isInCapitals(m.Action) {
		keyword = strings.ToUpper(keyword)
	}
	return model.Call(keyword, operands...)
}
