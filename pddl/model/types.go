package model

import (
	"math/big"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// maxTypes bounds the table of ancestors, which grows with the square.
const maxTypes = 10_000

// Type is a declared type. Every type but "object" has a parent.
type Type struct {
	Named
	Index   int
	Parents []*Type
	// ancestors has the bit of each type above, and its own.
	ancestors big.Int
}

// Is reports whether t is other or lies below it.
func (t *Type) Is(other *Type) bool { return t.ancestors.Bit(other.Index) == 1 }

// TypeSet is one type, or the several of (either …).
type TypeSet []*Type

// Admits reports whether what is of type t belongs to the set.
func (s TypeSet) Admits(t *Type) bool { return slices.ContainsFunc(s, t.Is) }

// Holds reports whether an object belongs to the set.
func (s TypeSet) Holds(o *Object) bool { return slices.ContainsFunc(o.Types, s.Admits) }

// Accepts reports whether every value of a term belongs to the set.
func (s TypeSet) Accepts(term Term) bool {
	if term.Object != nil {
		return s.Holds(term.Object)
	}
	return s.includes(term.Variable.Types)
}

func (s TypeSet) includes(other TypeSet) bool {
	return !slices.ContainsFunc(other, func(t *Type) bool { return !s.Admits(t) })
}

// Same reports whether two sets admit the same types.
func (s TypeSet) Same(other TypeSet) bool { return s.includes(other) && other.includes(s) }

func (s TypeSet) String() string {
	if len(s) == 1 {
		return s[0].Name
	}
	return Call("either", Names(s)...)
}

func (s TypeSet) isIdentical(other TypeSet) bool { return slices.Equal(s, other) }

// Overlap reports whether one object can belong to both sets: by its type, or
// because a constant or a given object is declared with (either …).
func (d *Domain) Overlap(a, b TypeSet) bool {
	// The highest such type is in one of the sets, or has a parent in each.
	return slices.ContainsFunc(a, b.Admits) || slices.ContainsFunc(b, a.Admits) ||
		slices.ContainsFunc(d.joins, func(t *Type) bool { return a.Admits(t) && b.Admits(t) }) ||
		belongsToBoth(d.mixed, a, b)
}

// overlap is Overlap with the objects of the problem that is being checked.
func (c *checker) overlap(a, b TypeSet) bool {
	return c.domain.Overlap(a, b) || belongsToBoth(c.mixed, a, b)
}

// belongsToBoth reports whether one of some objects, each given by its types, belongs to both sets.
func belongsToBoth(objects []TypeSet, a, b TypeSet) bool {
	return slices.ContainsFunc(objects, func(types TypeSet) bool {
		return slices.ContainsFunc(types, a.Admits) && slices.ContainsFunc(types, b.Admits)
	})
}

func (c *checker) declareTypes(sections []*syntax.Node) {
	root := c.newType(Named{Name: "object"})
	var entries []Entry
	for _, section := range sections {
		c.need(":typing", section.Child(0).Span)
		entries = append(entries, c.typedList(section.Rest())...)
	}
	for _, entry := range entries {
		if c.isListedName(entry.Name, "a type") {
			if strings.HasSuffix(entry.Name.Text, "-") {
				c.withoutDash(entry.Name) // Here the next word need not be a known type.
			}
			c.use(entry.Name.Span, c.findOrDeclareType(entry.Name))
		}
	}
	declared := len(c.domain.Types)
	for i, entry := range entries {
		if child := c.domain.Type(entry.Name.Text); child != nil {
			c.attachParents(child, entry, i == 0 || entries[i-1].Type != entry.Type)
		}
	}
	for _, t := range c.domain.Types[1:] {
		if len(t.Parents) == 0 {
			t.Parents = []*Type{root}
		}
	}
	visiting := map[*Type]bool{}
	for _, t := range c.domain.Types {
		c.findAncestors(t, visiting)
	}
	c.warnOfMisspeltParents(c.domain.Types[:declared], c.domain.Types[declared:])
}

// warnOfMisspeltParents looks at the types that :types names only as parents. That
// is a usual way to declare one, unless nothing else uses it and it resembles another type.
func (c *checker) warnOfMisspeltParents(declared, parents []*Type) {
	if len(parents) == 0 {
		return
	}
	used := wordsOf(slices.DeleteFunc(slices.Clone(c.unit.Node.Children), func(n *syntax.Node) bool { return n.Head() == ":types" })...)
	for _, parent := range parents {
		if key := syntax.Fold(parent.Name); used[key] || used["-"+key] {
			continue
		}
		others := slices.DeleteFunc(candidates(c, declared), func(name string) bool { return c.domain.Type(name).Is(parent) })
		if near := Nearest(parent.Name, others); near != "" {
			c.Add(source.Diagnostic{
				Span: parent.At, Severity: source.Warning, Code: CodeNonstandard, Suggestion: near,
				Message: "the parent type " + parent.Name + " is not declared, so it is taken to be a kind of object; did you mean " + near + "?",
			})
		}
	}
}

func (c *checker) attachParents(child *Type, entry Entry, firstOfGroup bool) {
	root := c.domain.Types[0]
	for _, word := range entry.TypeWords() {
		if !c.isName(word, "a type") {
			continue
		}
		parent := c.findOrDeclareType(word)
		if firstOfGroup {
			c.use(word.Span, parent)
		}
		if parent == root || slices.Contains(child.Parents, parent) {
			continue
		}
		child.Parents = append(child.Parents, parent)
		if len(child.Parents) == 2 {
			c.domain.joins = append(c.domain.joins, child)
			c.Warnf(entry.Name.Span, CodeNonstandard, "type %s has two parents, which some planners refuse", child.Name)
		}
	}
}

func (c *checker) findOrDeclareType(word *syntax.Node) *Type {
	if t := c.domain.Type(word.Text); t != nil {
		return t
	}
	if len(c.domain.Types) > maxTypes {
		c.Errorf(word.Span, syntax.CodeLimit, "the domain has more than 10,000 types, which is the limit")
		return c.domain.Types[0]
	}
	return c.newType(named(word))
}

func (c *checker) newType(name Named) *Type {
	t := &Type{Named: name, Index: len(c.domain.Types)}
	c.domain.Types = append(c.domain.Types, t)
	c.domain.types[syntax.Fold(name.Name)] = t
	return t
}

func (c *checker) findAncestors(t *Type, visiting map[*Type]bool) {
	if t.Is(t) {
		return
	}
	visiting[t] = true
	t.ancestors.SetBit(&t.ancestors, t.Index, 1).SetBit(&t.ancestors, 0, 1)
	for _, parent := range t.Parents {
		if visiting[parent] {
			c.Errorf(t.At, CodeTypeCycle, "the types form a cycle: %s is a kind of %s, which is a kind of %s", t.Name, parent.Name, t.Name)
			continue
		}
		c.findAncestors(parent, visiting)
		t.ancestors.Or(&t.ancestors, &parent.ancestors)
	}
	delete(visiting, t)
}

// wordsOf returns the folded words in some nodes, at any depth.
func wordsOf(nodes ...*syntax.Node) map[string]bool {
	words := map[string]bool{}
	var visit func(nodes []*syntax.Node)
	visit = func(nodes []*syntax.Node) {
		for _, n := range nodes {
			words[n.Key()] = true
			visit(n.Children)
		}
	}
	visit(nodes)
	return words
}
