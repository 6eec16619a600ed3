package syntax

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Limits that keep every later pass within its stack and memory.
const (
	MaxDepth = 1000
	maxNodes = 24_000_000
	// maxText is what a file of the largest size can grow to when it is decoded.
	maxText = 3 * source.MaxFileSize
)

// Codes of the diagnostics that parsing gives.
const (
	CodeUnbalanced = "unbalanced-parenthesis"
	CodeLimit      = "limit"
)

// Parse reads text, whatever it holds.
func Parse(text string) *File {
	p := &parser{file: &File{Text: text}}
	if len(text) > maxText {
		p.giveUp(0, source.ErrTooLarge.Error())
	} else {
		p.slips = findSlips(text)
		p.run()
	}
	p.file.Nodes, p.file.tail = slices.Clone(p.pending), len(text)-p.last.End
	p.file.Diagnostics = p.diagnostics.Sorted()
	return p.file
}

type parser struct {
	file *File
	// open holds the unclosed lists, and pending the children read so far of
	// the file and of each of those lists, one after the other.
	open    []openList
	pending []*Node
	// slips holds those that lie ahead, and last is the latest token in the tree.
	slips       []slip
	last        source.Span
	lines       *source.Lines
	diagnostics source.Diagnostics
	nodeSlab    []Node
	childSlab   []*Node
	nodes       int
}

type openList struct {
	node       *Node
	firstChild int
}

func (p *parser) run() {
	text := p.file.Text
	comment := func(start, end int) {
		p.file.Comments = append(p.file.Comments, source.Span{Start: start, End: end})
	}
	for at := skipTrivia(text, 0, comment); ; at = skipTrivia(text, at, comment) {
		isExtra := p.mendSlips(at)
		if at == len(text) {
			break
		} else if isExtra {
			at++
		} else {
			at = p.token(at)
		}
	}
	for len(p.open) > 0 {
		p.closeMissing()
	}
}

// mendSlips acts on the slips at an offset, and reports whether the parenthesis there is extra.
func (p *parser) mendSlips(at int) (isExtra bool) {
	text := p.file.Text
	for ; len(p.slips) > 0 && p.slips[0].at == at; p.slips = p.slips[1:] {
		switch kind := p.slips[0].kind; {
		case kind == extra:
			p.reportExtra(at)
			isExtra = true
		case kind == missingClose && len(p.open) > 0:
			p.closeMissing()
		case kind == missingOpen && len(p.open) < MaxDepth:
			p.diagnostics.Errorf(source.Span{Start: at, End: tokenEnd(text, at)}, CodeUnbalanced, `a "(" is missing, probably here`)
			p.push(at, at).unopened = true
		}
	}
	return isExtra
}

// token reads the token at an offset and returns its end.
func (p *parser) token(at int) int {
	switch c := p.file.Text[at]; {
	case p.nodes >= maxNodes:
		p.giveUp(at, "the file has more than 24 million words and lists, which is the limit")
	case c == '(' && len(p.open) == MaxDepth:
		p.giveUp(at, "lists are nested deeper than the nesting limit of 1,000")
	case c == '(':
		p.push(at, at+1)
	case c != ')':
		p.add(Word, at, wordEnd(p.file.Text, at))
	case len(p.open) > 0:
		list := p.pop()
		list.End, list.tail, list.Closed = at+1, int32(at-p.last.End), true
		p.last = source.Span{Start: at, End: at + 1}
	default:
		p.reportExtra(at)
		p.add(Stray, at, at+1)
	}
	return p.last.End
}

func (p *parser) reportExtra(at int) {
	p.diagnostics.Errorf(source.Span{Start: at, End: at + 1}, CodeUnbalanced, "there is one %q too many, probably this one", p.file.Text[at:at+1])
}

// closeMissing ends the innermost list without its parenthesis. One place gets one error.
func (p *parser) closeMissing() {
	list, reported := p.pop(), p.diagnostics.List
	if len(reported) > 0 && reported[len(reported)-1].Span == p.last {
		return
	}
	if p.lines == nil {
		p.lines = source.NewLines(p.file.Text)
	}
	head := ""
	if list.Head() != "" {
		head = list.Child(0).Text
	}
	p.diagnostics.Errorf(p.last, CodeUnbalanced, `a ")" is missing, probably after this, to close %.40q of line %d`, "("+head, p.lines.Line(list.Start)+1)
}

// giveUp keeps the rest of the text as one node.
func (p *parser) giveUp(at int, message string) {
	p.diagnostics.Errorf(source.Span{Start: at, End: at + 1}, CodeLimit, "%s", message)
	for len(p.open) > 0 {
		p.pop()
	}
	p.slips = nil
	p.add(Stray, at, len(p.file.Text))
}

func (p *parser) add(kind Kind, start, end int) *Node {
	if len(p.nodeSlab) == 0 {
		p.nodeSlab = make([]Node, min(64+p.nodes, 4096))
	}
	n := &p.nodeSlab[0]
	p.nodeSlab = p.nodeSlab[1:]
	p.nodes++
	*n = Node{Span: source.Span{Start: start, End: end}, Kind: kind, lead: int32(start - p.last.End)}
	if kind != List {
		n.Text = p.file.Text[start:end]
	}
	p.pending, p.last = append(p.pending, n), n.Span
	return n
}

func (p *parser) push(start, end int) *Node {
	list := p.add(List, start, end)
	p.open = append(p.open, openList{list, len(p.pending)})
	return list
}

// pop ends the innermost list after its last child.
func (p *parser) pop() *Node {
	top := p.open[len(p.open)-1]
	children := p.pending[top.firstChild:]
	if len(children) > len(p.childSlab) {
		p.childSlab = make([]*Node, max(len(children), min(64+p.nodes, 4096)))
	}
	count := copy(p.childSlab, children)
	top.node.Children, p.childSlab = p.childSlab[:count:count], p.childSlab[count:]
	if count > 0 {
		top.node.End = children[count-1].End
	}
	p.open, p.pending = p.open[:len(p.open)-1], p.pending[:top.firstChild]
	return top.node
}
