package model

import (
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Outline is what a file defines. It is enough to pair problems with domains.
type Outline struct {
	File        *syntax.File
	Definitions []*Definition
	// Diagnostics holds the syntax errors, and what is wrong outside definitions.
	Diagnostics []source.Diagnostic
}

// Definition is one (define …) of a file.
type Definition struct {
	Named
	File     *syntax.File
	Node     *syntax.Node
	IsDomain bool
	// DomainName is a problem's (:domain …), empty if it has none.
	DomainName Named
	// Role is a problem's directive, "" if it has none, and RoleAt that comment.
	Role   Role
	RoleAt source.Span
	// Template is set if the file is the input of a template engine.
	Template   *Construct
	directives []directive
}

// Section returns the first section with a keyword, or nil.
func (d *Definition) Section(keyword string) *syntax.Node {
	for _, n := range d.Node.Children {
		if n.Head() == keyword {
			return n
		}
	}
	return nil
}

// ReadOutline finds the definitions of a file.
func ReadOutline(file *syntax.File) *Outline {
	outline := &Outline{File: file}
	var diagnostics source.Diagnostics
	for _, d := range file.Diagnostics {
		diagnostics.Add(d)
	}
	for _, n := range file.Nodes {
		header := n.Child(1)
		switch {
		case n.Head() == "in-package":
			diagnostics.Warnf(n.Span, CodeNonstandard, "some planners refuse (in-package …)")
		case n.Head() == "define" && (header.Head() == "domain" || header.Head() == "problem") &&
			len(header.Children) == 2 && header.Child(1).Kind == syntax.Word:
			outline.Definitions = append(outline.Definitions, newDefinition(file, n))
		case n.Kind != syntax.Stray && len(file.Diagnostics) == 0:
			diagnostics.Errorf(opening(n), CodeSyntax, "expected (define (domain NAME) …) or (define (problem NAME) …)")
		}
	}
	if len(outline.Definitions) > 1 {
		diagnostics.Warnf(opening(outline.Definitions[1].Node), CodeNonstandard, "most planners need each definition in a file of its own")
	}
	assignDirectives(file, outline.Definitions, &diagnostics)
	outline.Diagnostics = diagnostics.Sorted()
	if template := findTemplate(file); template != nil && len(outline.Definitions) > 0 {
		outline.Diagnostics = nil
		for _, definition := range outline.Definitions {
			definition.Template = template
		}
	}
	return outline
}

// opening is the part of a node to underline where all of it would be too much.
func opening(n *syntax.Node) source.Span {
	if n.Head() != "" {
		return source.Span{Start: n.Start, End: n.Child(0).End}
	}
	return n.Span
}

func newDefinition(file *syntax.File, n *syntax.Node) *Definition {
	header := n.Child(1)
	d := &Definition{Named: named(header.Child(1)), File: file, Node: n, IsDomain: header.Head() == "domain"}
	if name := d.Section(":domain").Child(1); !d.IsDomain && name.Key() != "" {
		d.DomainName = named(name)
	}
	return d
}

// findTemplate looks for the header of a templated problem, and for Jinja or
// Nunjucks tags outside comments.
func findTemplate(file *syntax.File) *Construct {
	done := 0
	for i := 0; i <= len(file.Comments); i++ {
		comment := source.Span{Start: len(file.Text), End: len(file.Text)}
		if i < len(file.Comments) {
			comment = file.Comments[i]
		}
		for _, tag := range []string{"{{", "{%"} {
			if at := strings.Index(file.Text[done:comment.Start], tag); at >= 0 {
				return &Construct{source.Span{Start: done + at, End: done + at + len(tag)}, "templates"}
			}
		}
		if strings.HasPrefix(strings.TrimLeft(file.Slice(comment), "; \t"), "!pre-parsing:") {
			return &Construct{comment, "templates"}
		}
		done = comment.End
	}
	return nil
}
