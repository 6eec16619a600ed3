package rewrite

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// AddRequirements declares those of the requirements that a domain or problem lacks.
func AddRequirements(unit *model.Unit, requirements ...string) []source.Edit {
	var missing []string
	for _, requirement := range requirements {
		if spelt := inCaseOf(unit.Node.Child(0), requirement); !unit.Requirements[requirement] && !slices.Contains(missing, spelt) {
			missing = append(missing, spelt)
		}
	}
	if len(missing) == 0 {
		return nil
	}
	if section := unit.Section(":requirements"); section != nil {
		return Append(unit.File, section, missing...)
	}
	if !slices.Contains(requirements, ":strips") {
		missing = slices.Insert(missing, 0, inCaseOf(unit.Node.Child(0), ":strips"))
	}
	return []source.Edit{AddSection(unit, ":requirements", missing, ":domain")}
}

// AddSection creates a section after the first of the sections named in after
// that exists, else after the definition's name.
func AddSection(unit *model.Unit, keyword string, texts []string, after ...string) source.Edit {
	anchor := unit.Node.Child(1)
	for _, name := range slices.Backward(after) {
		if section := unit.Section(name); section != nil {
			anchor = section
		}
	}
	guide := unit.Node.Child(min(2, len(unit.Node.Children)-1))
	text := model.Call(inCaseOf(unit.Node.Child(0), keyword), texts...)
	return insertAfter(unit.File, anchor, guide, startsLine(unit.File, guide.Start), []string{text})
}

// declareConstants adds objects to a domain's constants.
func declareConstants(domain *model.Domain, objects []*model.Object) []source.Edit {
	typed, untyped := typedEntries(objects)
	section := domain.Section(":constants")
	if section == nil {
		return []source.Edit{AddSection(&domain.Unit, ":constants", append(typed, untyped...), ":types", ":requirements")}
	}
	var edits []source.Edit
	if entries := model.TypedList(section.Rest()); len(typed) > 0 && len(entries) > 0 && entries[len(entries)-1].Type == nil {
		// At the end, the new type would reach back over the untyped constants.
		for _, text := range typed {
			edits = append(edits, source.Insert(section.Child(0).End, " "+text))
		}
		typed = nil
	}
	return append(edits, Append(domain.File, section, append(typed, untyped...)...)...)
}

// typedEntries writes objects as groups of a typed list, and bare names.
func typedEntries(objects []*model.Object) (typed, untyped []string) {
	var types []string
	names := map[string]string{}
	for _, o := range objects {
		if len(o.Types) == 1 && o.Types[0].Index == 0 {
			untyped = append(untyped, o.Name)
			continue
		}
		key := o.Types.String()
		if names[key] == "" {
			types = append(types, key)
		}
		names[key] += o.Name + " "
	}
	for _, key := range types {
		typed = append(typed, names[key]+"- "+key)
	}
	return typed, untyped
}

// undeclareObjects takes objects that become constants out of a problem.
func undeclareObjects(p *model.Problem, objects []*model.Object) ([]source.Edit, error) {
	moved := map[string]bool{}
	for _, o := range objects {
		if own := p.Object(o.Name); own != nil && !own.Types.Same(o.Types) {
			return nil, fmt.Errorf("%s must become a constant of type %s, but problem %s gives it the type %s", o.Name, o.Types, p.Name, own.Types)
		}
		moved[syntax.Fold(o.Name)] = true
	}
	var edits []source.Edit
	for _, section := range p.Node.Children {
		if section.Head() != ":objects" {
			continue
		}
		entries := model.TypedList(section.Rest())
		removed := map[*syntax.Node]bool{}
		for _, entry := range entries {
			removed[entry.Name] = moved[entry.Name.Key()]
			if entry.Type != nil {
				removed[entry.Dash], removed[entry.Type] = true, true
			}
		}
		// A type stays if any name of its group does.
		for _, entry := range entries {
			if !removed[entry.Name] {
				removed[entry.Dash], removed[entry.Type] = false, false
			}
		}
		edits = append(edits, editList(p.File, section, removed, nil)...)
	}
	return edits, nil
}
