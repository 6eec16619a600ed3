package merge

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// formula translates f, or its negation.
func (t *translator) formula(f *model.Formula, negated bool, r reading, s scope) *model.Formula {
	own := &model.Formula{}
	switch f.Connective {
	case model.Atomic:
		return t.literal(f.Atom.Predicate, t.terms(f.Atom.Terms, s), negated, r)
	case model.Compare:
		// Numbers are left out.
		if r == must {
			return or()
		}
		return and()
	case model.Not:
		return t.formula(f.Parts[0], !negated, r, s)
	case model.And, model.Or, model.Imply:
		own.Connective = model.Or
		if (f.Connective == model.And) != negated {
			own.Connective = model.And
		}
	case model.Exists, model.Forall:
		own.Connective = model.Exists
		if (f.Connective == model.Forall) != negated {
			own.Connective = model.Forall
		}
		s, own.Variables = t.bind(s, f.Variables)
	case model.Timed:
		panic(f.Connective.Unhandled())
	}
	for i, part := range f.Parts {
		own.Parts = append(own.Parts, t.formula(part, negated != f.Negates(i), r, s))
	}
	if len(f.Variables) > 0 && slices.Contains(t.chosen, f.Variables[0]) {
		own.Parts[0] = and(not(t.anySummary(model.TermsOf(own.Variables))), own.Parts[0])
	}
	return own
}

func (t *translator) literal(q *model.Predicate, terms []model.Term, negated bool, r reading) *model.Formula {
	if q == nil {
		return t.equality(terms, negated, r)
	}
	own := t.predicates[q.Index]
	surely, possibly := atomic(own.must, terms...), atomic(own.may, terms...)
	if negated {
		surely, possibly = not(possibly), not(surely)
	}
	switch {
	case r == must:
		return surely
	case r == settled && own.isSettled:
		return and(possibly, or(surely, t.anySummary(terms)))
	}
	return possibly
}

// equality translates (= a b). Two mentions of one summary may mean different members, so they are not surely equal.
func (t *translator) equality(terms []model.Term, negated bool, r reading) *model.Formula {
	same := atomic(nil, terms...)
	if negated == (r != must) {
		same = and(same, not(atomic(t.summary, terms[0])))
	}
	if negated {
		return not(same)
	}
	return same
}

func (t *translator) anySummary(terms []model.Term) *model.Formula {
	some := or()
	for _, term := range terms {
		some.Parts = append(some.Parts, atomic(t.summary, term))
	}
	return some
}

func atomic(q *model.Predicate, terms ...model.Term) *model.Formula {
	return &model.Formula{Connective: model.Atomic, Atom: model.Atom{Predicate: q, Terms: terms}}
}

func not(f *model.Formula) *model.Formula {
	return &model.Formula{Connective: model.Not, Parts: []*model.Formula{f}}
}

func and(parts ...*model.Formula) *model.Formula {
	return &model.Formula{Connective: model.And, Parts: parts}
}

func or(parts ...*model.Formula) *model.Formula {
	return &model.Formula{Connective: model.Or, Parts: parts}
}
