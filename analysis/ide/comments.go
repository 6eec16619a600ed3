package ide

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis/ide/markdown"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

const (
	// maxGap is the most bytes between a declaration and its comment.
	maxGap          = 400
	maxCommentLines = 40
)

// documentation returns, as Markdown, the comments right above a symbol's
// declaration and the one that ends its line.
func (u *unit) documentation(symbol model.Symbol) string {
	file := u.domain.File
	if u.declares(symbol) {
		file = u.File
	}
	at, barriers := symbol.Declaration().At, "("
	switch symbol := symbol.(type) {
	case *model.Domain:
		at.Start, barriers = symbol.Node.Start, ""
	case *model.Problem:
		at.Start, barriers = symbol.Node.Start, ""
	case *model.Action:
		at.Start = symbol.Node.Start
	case *model.Predicate:
		at = symbol.Node.Span
	case *model.Function:
		at = symbol.Node.Span
	case *model.Variable:
		barriers = "()" // After the list, a comment is about the whole declaration.
	}
	if at.Start == at.End {
		return ""
	}
	comments := commentsAbove(file, at.Start)
	if i := commentsBefore(file, at.End); i < len(file.Comments) {
		if gap := file.Text[at.End:file.Comments[i].Start]; len(gap) <= maxGap && !strings.ContainsAny(gap, barriers+"\r\n") {
			comments = append(comments, file.Comments[i])
		}
	}
	return prose(file, comments)
}

// commentsAbove returns the lines of comments that end right above offset, if no
// list starts earlier on its line.
func commentsAbove(file *syntax.File, offset int) []source.Span {
	var comments []source.Span
	for i := commentsBefore(file, offset) - 1; i >= 0 && len(comments) < maxCommentLines; i-- {
		comment := file.Comments[i]
		gap := file.Text[comment.End:offset]
		if len(gap) > maxGap || strings.Contains(gap, "(") || !isOneLineDown(gap) || !startsLine(file, comment.Start) {
			break
		}
		comments, offset = append(comments, comment), comment.Start
	}
	slices.Reverse(comments)
	return comments
}

func isOneLineDown(gap string) bool {
	return strings.Count(gap, "\n")+strings.Count(gap, "\r")-strings.Count(gap, "\r\n") == 1
}

func startsLine(file *syntax.File, offset int) bool {
	before := strings.TrimRightFunc(file.Text[:offset], func(r rune) bool { return r != '\r' && r != '\n' && syntax.IsSpace(r) })
	return before == "" || strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r")
}

// prose escapes comments line by line, without directives and rules such as ";;; -----".
func prose(file *syntax.File, comments []source.Span) string {
	var lines []string
	for _, comment := range comments {
		if _, isDirective := model.DirectiveWords(file.Slice(comment)); isDirective {
			continue
		}
		text := strings.Trim(file.Slice(comment), "; \t")
		if strings.Trim(text, "-=*#~_") == "" {
			text = ""
		}
		lines = append(lines, markdown.Text(text))
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
