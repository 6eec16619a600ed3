package bench

import (
	"fmt"
	"strings"
)

// offer is a repair in the program's JSON: the first one, or an alternative.
type offer struct {
	Modifications []modification
	SideEffects   []string
}

type modification struct {
	When                  string
	Kind, Action, Literal string
	Arguments, Variables  []string
}

// repaired is the status of a verified repair.
const repaired = "repaired"

// The kinds of modification that the suites tell apart.
const (
	addPrecondition   = "add-precondition"
	addDeleteEffect   = "add-delete-effect"
	removeInitialFact = "remove-initial-fact"
)

func (o offer) inWords() string {
	var words []string
	for _, m := range o.Modifications {
		words = append(words, m.inWords())
	}
	return strings.Join(words, "; ")
}

func (m modification) inWords() string {
	action := strings.Join(append([]string{m.Action}, m.Arguments...), " ")
	literal := m.Literal
	if len(m.Variables) > 0 {
		literal += " for all " + strings.Join(m.Variables, " ")
	}
	if m.When != "" {
		literal += " " + m.When
	}
	switch m.Kind {
	case addPrecondition:
		return action + " requires " + literal
	case addDeleteEffect:
		return action + " deletes " + literal
	case "add-effect":
		return action + " adds " + literal
	case "remove-add-effect":
		return action + " no longer adds " + literal
	case removeInitialFact:
		return literal + " no longer holds initially"
	}
	return fmt.Sprintf("%s: %s %s", action, m.Kind, literal)
}
