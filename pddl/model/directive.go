package model

import (
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Role is what a problem's goal means.
type Role string

// The roles.
const (
	Flaw   Role = "flaw"
	Keep   Role = "keep"
	Ignore Role = "ignore"
	// Live is a kept goal that must stay reachable from every reachable state.
	Live Role = "live"
)

// IsKept reports whether a goal with this role must have a plan.
func (r Role) IsKept() bool { return r == Keep || r == Live }

// IsRepairable reports whether a goal with this role can be met by taking behaviour away.
func (r Role) IsRepairable() bool { return r == Flaw || r == Live }

// directive is a comment of the form "; shield: WORD…".
type directive struct {
	source.Span
	words []string
}

// lacksColon finds a comment that would be a directive with a colon after "shield".
var lacksColon = regexp.MustCompile(`(?i)^[;\s]*shield\s+((flaw|keep|live|ignore|frozen|editable)\s*$|plan\s+\S+\.plan\s*$|many\s+\S|allow\s+(add|remove)-)`)

// hidesDirective finds a directive behind another, or behind a remark. One behind code that is commented out is meant to be off.
var hidesDirective = regexp.MustCompile(`(?i)^[;\s]*[^;\s()][^()]*;\s*shield\s*:`)

// DirectiveWords returns the words after "shield:", in lower case, if a comment is a directive.
func DirectiveWords(comment string) (words []string, isDirective bool) {
	text := strings.TrimLeftFunc(comment, func(r rune) bool { return r == ';' || syntax.IsSpace(r) })
	prefix, rest, found := strings.Cut(text, ":")
	if !found || !strings.EqualFold(strings.TrimFunc(prefix, syntax.IsSpace), "shield") {
		return nil, false
	}
	rest, _, _ = strings.Cut(rest, ";")
	return strings.FieldsFunc(syntax.Fold(rest), isSeparator), true
}

func isSeparator(r rune) bool { return r == ',' || syntax.IsSpace(r) }

// is reports whether a directive starts with a word.
func (d directive) is(word string) bool { return len(d.words) > 0 && d.words[0] == word }

func (d directive) role() Role {
	if len(d.words) == 1 && slices.Contains([]Role{Flaw, Keep, Live, Ignore}, Role(d.words[0])) {
		return Role(d.words[0])
	}
	return ""
}

func (d directive) isFrozen() bool { return slices.Equal(d.words, []string{"frozen"}) }

func (d directive) isEditable() bool { return slices.Equal(d.words, []string{"editable"}) }

func (d directive) isAllow() bool { return len(d.words) > 1 && d.words[0] == "allow" }

// assignDirectives gives each directive to the definition that it is in or
// before, and those at the end of the file to the last one. A role that ends a
// problem's last line goes to that problem, unless it is marked otherwise.
func assignDirectives(file *syntax.File, definitions []*Definition, diagnostics *source.Diagnostics) {
	if len(definitions) == 0 {
		return
	}
	for _, comment := range file.Comments {
		words, isDirective := DirectiveWords(file.Slice(comment))
		if hidesDirective.MatchString(file.Slice(comment)) {
			diagnostics.Warnf(comment, CodeDirective, "a \"shield:\" later in a comment is only a remark; put each directive on a line of its own")
		}
		if !isDirective {
			if lacksColon.MatchString(file.Slice(comment)) {
				diagnostics.Warnf(comment, CodeDirective, "this is a plain comment; a directive has a colon after \"shield\"")
			}
			continue
		}
		d := directive{comment, words}
		next := sort.Search(len(definitions)-1, func(i int) bool { return comment.Start < definitions[i].Node.End })
		owner := definitions[next]
		if next > 0 && d.role() != "" && d.Start < owner.Node.Start && definitions[next-1].isTrailedBy(d) {
			if trailed := definitions[next-1]; trailed.Role == "" || trailed.Role == d.role() {
				owner = trailed
			}
			diagnostics.Warnf(comment, CodeDirective, "this stands between two definitions and is taken to mark %s; put it on a line of its own above the problem that is meant", owner.Name)
		}
		if next > 0 && d.is("many") && d.Start < owner.Node.Start && definitions[next-1].isTrailedBy(d) {
			diagnostics.Warnf(comment, CodeDirective, "this applies to the next definition, %s; put it on a line of its own above the problem that is meant", owner.Name)
		}
		owner.directives = append(owner.directives, d)
		if !owner.IsDomain && owner.Role == "" && d.role() != "" {
			owner.Role, owner.RoleAt = d.role(), comment
		}
	}
}

// isTrailedBy reports whether this is a problem on whose last line a later directive stands.
func (d *Definition) isTrailedBy(later directive) bool {
	return !d.IsDomain && !strings.ContainsAny(d.File.Text[d.Node.End:later.Start], "\r\n")
}

func (c *checker) checkProblemDirectives() {
	for _, d := range c.unit.directives {
		switch {
		case d.is("plan") && len(d.words) == 1:
			c.Errorf(d.Span, CodeDirective, "\"shield: plan\" needs the name of a plan file")
		case d.is("plan"), d.is("many"):
		case d.role() == "":
			c.reportDirective(d)
		case d.role() != c.unit.Role:
			c.Errorf(d.Span, CodeDirective, "this problem is already marked as %s", c.unit.Role)
		}
	}
}

// applyDomainDirectives sets what may be modified. An action's own allow
// replaces the domain's.
func (c *checker) applyDomainDirectives() {
	// The key nil stands for the whole domain.
	allowed, frozen := map[*Action]Kinds{}, map[*Action]bool{}
	for _, d := range c.unit.directives {
		action, predicate := c.subjects(d)
		switch {
		case d.isFrozen() && action != nil:
			frozen[action] = true
		case d.isFrozen() && predicate != nil:
			predicate.Frozen = true
			c.warnIfTrailing(d, predicate.Node, "predicate", predicate.Name)
		case d.isEditable() && predicate != nil:
			c.warnIfTrailing(d, predicate.Node, "predicate", predicate.Name)
		case d.is("reads") && action != nil:
		case d.isAllow() && (action != nil || d.Start < c.unit.Node.Start):
			allowed[action] |= c.allowedKinds(d)
		default:
			c.reportDirective(d)
			continue
		}
		if action != nil {
			c.warnIfTrailing(d, action.Node, "action", action.Name)
		}
	}
	if _, restricted := allowed[nil]; !restricted {
		allowed[nil] = AllKinds
	}
	c.domain.Allowed = allowed[nil]
	for _, action := range c.domain.Actions {
		if own, restricted := allowed[action]; frozen[action] {
			action.Allowed = 0
		} else if restricted {
			action.Allowed = own
		} else {
			action.Allowed = allowed[nil]
		}
	}
	c.applyLateDirectives()
}

// subjects returns the action or the predicate that a directive stands right before.
func (c *checker) subjects(d directive) (*Action, *Predicate) {
	return following(c.domain.Actions, d, func(a *Action) *syntax.Node { return a.Node }),
		following(c.domain.Predicates, d, func(p *Predicate) *syntax.Node { return p.Node })
}

// warnIfTrailing warns of a directive that ends the line of the declaration before its subject.
func (c *checker) warnIfTrailing(d directive, subject *syntax.Node, what, name string) {
	text, previousEnd := c.unit.File.Text, subject.Lead().Start
	if strings.HasSuffix(text[:previousEnd], ")") && !strings.ContainsAny(text[previousEnd:d.Start], "\r\n") {
		c.Warnf(d.Span, CodeDirective, "this applies to the next %s, %s; a directive stands above what it is for", what, name)
	}
}

// following returns the declaration that d stands right before, or nil.
func following[T any](declarations []*T, d directive, node func(*T) *syntax.Node) *T {
	i := sort.Search(len(declarations), func(i int) bool { return node(declarations[i]).Start > d.Start })
	if i < len(declarations) && node(declarations[i]).Lead().Start <= d.Start {
		return declarations[i]
	}
	return nil
}

func (c *checker) allowedKinds(d directive) Kinds {
	var kinds Kinds
	for _, word := range d.words[1:] {
		if kind, ok := ParseKind(word); ok {
			kinds = kinds.With(kind)
		} else {
			c.Warnf(d.Span, CodeDirective, "unknown kind of modification %s; the kinds are %s", word, strings.Join(KindNames, ", "))
		}
	}
	return kinds
}

func (c *checker) reportDirective(d directive) {
	switch {
	case d.role() != "":
		c.Warnf(d.Span, CodeDirective, "\"shield: %s\" has no effect here; it belongs in a problem", d.role())
	case d.isFrozen():
		c.Warnf(d.Span, CodeDirective, "\"shield: frozen\" has no effect here; it belongs right before an action or a predicate's declaration")
	case d.is("plan"):
		c.Warnf(d.Span, CodeDirective, "\"shield: plan\" has no effect here; it belongs in a kept problem")
	case d.is("many"):
		c.Warnf(d.Span, CodeDirective, "\"shield: many\" has no effect here; it belongs in a problem")
	case d.isEditable():
		c.Warnf(d.Span, CodeDirective, "\"shield: editable\" has no effect here; it belongs right before a predicate's declaration")
	case d.is("reads"):
		c.Warnf(d.Span, CodeDirective, "\"shield: reads\" has no effect here; it belongs right before an action")
	case d.isAllow():
		c.Warnf(d.Span, CodeDirective, "\"shield: allow\" has no effect here; it belongs right before an action or the domain's (define")
	default:
		c.Warnf(d.Span, CodeDirective, "unknown directive \"shield: %s\"; the valid ones are flaw, keep, live, ignore, plan FILE, many OBJECT…, frozen, editable, allow KIND… and reads NAME…", strings.Join(d.words, " "))
	}
}
