package ide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// unit is a checked domain or problem, with the file that holds it.
type unit struct {
	*model.Unit
	home   *File
	domain *model.Domain
	// problem is nil in a domain.
	problem *model.Problem
}

func (f *File) units() []*unit {
	var units []*unit
	for _, d := range f.Domains {
		units = append(units, &unit{&d.Unit, f, d, nil})
	}
	for _, p := range f.Problems {
		units = append(units, &unit{&p.Unit, f, p.Domain, p})
	}
	return units
}

func (f *File) tree() *syntax.File { return f.Outline.File }

// unitOf returns the checked form of a top-level list, or nil.
func (f *File) unitOf(definition *syntax.Node) *unit {
	units := f.units()
	if i := slices.IndexFunc(units, func(u *unit) bool { return u.Node == definition }); i >= 0 {
		return units[i]
	}
	return nil
}

func (s Scope) files() []*File { return append([]*File{s.File}, s.Related...) }

// family returns the units of a domain and of its problems.
func (s Scope) family(domain *model.Domain) []*unit {
	var family []*unit
	for _, f := range s.files() {
		family = append(family, slices.DeleteFunc(f.units(), func(u *unit) bool { return u.domain != domain })...)
	}
	return family
}

// domainUnit returns the unit of a domain, or nil if its file is not in scope.
func (s Scope) domainUnit(domain *model.Domain) *unit {
	for _, u := range s.family(domain) {
		if u.problem == nil {
			return u
		}
	}
	return nil
}

// objects returns what a term may name.
func (u *unit) objects() []*model.Object {
	if u.problem != nil {
		return u.problem.Objects
	}
	return u.domain.Constants
}

// preferences returns what (is-violated …) may name.
func (u *unit) preferences() []*model.Preference {
	if u.problem != nil {
		return slices.Concat(u.domain.Preferences, u.Preferences)
	}
	return u.Preferences
}

// object finds an object or constant by name, or returns nil.
func (u *unit) object(name string) *model.Object {
	if u.problem != nil {
		return u.problem.Object(name)
	}
	return u.domain.Constant(name)
}

// uses yields the unit's mentions of symbols, with those of its own and its domain's name.
func (u *unit) uses(yield func(model.Use) bool) {
	names := []model.Use{{Span: u.At, Symbol: u.domain}}
	if u.problem != nil {
		names[0].Symbol = u.problem
		if syntax.Fold(u.DomainName.Name) == syntax.Fold(u.domain.Name) {
			names = append(names, model.Use{Span: u.DomainName.At, Symbol: u.domain})
		}
	}
	for _, list := range [][]model.Use{names, u.Uses} {
		for _, use := range list {
			if !yield(use) {
				return
			}
		}
	}
}

// mentions returns where the unit names a symbol, in the order of the text.
func (u *unit) mentions(symbol model.Symbol) []source.Span {
	var spans []source.Span
	for use := range u.uses {
		if use.Symbol == symbol {
			spans = append(spans, use.Span)
		}
	}
	slices.SortFunc(spans, func(a, b source.Span) int { return a.Start - b.Start })
	return slices.Compact(spans)
}

// kindOf classifies a symbol that the unit mentions. Every variable is a Variable.
func (u *unit) kindOf(symbol model.Symbol) Kind {
	switch symbol := symbol.(type) {
	case *model.Domain:
		return Domain
	case *model.Problem:
		return Problem
	case *model.Type:
		return Type
	case *model.Predicate:
		return Predicate
	case *model.Function:
		return Function
	case *model.Preference:
		return Preference
	case *model.Action:
		return Action
	case *model.Object:
		if symbol.Index < len(u.domain.Constants) {
			return Constant
		}
		return Object
	}
	return Variable
}

// declares reports whether a symbol that the unit mentions is its own, not its domain's.
func (u *unit) declares(symbol model.Symbol) bool {
	if preference, is := symbol.(*model.Preference); is {
		return slices.Contains(u.Preferences, preference)
	}
	kind := u.kindOf(symbol)
	return u.problem == nil || kind == Problem || kind == Object || kind == Variable
}

func (u *unit) isDeclaration(use model.Use) bool {
	return use.Span == use.Symbol.Declaration().At && u.declares(use.Symbol)
}

// target is the mention under the cursor.
type target struct {
	model.Use
	unit *unit
}

// isLocal reports whether only its own unit can mention the target.
func (t *target) isLocal() bool {
	kind := t.unit.kindOf(t.Symbol)
	return kind == Action || kind == Variable || t.unit.problem != nil && t.unit.declares(t.Symbol)
}

// targetAt returns the mention at offset, or nil.
func (f *File) targetAt(offset int) *target {
	var found *target
	for _, u := range f.units() {
		// A "many" directive names objects, and may stand outside its problem.
		if !u.Node.Contains(offset) && (u.problem == nil || len(u.problem.Many) == 0) {
			continue
		}
		for use := range u.uses {
			// Where two words meet, the cursor is on the second.
			if use.Contains(offset) && (found == nil || use.Start == offset) {
				found = &target{use, u}
			}
		}
	}
	return found
}
