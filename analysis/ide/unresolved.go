package ide

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// findUnresolved returns the place of a word, spelt like name, that the target
// can reach and that checking did not resolve; or "".
func (s Scope) findUnresolved(t *target, name string) string {
	files := s.files()
	if t.unit.kindOf(t.Symbol) == Problem {
		return ""
	}
	if t.isLocal() {
		files = files[:1]
	}
	key := syntax.Fold(name)
	for _, f := range files {
		resolved := resolvedWords(f, t, key)
		var found *syntax.Node
		walk(regionOf(f, t), func(n *syntax.Node) {
			isSpelt := n.Kind == syntax.Word && strings.TrimPrefix(n.Key(), "-") == key
			// Text past a limit was never read.
			isUnread := n.Kind == syntax.Stray && strings.Contains(syntax.Fold(n.Text), key)
			if found == nil && (isUnread || isSpelt && !resolved[n.End]) {
				found = n
			}
		})
		if found != nil {
			return f.place(found.Start)
		}
	}
	return ""
}

// resolvedWords returns the ends of the words, spelt like key, whose meaning is certain.
func resolvedWords(f *File, t *target, key string) map[int]bool {
	resolved := map[int]bool{}
	// After a misplaced parenthesis, a mention may have been taken for another symbol.
	isBroken := len(f.tree().Diagnostics) > 0
	for _, u := range f.units() {
		for _, keyword := range u.Keywords {
			resolved[keyword.End] = true
		}
		for use := range u.uses {
			if syntax.Fold(use.Symbol.Declaration().Name) == key && (use.Symbol == t.Symbol || !isBroken) {
				resolved[use.End] = true
			}
		}
	}
	for _, d := range f.Outline.Definitions {
		// Neither "define", nor "domain" or "problem" and the name after it, can be hidden.
		resolved[d.Node.Child(0).End], resolved[d.Node.Child(1).Child(0).End], resolved[d.At.End] = true, true, true
	}
	return resolved
}

// regionOf returns the nodes of a file in which a target could be meant.
func regionOf(f *File, t *target) []*syntax.Node {
	kind := t.unit.kindOf(t.Symbol)
	if kind == Variable {
		if len(f.tree().Diagnostics) == 0 {
			return []*syntax.Node{binder(f.tree(), t.Symbol.(*model.Variable))}
		}
		levels := cursorAt(f.tree(), t.End).levels
		return []*syntax.Node{levels[min(1, len(levels)-1)].Node}
	}
	outside := map[*syntax.Node]bool{}
	for _, d := range f.Outline.Definitions {
		// A problem that names the domain counts even if it was not paired with it.
		outside[d.Node] = t.isLocal() || syntax.Fold(d.DomainName.Name) != syntax.Fold(t.unit.domain.Name)
	}
	for _, u := range f.units() {
		outside[u.Node] = u.domain != t.unit.domain || t.isLocal() && u.Unit != t.unit.Unit
	}
	return slices.DeleteFunc(slices.Clone(f.tree().Nodes), func(n *syntax.Node) bool { return outside[n] })
}
