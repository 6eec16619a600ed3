package rewrite

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Mark gives a problem a role, in place of the one that it has.
func Mark(problem *model.Definition, role model.Role) source.Edit {
	if problem.Role != "" {
		return source.Edit{Span: problem.RoleWord(), Text: string(role)}
	}
	return directiveAbove(problem, string(role))
}

// MarkMany lets some more of a problem's objects stand for any number.
func MarkMany(problem *model.Problem, objects []*model.Object) source.Edit {
	names := strings.Join(model.Names(objects), " ")
	for _, use := range slices.Backward(problem.Uses) {
		if len(problem.Many) > 0 && problem.ManyAt.Contains(use.Start) {
			return source.Insert(use.End, " "+names)
		}
	}
	return directiveAbove(problem.Definition, "many "+names)
}

func directiveAbove(problem *model.Definition, words string) source.Edit {
	edit := directiveBefore(problem.File, problem.Node, words)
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

// MakeEditable marks a predicate as one whose initial facts a repair may remove.
func MakeEditable(domain *model.Domain, predicate *model.Predicate) source.Edit {
	edit := directiveBefore(domain.File, predicate.Node, "editable")
	// At the end of another declaration's line it would seem to be about that one.
	if start := predicate.Node.Start; !strings.ContainsAny(domain.File.Text[predicate.Node.Lead().Start:start], "\r\n") {
		edit.Start, edit.Text = predicate.Node.Lead().Start, breakTo(domain.File, start)+edit.Text
	}
	return edit
}

func directiveBefore(file *syntax.File, n *syntax.Node, word string) source.Edit {
	return source.Insert(n.Start, "; shield: "+word+breakTo(file, n.Start))
}
