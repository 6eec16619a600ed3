package ide

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Definition returns where the name at offset is declared. For a derived
// predicate its rules follow.
func Definition(s Scope, offset int) []Location {
	t := s.targetAt(offset)
	if t == nil {
		return nil
	}
	owner, at := t.unit, t.Symbol.Declaration().At
	if !owner.declares(t.Symbol) {
		owner = s.domainUnit(owner.domain)
	}
	if owner == nil || at.Start == at.End {
		return nil
	}
	locations := []Location{{owner.home.Path, at}}
	for _, axiom := range owner.domain.Axioms {
		if axiom.Predicate == t.Symbol {
			locations = append(locations, Location{owner.home.Path, axiom.Node.Child(1).Child(0).Span})
		}
	}
	return locations
}

// References returns the mentions of the name at offset.
func References(s Scope, offset int, withDeclaration bool) []Location {
	t := s.targetAt(offset)
	if t == nil {
		return nil
	}
	var locations []Location
	for _, u := range s.reach(t) {
		for _, at := range u.mentions(t.Symbol) {
			if withDeclaration || !u.isDeclaration(model.Use{Span: at, Symbol: t.Symbol}) {
				locations = append(locations, Location{u.home.Path, at})
			}
		}
	}
	return locations
}

// reach returns the units that can mention a target.
func (s Scope) reach(t *target) []*unit {
	if t.isLocal() {
		return []*unit{t.unit}
	}
	return s.family(t.unit.domain)
}

// Highlight is a mention in the file under the cursor.
type Highlight struct {
	source.Span
	// Write marks a declaration, an effect or an initial fact.
	Write bool
}

// Highlights returns the mentions in this file of the name at offset.
func Highlights(s Scope, offset int) []Highlight {
	t := s.targetAt(offset)
	if t == nil {
		return nil
	}
	var highlights []Highlight
	for _, u := range (Scope{File: s.File}).reach(t) {
		for _, at := range u.mentions(t.Symbol) {
			highlights = append(highlights, Highlight{at, u.writes(model.Use{Span: at, Symbol: t.Symbol})})
		}
	}
	return highlights
}

func (u *unit) writes(use model.Use) bool {
	kind := u.kindOf(use.Symbol)
	if _, inDirective := commentAt(u.File, use.End); inDirective || kind != Predicate && kind != Function {
		return u.isDeclaration(use)
	}
	c := cursorAt(u.File, use.End)
	place := c.slot()
	if c.isAtHead() {
		place = c.innermost().slot
	}
	if kind == Function {
		return place == targetSlot || place == declarationSlot
	}
	return !place.isCondition()
}
