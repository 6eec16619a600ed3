package format

import (
	"strings"
	"unicode/utf8"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// maxIndent keeps the size of the result in proportion, however deep lists nest.
const maxIndent = 200

// position is a column: levels of indentation, then single characters.
type position struct{ levels, characters int }

// writer goes through a file's tokens and records the edits of what lies between them.
type writer struct {
	Options
	file *syntax.File
	// done is the offset reached, and comments holds those after it.
	done     int
	comments []source.Span
	edits    []source.Edit
	// lineEnd is the latest kind seen.
	lineEnd string
	// at, lineStart and lines describe the result so far.
	at, lineStart position
	lines         int
}

// gap is what should stand before a token.
type gap struct {
	// breaks is the least number of line ends; without any, blank asks for a space.
	breaks int
	blank  bool
	indent position
	// closing is where a ")" goes if a comment keeps it off the line before.
	closing *position
}

func (w *writer) width(p position) int { return p.levels*w.TabSize + p.characters }

func (w *writer) deeper(p position) position {
	if p.characters == 0 {
		return position{p.levels + 1, 0}
	}
	return position{p.levels, p.characters + w.TabSize}
}

func (w *writer) token(text string) {
	w.done += len(text)
	w.at.characters += utf8.RuneCountInString(text)
}

// space lays out the white space and comments up to the token at end.
func (w *writer) space(end int, g gap) {
	if g.breaks == 2 && w.hasEmptyLine(end) {
		g.breaks = 1
	}
	for ; len(w.comments) > 0 && w.comments[0].Start < end; w.comments = w.comments[1:] {
		comment := w.comments[0]
		switch old := w.file.Text[w.done:comment.Start]; {
		case w.done == 0:
			w.replace(comment.Start, "")
		case countLineEnds(old) > 0:
			w.newLine(comment.Start, max(g.breaks, countLineEnds(old)), g.indent)
			g.breaks = 1
		case old == "" || strings.Trim(old, " \t") != "":
			w.replace(comment.Start, " ") // Other blanks stay: they line up remarks.
		}
		w.done, g.breaks = comment.End, max(g.breaks, 1)
	}
	switch {
	case w.done == 0 || g.breaks == 0 && !g.blank:
		w.replace(end, "")
	case g.breaks == 0:
		w.replace(end, " ")
		w.at.characters++
	case g.closing != nil:
		w.newLine(end, 1, *g.closing)
	case end == len(w.file.Text):
		w.newLine(end, 1, position{})
	default:
		w.newLine(end, max(g.breaks, countLineEnds(w.file.Text[w.done:end])), g.indent)
	}
}

// hasEmptyLine reports whether there is one before the token at end.
func (w *writer) hasEmptyLine(end int) bool {
	from := w.done
	for _, comment := range w.comments {
		if comment.Start >= end {
			break
		}
		if countLineEnds(w.file.Text[from:comment.Start]) > 1 {
			return true
		}
		from = comment.End
	}
	return len(w.comments) > 0 && w.comments[0].Start < end && countLineEnds(w.file.Text[from:end]) > 1
}

func countLineEnds(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

// newLine replaces the white space up to end with one or two line ends and indentation.
func (w *writer) newLine(end, count int, indent position) {
	if old := w.file.Text[w.done:end]; strings.ContainsAny(old, "\r\n") {
		w.lineEnd = source.LineEndAt(old, 0)
	}
	indent = position{min(indent.levels, maxIndent/w.TabSize), min(indent.characters, maxIndent)}
	level := strings.Repeat(" ", w.TabSize)
	if w.UseTabs {
		level = "\t"
	}
	w.replace(end, strings.Repeat(w.lineEnd, min(count, 2))+strings.Repeat(level, indent.levels)+strings.Repeat(" ", indent.characters))
	w.at, w.lineStart = indent, indent
	w.lines++
}

// replace turns the white space up to end into text, by the smallest edit that splits no CRLF.
func (w *writer) replace(end int, text string) {
	whole := w.file.Text
	edit := source.Edit{Span: source.Span{Start: w.done, End: end}, Text: text}
	w.done = end
	for edit.Start < edit.End && edit.Text != "" {
		first, last := edit.Text[:1], edit.Text[len(edit.Text)-1:]
		if strings.HasPrefix(edit.Text, "\r\n") {
			first = "\r\n"
		}
		if strings.HasSuffix(edit.Text, "\r\n") {
			last = "\r\n"
		}
		old := whole[edit.Start:edit.End]
		if strings.HasPrefix(old, first) && (first != "\r" || !strings.HasPrefix(old, "\r\n")) {
			edit.Start, edit.Text = edit.Start+len(first), edit.Text[len(first):]
		} else if strings.HasSuffix(old, last) && (last != "\n" || !strings.HasSuffix(old, "\r\n")) {
			edit.End, edit.Text = edit.End-len(last), strings.TrimSuffix(edit.Text, last)
		} else {
			break
		}
	}
	if edit.Start < edit.End || edit.Text != "" {
		w.edits = append(w.edits, edit)
	}
}
