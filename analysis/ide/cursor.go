package ide

import (
	"slices"
	"sort"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// level is a list around the cursor.
type level struct {
	*syntax.Node
	// slot is where the list stands, and index the cursor's place among its children.
	slot  slot
	index int
}

// cursor is a place in the tree. It rests on the syntax alone, so it also
// exists where checking gave up.
type cursor struct {
	// levels holds the lists around it, outermost first.
	levels []level
	// word is the word that it touches, else an empty span.
	word source.Span
}

func cursorAt(file *syntax.File, offset int) cursor {
	c := cursor{word: source.Span{Start: offset, End: offset}}
	for nodes := file.Nodes; ; {
		index, n := childAt(nodes, offset)
		if len(c.levels) > 0 {
			c.levels[len(c.levels)-1].index = index
		}
		if !n.IsList() {
			if n != nil {
				c.word = n.Span
			}
			break
		}
		c.levels, nodes = append(c.levels, level{Node: n, slot: c.slot()}), n.Children
	}
	// The parser passes over a "(" that opens nothing yet.
	before := strings.TrimRight(file.Text[:c.word.Start], " \t")
	if strings.HasSuffix(before, "(") && (len(c.levels) == 0 || c.innermost().Start != len(before)-1) {
		c.levels = append(c.levels, level{Node: &syntax.Node{Kind: syntax.List}, slot: c.slot()})
	}
	return c
}

// childAt returns the node that holds offset, or nil, and its place among nodes.
// An unclosed list reaches up to the next node.
func childAt(nodes []*syntax.Node, offset int) (int, *syntax.Node) {
	next := sort.Search(len(nodes), func(i int) bool { return nodes[i].Start >= offset })
	if next > 0 {
		n := nodes[next-1]
		if n.Kind == syntax.Word && offset <= n.End || n.IsList() && (offset < n.End || !n.Closed) {
			return next - 1, n
		}
	}
	if next < len(nodes) && nodes[next].Start == offset && nodes[next].Kind == syntax.Word {
		return next, nodes[next]
	}
	return next, nil
}

// innermost returns the list around the cursor. At the top level its node is nil.
func (c cursor) innermost() level {
	if len(c.levels) == 0 {
		return level{}
	}
	return c.levels[len(c.levels)-1]
}

// isAtHead reports whether the cursor is on the first word of a list.
func (c cursor) isAtHead() bool { return len(c.levels) > 0 && c.innermost().index == 0 }

// bindings returns the typed list of the variables that a list binds.
func bindings(list *syntax.Node) []*syntax.Node {
	switch head := list.Head(); {
	case isQuantifier(head) && list.Child(1) != nil:
		return list.Child(1).Children
	case head == ":derived":
		return list.Child(1).Rest()
	case model.PartsOf(head) != nil:
		i := slices.IndexFunc(list.Children, func(n *syntax.Node) bool { return n.Key() == ":parameters" })
		if i >= 0 && list.Child(i+1) != nil {
			return list.Child(i + 1).Children
		}
	}
	return nil
}

// variables returns the variables in scope, innermost first. One of an
// undeclared type has no types.
func (c cursor) variables(domain *model.Domain) []*model.Variable {
	var variables []*model.Variable
	seen := map[string]bool{}
	for _, l := range slices.Backward(c.levels) {
		for _, entry := range model.TypedList(bindings(l.Node)) {
			if key := entry.Name.Key(); strings.HasPrefix(key, "?") && !seen[key] {
				seen[key] = true
				name := model.Named{Name: entry.Name.Text, At: entry.Name.Span}
				variables = append(variables, &model.Variable{Named: name, Types: declaredTypes(domain, entry)})
			}
		}
	}
	return variables
}

func declaredTypes(domain *model.Domain, entry model.Entry) model.TypeSet {
	if entry.Type == nil {
		return domain.Types[:1:1]
	}
	var types model.TypeSet
	for _, word := range entry.TypeWords() {
		if t := domain.Type(word.Text); t != nil {
			types = append(types, t)
		}
	}
	return types
}

// binder returns the list within which a variable is in scope.
func binder(file *syntax.File, v *model.Variable) *syntax.Node {
	levels := cursorAt(file, v.At.End).levels
	for _, l := range slices.Backward(levels) {
		if l.slot == declarationSlot || l.slot == sectionSlot || isQuantifier(l.Head()) {
			return l.Node
		}
	}
	return levels[0].Node
}

// commentAt returns the comment that a cursor at offset is in.
func commentAt(file *syntax.File, offset int) (source.Span, bool) {
	i := commentsBefore(file, offset)
	if i > 0 && offset <= file.Comments[i-1].End {
		return file.Comments[i-1], true
	}
	return source.Span{}, false
}

// commentsBefore counts the comments that start before offset.
func commentsBefore(file *syntax.File, offset int) int {
	return sort.Search(len(file.Comments), func(i int) bool { return file.Comments[i].Start >= offset })
}

// walk visits nodes and all below them in the order of the text.
func walk(nodes []*syntax.Node, visit func(*syntax.Node)) {
	for _, n := range nodes {
		visit(n)
		walk(n.Children, visit)
	}
}
