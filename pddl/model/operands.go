package model

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// operandText finds, in a directive, what follows its first word up to a remark.
var operandText = regexp.MustCompile(`^[^:]*:[^a-zA-Z]*[a-zA-Z]+([^;]*)`)

// operands returns where a directive's operands stand. Unlike its words they are as typed.
func (d directive) operands(file *syntax.File) source.Span {
	match := operandText.FindStringSubmatchIndex(file.Slice(d.Span))
	return source.Span{Start: d.Start + match[2], End: d.Start + match[3]}
}

// PlanFiles lists the files of a problem's "plan" directives, as typed. A name may stand in double quotes.
func (d *Definition) PlanFiles() (files []Named) {
	for _, each := range d.directives {
		if d.IsDomain || !each.is("plan") {
			continue
		}
		at := each.operands(d.File)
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

// applyReads adds to the predicates that an action's new conditions may name. A
// misspelt or missing name allows nothing.
func (c *checker) applyReads(d directive, action *Action) {
	if action.Reads == nil {
		action.Reads = []*Predicate{}
	}
	if len(d.words) == 1 {
		c.Warnf(d.Span, CodeDirective, "\"shield: reads\" names no predicate; list those that a new condition of %s may name", action.Name)
	}
	at := d.operands(c.unit.File)
	for name := range strings.FieldsFuncSeq(c.unit.File.Slice(at), isSeparator) {
		start := at.Start + strings.Index(c.unit.File.Slice(at), name)
		at.Start = start + len(name)
		word := &syntax.Node{Kind: syntax.Word, Text: name, Span: source.Span{Start: start, End: at.Start}}
		predicate := c.domain.Predicate(name)
		if predicate == nil {
			c.suggest(word, source.Warning, CodeDirective, "there is no predicate "+name+", so this name allows nothing", candidates(c, c.domain.Predicates))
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
