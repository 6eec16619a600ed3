package model

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// content returns what stands between a directive's colon and any remark.
func (d directive) content(file *syntax.File) source.Span {
	before, rest, _ := strings.Cut(file.Slice(d.Span), ":")
	rest, _, _ = strings.Cut(rest, ";")
	start := d.Start + len(before) + len(":")
	return source.Span{Start: start, End: start + len(rest)}
}

// asTyped returns a directive's words in their own case, and with their places.
func (d directive) asTyped(file *syntax.File) (words []*syntax.Node) {
	rest := d.content(file)
	for text := range strings.FieldsFuncSeq(file.Slice(rest), isSeparator) {
		start := rest.Start + strings.Index(file.Slice(rest), text)
		rest.Start = start + len(text)
		words = append(words, &syntax.Node{Kind: syntax.Word, Text: text, Span: source.Span{Start: start, End: rest.Start}})
	}
	return words
}

// RoleWord returns the place of the word that gives a problem its Role, which it must have.
func (d *Definition) RoleWord() source.Span {
	return directive{Span: d.RoleAt}.asTyped(d.File)[0].Span
}

// PlanFiles lists the files of a problem's "plan" directives, as typed. A name may stand in double quotes.
func (d *Definition) PlanFiles() (files []Named) {
	for _, each := range d.directives {
		if d.IsDomain || !each.is("plan") {
			continue
		}
		// The name may hold spaces and commas, so it is not one of the words.
		at := source.Span{Start: each.asTyped(d.File)[0].End, End: each.content(d.File).End}
		text := d.File.Slice(at)
		name := strings.TrimFunc(text, syntax.IsSpace)
		if len(name) > 2 && name[0] == '"' && name[len(name)-1] == '"' {
			name = name[1 : len(name)-1]
		}
		if name != "" {
			start := at.Start + strings.Index(text, name)
			files = append(files, Named{name, source.Span{Start: start, End: start + len(name)}})
		}
	}
	return files
}

// applyReads adds to the predicates and functions that an action's new conditions may name. A
// misspelt or missing name allows nothing.
func (c *checker) applyReads(d directive, action *Action) {
	if action.Reads == nil {
		action.Reads = []*Predicate{}
	}
	if len(d.words) == 1 {
		c.Warnf(d.Span, CodeDirective, "\"shield: reads\" names no predicate or function; list those that a new condition of %s may name", action.Name)
	}
	for _, word := range d.asTyped(c.unit.File)[1:] {
		predicate := c.domain.Predicate(word.Text)
		if function := c.domain.Function(word.Text); predicate == nil && function != nil {
			c.use(word.Span, function)
			if !slices.Contains(action.ReadsFunctions, function) {
				action.ReadsFunctions = append(action.ReadsFunctions, function)
			}
			continue
		}
		if predicate == nil {
			known := slices.Concat(candidates(c, c.domain.Predicates), candidates(c, c.domain.Functions))
			c.suggest(word, source.Warning, CodeDirective, "there is no predicate or function "+word.Text+", so this name allows nothing", known)
			continue
		}
		c.use(word.Span, predicate)
		if predicate.Frozen {
			c.Warnf(word.Span, CodeDirective, "%s is frozen, so no new condition names it", predicate.Name)
		}
		if !slices.Contains(action.Reads, predicate) {
			action.Reads = append(action.Reads, predicate)
		}
	}
}

// applyLateDirectives takes "reads" and "editable", which are checked against "frozen" and "allow" wherever those stand.
func (c *checker) applyLateDirectives() {
	for _, d := range c.unit.directives {
		action, predicate := c.subjects(d)
		switch {
		case d.is("reads") && action != nil:
			c.applyReads(d, action)
			if !action.Allowed.Has(AddPrecondition) {
				c.Warnf(d.Span, CodeDirective, "\"shield: reads\" has no effect, since %s may get no new condition", action.Name)
			}
		case !d.isEditable() || predicate == nil:
		case predicate.Derived:
			c.Warnf(d.Span, CodeDirective, "\"shield: editable\" has no effect, since %s is derived and has no initial facts", predicate.Name)
		case predicate.Frozen:
			c.Warnf(d.Span, CodeDirective, "\"shield: editable\" has no effect, since %s is frozen", predicate.Name)
		default:
			predicate.Editable = true
			if !c.domain.Allowed.Has(RemoveInitialFact) {
				c.Warnf(d.Span, CodeDirective, "\"shield: editable\" has no effect, since the domain's \"shield: allow\" leaves out %s", RemoveInitialFact)
			}
		}
	}
}
