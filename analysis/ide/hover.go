package ide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis/ide/markdown"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Hover describes the word at offset in Markdown, or returns "".
func Hover(s Scope, offset int) (text string, at source.Span) {
	t := s.targetAt(offset)
	if t == nil {
		if _, inComment := commentAt(s.tree(), offset); inComment {
			return hoverDirective(s.File, offset)
		}
		return hoverBuiltIn(s.File, offset)
	}
	parts := []string{markdown.Block("pddl", declarationOf(t.Symbol)), t.unit.documentation(t.Symbol), s.remarks(t.unit, t.Symbol)}
	return joinNonEmpty(parts, "\n\n"), t.Span
}

func joinNonEmpty(parts []string, separator string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

// declarationOf writes a symbol as it would be declared.
func declarationOf(symbol model.Symbol) string {
	name := symbol.Declaration().Name
	switch symbol := symbol.(type) {
	case *model.Domain:
		return model.Call("domain", name)
	case *model.Problem:
		return model.Call("problem", name)
	case *model.Predicate:
		return model.Signature(name, symbol.Parameters)
	case *model.Function:
		return model.Signature(name, symbol.Parameters)
	case *model.Action:
		return model.Signature(symbol.Node.Head()+" "+name, symbol.Parameters)
	case *model.Preference:
		return model.Call("preference", name)
	case *model.Type:
		return typed(name, symbol.Parents)
	case *model.Object:
		return typed(name, symbol.Types)
	case *model.Variable:
		return typed(name, symbol.Types)
	}
	return name
}

func typed(name string, types model.TypeSet) string {
	if len(types) == 0 {
		return name
	}
	return name + " - " + types.String()
}

// remarks says what the declaration alone does not show.
func (s Scope) remarks(u *unit, symbol model.Symbol) string {
	switch symbol := symbol.(type) {
	case *model.Predicate:
		return predicateRemarks(u.domain, symbol, s.changeRemark(u, symbol))
	case *model.Function:
		return joinNonEmpty([]string{functionRemarks(u.domain, symbol), s.changeRemark(u, symbol)}, " ")
	case *model.Preference:
		return "A preference does not affect a verdict."
	case *model.Action:
		return joinNonEmpty([]string{durationRemark(symbol), actionRemarks(symbol), readsRemark(symbol)}, " ")
	case *model.Type:
		subtypes := namesWhere(u.domain.Types, func(t *model.Type) bool { return slices.Contains(t.Parents, symbol) })
		objects := namesWhere(u.objects(), model.TypeSet{symbol}.Holds)
		return joinNonEmpty([]string{listing("Subtypes:", subtypes), listing("Objects:", objects)}, " ")
	case *model.Object:
		if u.kindOf(symbol) == Constant {
			return "A constant of the domain."
		}
	}
	return ""
}

// actionsThat names the actions, processes and events that have an effect of some sort.
func actionsThat(domain *model.Domain, is func(*model.Effect) bool) []string {
	return namesWhere(slices.Concat(domain.Actions, domain.Processes, domain.Events), func(a *model.Action) (does bool) {
		a.Effect.Walk(func(e *model.Effect) { does = does || is(e) })
		return does
	})
}

func predicateRemarks(domain *model.Domain, p *model.Predicate, changeRemark string) string {
	setBy := func(kind model.EffectKind) []string {
		return actionsThat(domain, func(e *model.Effect) bool { return e.Kind == kind && e.Atom.Predicate == p })
	}
	remarks := []string{listing("Added by", setBy(model.Add)), listing("Deleted by", setBy(model.Delete)), changeRemark}
	if p.Derived {
		remarks = append(remarks, "Derived from other facts.")
	}
	if p.Frozen {
		remarks = append(remarks, "Frozen: no modification mentions it.")
	}
	if p.Editable {
		remarks = append(remarks, "Editable: a wide repair may remove its initial facts.")
	}
	return joinNonEmpty(remarks, " ")
}

func functionRemarks(domain *model.Domain, f *model.Function) string {
	var remarks []string
	for operation, lead := range []string{
		model.Assign: "Assigned by", model.Increase: "Increased by", model.Decrease: "Decreased by",
		model.ScaleUp: "Scaled up by", model.ScaleDown: "Scaled down by",
	} {
		remarks = append(remarks, listing(lead, actionsThat(domain, func(e *model.Effect) bool {
			return e.Update != nil && e.Update.Target.Function == f && e.Update.Operation == model.Operation(operation)
		})))
	}
	return joinNonEmpty(remarks, " ")
}

// changeRemark says which problems set a predicate or a function at a later time, or that it is static.
func (s Scope) changeRemark(u *unit, symbol model.Symbol) string {
	var problems []string
	for _, member := range s.family(u.domain) {
		if member.problem != nil && member.problem.SetsLater(symbol) {
			problems = append(problems, member.Name)
		}
	}
	if len(problems) == 0 && u.isStatic(symbol) {
		return "Static: only the initial state sets it."
	}
	return listing("Set at a later time in", problems)
}

// isStatic reports whether only the initial state sets a predicate or a function.
// It is false where text that was not understood might change it.
func (u *unit) isStatic(symbol model.Symbol) bool {
	changeable, canChange := symbol.(interface{ Static() bool })
	return canChange && changeable.Static() && u.domain.IsFullyRead() && (u.problem == nil || !u.problem.SetsLater(symbol))
}

func durationRemark(a *model.Action) string {
	if a.Durative == nil {
		return ""
	}
	var constraints []string
	for _, constraint := range a.Durative.Constraints {
		constraints = append(constraints, constraint.String())
	}
	return listing("Duration:", constraints)
}

func actionRemarks(a *model.Action) string {
	switch a.Allowed {
	case model.AllKinds:
		return ""
	case 0:
		return "Frozen: no repair modifies it."
	}
	var kinds []string
	for kind, name := range model.KindNames {
		if a.Allowed.Has(model.Kind(kind)) {
			kinds = append(kinds, name)
		}
	}
	return listing("Allowed modifications:", kinds)
}

func readsRemark(a *model.Action) string {
	names := slices.Concat(model.Names(a.Reads), model.Names(a.ReadsFunctions))
	if a.Reads != nil && len(names) == 0 {
		return "A new condition may name no predicate."
	}
	return listing("A new condition may name only", names)
}

func namesWhere[S model.Symbol](symbols []S, holds func(S) bool) []string {
	var names []string
	for _, symbol := range symbols {
		if holds(symbol) {
			names = append(names, symbol.Declaration().Name)
		}
	}
	return names
}

// listing writes a sentence with the first few names, or "" if there are none.
func listing(lead string, names []string) string {
	const mostShown = 8
	if len(names) == 0 {
		return ""
	}
	var shown []string
	for _, name := range names[:min(len(names), mostShown)] {
		shown = append(shown, markdown.Code(name))
	}
	text := lead + " " + strings.Join(shown, ", ")
	if len(names) > mostShown {
		text += fmt.Sprintf(" and %d more", len(names)-mostShown)
	}
	return text + "."
}
