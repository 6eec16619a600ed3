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
		return hoverDirective(s.File, offset)
	}
	parts := []string{markdown.Block("pddl", declarationOf(t.Symbol)), t.unit.documentation(t.Symbol), t.unit.remarks(t.Symbol)}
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
		return model.Signature(":action "+name, symbol.Parameters)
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
func (u *unit) remarks(symbol model.Symbol) string {
	switch symbol := symbol.(type) {
	case *model.Predicate:
		return predicateRemarks(u.domain, symbol)
	case *model.Action:
		return joinNonEmpty([]string{actionRemarks(symbol), readsRemark(symbol)}, " ")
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

func predicateRemarks(domain *model.Domain, p *model.Predicate) string {
	actionsThat := func(kind model.EffectKind) []string {
		return namesWhere(domain.Actions, func(a *model.Action) (does bool) {
			a.Effect.Walk(func(e *model.Effect) { does = does || e.Kind == kind && e.Atom.Predicate == p })
			return does
		})
	}
	remarks := []string{listing("Added by", actionsThat(model.Add)), listing("Deleted by", actionsThat(model.Delete))}
	if p.Derived {
		remarks = append(remarks, "Derived from other facts.")
	} else if isStatic(domain, p) {
		remarks = append(remarks, "Static: only the initial state sets it.")
	}
	if p.Frozen {
		remarks = append(remarks, "Frozen: no modification mentions it.")
	}
	if p.Editable {
		remarks = append(remarks, "Editable: a wide repair may remove its initial facts.")
	}
	return joinNonEmpty(remarks, " ")
}

// isStatic is false where an unsupported construct might change the predicate.
func isStatic(domain *model.Domain, p *model.Predicate) bool {
	return p.Static() && domain.Unsupported == nil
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
	if a.Reads != nil && len(a.Reads) == 0 {
		return "A new condition may name no predicate."
	}
	return listing("A new condition may name only", model.Names(a.Reads))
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

// Signature is the declaration of the atom that is being typed.
type Signature struct {
	Label string
	// Documentation is Markdown.
	Documentation string
	// Parameters are byte spans of Label. Active may be past the last.
	Parameters []source.Span
	Active     int
}

// SignatureAt returns the signature of the atom around offset, or nil.
func SignatureAt(s Scope, offset int) *Signature {
	c := cursorAt(s.tree(), offset)
	if _, inComment := commentAt(s.tree(), offset); inComment || len(c.levels) == 0 {
		return nil
	}
	u := s.unitOf(c.levels[0].Node)
	if u == nil {
		return nil
	}
	symbol, parameters := u.callee(c.innermost())
	if symbol == nil {
		return nil
	}
	signature := &Signature{Documentation: u.documentation(symbol), Active: max(0, c.innermost().index-1)}
	label := []byte("(" + symbol.Declaration().Name)
	for _, text := range model.TypedNames(parameters) {
		label = append(append(label, ' '), text...)
		signature.Parameters = append(signature.Parameters, source.Span{Start: len(label) - len(text), End: len(label)})
	}
	signature.Label = string(label) + ")"
	return signature
}

// callee returns the predicate or function that a list applies, or nil.
func (u *unit) callee(l level) (model.Symbol, []*model.Variable) {
	switch l.slot {
	case conditionSlot, effectSlot, factSlot, deniedSlot:
		if p := u.domain.Predicate(l.Head()); p != nil {
			return p, p.Parameters
		}
	case amountSlot:
		if f := u.domain.Function(l.Head()); f != nil {
			return f, f.Parameters
		}
	case nothing, definitionSlot, headerSlot, sectionSlot, requirementSlot, domainNameSlot, actionPartSlot,
		declarationSlot, bindingSlot, axiomHeadSlot, typeSlot, termSlot:
	}
	return nil, nil
}
