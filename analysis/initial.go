package analysis

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// StatesAt reports whether the problem's :init states a fact at a place.
func (p *Problem) StatesAt(fact model.Atom, at source.Span) bool {
	wanted := syntax.Fold(fact.String())
	var states func(n *syntax.Node) bool
	states = func(n *syntax.Node) bool {
		if n.Head() == "and" {
			return slices.ContainsFunc(n.Rest(), states)
		}
		return n.Touches(at) && syntax.Fold(n.String()) == wanted
	}
	return slices.ContainsFunc(p.Model.Node.Children, func(section *syntax.Node) bool {
		return section.Head() == ":init" && slices.ContainsFunc(section.Rest(), states)
	})
}
