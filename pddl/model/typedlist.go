package model

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Entry is one name of a typed list such as "a b - t c". The names of one group
// share Dash and Type, which are nil where no type is given. In "a -t" both
// stand for the one word "-t".
type Entry struct {
	Name, Dash, Type *syntax.Node
}

// TypedList reads the names of a typed list.
func TypedList(nodes []*syntax.Node) []Entry { return (&checker{}).typedList(nodes) }

func (c *checker) typedList(nodes []*syntax.Node) []Entry {
	if c.domain != nil && c.reportComma(nodes) {
		nodes = splitAtCommas(nodes)
	}
	entries := make([]Entry, 0, len(nodes))
	groupStart := 0
	giveType := func(dash, typ *syntax.Node) {
		for ; groupStart < len(entries); groupStart++ {
			entries[groupStart].Dash, entries[groupStart].Type = dash, typ
		}
	}
	for i := 0; i < len(nodes); i++ {
		n := nodes[i]
		switch {
		case n.Kind == syntax.List:
			c.Errorf(n.Span, CodeSyntax, "expected a name, not a list")
		case n.Text[0] != '-' && strings.HasSuffix(n.Text, "-") && i+1 < len(nodes) && c.isTypeName(nodes[i+1]):
			entries = append(entries, Entry{Name: c.withoutDash(n)})
			i++
			giveType(n, nodes[i])
		case !strings.HasPrefix(n.Text, "-"):
			entries = append(entries, Entry{Name: n})
		default:
			var typ *syntax.Node
			if n.Text != "-" {
				c.Warnf(n.Span, CodeNonstandard, "some planners need a space between \"-\" and the type")
				typ = &syntax.Node{Span: source.Span{Start: n.Start + 1, End: n.End}, Text: n.Text[1:]}
			} else if i++; i < len(nodes) {
				typ = nodes[i]
			}
			if !c.isTypeSyntax(n, typ) {
				typ = nil
			} else if groupStart == len(entries) {
				c.Warnf(n.Span, CodeNonstandard, "no name stands before this type")
			}
			giveType(n, typ)
		}
	}
	return entries
}

func (c *checker) isTypeName(n *syntax.Node) bool {
	return c.domain != nil && c.domain.Type(n.Text) != nil
}

// withoutDash reports "ann- clerk", which as two names would silently declare no clerk.
func (c *checker) withoutDash(n *syntax.Node) *syntax.Node {
	name := &syntax.Node{Span: source.Span{Start: n.Start, End: n.End - 1}, Text: strings.TrimSuffix(n.Text, "-")}
	c.Add(source.Diagnostic{
		Span: n.Span, Severity: source.Error, Code: CodeSyntax, Suggestion: name.Text + " -",
		Message: `a space is missing before the "-" that gives the type`,
	})
	return name
}

// isListedName is isName for a typed list, where a stray sign such as "//" or "," would pass for a name.
func (c *checker) isListedName(n *syntax.Node, what string) bool {
	if n.Kind == syntax.Word && strings.Trim(n.Text, `/\*#|%,."'=[]{}`) == "" {
		c.Errorf(n.Span, CodeSyntax, `expected the name of %s, not %s; a comment starts with ";"`, what, n.Text)
		return false
	}
	return c.isName(n, what)
}

func (c *checker) isTypeSyntax(dash, typ *syntax.Node) bool {
	switch {
	case typ == nil:
		c.Errorf(dash.Span, CodeSyntax, "expected a type after \"-\"")
	case typ.IsList() && (typ.Head() != "either" || len(typ.Children) < 2):
		c.Errorf(typ.Span, CodeSyntax, "expected a type or (either TYPE…)")
	default:
		return true
	}
	return false
}

// TypeWords returns the entry's type, or each of an (either …).
func (e Entry) TypeWords() []*syntax.Node {
	switch {
	case e.Type == nil:
		return nil
	case e.Type.IsList():
		return e.Type.Rest()
	}
	return []*syntax.Node{e.Type}
}

