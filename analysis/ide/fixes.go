package ide

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/rewrite"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Fix mends a diagnostic.
type Fix struct {
	Title      string
	Diagnostic source.Diagnostic
	Changes    []Change
	Preferred  bool
}

// QuickFixes returns the fixes for the diagnostics that touch a span.
func QuickFixes(s Scope, at source.Span) []Fix {
	var fixes []Fix
	for _, u := range s.units() {
		for _, d := range u.Diagnostics {
			if !d.Touches(at) {
				continue
			}
			for i, fix := range s.fixesFor(u, d) {
				fix.Diagnostic, fix.Preferred = d, i == 0
				fixes = append(fixes, fix)
			}
		}
	}
	return fixes
}

func (s Scope) fixesFor(u *unit, d source.Diagnostic) []Fix {
	if d.Code == model.CodeMissingRequirement {
		return requirementFixes(u, d.Suggestion)
	}
	if d.Code == model.CodeUndeclaredConstant {
		return s.constantFixes(u, u.domain.Constant(u.File.Slice(d.Span)))
	}
	var fixes []Fix
	if name := d.Suggestion; name != "" {
		if isUpper(u.File.Slice(d.Span)) {
			name = strings.ToUpper(name)
		}
		fixes = append(fixes, u.fix("Change to "+name, source.Edit{Span: d.Span, Text: name}))
	}
	if owner := s.domainUnit(u.domain); d.Code == model.CodeUndeclaredPredicate && owner != nil && portableName.MatchString(u.File.Slice(d.Span)) {
		declaration := inferDeclaration(u, d.Span)
		title := "Declare " + declaration
		if owner.home != u.home {
			title += " in " + filepath.Base(owner.home.Path)
		}
		fixes = append(fixes, owner.fix(title, declarePredicate(owner, declaration)...))
	}
	return fixes
}

func (u *unit) fix(title string, edits ...source.Edit) Fix {
	return Fix{Title: title, Changes: []Change{{u.home.Path, source.Normalize(edits)}}}
}

// constantFixes declares an object that the domain borrows, and takes it out of the
// problems, where some planners would refuse it next to the constant.
func (s Scope) constantFixes(u *unit, borrowed *model.Object) []Fix {
	var problems []*model.Problem
	for _, member := range s.family(u.domain) {
		if member.problem != nil && !source.HasErrors(member.home.Outline.Diagnostics) {
			problems = append(problems, member.problem)
		}
	}
	// A problem that gives the object another type keeps its declaration, and so its error.
	problems = slices.DeleteFunc(problems, func(p *model.Problem) bool {
		return slices.ContainsFunc(p.Diagnostics, func(d source.Diagnostic) bool {
			return d.Code == model.CodeType && strings.EqualFold(p.File.Slice(d.Span), borrowed.Name)
		})
	})
	result, err := rewrite.MakeConstants(u.domain, problems, borrowed)
	if err != nil {
		return nil
	}
	fix := Fix{Title: "Declare the constant " + borrowed.Name}
	for _, f := range s.files() {
		if edits := result.Edits[f.tree()]; len(edits) > 0 {
			fix.Changes = append(fix.Changes, Change{f.Path, edits})
		}
	}
	return []Fix{fix}
}

func requirementFixes(u *unit, requirement string) []Fix {
	fixes := []Fix{u.fix("Add "+requirement+" to :requirements", rewrite.AddRequirements(u.Unit, requirement)...)}
	var missing []string
	for _, d := range u.Diagnostics {
		if d.Code == model.CodeMissingRequirement {
			missing = append(missing, d.Suggestion)
		}
	}
	if len(missing) > 1 {
		fixes = append(fixes, u.fix("Add all missing requirements", rewrite.AddRequirements(u.Unit, missing...)...))
	}
	return fixes
}

