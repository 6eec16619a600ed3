package naive

import (
	"slices"
	"strings"
)

// The kinds of modification that only the wide level has.
const (
	AddEffect         = "add-effect"
	RemoveInitialFact = "remove-initial-fact"
)

var allKinds = []string{AddPrecondition, RemoveAddEffect, AddDeleteEffect, AddEffect, RemoveInitialFact}

// The most that a guard or a universal delete may have.
const (
	mostLiterals  = 3
	mostVariables = 2
)

func (t *Task) readFactRemoval(m Modification) edit {
	if m.Action != "" || len(m.Arguments)+len(m.Variables) > 0 {
		fail("the removal of an initial fact has no action, arguments or variables")
	}
	literal := read(m.Literal).at(0)
	m.Literal = literal.String()
	return edit{Modification: m, literal: &formula{kind: "atom", atom: scope{domain: t.domain}.atom(literal)}}
}

// declareVariables reads the variables of a universal delete. Each has its own type, or none.
func (sc scope) declareVariables(m Modification) (inner scope, declared []*variable) {
	if len(m.Variables) > 0 && m.Kind != AddDeleteEffect {
		fail("only a delete has variables beside its literal")
	}
	for _, text := range m.Variables {
		var own []*variable
		sc, own = sc.declare(read(text).items)
		declared = append(declared, own...)
	}
	return sc, declared
}

// basic returns the facts of a state that are not derived.
func (t *Task) basic(s state) []fact {
	return slices.DeleteFunc(slices.Clone(s), func(f fact) bool { return t.domain.isDerived(f[0]) })
}

// initWithout returns the initial state without the facts that the edits remove.
func (t *Task) initWithout(edits []edit) state {
	init := t.init
	for _, e := range edits {
		if e.Kind == RemoveInitialFact {
			init = t.derive(slices.DeleteFunc(t.basic(init), func(f fact) bool { return parenthesize(f...) == e.Literal }))
		}
	}
	return init
}

// withNewEffects returns an outcome of a step together with the effects that were added to its action.
func (t *Task) withNewEffects(st step, o outcome) outcome {
	for _, e := range t.edits {
		switch {
		case e.Kind == AddEffect && e.touches(st):
			o.adds = append(slices.Clip(o.adds), st.binding().fact(e.literal.atom))
		case e.Kind == AddDeleteEffect && e.touches(st):
			for objects := range t.tuples(e.variables) {
				o.deletes = append(slices.Clip(o.deletes), st.binding().with(e.variables, objects).fact(e.literal.atom))
			}
		}
	}
	return o
}

func (e edit) isWide() bool {
	isLiteral := e.literal.kind == "atom" || e.literal.kind == "not"
	return e.Kind == AddEffect || e.Kind == RemoveInitialFact || len(e.variables) > 0 || !isLiteral
}

// checkWide fails unless a wide modification has a shape that the level permits, and the directives allow it.
func (s *Set) checkWide(e edit) {
	if e.Kind == RemoveInitialFact {
		s.checkFactRemoval(e)
		return
	}
	t, a := s.Flaws[0], e.action
	variables, atoms := e.literal.clause(true)
	variables = slices.Concat(e.variables, variables)
	switch {
	case e.Ground:
		fail("%s is wide, so it cannot be for one instance", e.Literal)
	case !slices.Contains(a.allowed, e.Kind):
		fail("%s does not allow %s", a.name, e.Kind)
	case len(atoms) == 0 || len(atoms) > mostLiterals:
		fail("%s has %d literals", e.Literal, len(atoms))
	case len(variables) > mostVariables:
		fail("%s has %d variables", e.Literal, len(variables))
	}
	for _, atom := range atoms {
		if !t.mayMention(a, e.Kind, atom) {
			fail("%s of %s may not mention %s", e.Kind, a.name, strings.Join(atom.names(), " with "))
		}
		if !t.isTypeCorrect(atom) {
			fail("%s is not type-correct over variables and constants", e.Literal)
		}
	}
}

func (s *Set) checkFactRemoval(e edit) {
	d, removed := s.Flaws[0].domain, (*binding)(nil).fact(e.literal.atom)
	switch p := d.predicate(removed[0]); {
	case !slices.Contains(d.allowed, e.Kind):
		fail("the domain does not allow %s", e.Kind)
	case !p.editable || p.frozen || p.derived:
		fail("%s is not editable", p.name)
	case !slices.ContainsFunc(slices.Concat(s.Flaws, s.Kept), func(t *Task) bool { return t.init.has(removed) }):
		fail("%s is in no initial state", e.Literal)
	}
}

// mayMention applies the directives frozen and reads. Equality is always free.
func (t *Task) mayMention(a *action, kind string, mentioned atom) bool {
	declaration := t.domain.predicate
	if mentioned.isComparison() {
		declaration = t.domain.function
	}
	return !slices.ContainsFunc(mentioned.names(), func(name string) bool {
		isRead := kind != AddPrecondition || a.reads == nil || slices.Contains(a.reads, name)
		return name != "=" && (!isRead || declaration(name).frozen)
	})
}

// clause returns the variables and atoms of f, or of its negation if positive is false. That must
// be a disjunction of literals under "forall".
func (f *formula) clause(positive bool) (variables []*variable, atoms []atom) {
	switch {
	case f.kind == "atom" || f.kind == "not":
		return nil, []atom{f.atom}
	case positive && f.kind == "none", !positive && f.kind == "exists":
		positive = false
	case positive && f.kind != "or", !positive && f.kind != "and":
		fail("a guard is a disjunction of literals under forall")
	}
	variables = slices.Clone(f.variables)
	for _, part := range f.parts {
		more, inner := part.clause(positive)
		variables, atoms = append(variables, more...), append(atoms, inner...)
	}
	return variables, atoms
}

func (t *Task) isTypeCorrect(a atom) bool {
	d := t.domain
	if a.isComparison() {
		return !slices.ContainsFunc(fluents(a.sides...), func(f atom) bool { return !d.accepts(d.function(f.predicate), f.terms) })
	}
	if a.predicate == "=" {
		left, right := a.terms[0], a.terms[1]
		if left.variable == nil {
			left, right = right, left
		}
		if right.variable != nil {
			return t.overlap(left.variable.types, right.variable.types)
		}
		return left.variable != nil && slices.Contains(d.termsOf(nil, left.variable.types), right.object)
	}
	return d.accepts(d.predicate(a.predicate), a.terms)
}

func (d *domain) accepts(p *predicate, terms []term) bool {
	return slices.EqualFunc(terms, p.parameters, func(given term, wanted typed) bool {
		if given.variable != nil {
			return d.allWithin(given.variable.types, wanted.types)
		}
		return slices.Contains(d.termsOf(nil, wanted.types), given.object)
	})
}

// initialFacts returns what :init holds, without any "and" around it.
func initialFacts(items []*sexp) (facts []*sexp) {
	for _, item := range items {
		if item.head() == "and" {
			facts = append(facts, initialFacts(item.rest())...)
		} else {
			facts = append(facts, item)
		}
	}
	return facts
}
