package syntax

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/pddl/source"
)

// Limits that keep every later pass within its stack and memory.
const (
	MaxDepth = 1000
	maxNodes = 24_000_000
)

// Codes of the diagnostics that parsing gives.
const (
	CodeUnbalanced = "unbalanced-parenthesis"
	CodeLimit      = "limit"
)

// Parse reads text, whatever it holds.
func Parse(text string) *File {
	first := newParser(text, nil)
	file := first.run()
	if len(first.guesses) == 0 {
		return file
	}
	// Closing each list where it probably ends keeps one slip from causing many errors.
	return newParser(text, first.guesses).run()
}

type parser struct {
	file *File
	// open holds the unclosed lists, and pending the children read so far of
	// the file and of each of those lists, one after the other.
	open    []openList
	pending []*Node
	// closeBefore holds the offsets of tokens before which a parenthesis is
	// missing; guesses collects them for a second pass.
	closeBefore, guesses map[int]bool
	diagnostics          source.Diagnostics
	nodeSlab             []Node
	childSlab            []*Node
	nodes                int
}

type openList struct {
	node       *Node
	firstChild int
}

func newParser(text string, closeBefore map[int]bool) *parser {
	return &parser{file: &File{Text: text}, closeBefore: closeBefore, guesses: map[int]bool{}}
}

func (p *parser) run() *File {
	text := p.file.Text
	comment := func(start, end int) {
		p.file.Comments = append(p.file.Comments, source.Span{Start: start, End: end})
	}
	done := 0
	for {
		at := skipTrivia(text, done, comment)
		if at == len(text) {
			break
		}
		done = p.token(at, int32(at-done))
	}
	p.closeMissing(0)
	p.file.Nodes, p.file.tail = slices.Clone(p.pending), len(text)-done
	p.file.Diagnostics = p.diagnostics.Sorted()
	return p.file
}

// token reads the token at an offset and returns its end.
func (p *parser) token(at int, lead int32) int {
	text := p.file.Text
	if p.closeBefore[at] && len(p.open) > 0 {
		p.reportUnclosed(p.pop())
	}
	switch {
	case p.nodes >= maxNodes:
		return p.giveUp(at, lead, "the file has more than 24 million words and lists, which is the limit")
	case text[at] == '(':
		next := skipTrivia(text, at+1, func(int, int) {})
		p.alignList(text[next:wordEnd(text, next)])
		if len(p.open) == MaxDepth {
			return p.giveUp(at, lead, "lists are nested deeper than the nesting limit of 1,000")
		}
		list := p.add(List, at, at+1, lead)
		p.open = append(p.open, openList{list, len(p.pending)})
	case text[at] != ')':
		end := wordEnd(text, at)
		p.alignWord(text[at:end])
		p.add(Word, at, end, lead)
		return end
	case len(p.open) > 0:
		list := p.pop()
		list.End, list.tail, list.Closed = at+1, lead, true
	default:
		var previous *Node
		if len(p.pending) > 0 {
			previous = p.pending[len(p.pending)-1]
		}
		p.reportExtra(previous, p.add(Stray, at, at+1, lead).Span)
	}
	return at + 1
}

// giveUp keeps the rest of the text as one node.
func (p *parser) giveUp(at int, lead int32, message string) int {
	p.diagnostics.Errorf(source.Span{Start: at, End: at + 1}, CodeLimit, "%s", message)
	for len(p.open) > 0 {
		p.pop()
	}
	return p.add(Stray, at, len(p.file.Text), lead).End
}

func (p *parser) add(kind Kind, start, end int, lead int32) *Node {
	if len(p.nodeSlab) == 0 {
		p.nodeSlab = make([]Node, min(64+p.nodes, 4096))
	}
	n := &p.nodeSlab[0]
	p.nodeSlab = p.nodeSlab[1:]
	p.nodes++
	*n = Node{Span: source.Span{Start: start, End: end}, Kind: kind, lead: lead}
	if kind != List {
		n.Text = p.file.Text[start:end]
	}
	p.pending = append(p.pending, n)
	return n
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
