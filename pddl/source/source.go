// Package source holds what every layer says about text: byte spans, edits,
// diagnostics, line numbers, and the encodings in which files are saved.
//
// Text is always a decoded string without a byte-order mark, with its line ends
// as they were saved. Offsets count its bytes.
package source

import (
	"slices"
	"strings"
)

// Span is the bytes from Start up to End.
type Span struct{ Start, End int }

// Contains reports whether a cursor at offset is in or at either end of s.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset <= s.End }

// Touches reports whether two spans overlap or meet.
func (s Span) Touches(other Span) bool { return s.Start <= other.End && other.Start <= s.End }

// Edit replaces a span with text.
type Edit struct {
	Span
	Text string
}

// Insert returns the edit that puts text at offset.
func Insert(offset int, text string) Edit { return Edit{Span{offset, offset}, text} }

// Normalize sorts edits and joins those that meet, so that an editor cannot
// apply them in another order. Insertions at one offset keep their order, and
// come before a replacement that starts there. Edits must not overlap.
func Normalize(edits []Edit) []Edit {
	sorted := slices.Clone(edits)
	slices.SortStableFunc(sorted, func(a, b Edit) int {
		if a.Start != b.Start {
			return a.Start - b.Start
		}
		return a.End - b.End
	})
	var joined []Edit
	for _, edit := range sorted {
		last := len(joined) - 1
		switch {
		case last < 0 || joined[last].End < edit.Start:
			joined = append(joined, edit)
		case joined[last].End == edit.Start:
			joined[last].End = edit.End
			joined[last].Text += edit.Text
		default:
			panic("source: edits overlap")
		}
	}
	return joined
}

// Apply returns text after edits.
func Apply(text string, edits []Edit) string {
	var b strings.Builder
	done := 0
	for _, edit := range Normalize(edits) {
		b.WriteString(text[done:edit.Start])
		b.WriteString(edit.Text)
		done = edit.End
	}
	b.WriteString(text[done:])
	return b.String()
}
