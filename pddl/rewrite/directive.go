package rewrite

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Mark gives a problem a role, in place of the directive that it has.
func Mark(problem *model.Definition, role model.Role) source.Edit {
	if problem.Role != "" {
		return source.Edit{Span: problem.RoleAt, Text: "; shield: " + string(role)}
	}
	edit := directiveBefore(problem.File, problem.Node, string(role))
	if !startsLine(problem.File, problem.Node.Start) {
		// At the end of another problem's line it would mark that one.
		edit.Text = breakTo(problem.File, problem.Node.Start) + edit.Text
	}
	return edit
}

// Freeze marks an action as one that is never modified.
func Freeze(domain *model.Domain, action *model.Action) source.Edit {
	return directiveBefore(domain.File, action.Node, "frozen")
}

func directiveBefore(file *syntax.File, n *syntax.Node, word string) source.Edit {
	return source.Insert(n.Start, "; shield: "+word+breakTo(file, n.Start))
}
