// Package rewrite turns modifications into edits of the source text.
//
// Requiring (safe_client) makes
//
//	:precondition (application_complete)
//
// into
//
//	:precondition (and (application_complete) (safe_client))
//
// by two insertions. Comments, case, indentation and line ends stay as they are.
// At ground level, equalities with constants confine a change to one instance.
package rewrite

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Result is the edits of a rewrite, normalized, for each file that changes.
type Result struct {
	Edits map[*syntax.File][]source.Edit
	// Constants holds the objects that move into the domain.
	Constants []*model.Object
}

// Rewrite makes modifications in a domain without errors. problems are all those
// of the domain that objects should move out of, and initial facts be removed from.
// It refuses if one of them gives such an object another type.
func Rewrite(domain *model.Domain, problems []*model.Problem, modifications []*modify.Modification) (*Result, error) {
	w := &writer{domain: domain, file: domain.File}
	byAction := map[*model.Action][]*modify.Modification{}
	for _, m := range modifications {
		byAction[m.Action] = append(byAction[m.Action], m)
	}
	for _, action := range domain.Actions {
		if len(byAction[action]) > 0 {
			w.rewriteAction(action, byAction[action])
		}
	}
	w.edit(AddRequirements(&domain.Unit, w.requirements...)...)
	return w.finish(problems, byAction[nil])
}

// MakeConstants declares objects as constants of a domain, and takes them out of its problems.
func MakeConstants(domain *model.Domain, problems []*model.Problem, objects ...*model.Object) (*Result, error) {
	return (&writer{domain: domain, file: domain.File, constants: objects}).finish(problems, nil)
}

// finish moves the new constants from the problems into the domain, removes initial facts, and returns all edits.
func (w *writer) finish(problems []*model.Problem, factRemovals []*modify.Modification) (*Result, error) {
	domain := w.domain
	if len(w.constants) > 0 {
		w.edit(declareConstants(domain, w.constants)...)
	}
	result := &Result{Edits: map[*syntax.File][]source.Edit{domain.File: w.edits}, Constants: w.constants}
	for _, p := range problems {
		edits, err := undeclareObjects(p, w.constants)
		if err != nil {
			return nil, err
		}
		edits = append(edits, removeInitialFacts(p, factRemovals)...)
		if len(edits) > 0 {
			result.Edits[p.File] = append(result.Edits[p.File], edits...)
		}
	}
	for file, edits := range result.Edits {
		result.Edits[file] = source.Normalize(edits)
	}
	return result, nil
}

// writer collects the edits of a domain, and what they need declared.
type writer struct {
	domain       *model.Domain
	file         *syntax.File
	edits        []source.Edit
	requirements []string
	constants    []*model.Object
}

func (w *writer) edit(edits ...source.Edit) { w.edits = append(w.edits, edits...) }

func (w *writer) need(requirement string) { w.requirements = append(w.requirements, requirement) }

func (w *writer) keyword(word string) string { return inCaseOf(w.domain.Node.Child(0), word) }

func (w *writer) call(keyword string, operands ...string) string {
	return model.Call(w.keyword(keyword), operands...)
}

// conjunction joins texts with "and" unless there is just one.
func (w *writer) conjunction(texts []string) string {
	if len(texts) == 1 {
		return texts[0]
	}
	return w.call("and", texts...)
}

// conjunctionAt is conjunction for a text that starts where indentation, a line end with blanks, leads.
// Conjuncts that do not fit on the line get one each.
func (w *writer) conjunctionAt(indentation string, texts []string) string {
	text, start := w.conjunction(texts), len(strings.TrimLeft(indentation, "\r\n"))
	if len(texts) < 2 || start+len(text) <= maxWidth || start >= maxWidth/2 {
		return text
	}
	return w.call("and", strings.Join(texts, indentation+strings.Repeat(" ", len("(and "))))
}

// mention makes sure that the domain can name an object.
func (w *writer) mention(o *model.Object) {
	isSame := func(other *model.Object) bool { return syntax.Fold(other.Name) == syntax.Fold(o.Name) }
	known := w.domain.Constant(o.Name)
	// Where ?x is in scope, an undeclared x is taken for a slip.
	needsDeclaration := known == nil || known.Borrowed && w.hasVariable("?"+o.Name)
	if needsDeclaration && !slices.ContainsFunc(w.constants, isSame) {
		w.constants = append(w.constants, o)
	}
}

func (w *writer) mentionAll(l modify.Literal) {
	for _, term := range l.Terms() {
		if term.Object != nil {
			w.mention(term.Object)
		}
	}
}

