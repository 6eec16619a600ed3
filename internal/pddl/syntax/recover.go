package syntax

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/pddl/source"
)

// A definition, a section and an action's keyword each belong at one depth.
// Meeting one at another depth shows that a parenthesis is missing or extra.
const (
	definitionDepth = iota
	sectionDepth
	actionPartDepth
)

var (
	sections = []string{
		":requirements", ":types", ":constants", ":predicates", ":functions", ":action", ":derived",
		":durative-action", ":process", ":event", ":constraints", ":domain", ":objects", ":init", ":goal", ":metric",
	}
	actionParts = []string{":parameters", ":precondition", ":effect"}
	// operands is the most that a connective takes.
	operands = map[string]int{"not": 1, ":goal": 1, "imply": 2, "when": 2, "forall": 2, "exists": 2, "=": 2, "increase": 2}
)

// maxReopened bounds the copying that reopening costs in a hostile file.
const maxReopened = 64

func (p *parser) alignList(head string) {
	switch {
	case strings.EqualFold(head, "define"):
		// Within a section it may be a predicate of that name.
		if !p.isWithinSection() {
			p.closeMissing(definitionDepth)
		}
	case strings.HasPrefix(head, ":") && slices.Contains(sections, Fold(head)):
		if len(p.open) == definitionDepth {
			p.reopen("define")
		} else if p.openHead(definitionDepth) == "define" {
			p.closeMissing(sectionDepth)
		}
	}
}

func (p *parser) isWithinSection() bool { return len(p.open) > sectionDepth }

func (p *parser) alignWord(word string) {
	if word[0] != ':' || !slices.Contains(actionParts, Fold(word)) {
		return
	}
	if len(p.open) == definitionDepth {
		p.reopen("define")
	}
	if len(p.open) == sectionDepth {
		p.reopen(":action")
	} else if p.isWithinSection() && p.openHead(sectionDepth) == ":action" {
		p.closeMissing(actionPartDepth)
	}
}

func (p *parser) openHead(depth int) string {
	if first := p.open[depth].firstChild; first < len(p.pending) {
		return p.pending[first].Key()
	}
	return ""
}

// closeMissing ends lists, unclosed, until depth are left.
func (p *parser) closeMissing(depth int) {
	if len(p.open) <= depth {
		return
	}
	innermost := p.pop()
	outermost := innermost
	for len(p.open) > depth {
		outermost = p.pop()
	}
	p.reportUnclosed(innermost)
	if p.closeBefore == nil && !p.diagnostics.Full(source.Error) {
		if misplaced := p.firstMisplaced(outermost); misplaced != nil {
			p.guesses[misplaced.Start] = true
		}
	}
}

func (p *parser) reportUnclosed(list *Node) {
	at, name := source.Span{Start: list.Start, End: list.Start + 1}, "("
	if list.Head() != "" {
		at.End, name = list.Child(0).End, "("+list.Child(0).Text
	}
	p.diagnostics.Errorf(at, CodeUnbalanced, "%q is never closed: a \")\" is missing", name)
}

// firstMisplaced finds the first node that does not look like a child of the
// list that it is in: by what the list takes, else by indentation.
func (p *parser) firstMisplaced(root *Node) *Node {
	if n := findChild(root, breaksForm); n != nil {
		return n
	}
	return findChild(root, func(list *Node, i int) bool {
		text, child := p.file.Text, list.Children[i]
		if !strings.HasPrefix(list.Head(), ":") && list.Head() != "define" && strings.ContainsAny(p.file.Slice(child.Lead()), "\r\n") {
			return indentation(text, child.Start) <= indentation(text, list.Start)
		}
		return false
	})
}

func breaksForm(list *Node, i int) bool {
	head, child := list.Head(), list.Children[i]
	if most, isConnective := operands[head]; isConnective {
		return i > most
	}
	takesLists := head == "" || head[0] == ':' || slices.Contains([]string{"and", "or", "oneof", "define"}, head)
	return !takesLists && child.IsList() && child.Head() != "either"
}

func findChild(list *Node, matches func(list *Node, i int) bool) *Node {
	for i, child := range list.Children {
		if matches(list, i) {
			return child
		}
		if found := findChild(child, matches); found != nil {
			return found
		}
	}
	return nil
}

// indentation measures the blanks that start the line of offset, within reach.
func indentation(text string, offset int) int {
	const reach = 400
	line := text[max(0, offset-reach):offset]
	line = line[source.LineStart(line, len(line)):]
	blanks := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	return len(blanks) + 3*strings.Count(blanks, "\t")
}

// reopen continues the latest list with the given head, which was closed too
// early. Its closing parenthesis becomes a stray one.
func (p *parser) reopen(head string) {
	first := max(0, len(p.pending)-maxReopened)
	if len(p.open) > 0 {
		first = max(first, p.open[len(p.open)-1].firstChild)
	}
	at := len(p.pending) - 1
	for at >= first && p.pending[at].Head() != head {
		at--
	}
	if at < first || !p.pending[at].Closed || p.diagnostics.Full(source.Error) {
		return
	}
	list, later := p.pending[at], slices.Clone(p.pending[at+1:])
	parenthesis := source.Span{Start: list.End - 1, End: list.End}
	p.reportExtra(list, parenthesis)
	p.open = append(p.open, openList{list, at + 1})
	p.pending = append(p.pending[:at+1], list.Children...)
	p.add(Stray, parenthesis.Start, parenthesis.End, list.tail)
	p.pending = append(p.pending, later...)
	list.Closed, list.tail = false, 0
}

// reportExtra blames the parenthesis that most likely ended a part of list too early.
func (p *parser) reportExtra(list *Node, fallback source.Span) {
	if early := closedEarly(list); early != nil {
		fallback = source.Span{Start: early.End - 1, End: early.End}
	}
	p.diagnostics.Errorf(fallback, CodeUnbalanced, "there is one \")\" too many, probably this one")
}

// closedEarly finds a list that is followed by what should have been inside it.
func closedEarly(list *Node) *Node {
	head := list.Head()
	if head != "define" && head != ":action" {
		return nil
	}
	for i := 1; i+1 < len(list.Children); i++ {
		child, next := list.Children[i], list.Children[i+1]
		if child.Closed && next.IsList() && !strings.HasPrefix(next.Head(), ":") {
			return child
		}
	}
	return closedEarly(list.Children[len(list.Children)-1])
}
