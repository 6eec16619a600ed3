package rewrite

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// removeInitialFacts takes every mention of the removals' atoms out of a problem's :init.
func removeInitialFacts(p *model.Problem, removals []*modify.Modification) (edits []source.Edit) {
	if len(removals) == 0 {
		return nil
	}
	unwanted := map[string]bool{}
	for _, m := range removals {
		unwanted[syntax.Fold(m.Atom.String())] = true
	}
	var visit func(list *syntax.Node)
	visit = func(list *syntax.Node) {
		removed := map[*syntax.Node]bool{}
		for _, n := range list.Rest() {
			if removed[n] = unwanted[syntax.Fold(n.String())]; n.Head() == "and" {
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
