// Package format lays out PDDL text.
package format

import (
	"errors"

	"github.com/pddl-shield/pddl-shield/internal/pddl/source"
	"github.com/pddl-shield/pddl-shield/internal/pddl/syntax"
)

// Options says how to indent. The zero value is two spaces.
type Options struct {
	// TabSize is the width of one level.
	TabSize int
	UseTabs bool
}

// ErrSyntax refuses a file whose structure is in doubt.
var ErrSyntax = errors.New("the file has syntax errors, so it is not formatted")

// Edits returns the changes of white space that lay out a file. Its body is not
// written yet; the signature is final.
func Edits(file *syntax.File, options Options) ([]source.Edit, error) {
	return nil, errors.ErrUnsupported
}