func (w *writer) hasVariable(name string) bool {
	return slices.ContainsFunc(w.domain.Uses, func(use model.Use) bool { return syntax.Fold(use.Symbol.Declaration().Name) == syntax.Fold(name) })
}

func (w *writer) equality(variable string, o *model.Object) string {
	w.need(":equality")
	w.mention(o)
	return model.Call("=", variable, o.Name)
}

// guard returns the equalities that pick a modification's instance.
func (w *writer) guard(m *modify.Modification) []string {
	var equalities []string
	for i, o := range m.Arguments {
		equalities = append(equalities, w.equality(m.Action.Parameters[i].Name, o))
	}
	return equalities
}

// addition returns a new precondition or effect as text.
func (w *writer) addition(m *modify.Modification) string {
	if m.Disables() {
		w.need(":disjunctive-preconditions")
		return w.timed(m, w.call("or"))
	}
	if m.IsWide() || m.HasComparison() {
		return w.wideAddition(m)
	}
	guard := w.guard(m)
	w.mentionAll(m.Literals()[0])
	text := m.Atom.String()
	if m.Atom.Predicate == nil {
		w.need(":equality")
	}
	if m.Negated {
		w.need(":negative-preconditions")
	}
	if m.Negated || m.Kind == model.AddDeleteEffect {
		text = w.call("not", text)
	}
	switch {
	case len(guard) == 0:
		return w.timed(m, text)
	case m.Kind == model.AddDeleteEffect:
		w.need(":conditional-effects")
		return w.call("when", w.conjunction(guard), text)
	}
	w.need(":disjunctive-preconditions")
	return w.call("imply", w.conjunction(guard), text)
}

func (w *writer) rewriteAction(action *model.Action, modifications []*modify.Modification) {
	var preconditions, added []string
	effects := newEffectWriter(w, action)
	for _, m := range slices.SortedStableFunc(slices.Values(modifications), func(a, b *modify.Modification) int { return int(a.When) - int(b.When) }) {
		switch m.Kind {
		case model.AddPrecondition:
			preconditions = append(preconditions, w.addition(m))
		case model.AddEffect:
			effects.dropOverriddenDeletes(m)
			added = append(added, w.addition(m))
		case model.AddDeleteEffect:
			added = append(added, w.addition(m))
		case model.RemoveAddEffect:
			effects.remove(m)
		case model.RemoveInitialFact:
			panic(m.Kind.Unhandled())
		}
	}
	if action.Durative != nil {
		preconditions = w.insertByTime(action.Precondition.Node, preconditions, func(*syntax.Node) bool { return false })
		added = w.insertByTime(action.Effect.Node, added, effects.willGo)
	}
	switch {
	case len(preconditions) == 0:
	case action.Precondition.Node == nil:
		w.addPart(action, conditionKeyword(action), preconditions)
	default:
		w.conjoin(action.Precondition.Node, preconditions)
	}
	switch {
	case action.Effect.Node != nil:
		effects.write(added)
	case len(added) > 0:
		w.addPart(action, ":effect", added)
	}
}

// conjoin adds texts to a condition or an effect that is otherwise unchanged.
func (w *writer) conjoin(n *syntax.Node, texts []string) {
	switch {
	case len(n.Children) == 0:
		w.edit(replace(w.file, n.Span, w.conjunctionAt(breakTo(w.file, n.Start), texts)))
	case n.Head() == "and":
		w.edit(Append(w.file, n, texts...)...)
	default:
		before, after := wrap(w.file, n, w.keyword("and"), texts)
		w.edit(before, after)
	}
}

// addPart creates an action's :precondition, before any :effect, or its :effect.
func (w *writer) addPart(action *model.Action, keyword string, texts []string) {
	children := action.Node.Children
	if effect := slices.IndexFunc(children, func(n *syntax.Node) bool { return n.Key() == ":effect" }); effect >= 0 {
		children = children[:effect]
	}
	guide := action.Node.Child(1)
	if at := slices.IndexFunc(action.Node.Rest(), func(n *syntax.Node) bool { return startsLine(w.file, n.Start) }); at >= 0 {
		guide = action.Node.Child(at + 1)
	}
	text := w.keyword(keyword) + " " + w.conjunctionAt(breakTo(w.file, guide.Start)+strings.Repeat(" ", len(keyword)+1), texts)
	w.edit(insertAfter(w.file, children[len(children)-1], guide, startsLine(w.file, guide.Start), []string{text}))
}
