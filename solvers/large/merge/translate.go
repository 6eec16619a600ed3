package merge

import (
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// translator builds the small problem.
type translator struct {
	*Merger
	small *Merged
	// images holds, by index, the small problem's version of each object that was not merged.
	images     []*model.Object
	predicates []*pair
	summary    *model.Predicate
	// slots is the most variables that were bound at once.
	slots int
}

// pair is the two predicates that stand for one.
type pair struct {
	may, must *model.Predicate
	// isSettled says that a fact without summaries may be in doubt. Two actions then settle
	// it either way, and conditions wait for that, so that they cannot read it both ways.
	isSettled bool
}

// reading says what a translated formula tells of the original.
type reading uint8

const (
	// must holds only if the original does, whichever objects are meant.
	must reading = iota
	// may holds if the original does for some of them.
	may
	// settled is may, except that it is false while a fact that it reads waits to be settled; see pair.
	settled
)

// scope maps the variables that are bound to the small problem's.
type scope map[*model.Variable]*model.Variable

func (t *translator) declare(like model.Predicate) *model.Predicate {
	like.Index = len(t.small.Domain.Predicates)
	t.small.Domain.Predicates = append(t.small.Domain.Predicates, &like)
	return &like
}

func (t *translator) declarePredicates() {
	t.summary = t.declare(model.Predicate{Named: model.Named{Name: "summary"}, Parameters: t.anyObjects(1)})
	for _, q := range t.problem.Domain.Predicates {
		t.predicates = append(t.predicates, &pair{may: t.declare(*q), must: t.declare(*q)})
	}
	for _, action := range t.problem.Domain.Actions {
		t.eachChange(action.Effect, nil, func(change *model.Effect, around []*model.Effect) {
			own := t.predicates[change.Atom.Predicate.Index]
			own.isSettled = own.isSettled || slices.ContainsFunc(around, func(e *model.Effect) bool { return e.Kind == model.When })
		})
	}
}

func (t *translator) anyObjects(count int) (variables []*model.Variable) {
	for slot := range count {
		variables = append(variables, &model.Variable{Slot: slot, Types: t.problem.Domain.Types[:1]})
	}
	return variables
}

// bind returns a scope with new versions of some variables. The grounder wants each quantifier to have its own.
func (t *translator) bind(outer scope, variables []*model.Variable) (scope, []*model.Variable) {
	inner, own := scope{}, []*model.Variable{}
	maps.Copy(inner, outer)
	for _, v := range variables {
		inner[v] = &model.Variable{Named: v.Named, Slot: len(inner), Types: v.Types}
		own = append(own, inner[v])
	}
	t.slots = max(t.slots, len(inner))
	return inner, own
}

func (t *translator) translate() {
	d := t.small.Domain
	for _, axiom := range t.problem.Domain.Axioms {
		if own := t.predicates[axiom.Predicate.Index]; t.matters[axiom.Predicate.Index] {
			t.addAxiom(axiom, own.may, settled)
			t.addAxiom(axiom, own.must, must)
		}
	}
	for _, action := range t.problem.Domain.Actions {
		matters := false
		t.eachChange(action.Effect, nil, func(*model.Effect, []*model.Effect) { matters = true })
		if matters {
			s, parameters := t.bind(nil, action.Parameters)
			t.small.schemas = append(t.small.schemas, action.Index)
			t.addAction(action.Name, parameters, t.formula(action.Precondition, false, settled, s), t.effect(action.Effect, s))
		}
	}
	for _, own := range t.predicates {
		if own.isSettled {
			t.addSettling(own)
		}
	}
	t.small.Goal = t.formula(t.problem.Goal, false, settled, nil)
	t.small.GoalSlots = t.slots
	for _, axiom := range d.Axioms {
		axiom.Slots = t.slots
	}
	for _, action := range d.Actions {
		action.Slots = max(t.slots, len(action.Parameters))
	}
}

func (t *translator) addAxiom(axiom *model.Axiom, head *model.Predicate, r reading) {
	s, parameters := t.bind(nil, axiom.Parameters)
	t.small.Domain.Axioms = append(t.small.Domain.Axioms, &model.Axiom{Predicate: head, Parameters: parameters, Body: t.formula(axiom.Body, false, r, s)})
}

func (t *translator) addAction(name string, parameters []*model.Variable, precondition *model.Formula, effect *model.Effect) {
	d := t.small.Domain
	d.Actions = append(d.Actions, &model.Action{Named: model.Named{Name: name}, Index: len(d.Actions), Parameters: parameters, Precondition: precondition, Effect: effect})
}

func (t *translator) addSettling(own *pair) {
	own.must.Added, own.may.Deleted = true, true
	for _, effect := range []*model.Effect{{Kind: model.Add, Atom: model.Atom{Predicate: own.must}}, {Kind: model.Delete, Atom: model.Atom{Predicate: own.may}}} {
		parameters := t.anyObjects(len(own.may.Parameters))
		terms := model.TermsOf(parameters)
		effect.Atom.Terms = terms
		t.addAction("settle", parameters, and(atomic(own.may, terms...), not(atomic(own.must, terms...)), not(t.anySummary(terms))), effect)
	}
}

func (t *translator) effect(e *model.Effect, s scope) *model.Effect {
	whole := &model.Effect{Kind: e.Kind}
	if e.Kind == model.All || e.Kind == model.OneOf {
		for _, part := range e.Parts {
			whole.Parts = append(whole.Parts, t.effect(part, s))
		}
		return whole
	}
	whole.Kind = model.All
	t.eachChange(e, nil, func(change *model.Effect, around []*model.Effect) {
		own := t.predicates[change.Atom.Predicate.Index]
		weak, strong := own.may, own.must
		if change.Kind == model.Delete {
			weak, strong = strong, weak
		}
		whole.Parts = append(whole.Parts, t.change(change, around, weak, may, s), t.change(change, around, strong, must, s))
	})
	return whole
}

// change returns an add or a delete of one of a pair's predicates, for where it may or must happen.
func (t *translator) change(e *model.Effect, around []*model.Effect, target *model.Predicate, r reading, s scope) *model.Effect {
	var quantified []*model.Variable
	for _, outer := range around {
		quantified = append(quantified, outer.Variables...)
	}
	s, quantified = t.bind(s, quantified)
	terms, condition := t.terms(e.Atom.Terms, s), and()
	for _, outer := range around {
		if outer.Kind == model.When {
			condition.Parts = append(condition.Parts, t.formula(outer.If, false, r, s))
		}
	}
	for i, term := range terms {
		// A quantified variable that stands in one place reaches all members of a summary.
		reachesAll := slices.Contains(quantified, term.Variable) && slices.Index(terms, term) == i
		if r == must && !reachesAll {
			condition.Parts = append(condition.Parts, not(atomic(t.summary, term)))
		}
	}
	effect := &model.Effect{Kind: e.Kind, Atom: model.Atom{Predicate: target, Terms: terms}}
	effect = &model.Effect{Kind: model.When, If: condition, Parts: []*model.Effect{effect}}
	if len(quantified) == 0 {
		return effect
	}
	return &model.Effect{Kind: model.ForEach, Variables: quantified, Parts: []*model.Effect{effect}}
}

func (t *translator) terms(written []model.Term, s scope) (terms []model.Term) {
	for _, term := range written {
		if term.Object != nil {
			terms = append(terms, model.Term{Object: t.images[term.Object.Index]})
		} else {
			terms = append(terms, model.Term{Variable: s[term.Variable]})
		}
	}
	return terms
}
