package rewrite

import (
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// maxWidth is the column past which an addition starts a line of its own.
const maxWidth = 100

func isBlank(r rune) bool { return syntax.IsSpace(r) && r != '\r' && r != '\n' }

// startsLine reports whether only blanks stand before offset on its line.
func startsLine(file *syntax.File, offset int) bool {
	before := strings.TrimRightFunc(file.Text[:offset], isBlank)
	return before == "" || strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r")
}

// skipBlanks returns the first offset from the given one that holds no blank.
func skipBlanks(file *syntax.File, offset int) int {
	return len(file.Text) - len(strings.TrimLeftFunc(file.Text[offset:], isBlank))
}

// breakTo returns a line end and the indentation that lines up with offset.
func breakTo(file *syntax.File, offset int) string {
	indentation := strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, file.Text[source.LineStart(file.Text, offset):offset])
	return source.LineEndAt(file.Text, offset) + indentation
}

func column(file *syntax.File, offset int) int {
	return utf8.RuneCountInString(file.Text[source.LineStart(file.Text, offset):offset])
}

// commentsIn returns the comments that start within a span.
func commentsIn(file *syntax.File, span source.Span) []source.Span {
	from := sort.Search(len(file.Comments), func(i int) bool { return file.Comments[i].Start >= span.Start })
	to := sort.Search(len(file.Comments), func(i int) bool { return file.Comments[i].Start >= span.End })
	return file.Comments[from:to]
}

// afterRemark returns the end of the comment that remarks on what ends at
// offset, or offset if there is none. A directive belongs to what follows it.
func afterRemark(file *syntax.File, offset int) int {
	at := skipBlanks(file, offset)
	for _, comment := range commentsIn(file, source.Span{Start: at, End: at + 1}) {
		if _, isDirective := model.DirectiveWords(file.Slice(comment)); !isDirective {
			return comment.End
		}
	}
	return offset
}

// insertAfter puts texts after a node. They go on lines of their own, lined up
// with guide, if ownLines is set, a comment follows the node or the line is full.
func insertAfter(file *syntax.File, after, guide *syntax.Node, ownLines bool, texts []string) source.Edit {
	at := afterRemark(file, after.End)
	inline := " " + strings.Join(texts, " ")
	isFull := column(file, at)+len(inline) > maxWidth && column(file, guide.Start) < maxWidth/2
	if !ownLines && !isFull && at == after.End {
		return source.Insert(at, inline)
	}
	separator := breakTo(file, guide.Start)
	return source.Insert(at, separator+strings.Join(texts, separator))
}

// Append adds texts at the end of a list that is not empty, in the list's own layout.
func Append(file *syntax.File, list *syntax.Node, texts ...string) []source.Edit {
	return editList(file, list, nil, texts)
}

// editList removes some children of a list, but not its head, and appends texts.
func editList(file *syntax.File, list *syntax.Node, removed map[*syntax.Node]bool, texts []string) []source.Edit {
	var edits []source.Edit
	last, guide := list.Child(0), list.Child(min(1, len(list.Children)-1))
	for i := 1; i < len(list.Children); i++ {
		child := list.Children[i]
		if !removed[child] {
			last = child
			if startsLine(file, child.Start) {
				guide = child
			}
			continue
		}
		run, isFirstOnHeadsLine := child.Span, i == 1 && !startsLine(file, child.Start) && len(texts) == 0
		for next := list.Child(i + 1); removed[next] && len(commentsIn(file, next.Lead())) == 0; next = list.Child(i + 1) {
			run.End = next.End
			i++
		}
		edits = append(edits, remove(file, run, child.Lead(), isFirstOnHeadsLine))
	}
	if len(texts) > 0 {
		// On a new line, a conjunct would take along a remark that follows the closing parentheses.
		closed := len(file.Text) - len(strings.TrimLeft(file.Text[last.End:], ")"))
		isRemarked := list.Head() == "and" && afterRemark(file, closed) != closed
		edits = append(edits, insertAfter(file, last, guide, last != list.Child(0) && startsLine(file, last.Start) && !isRemarked, texts))
	}
	return edits
}

// remove deletes a span with the white space that it would leave behind. lead is
// what stands between it and the token before.
func remove(file *syntax.File, span, lead source.Span, isFirstOnHeadsLine bool) source.Edit {
	next := skipBlanks(file, span.End)
	if len(commentsIn(file, span)) > 0 {
		edit := replace(file, span, "")
		if strings.IndexAny(file.Text[next:], "\r\n") == 0 {
			// The line end that follows is enough to end the last comment.
			edit.Text, edit.End = strings.TrimSuffix(edit.Text, breakTo(file, span.Start)), next
		}
		return edit
	}
	switch rest := file.Text[next:]; {
	case isFirstOnHeadsLine && strings.IndexAny(rest, "\r\n") == 0 && startsWithList(rest):
		// What follows moves up, to stand beside the head in its place.
		span.End = len(file.Text) - len(strings.TrimLeftFunc(rest, syntax.IsSpace))
	case !startsLine(file, span.Start) && strings.HasPrefix(rest, ";"):
		span.Start = lead.Start
	case !startsLine(file, span.Start):
		// Without a blank after it, the blank before it keeps two words apart.
		if next > span.End || strings.IndexAny(rest, "()\r\n") == 0 {
			span.Start = lead.Start
		}
	case strings.IndexAny(rest, "\r\n") == 0:
		span = source.Span{Start: source.LineStart(file.Text, span.Start), End: next + len(source.LineEndAt(file.Text, next))}
	case strings.HasPrefix(rest, ")") && len(commentsIn(file, lead)) == 0:
		span.Start = lead.Start
	default:
		span.End = next
	}
	return source.Edit{Span: span}
}

func startsWithList(text string) bool {
	return strings.HasPrefix(strings.TrimLeftFunc(text, syntax.IsSpace), "(")
}

// replace puts text in the place of a span, after the comments that were in it.
func replace(file *syntax.File, span source.Span, text string) source.Edit {
	var kept strings.Builder
	for _, comment := range commentsIn(file, span) {
		kept.WriteString(file.Slice(comment) + breakTo(file, span.Start))
	}
	return source.Edit{Span: span, Text: kept.String() + text}
}

// wrap returns the two insertions that turn a node into (and NODE texts…).
func wrap(file *syntax.File, n *syntax.Node, and string, texts []string) (before, after source.Edit) {
	opening, separator := "("+and+" ", " "
	if column(file, n.End)+len(opening)+len(strings.Join(texts, " ")) > maxWidth && column(file, n.Start) < maxWidth/2 {
		separator = breakTo(file, n.Start) + strings.Repeat(" ", len(opening))
	}
	return source.Insert(n.Start, opening), source.Insert(n.End, separator+strings.Join(texts, separator)+")")
}

// inCaseOf spells a keyword in capitals if the model word is.
func inCaseOf(word *syntax.Node, keyword string) string {
	if word.Text == strings.ToUpper(word.Text) {
		return strings.ToUpper(keyword)
	}
	return keyword
}
