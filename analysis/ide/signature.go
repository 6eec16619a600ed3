package ide

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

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
	if _, isTimed := model.TimeOf(l.Node); isTimed || l.slot == factSlot && l.Head() == "at" && l.Child(2).IsList() {
		return nil, nil
	}
	if p := u.domain.Predicate(l.Head()); p != nil && l.slot.takesAtom() {
		return p, p.Parameters
	}
	if f := u.domain.Function(l.Head()); f != nil && l.slot.takesFluent() {
		return f, f.Parameters
	}
	return nil, nil
}
