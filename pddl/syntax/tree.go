// Package syntax reads text into a lossless tree of lists and words.
//
// Parsing never fails: it gives a tree and diagnostics. In half-typed text such as
//
//	(:action pay :precondition (and (approved ?p)
//	             :effect (paid ?p))
//
// the "and" list ends, unclosed, before ":effect", and the rest reads as meant.
// A missing "(" is likewise assumed and an extra parenthesis passed over, each with
// an error. The tree holds no semantics; keywords only guide that recovery.
package syntax

import (
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Kind tells the nodes apart.
type Kind uint8

// The kinds of node.
const (
	Word Kind = iota
	List
	// Stray is a closing parenthesis outside every list, or text past a limit.
	// It is never a child.
	Stray
)

// Node is a word or a list. Its span leaves out white space and comments around it.
type Node struct {
	source.Span
	// Text is a word as typed.
	Text     string
	Children []*Node
	// lead and tail count the bytes of white space and comments before the node
	// and before its closing parenthesis. An extra parenthesis counts among them.
	lead, tail int32
	Kind       Kind
	// Closed says that a list has its closing parenthesis.
	Closed bool
	// unopened says that a list lacks its opening one.
	unopened bool
}

// File is a parsed text.
type File struct {
	Text  string
	Nodes []*Node
	// Comments run from the semicolon up to the line end.
	Comments    []source.Span
	Diagnostics []source.Diagnostic
	tail        int
}

// Key returns a word in the form in which names are compared, and "" for
// anything else, nil included.
func (n *Node) Key() string {
	if n == nil || n.Kind != Word {
		return ""
	}
	return Fold(n.Text)
}

// Fold returns a name in the form in which names are compared.
func Fold(name string) string { return strings.ToLower(name) }

// Child returns a list's i-th child, or nil if there is none.
func (n *Node) Child(i int) *Node {
	if n == nil || i >= len(n.Children) {
		return nil
	}
	return n.Children[i]
}

// Head returns the key of a list's first word.
func (n *Node) Head() string { return n.Child(0).Key() }

// Rest returns a list's children after the first.
func (n *Node) Rest() []*Node {
	if n == nil || len(n.Children) == 0 {
		return nil
	}
	return n.Children[1:]
}

// IsList reports whether n is a list; nil is not.
func (n *Node) IsList() bool { return n != nil && n.Kind == List }

// Lead returns the white space and comments before n.
func (n *Node) Lead() source.Span { return source.Span{Start: n.Start - int(n.lead), End: n.Start} }

// Tail returns the white space and comments before a closed list's parenthesis.
func (n *Node) Tail() source.Span {
	return source.Span{Start: n.End - 1 - int(n.tail), End: n.End - 1}
}

// Slice returns the text of a span.
func (f *File) Slice(s source.Span) string { return f.Text[s.Start:s.End] }

// Print writes the tree back as the text that it was read from.
func (f *File) Print() string {
	var b strings.Builder
	var write func(nodes []*Node)
	write = func(nodes []*Node) {
		for _, n := range nodes {
			b.WriteString(f.Slice(n.Lead()))
			if n.Kind != List {
				b.WriteString(n.Text)
				continue
			}
			if !n.unopened {
				b.WriteByte('(')
			}
			write(n.Children)
			if n.Closed {
				b.WriteString(f.Slice(n.Tail()))
				b.WriteByte(')')
			}
		}
	}
	write(f.Nodes)
	b.WriteString(f.Text[len(f.Text)-f.tail:])
	return b.String()
}

// String returns n on one line, without comments.
func (n *Node) String() string {
	var b strings.Builder
	n.write(&b)
	return b.String()
}

func (n *Node) write(b *strings.Builder) {
	if n.Kind != List {
		b.WriteString(n.Text)
		return
	}
	b.WriteByte('(')
	for i, child := range n.Children {
		if i > 0 {
			b.WriteByte(' ')
		}
		child.write(b)
	}
	b.WriteByte(')')
}
