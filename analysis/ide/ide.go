// Package ide answers an editor's questions about PDDL text: completion, hover,
// navigation, renaming, outlines, colouring and quick fixes.
//
//	scope := ide.Scope{File: problemFile, Related: []*ide.File{domainFile}}
//	changes, err := ide.Rename(scope, offset, "approved-by")
//
// It speaks in paths, byte spans and edits, reads no files and knows no protocol.
// Every function works on half-typed text, accepts any offset within it, and
// leaves its input unchanged, so calls may run side by side.
package ide

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// File is a file with its checked definitions. A problem without a paired
// domain is only in Outline.
type File struct {
	Path     string
	Outline  *model.Outline
	Domains  []*model.Domain
	Problems []*model.Problem
}

// Scope is the file under the cursor, and every other file that holds its domain
// or a problem of its domain. They share their symbols.
type Scope struct {
	*File
	Related []*File
}

// Location is a span of a file.
type Location struct {
	Path string
	source.Span
}

// Change is the edits of one file, in the order of its text.
type Change struct {
	Path  string
	Edits []source.Edit
}

// Kind says what a word stands for.
type Kind uint8

// The kinds of word.
const (
	// Keyword is a connective, a section's or an action's keyword, or a requirement.
	Keyword Kind = iota
	Domain
	Problem
	Type
	Constant
	Object
	Predicate
	Function
	Action
	// Parameter is a variable of an action, an axiom or a declaration, and
	// Variable a quantified one.
	Parameter
	Variable
	// Section is a part of a definition in an outline, such as (:init …).
	Section
	Number
	Comment
	// Directive is a "; shield:" comment, or a word of one.
	Directive
	Preference
)
