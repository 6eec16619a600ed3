package infer

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// maxShownArity caps the arguments of a defined predicate that lemmas mention.
const maxShownArity = 3

// declared returns the predicate for one of the system's.
func (p *program) declared(source *model.Predicate) *predicate {
	if q := p.bySource[source]; q != nil {
		return q
	}
	q := p.newPredicate(source.Parameters)
	p.bySource[source], q.source, q.isInput, q.isShown = q, source, p.Inputs[source], !p.Inputs[source]
	if p.Rules[source] == nil {
		return q
	}
	rules := &formula{operator: disjunction}
	for _, rule := range p.Rules[source] {
		applies := &formula{}
		for i, v := range rule.Parameters {
			applies.parts = append(applies.parts, &formula{operator: membership, terms: []term{term(i)}, sorts: p.sortsOf(v.Types)})
		}
		applies.parts = append(applies.parts, p.compile(rule.Body, rule.Parameters, false))
		rules.parts = append(rules.parts, applies)
	}
	p.define(q, newBlock(len(q.arguments), nil, rules))
	return q
}

func (p *program) define(q *predicate, definition *block) {
	q.definition, q.readsInput = definition, definition.body.readsInput()
	q.isShown = p.showsDefined && len(q.arguments) <= maxShownArity && !q.readsInput
}

func (f *formula) readsInput() bool {
	if q := f.predicate; q != nil {
		return q.isInput || q.readsInput
	}
	return slices.ContainsFunc(f.parts, (*formula).readsInput)
}

func (p *program) block(outer, variables []*model.Variable, body *model.Formula, negated bool) *block {
	var sets []sorts
	for _, v := range variables {
		sets = append(sets, p.sortsOf(v.Types))
	}
	return newBlock(len(outer), sets, p.compile(body, slices.Concat(outer, variables), negated))
}

// newBlock plans the search for a solution. It binds first the variables of the atom that has the fewest unbound ones.
func newBlock(first int, variables []sorts, body *formula) *block {
	b := &block{first: first, variables: variables, body: body, stages: make([][]*formula, len(variables)+1)}
	conjuncts := []*formula{body}
	if body.operator == conjunction {
		conjuncts = body.parts
	}
	unbound := func(f *formula) (free []int) {
		for v := range variables {
			if f.mentions(term(first+v)) && !slices.Contains(b.order, v) {
				free = append(free, v)
			}
		}
		return free
	}
	for len(b.order) < len(variables) {
		var next []int
		for v := range variables {
			if !slices.Contains(b.order, v) {
				next = append(next, v)
			}
		}
		for _, conjunct := range conjuncts {
			if free := unbound(conjunct); conjunct.operator == atomic && !conjunct.negated && len(free) > 0 && len(free) < len(next) {
				next = free
			}
		}
		b.order = append(b.order, next...)
	}
	for _, conjunct := range conjuncts {
		stage := len(b.order)
		for stage > 0 && !conjunct.mentions(term(first+b.order[stage-1])) {
			stage--
		}
		b.stages[stage] = append(b.stages[stage], conjunct)
	}
	return b
}

func (f *formula) mentions(t term) bool {
	return slices.Contains(f.terms, t) || slices.ContainsFunc(f.parts, func(part *formula) bool { return part.mentions(t) })
}

// compile numbers variables by their places in scope.
func (p *program) compile(f *model.Formula, scope []*model.Variable, negated bool) *formula {
	p.m.Spend(50)
	switch f.Connective {
	case model.Atomic:
		if f.Atom.Predicate == nil {
			return p.leaf(nil, f.Atom.Terms, scope, negated)
		}
		return p.leaf(p.declared(f.Atom.Predicate), f.Atom.Terms, scope, negated)
	case model.Not:
		return p.compile(f.Parts[0], scope, !negated)
	case model.And, model.Or, model.Imply:
		joined := &formula{operator: disjunction}
		if (f.Connective == model.And) != negated {
			joined.operator = conjunction
		}
		for i, part := range f.Parts {
			if compiled := p.compile(part, scope, negated != f.Negates(i)); compiled.operator == joined.operator {
				joined.parts = append(joined.parts, compiled.parts...)
			} else {
				joined.parts = append(joined.parts, compiled)
			}
		}
		return joined
	case model.Exists, model.Forall:
		return p.compileQuantified(f, scope, negated)
	case model.Compare, model.Timed:
	}
	panic(f.Connective.Unhandled())
}

// compileQuantified defines a predicate that holds if an exists does, or if a forall does not.
func (p *program) compileQuantified(f *model.Formula, scope []*model.Variable, negated bool) *formula {
	free := f.FreeVariables()
	isUniversal := f.Connective == model.Forall
	q := p.newPredicate(free)
	q.quantified, q.free = f, free
	p.define(q, p.block(free, f.Variables, f.Parts[0], isUniversal))
	// A lemma that only repeats the goal would explain nothing.
	q.isShown = q.isShown && f != p.Goal
	return p.leaf(q, model.TermsOf(free), scope, negated != isUniversal)
}

// leaf compiles an atom, or without a predicate an equality.
func (p *program) leaf(q *predicate, terms []model.Term, scope []*model.Variable, negated bool) *formula {
	f := &formula{operator: equality, negated: negated, predicate: q}
	if q != nil {
		f.operator = atomic
	}
	for i, t := range terms {
		var set sorts
		if t.Variable != nil {
			f.terms, set = append(f.terms, term(slices.Index(scope, t.Variable))), p.sortsOf(t.Variable.Types)
		} else {
			f.terms, set = append(f.terms, ^term(slices.Index(p.named, t.Object))), p.sortOf[t.Object]
		}
		if q != nil {
			q.arguments[i] |= set
		}
	}
	return f
}
