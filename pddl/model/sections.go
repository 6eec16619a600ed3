package model

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// unsupportedSections names what each section of another dialect holds.
var unsupportedSections = map[string]string{
	":axiom": "PDDL 1.2 axioms", ":timeless": "timeless facts", ":constraint": "global constraints",
	":extends": "domain extension", ":safety": "safety constraints", ":situation": "situations",
	":task": "hierarchical tasks", ":method": "hierarchical methods", ":htn": "hierarchical tasks",
}

// sections groups a definition's sections by keyword, with all that are like an
// action under ":action". order is the usual one.
func (c *checker) sections(order []string) map[string][]*syntax.Node {
	found := map[string][]*syntax.Node{}
	latest, known := 0, order
	if c.unit.IsDomain {
		known = append(slices.Clone(order), ":durative-action", ":process", ":event")
	}
	for _, n := range c.unit.Node.Children[2:] {
		keyword := n.Head()
		if PartsOf(keyword) != nil {
			keyword = ":action"
		}
		rank := slices.Index(order, keyword)
		switch {
		case unsupportedSections[keyword] != "":
			c.unsupported(n.Child(0).Span, unsupportedSections[keyword])
		case rank >= 0:
			if keyword == ":derived" {
				rank = slices.Index(order, ":action") // The two mix freely.
			}
			if rank < latest {
				c.Warnf(n.Child(0).Span, CodeNonstandard, "some planners need %s before %s", keyword, order[latest])
			}
			latest = max(latest, rank)
			found[keyword] = append(found[keyword], n)
		case keyword != "":
			c.suggest(n.Child(0), source.Error, CodeSyntax, "expected a section, not "+n.Child(0).Text, known)
		default:
			c.Errorf(n.Span, CodeSyntax, "expected a section: %s", strings.Join(order, ", "))
		}
	}
	for _, keyword := range order {
		c.reportRepeated(keyword, found[keyword])
	}
	return found
}

func (c *checker) reportRepeated(keyword string, sections []*syntax.Node) {
	if len(sections) < 2 {
		return
	}
	switch at := sections[1].Child(0).Span; keyword {
	case ":action", ":derived":
	case ":goal", ":domain":
		c.Errorf(at, CodeDuplicate, "a problem has only one %s", keyword)
	default:
		c.Warnf(at, CodeNonstandard, "some planners refuse a second %s section", keyword)
	}
}
