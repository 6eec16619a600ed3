package ide

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// timeFixes mends a diagnostic about a time specifier. Where there are several
// fixes, only the author knows which is meant, so none is preferred.
func (u *unit) timeFixes(d source.Diagnostic) (fixes []Fix) {
	list := cursorAt(u.File, d.Start+1).innermost()
	if list.Node == nil {
		return nil
	}
	times := []model.Time{model.AtStart, model.OverAll, model.AtEnd}
	if list.slot == timedEffectSlot {
		times = []model.Time{model.AtEnd, model.AtStart}
	}
	switch {
	case d.Code == model.CodeMisplacedTime:
		return u.liftSpecifier(list.Node)
	case d.Code == model.CodeOverAllEffect && len(list.Children) == 3 && list.Closed && holdsWord(list.Node, "#t"):
		fix := u.fix("Remove over all", source.Edit{Span: source.Span{Start: list.Start, End: list.Child(2).Start}}, closerOf(list.Node))
		fix.Preferred = true
		return []Fix{fix}
	case d.Code == model.CodeMissingTime && list.Closed:
		for _, time := range times {
			name := u.cased(time.String())
			fixes = append(fixes, u.fix("Wrap in ("+name+" …)", source.Insert(d.Start, "("+name+" "), source.Insert(d.End, ")")))
		}
	case d.Code != model.CodeMissingTime:
		for _, time := range times {
			name := u.cased(time.String())
			fixes = append(fixes, u.fix("Change to "+name, source.Edit{Span: d.Span, Text: name}))
		}
	}
	return fixes
}

func closerOf(list *syntax.Node) source.Edit {
	return source.Edit{Span: source.Span{Start: list.End - 1, End: list.End}}
}

func holdsWord(n *syntax.Node, key string) bool {
	return n.Key() == key || slices.ContainsFunc(n.Children, func(child *syntax.Node) bool { return holdsWord(child, key) })
}

// liftSpecifier turns (not (at start X)) into (at start (not X)).
func (u *unit) liftSpecifier(negation *syntax.Node) []Fix {
	timed := negation.Child(1)
	if _, isTimed := model.TimeOf(timed); !isTimed || negation.Head() != "not" || len(negation.Children) != 2 {
		return nil
	}
	not, words := negation.Child(0), source.Span{Start: timed.Child(0).Start, End: timed.Child(1).End}
	fix := u.fix("Put the time specifier outside not", source.Edit{Span: not.Span, Text: u.File.Slice(words)}, source.Edit{Span: words, Text: not.Text})
	fix.Preferred = true
	return []Fix{fix}
}

// durationFix gives the durative action named at a span a :duration, after its parameters.
func (u *unit) durationFix(name source.Span) Fix {
	action := cursorAt(u.File, name.End).innermost()
	next := 2
	if i := slices.IndexFunc(action.Children, func(n *syntax.Node) bool { return n.Key() == ":parameters" }); i >= 0 && action.Child(i+1).IsList() {
		next = i + 2
	}
	text := u.cased(":duration (= ?duration 1)")
	edit := source.Insert(action.Child(next-1).End, " "+text)
	if following := action.Child(next); following != nil && startsLine(u.File, following.Start) {
		start := source.LineStart(u.File.Text, following.Start)
		edit = source.Insert(following.Start, text+source.LineEndAt(u.File.Text, following.Start)+u.File.Text[start:following.Start])
	}
	return u.fix("Add "+text, edit)
}

// cased writes keywords in capitals if the definition's "define" is.
func (u *unit) cased(text string) string {
	if isUpper(u.Node.Child(0).Text) {
		return strings.ToUpper(text)
	}
	return text
}
