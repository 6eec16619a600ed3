// Package format lays out PDDL text, and changes nothing but white space.
//
//	(:action read
//	  :parameters (?u - user ?r - resource)
//	  :effect (and (has-read ?u ?r)
//	               (when (not (employed ?u)) (leaked ?r))))
//
// Sections and an action's parts get lines of their own. Within them the author's
// line breaks stay, since they often group facts, and long lines gain more.
// Each comment stays between the same two tokens, so a directive keeps its subject.
package format

import (
	"errors"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Options says how to indent. The zero value is two spaces.
type Options struct {
	// TabSize is the width of one level.
	TabSize int
	// UseTabs indents levels with tabs. Lining up is always done with spaces.
	UseTabs bool
}

// ErrSyntax refuses a file whose structure is in doubt: one with syntax errors, or a template.
var ErrSyntax = errors.New("the file has syntax errors or is a template, so it is not formatted")

// Edits returns the changes of white space that lay out a file, in the order of its text.
func Edits(file *syntax.File, options Options) ([]source.Edit, error) {
	outline := model.ReadOutline(file)
	isTemplate := len(outline.Definitions) > 0 && outline.Definitions[0].Template != nil
	if isTemplate || source.HasErrors(outline.Diagnostics) {
		return nil, ErrSyntax
	}
	const defaultTabSize, maxTabSize = 2, 16
	if options.TabSize <= 0 {
		options.TabSize = defaultTabSize
	}
	options.TabSize = min(options.TabSize, maxTabSize)
	w := &writer{Options: options, file: file, comments: file.Comments, lineEnd: source.LineEndAt(file.Text, 0)}
	w.layOutFile()
	if len(w.edits) > 0 && !slices.Equal(tokens(file), tokens(syntax.Parse(source.Apply(file.Text, w.edits)))) {
		return nil, errors.New("formatting would change more than white space; this is a bug, and the file was left alone")
	}
	return w.edits, nil
}

// tokens lists a file's parentheses, words and comments in their order.
func tokens(file *syntax.File) []string {
	var list []string
	comments := file.Comments
	add := func(offset int, text string) {
		for ; len(comments) > 0 && comments[0].Start < offset; comments = comments[1:] {
			list = append(list, file.Slice(comments[0]))
		}
		list = append(list, text)
	}
	var visit func(nodes []*syntax.Node)
	visit = func(nodes []*syntax.Node) {
		for _, n := range nodes {
			if !n.IsList() {
				add(n.Start, n.Text)
				continue
			}
			add(n.Start, "(")
			visit(n.Children)
			add(n.End-1, ")")
		}
	}
	visit(file.Nodes)
	add(len(file.Text), "")
	return list
}
