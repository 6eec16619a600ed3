package model

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// separatingComma returns the index of the first comma in a word that is meant to
// separate names, or -1. One between digits, as in "cell-1,2", is part of the name.
func separatingComma(word string) int {
	isDigit := func(i int) bool { return 0 <= i && i < len(word) && '0' <= word[i] && word[i] <= '9' }
	for i := range len(word) {
		if word[i] == ',' && (!isDigit(i-1) || !isDigit(i+1)) {
			return i
		}
	}
	return -1
}

// reportComma reports the first comma between the names of a list, and whether there is one.
func (c *checker) reportComma(nodes []*syntax.Node) bool {
	i := slices.IndexFunc(nodes, func(n *syntax.Node) bool { return n.Kind == syntax.Word && separatingComma(n.Text) >= 0 })
	if i >= 0 {
		at := nodes[i].Start + separatingComma(nodes[i].Text)
		c.Errorf(source.Span{Start: at, End: at + 1}, CodeSyntax, "PDDL separates names by spaces, without commas")
	}
	return i >= 0
}

// splitAtCommas reads commas as spaces, so that the names around them cause no further errors.
func splitAtCommas(nodes []*syntax.Node) (split []*syntax.Node) {
	for _, n := range nodes {
		if n.Kind != syntax.Word || separatingComma(n.Text) < 0 {
			split = append(split, n)
			continue
		}
		start := n.Start
		for word := range strings.SplitSeq(n.Text, ",") {
			if word != "" {
				split = append(split, &syntax.Node{Span: source.Span{Start: start, End: start + len(word)}, Text: word})
			}
			start += len(word) + 1
		}
	}
	return split
}
