package rewrite

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// removeInitialFacts takes the removals' atoms out of a problem's :init, with any "and" that they
// leave empty. A (not …) of one stays true, and so stays.
func removeInitialFacts(p *model.Problem, removals []*modify.Modification) (edits []source.Edit) {
	if len(removals) == 0 {
		return nil
	}
	unwanted := map[string]bool{}
	for _, m := range removals {
		unwanted[syntax.Fold(m.Atom.String())] = true
	}
	var isGone func(n *syntax.Node) bool
	isGone = func(n *syntax.Node) bool {
		if n.Head() != "and" {
			return unwanted[syntax.Fold(n.String())]
		}
		return len(n.Rest()) > 0 && !slices.ContainsFunc(n.Rest(), func(part *syntax.Node) bool { return !isGone(part) })
	}
	var visit func(list *syntax.Node)
	visit = func(list *syntax.Node) {
		removed := map[*syntax.Node]bool{}
		for _, n := range list.Rest() {
			removed[n] = isGone(n)
			if !removed[n] && n.Head() == "and" {
				visit(n)
			}
		}
		edits = append(edits, editList(p.File, list, removed, nil)...)
	}
	for _, section := range p.Node.Children {
		if section.Head() == ":init" {
			visit(section)
		}
	}
	return edits
}
