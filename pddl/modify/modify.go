// Package modify says what a modification is, and which ones a schema has.
package modify

import (
	"fmt"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Level says whether a modification changes a schema or one of its instances.
type Level string

// The levels.
const (
	Schema Level = "schema"
	Ground Level = "ground"
)

// Modification adds one precondition, removes one add effect or adds one delete effect.
type Modification struct {
	Kind   model.Kind
	Level  Level
	Action *model.Action
	// Arguments picks the instance at ground level. Objects that are no
	// constants stand for those of the same name in every problem.
	Arguments []*model.Object
	// Atom is over parameters and constants at schema level, over objects at
	// ground level. Only a precondition at schema level is Negated.
	Atom    model.Atom
	Negated bool
	// Effects holds what a removal at schema level removes: one add effect, with
	// any exact repetitions beside it.
	Effects []*model.Effect
}

// Literal returns the new precondition, or the bare atom of an effect.
func (m *Modification) Literal() string {
	if m.Negated {
		return model.Call("not", m.Atom.String())
	}
	return m.Atom.String()
}

// Target names the schema, or the instance as a step.
func (m *Modification) Target() string {
	if len(m.Arguments) == 0 {
		return m.Action.Name
	}
	return model.Call(m.Action.Name, model.Names(m.Arguments)...)
}

// String says what changes, as in "require (safe_client) in direct_approval".
func (m *Modification) String() string {
	form := [...]string{
		model.AddPrecondition: "require %s in %s",
		model.RemoveAddEffect: "stop adding %s in %s",
		model.AddDeleteEffect: "delete %s in %s",
	}[m.Kind]
	return fmt.Sprintf(form, m.Literal(), m.Target())
}
