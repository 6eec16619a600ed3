package naive

import (
	"slices"
	"strings"
)

// The kinds of modification.
const (
	AddPrecondition = "add-precondition"
	RemoveAddEffect = "remove-add-effect"
	AddDeleteEffect = "add-delete-effect"
)

// Modification is one change to an action or the initial state, in the form of the command line's JSON.
type Modification struct {
	Kind   string `json:"kind"`
	Action string `json:"action"`
	// Definition picks among actions that share a name, from 1.
	Definition int `json:"definition"`
	// Arguments names one instance of the action. Without any, all instances change.
	Arguments []string `json:"arguments"`
	// Literal is a formula for a precondition, and otherwise a bare atom.
	Literal string `json:"literal"`
	// Variables holds those of a universal delete, such as "?t - token".
	Variables []string `json:"variables"`
	// Occurrence says which of the schema's add effects with this text is removed, from 0 in textual
	// order. Those directly in one when, forall, branch or at the top count as one.
	Occurrence int `json:"occurrence"`
	// When is AtStart, OverAll or AtEnd for a durative action. Each counts its own occurrences.
	When string `json:"when"`
	// Ground is implied by Arguments, and needed only for an action without parameters. A ground
	// removal takes its fact out of all the instance's add effects.
	Ground bool `json:"-"`
}

// edit is a modification that was read and is in lower case.
type edit struct {
	Modification
	action  *action
	literal *formula
	// variables are those of a universal delete.
	variables []*variable
}

// Modify returns the task with further modifications, whatever the directives allow.
func (t *Task) Modify(modifications ...Modification) (modified *Task, err error) {
	defer catch(&err)
	return t.with(t.readEdits(modifications)), nil
}

func (t *Task) with(edits []edit) *Task {
	modified := *t
	modified.edits = slices.Concat(t.edits, edits)
	modified.init = t.initWithout(edits)
	return &modified
}

func (t *Task) readEdits(modifications []Modification) (edits []edit) {
	for _, m := range modifications {
		edits = append(edits, t.readEdit(m))
	}
	return edits
}

func (t *Task) readEdit(m Modification) edit {
	if m.Kind == RemoveInitialFact {
		return t.readFactRemoval(m)
	}
	named := t.domain.actionsNamed(strings.ToLower(m.Action), m.When)
	at := slices.IndexFunc(named, func(a *action) bool { return a.definition == m.Definition })
	if at < 0 {
		fail("%s has no definition %d", m.Action, m.Definition)
	}
	a, literal := named[at], read(m.Literal).at(0)
	m.Action, m.Literal = a.name, literal.String()
	if m.Ground = m.Ground || len(m.Arguments) > 0; m.Ground {
		m.Arguments = words(read(parenthesize(m.Arguments...)).at(0).items)
		if !t.fits(a, m.Arguments) {
			fail("%v are the wrong number or types of objects for %s", m.Arguments, a.name)
		}
	}
	switch {
	case !slices.Contains(allKinds, m.Kind):
		fail("%q is no kind of modification", m.Kind)
	case m.Kind != AddPrecondition && t.domain.predicate(literal.head()).derived:
		fail("%s is derived and cannot be an effect", literal)
	case m.Kind == RemoveAddEffect && !m.Ground:
		i := slices.IndexFunc(a.adds, func(add *effect) bool { return add.text == m.Literal && add.occurrence == m.Occurrence })
		if i < 0 {
			fail("%s has no occurrence %d of the add effect %s", a.name, m.Occurrence, literal)
		}
		return edit{m, a, &formula{kind: "atom", atom: a.adds[i].atom}, nil}
	}
	inner, variables := scope{t.domain, a.parameters}.declareVariables(m)
	return edit{m, a, inner.formula(literal, true), variables}
}

func (e edit) touches(st step) bool {
	return e.action == st.action && (!e.Ground || slices.Equal(e.Arguments, st.objects))
}

func (e edit) removes(st step, add *effect, added fact) bool {
	switch {
	case e.Kind != RemoveAddEffect || !e.touches(st):
		return false
	case e.Ground:
		return e.Literal == parenthesize(added...)
	}
	return e.Literal == add.text && e.Occurrence == add.occurrence
}
