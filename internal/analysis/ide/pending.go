package ide

import (
	"errors"

	"github.com/pddl-shield/pddl-shield/internal/pddl/source"
)

// The bodies in this file are not written yet; the signatures are final.

// Completion is one proposal. Proposals come best first and are not filtered by
// what was typed, unless there are too many.
type Completion struct {
	Label, Detail string
	// Documentation is Markdown.
	Documentation string
	Kind          Kind
	// Edit holds the plain text. Its span is on one line and holds the cursor.
	Edit source.Edit
	// Snippet is the same with TextMate placeholders, or "" if it needs none.
	Snippet string
}

// Complete proposes what fits at offset, given the names of the workspace's domains.
// A partial list depends on what was typed so far, and must be asked for again.
func Complete(s Scope, offset int, domainNames []string) (proposals []Completion, partial bool) {
	return nil, false
}

// Signature is the declaration of the atom that is being typed.
type Signature struct {
	Label string
	// Documentation is Markdown.
	Documentation string
	// Parameters are byte spans of Label. Active may be past the last.
	Parameters []source.Span
	Active     int
}

// SignatureAt returns the signature of the atom around offset, or nil.
func SignatureAt(s Scope, offset int) *Signature { return nil }

// Hover describes the word at offset in Markdown, or returns "".
func Hover(s Scope, offset int) (text string, at source.Span) { return "", at }

// Definition returns where the name at offset is declared.
func Definition(s Scope, offset int) []Location { return nil }

// References returns the mentions of the name at offset.
func References(s Scope, offset int, withDeclaration bool) []Location { return nil }

// Highlight is a mention in the file under the cursor.
type Highlight struct {
	source.Span
	// Write marks a declaration, an effect or an initial fact.
	Write bool
}

// Highlights returns the mentions in this file of the name at offset.
func Highlights(s Scope, offset int) []Highlight { return nil }

// PrepareRename returns the name at offset, or why it cannot be renamed.
func PrepareRename(s Scope, offset int) (source.Span, error) {
	return source.Span{}, errors.ErrUnsupported
}

// Rename returns the edits that rename what is at offset, or the reason to refuse.
func Rename(s Scope, offset int, name string) ([]Change, error) { return nil, errors.ErrUnsupported }

// Symbol is an entry of a file's outline.
type Symbol struct {
	Name, Detail string
	Kind         Kind
	// Span is the whole declaration, and At its name.
	Span, At source.Span
	Children []Symbol
}

// Symbols returns the outline of a file.
func Symbols(f *File) []Symbol { return nil }

// Match is a declaration that a search found.
type Match struct {
	Location
	// Container is the name of its domain or problem.
	Name, Container string
	Kind            Kind
}

// WorkspaceSymbols returns the declarations whose names hold the letters of query in order, best first.
func WorkspaceSymbols(files []*File, query string) []Match { return nil }

// Fold is a list or a run of comments that spans lines.
type Fold struct {
	source.Span
	IsComment bool
}

// Folds returns what can be folded, in the order of the text; at most one starts on a line.
func Folds(f *File) []Fold { return nil }

// Token is a word or a comment to colour. It lies on one line.
type Token struct {
	source.Span
	Kind Kind
	// Static marks a predicate that only the initial state sets.
	IsDeclaration, Static bool
}

// Tokens returns the tokens of a file, in the order of the text.
func Tokens(f *File) []Token { return nil }

// Fix mends a diagnostic.
type Fix struct {
	Title      string
	Diagnostic source.Diagnostic
	Changes    []Change
	Preferred  bool
}

// QuickFixes returns the fixes for the diagnostics that touch a span.
func QuickFixes(s Scope, at source.Span) []Fix { return nil }
