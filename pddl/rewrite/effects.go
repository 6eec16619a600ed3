package rewrite

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// effectWriter rewrites one action's effect.
type effectWriter struct {
	*writer
	action *model.Action
	// removed add effects go for every instance; the others in unless take place
	// only if those conditions hold.
	removed map[*model.Effect]bool
	unless  map[*model.Effect][]string
	// following holds new effects to stand after an existing one.
	following map[*model.Effect][]string
	// renamed holds new names for the variables that hide a parameter from a guard.
	renamed map[*model.Variable]string
}

func newEffectWriter(w *writer, action *model.Action) *effectWriter {
	return &effectWriter{w, action, map[*model.Effect]bool{}, map[*model.Effect][]string{}, map[*model.Effect][]string{}, map[*model.Variable]string{}}
}

func (w *effectWriter) remove(m *modify.Modification) {
	for _, e := range m.Effects {
		w.removed[e] = true
	}
	if m.Level == modify.Schema {
		return
	}
	w.action.Effect.Walk(func(e *model.Effect) {
		if e.Kind != model.Add || !canAdd(e, m) {
			return
		}
		w.uncoverParameters(e)
		guard := w.guard(m)
		for i, term := range e.Atom.Terms {
			if v := term.Variable; v != nil && v.Slot >= len(m.Arguments) {
				guard = append(guard, w.equality(w.nameOf(v), m.Atom.Terms[i].Object))
			}
		}
		if len(guard) == 0 {
			w.removed[e] = true
			return
		}
		w.need(":conditional-effects")
		w.need(":negative-preconditions")
		if len(guard) > 1 {
			w.need(":disjunctive-preconditions")
		}
		w.unless[e] = append(w.unless[e], w.call("not", w.conjunction(guard)))
	})
}

// canAdd reports whether an add effect can yield a ground modification's atom in its instance.
func canAdd(e *model.Effect, m *modify.Modification) bool {
	if e.Atom.Predicate != m.Atom.Predicate {
		return false
	}
	for i, term := range e.Atom.Terms {
		wanted, given := m.Atom.Terms[i].Object, term.Object
		switch v := term.Variable; {
		case v == nil:
		case v.Slot < len(m.Arguments):
			given = m.Arguments[v.Slot]
		case v.Types.Holds(wanted):
			given = m.Atom.Terms[slices.Index(e.Atom.Terms, term)].Object
		default:
			return false
		}
		if syntax.Fold(given.Name) != syntax.Fold(wanted.Name) {
			return false
		}
	}
	return true
}

// uncoverParameters renames the quantified variables around e that have a parameter's name.
func (w *effectWriter) uncoverParameters(e *model.Effect) {
	for ; e != nil; e = e.Parent {
		for _, v := range e.Variables {
			hides := func(p *model.Variable) bool { return syntax.Fold(p.Name) == syntax.Fold(v.Name) }
			if w.renamed[v] != "" || !slices.ContainsFunc(w.action.Parameters, hides) {
				continue
			}
			// Each gets one more mark than the last, so that they differ from each other too.
			name := v.Name + strings.Repeat("_", 1+len(w.renamed))
			for strings.Contains(syntax.Fold(w.file.Slice(w.action.Node.Span)), syntax.Fold(name)) {
				name += "x"
			}
			w.renamed[v] = name
		}
	}
}

func (w *effectWriter) nameOf(v *model.Variable) string {
	if name := w.renamed[v]; name != "" {
		return name
	}
	return v.Name
}

// renames returns the edits that rename variables within a span.
func (w *effectWriter) renames(within source.Span) []source.Edit {
	if len(w.renamed) == 0 {
		return nil
	}
	var edits []source.Edit
	for _, use := range w.domain.Uses {
		if v, ok := use.Symbol.(*model.Variable); ok && w.renamed[v] != "" && within.Start <= use.Start && use.End <= within.End {
			edits = append(edits, source.Edit{Span: use.Span, Text: w.renamed[v]})
		}
	}
	return edits
}