// inferDeclaration declares the predicate named at a span, with the narrowest
// types that admit each of its uses in the unit.
func inferDeclaration(u *unit, name source.Span) string {
	c := cursorAt(u.File, name.End)
	parameters := u.arguments(c)
	for _, d := range u.Diagnostics {
		if d.Code != model.CodeUndeclaredPredicate || !strings.EqualFold(u.File.Slice(d.Span), u.File.Slice(name)) {
			continue
		}
		if others := u.arguments(cursorAt(u.File, d.End)); len(others) == len(parameters) {
			for i, other := range others {
				parameters[i].Types = commonType(u.domain, parameters[i].Types, other.Types)
			}
		}
	}
	taken := map[string]bool{}
	for i, parameter := range parameters {
		if len(parameter.Types) == 0 {
			parameter.Types = u.domain.Types[:1]
		}
		if parameter.Name == "" {
			parameter.Name = "?" + parameter.Types[0].Name
		}
		for taken[syntax.Fold(parameter.Name)] {
			parameter.Name += strconv.Itoa(i + 1)
		}
		taken[syntax.Fold(parameter.Name)] = true
	}
	return model.Signature(u.File.Slice(name), parameters)
}

// arguments describes the arguments of the atom at a cursor: the types as far as
// they are known, and the names of variables.
func (u *unit) arguments(c cursor) []*model.Variable {
	atom, variables := c.innermost(), c.variables(u.domain)
	words := atom.Rest()
	if atom.slot == axiomHeadSlot {
		return variables
	}
	arguments := make([]*model.Variable, len(words))
	for i, word := range words {
		arguments[i] = &model.Variable{}
		if at := slices.IndexFunc(variables, func(v *model.Variable) bool { return syntax.Fold(v.Name) == word.Key() }); at >= 0 {
			*arguments[i] = *variables[at]
		} else if o := u.object(word.Text); o != nil {
			arguments[i].Types = o.Types
		}
	}
	return arguments
}

// commonType returns the narrowest type that admits two. An empty set is unknown.
func commonType(domain *model.Domain, a, b model.TypeSet) model.TypeSet {
	if len(a) == 0 || len(b) > 0 && b.Accepts(model.Term{Variable: &model.Variable{Types: a}}) {
		return b
	}
	if a.Accepts(model.Term{Variable: &model.Variable{Types: b}}) {
		return a
	}
	both := model.Term{Variable: &model.Variable{Types: slices.Concat(a, b)}}
	best := domain.Types[0]
	for _, t := range domain.Types {
		if t.Is(best) && (model.TypeSet{t}).Accepts(both) {
			best = t
		}
	}
	return model.TypeSet{best}
}

// declarePredicate appends to the domain's (:predicates …), which it creates if need be.
func declarePredicate(domain *unit, declaration string) []source.Edit {
	if section := domain.Section(":predicates"); section != nil {
		return keepRemark(domain.File, section, rewrite.Append(domain.File, section, declaration))
	}
	return []source.Edit{rewrite.AddSection(domain.Unit, ":predicates", []string{declaration}, ":constants", ":types", ":requirements")}
}

// keepRemark moves a new last line of a list below the comment that follows the
// list's parenthesis, so that the comment stays with the predicate that it describes.
func keepRemark(file *syntax.File, list *syntax.Node, edits []source.Edit) []source.Edit {
	next := commentsBefore(file, list.End)
	if len(edits) != 1 || !list.Closed || edits[0].Start != list.End-1 || !strings.ContainsAny(edits[0].Text, "\r\n") || next == len(file.Comments) {
		return edits
	}
	remark := file.Comments[next]
	if _, isDirective := model.DirectiveWords(file.Slice(remark)); isDirective || strings.Trim(file.Text[list.End:remark.Start], " \t") != "" {
		return edits
	}
	return []source.Edit{{Span: source.Span{Start: list.End - 1, End: list.End}}, source.Insert(remark.End, edits[0].Text+")")}
}
