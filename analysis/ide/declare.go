package ide

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/rewrite"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// inferDeclaration declares the predicate or function named at a span, with the narrowest
// types that admit each of its uses in the unit.
func inferDeclaration(u *unit, code string, name source.Span) string {
	c := cursorAt(u.File, name.End)
	parameters := u.arguments(c)
	for _, d := range u.Diagnostics {
		if d.Code != code || !strings.EqualFold(u.File.Slice(d.Span), u.File.Slice(name)) {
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
	if !c.isAtHead() {
		return nil // A function without parentheses.
	}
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

// declare appends to the domain's :predicates or :functions, which it creates if need be.
func declare(domain *unit, keyword, declaration string) []source.Edit {
	if section := domain.Section(keyword); section != nil {
		return keepRemark(domain.File, section, rewrite.Append(domain.File, section, declaration))
	}
	return []source.Edit{rewrite.AddSection(domain.Unit, keyword, []string{declaration}, ":predicates", ":constants", ":types", ":requirements")}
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
