package source

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// Lines finds the lines of a text, which end in LF, CRLF or CR.
type Lines struct {
	text   string
	starts []int
}

// NewLines indexes text.
func NewLines(text string) *Lines {
	starts := []int{0}
	for i := 0; i < len(text); i++ {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return &Lines{text, starts}
}

// Count is the number of lines, including an empty one after a final line end.
func (l *Lines) Count() int { return len(l.starts) }

// Line returns the number, from 0, of the line that holds offset.
func (l *Lines) Line(offset int) int { return sort.SearchInts(l.starts, offset+1) - 1 }

// Span returns a line, counted from 0, without its line end.
func (l *Lines) Span(line int) Span {
	if line+1 == len(l.starts) {
		return Span{l.starts[line], len(l.text)}
	}
	start := l.starts[line]
	return Span{start, start + len(strings.TrimRight(l.text[start:l.starts[line+1]], "\r\n"))}
}

// Position returns the line and the column in characters, both from 1.
func (l *Lines) Position(offset int) (line, column int) {
	line = l.Line(offset)
	return line + 1, utf8.RuneCountInString(l.text[l.starts[line]:offset]) + 1
}

// LineStart returns the offset at which the line that holds offset begins.
func LineStart(text string, offset int) int {
	return strings.LastIndexAny(text[:offset], "\r\n") + 1
}

// LineEndAt returns the kind of line end in use at offset: that of its line,
// else of the line before, else LF.
func LineEndAt(text string, offset int) string {
	at := strings.IndexAny(text[offset:], "\r\n")
	if at >= 0 {
		at += offset
	} else {
		at = LineStart(text, offset) - 1
	}
	switch {
	case at < 0:
		return "\n"
	case strings.HasPrefix(text[at:], "\r\n") || strings.HasSuffix(text[:at+1], "\r\n"):
		return "\r\n"
	}
	return text[at : at+1]
}
