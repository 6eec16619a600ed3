package rewrite

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// timed puts a condition or an effect of a durative action under its time specifier.
func (w *writer) timed(m *modify.Modification, text string) string {
	if !m.IsTimed() {
		return text
	}
	return w.call(m.When.String(), text)
}

// conditionKeyword names the part of an action that holds its conditions.
func conditionKeyword(action *model.Action) string {
	if action.Durative != nil {
		return ":condition"
	}
	return ":precondition"
}

// insertByTime puts timed texts into a conjunction, each after the last part that is not later
// than it. It returns those that belong at the end, or after a part that will go.
func (w *writer) insertByTime(list *syntax.Node, texts []string, willGo func(*syntax.Node) bool) (rest []string) {
	if list == nil || list.Head() != "and" {
		return texts
	}
	parts := list.Rest()
	following := make([][]string, len(parts))
	for _, text := range texts {
		own, at := timeOf(syntax.Parse(text).Nodes[0]), len(parts)-1
		for at >= 0 && timeOf(parts[at]) > own {
			at--
		}
		if at < 0 || at == len(parts)-1 || slices.ContainsFunc(parts, willGo) {
			rest = append(rest, text)
		} else {
			following[at] = append(following[at], text)
		}
	}
	for at, texts := range following {
		if next := list.Child(at + 2); len(texts) > 0 {
			w.edit(insertAfter(w.file, parts[at], next, startsLine(w.file, next.Start), texts))
		}
	}
	return rest
}

// timeOf returns that of the last time specifier in a node, or AtStart.
func timeOf(n *syntax.Node) (latest model.Time) {
	if t, isTimed := model.TimeOf(n); isTimed {
		return t
	}
	for _, child := range n.Children {
		latest = max(latest, timeOf(child))
	}
	return latest
}