// copyOf returns a node on one line, with its variables renamed.
func (w *effectWriter) copyOf(n *syntax.Node) string {
	edits := w.renames(n.Span)
	for i := range edits {
		edits[i].Start -= n.Start
		edits[i].End -= n.Start
	}
	return syntax.Parse(source.Apply(w.file.Slice(n.Span), edits)).Nodes[0].String()
}

// write makes the edits, and adds the new effects.
func (w *effectWriter) write(added []string) {
	root, first := w.action.Effect, len(w.edits)
	root.Walk(w.liftOutOfWhen)
	switch {
	case root.Node.Head() == "and":
		w.writeParts(root, added)
	case w.isGone(root):
		w.edit(replace(w.file, root.Node.Span, w.conjunctionAt(breakTo(w.file, root.Node.Start), added)))
	case len(root.Node.Children) == 0 && len(added) > 0:
		w.conjoin(root.Node, added)
	default:
		w.following[root] = append(w.following[root], added...)
		w.writeEffect(root)
	}
	made := w.edits[first:]
	for _, rename := range w.renames(root.Node.Span) {
		if !slices.ContainsFunc(made, func(e source.Edit) bool { return e.Start <= rename.Start && rename.End <= e.End }) {
			w.edit(rename)
		}
	}
}

// liftOutOfWhen moves a guarded effect from a when's conjunction into a when of
// its own, since PDDL does not nest them.
func (w *effectWriter) liftOutOfWhen(e *model.Effect) {
	when := e.Context()
	if len(w.unless[e]) == 0 || w.removed[e] || when == nil || when.Kind != model.When || when == e.Parent {
		return
	}
	condition := w.conjunction(append([]string{w.copyOf(when.If.Node)}, w.unless[e]...))
	w.following[when] = append(w.following[when], w.call("when", condition, w.copyOf(e.Node)))
	w.removed[e] = true
}

// isGone reports whether nothing is left of e.
func (w *effectWriter) isGone(e *model.Effect) bool {
	if len(e.Parts) == 0 || e.Kind == model.OneOf || len(w.following[e]) > 0 {
		return w.removed[e]
	}
	return !slices.ContainsFunc(e.Parts, func(part *model.Effect) bool { return !w.isGone(part) })
}

// willGo reports whether nothing is left of one of the outermost parts of the effect.
func (w *effectWriter) willGo(n *syntax.Node) bool {
	return slices.ContainsFunc(w.action.Effect.Parts, func(part *model.Effect) bool { return part.Node == n && w.isGone(part) })
}

// writeEffect edits an effect of which something is left.
func (w *effectWriter) writeEffect(e *model.Effect) {
	if following := w.following[e]; len(following) > 0 {
		if e.Parent != nil && e.Parent.Kind == model.All {
			defer w.edit(source.Insert(e.Node.End, " "+strings.Join(following, " ")))
		} else {
			before, after := wrap(w.file, e.Node, w.keyword("and"), following)
			w.edit(before)
			defer w.edit(after)
		}
	}
	switch guard := w.unless[e]; {
	case len(guard) == 0:
		w.writeParts(e, nil)
	case e.Parent != nil && e.Parent.Kind == model.When:
		w.conjoin(e.Parent.If.Node, guard)
	default:
		w.edit(source.Insert(e.Node.Start, "("+w.keyword("when")+" "+w.conjunction(guard)+" "), source.Insert(e.Node.End, ")"))
	}
}

func (w *effectWriter) writeParts(e *model.Effect, appended []string) {
	removed := map[*syntax.Node]bool{}
	for _, part := range e.Parts {
		switch {
		case !w.isGone(part):
			w.writeEffect(part)
		case e.Kind == model.All:
			removed[part.Node] = true
		default:
			w.edit(replace(w.file, part.Node.Span, w.conjunction(nil)))
		}
	}
	if len(removed)+len(appended) > 0 {
		w.edit(editList(w.file, e.Node, removed, appended)...)
	}
}
