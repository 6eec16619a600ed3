package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

const (
	// maxWidth is the column past which a line is broken.
	maxWidth = 100
	// deepestBreak is the indentation past which breaking a line gains too little.
	deepestBreak = 60
)

// shape is how a list is laid out.
type shape uint8

const (
	// aligned operands stand under the first one.
	aligned shape = iota
	// bodied lists indent what follows their first operand by one level.
	bodied
	definition
	action
)

func shapeOf(list *syntax.Node) shape {
	switch list.Head() {
	case "define":
		if kind := list.Child(1).Head(); kind == "domain" || kind == "problem" {
			return definition
		}
	case ":action", ":durative-action", ":process", ":event":
		return action
	case "forall", "exists", ":derived":
		return bodied
	}
	return aligned
}

func (w *writer) layOutFile() {
	for i, n := range w.file.Nodes {
		before := gap{breaks: 2}
		if i == 0 {
			before.breaks = 0
		}
		w.space(n.Start, before)
		w.layOut(n, position{})
	}
	w.space(len(w.file.Text), gap{breaks: 1})
}

// layOut writes a node. Operands that start below its head hang one level in from margin.
func (w *writer) layOut(list *syntax.Node, margin position) {
	if !list.IsList() {
		w.token(list.Text)
		return
	}
	shape := shapeOf(list)
	if shape == bodied {
		margin = w.at
	}
	indent := w.deeper(margin)
	w.token("(")
	wasMultiline := false
	for i, child := range list.Children {
		before := gap{indent: indent, blank: i > 0}
		if shape == action && i > 1 && !isKeyword(child) {
			before.indent = w.deeper(indent)
		}
		if before.breaks = w.breaksBefore(list, shape, i); before.breaks == 0 && w.needsBreak(list, shape, i, wasMultiline, indent) {
			before.breaks = 1
		}
		line := w.lines
		w.space(child.Start, before)
		if shape == aligned && i == firstOperand(list) && w.lines == line {
			indent = w.at
		}
		childMargin := w.at
		if shape == action || i == 1 && (list.Head() == ":goal" || list.Head() == ":init") && len(list.Children) == 2 {
			childMargin = w.lineStart
		}
		line = w.lines
		w.layOut(child, childMargin)
		wasMultiline = w.lines > line
	}
	w.space(list.End-1, gap{indent: indent, closing: &margin})
	w.token(")")
}

// firstOperand is 0 in a list of variables, which has no head, and 2 after a head
// of two words, such as "at start", "at 10" or "preference NAME".
func firstOperand(list *syntax.Node) int {
	head := list.Head()
	if head == "" || head[0] == '?' {
		return 0
	}
	if slices.Contains([]string{"at", "over", "preference", ":metric"}, head) && list.Child(1).Key() != "" && list.Child(2).IsList() {
		return 2
	}
	return 1
}

func isKeyword(n *syntax.Node) bool { return strings.HasPrefix(n.Text, ":") }

// breaksBefore counts the line ends that a list's i-th child needs, whatever its width.
func (w *writer) breaksBefore(list *syntax.Node, shape shape, i int) int {
	child := list.Children[i]
	isRule := func(n *syntax.Node) bool { return shapeOf(n) == action || n.Head() == ":derived" }
	switch lead := w.file.Slice(child.Lead()); {
	case shape == definition && i > 2 && (isRule(child) || isRule(list.Children[i-1])):
		return 2
	case shape == definition && i > 1, shape == action && i > 1 && isKeyword(child):
		return 1
	case i == 0 || i == 1 && shape != aligned:
		return min(1, strings.Count(lead, ";")) // Only a comment keeps these from the line before.
	case strings.ContainsAny(lead, "\r\n"):
		return 1
	}
	return 0
}

// needsBreak reports whether a child that shares its line should get a new one.
func (w *writer) needsBreak(list *syntax.Node, shape shape, i int, afterMultiline bool, indent position) bool {
	child := list.Children[i]
	isDash := func(n *syntax.Node) bool { return strings.HasPrefix(n.Key(), "-") }
	isArgument := !child.IsList() && firstOperand(list) > 0 && !isKeyword(list.Child(0))
	if shape == action || i <= firstOperand(list) || isArgument || isDash(child) || list.Children[i-1].Text == "-" {
		return false
	}
	if afterMultiline {
		return true
	}
	room := maxWidth - w.width(w.at) - 1
	// A name stays with its type.
	group := list.Children[i : i+1]
	if isDash(list.Child(i + 1)) {
		group = list.Children[i:min(i+3, len(list.Children))]
	}
	return w.width(indent) <= deepestBreak && slices.ContainsFunc(group, func(n *syntax.Node) bool {
		w.measure(n, &room)
		room--
		return room < -1
	})
}

// measure takes the width of a node's first line from room, and reports whether
// that line holds all of it. It stops once room is used up.
func (w *writer) measure(n *syntax.Node, room *int) bool {
	if !n.IsList() {
		*room -= utf8.RuneCountInString(n.Text)
		return true
	}
	shape := shapeOf(n)
	for i, child := range n.Children {
		*room--
		if *room < 0 || w.breaksBefore(n, shape, i) > 0 || !w.measure(child, room) {
			return false
		}
	}
	*room--
	return true
}