// eachTyped calls visit with each name of a typed list and its type.
func (c *checker) eachTyped(nodes []*syntax.Node, visit func(name *syntax.Node, types TypeSet)) {
	var types TypeSet
	entries := c.typedList(nodes)
	for i, entry := range entries {
		if i == 0 || entry.Type != entries[i-1].Type {
			types = c.resolveTypes(entry)
		}
		visit(entry.Name, types)
	}
}

func (c *checker) resolveTypes(entry Entry) TypeSet {
	var types TypeSet
	for _, word := range entry.TypeWords() {
		c.need(":typing", word.Span)
		if !c.isName(word, "a type") {
			continue
		}
		if t := c.domain.Type(word.Text); t != nil {
			c.use(word.Span, t)
			types = append(types, t)
		} else {
			undeclared(c, word, CodeUndeclaredType, "type", c.domain.Types)
		}
	}
	switch {
	case len(types) > 0:
		return types
	case entry.Type != nil:
		return c.domain.unknownType
	}
	return c.domain.Types[:1:1]
}

// variables declares the variables of a list in the slots from first on.
func (c *checker) variables(nodes []*syntax.Node, first int, repeated func(*syntax.Node)) []*Variable {
	var variables []*Variable
	seen := map[string]bool{}
	c.eachTyped(nodes, func(name *syntax.Node, types TypeSet) {
		if !isVariable(name) || len(name.Text) == 1 {
			c.Errorf(name.Span, CodeSyntax, "expected a variable such as ?x, not %s", name.Text)
			return
		}
		c.isLegible(name, name.Text[1:])
		if seen[name.Key()] {
			repeated(name)
		}
		seen[name.Key()] = true
		v := &Variable{Named: named(name), Slot: first + len(variables), Types: types}
		c.use(name.Span, v)
		variables = append(variables, v)
	})
	return variables
}

func isVariable(n *syntax.Node) bool { return n.Kind == syntax.Word && n.Text[0] == '?' }

// declareObjects adds the objects of the sections to list and byName.
func (c *checker) declareObjects(sections []*syntax.Node, list *[]*Object, byName map[string]*Object) {
	constants := len(*list)
	for _, section := range sections {
		var previous TypeSet
		*list = slices.Grow(*list, len(section.Children))
		c.eachTyped(section.Rest(), func(name *syntax.Node, types TypeSet) {
			if !c.isListedName(name, "an object") {
				previous = nil
				return
			}
			// In "ann clerk", ann is silently no clerk.
			if t := c.domain.types[name.Key()]; t != nil && types.isIdentical(previous) && !(TypeSet{t}).includes(types) {
				c.Warnf(name.Span, CodeType, "%s is a type, but here it declares an object of type %s; is a \"-\" missing before it?", name.Text, types)
			}
			previous = types
			o := byName[name.Key()]
			switch {
			case o == nil:
				o = &Object{Named: named(name), Index: len(*list), Types: types}
				*list, byName[name.Key()] = append(*list, o), o
				if len(types) > 1 && !slices.ContainsFunc(c.mixed, types.isIdentical) {
					c.mixed = append(c.mixed, types)
				}
			case o.Borrowed && !c.lent[o]:
				c.lent[o] = true
				if !o.Types.Same(types) {
					c.Errorf(name.Span, CodeType, "the domain uses %s, so all problems must give it one type, but another gives it the type %s", name.Text, o.Types)
				}
			case !o.Types.Same(types):
				c.Errorf(name.Span, CodeDuplicate, "%s is already declared with type %s", name.Text, o.Types)
			case o.Index < constants && !o.Borrowed:
				c.Warnf(name.Span, CodeDuplicate, "%s is already a constant of the domain; some planners refuse it here", name.Text)
			default:
				c.Warnf(name.Span, CodeDuplicate, "%s is declared twice", name.Text)
			}
			c.use(name.Span, o)
		})
	}
}
