// Package position converts between byte offsets and the positions of the protocol.
//
//	mapper := position.Dialect{Encoding: "utf-16"}.Index(text).Mapper()
//	offset := mapper.Offset(params.Position)
//
// It is the only place that knows how a client counts lines and columns.
package position

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Mark is the byte-order mark, which some clients leave at the start of a buffer.
const Mark = "\uFEFF"

// Dialect is how a client counts lines and columns.
type Dialect struct {
	Encoding protocol.PositionEncodingKind
	// KeepsCR says that a CR without an LF does not end a line.
	KeepsCR bool
}

// Width returns the length of text in the dialect's units.
func (d Dialect) Width(text string) int {
	switch d.Encoding {
	case protocol.PositionEncodingKindUTF8:
		return len(text)
	case protocol.PositionEncodingKindUTF32:
		return utf8.RuneCountInString(text)
	case protocol.PositionEncodingKindUTF16:
	}
	width := 0
	for _, r := range text {
		width += utf16.RuneLen(r)
	}
	return width
}

// Index holds the lines of a text. It never changes.
type Index struct {
	dialect Dialect
	text    string
	lines   *source.Lines
	// indent is the width of a byte-order mark that the client counts on the first line and the text lacks.
	indent int
}

// Index indexes a text.
func (d Dialect) Index(text string) *Index {
	if d.KeepsCR && HasLoneCR(text) {
		text = strings.NewReplacer("\r\n", "\r\n", "\r", " ").Replace(text)
	}
	return &Index{dialect: d, text: text, lines: source.NewLines(text)}
}

// IndexPastMark indexes a buffer so that offsets count from after its byte-order mark, if it has one.
func (d Dialect) IndexPastMark(buffer string) *Index {
	text, isMarked := strings.CutPrefix(buffer, Mark)
	index := d.Index(text)
	if isMarked {
		index.indent = d.Width(Mark)
	}
	return index
}

// HasLoneCR reports whether a text holds a CR that no LF follows.
func HasLoneCR(text string) bool { return strings.Count(text, "\r") != strings.Count(text, "\r\n") }

// Mapper converts for one goroutine. It goes on from its last answer, so that
// converting offsets in order is linear however long the lines are.
type Mapper struct {
	*Index
	lastOffset int
	last       protocol.Position
}

// Mapper returns a new mapper.
func (x *Index) Mapper() *Mapper {
	return &Mapper{Index: x, last: protocol.Position{Character: uint32(x.indent)}}
}

// Position converts an offset.
func (m *Mapper) Position(offset int) protocol.Position {
	line := m.lines.Line(offset)
	span := m.lines.Span(line)
	offset = min(offset, span.End)
	switch {
	case int(m.last.Line) != line:
		m.last = protocol.Position{Line: uint32(line), Character: uint32(m.indentOf(line) + m.dialect.Width(m.text[span.Start:offset]))}
	case offset < m.lastOffset:
		m.last.Character -= uint32(m.dialect.Width(m.text[offset:m.lastOffset]))
	default:
		m.last.Character += uint32(m.dialect.Width(m.text[m.lastOffset:offset]))
	}
	m.lastOffset = offset
	return m.last
}

// Range converts a span.
func (m *Mapper) Range(span source.Span) protocol.Range {
	return protocol.Range{Start: m.Position(span.Start), End: m.Position(span.End)}
}

func (x *Index) indentOf(line int) int {
	if line == 0 {
		return x.indent
	}
	return 0
}

// Offset converts a position. A position beyond the end of its line or of the text
// gives that end, and one inside a character gives the character's start.
func (x *Index) Offset(at protocol.Position) int {
	if int64(at.Line) >= int64(x.lines.Count()) {
		return len(x.text)
	}
	span := x.lines.Span(int(at.Line))
	left := int64(at.Character) - int64(x.indentOf(int(at.Line)))
	for offset := span.Start; offset < span.End; {
		_, size := utf8.DecodeRuneInString(x.text[offset:])
		left -= int64(x.dialect.Width(x.text[offset : offset+size]))
		if left < 0 {
			return offset
		}
		offset += size
	}
	return span.End
}

// Span converts a range, whichever end comes first.
func (x *Index) Span(r protocol.Range) source.Span {
	start, end := x.Offset(r.Start), x.Offset(r.End)
	return source.Span{Start: min(start, end), End: max(start, end)}
}
