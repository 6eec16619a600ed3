package timed

import (
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// polarity is which value of a formula helps a plan.
type polarity int8

const (
	positive polarity = 1
	negative polarity = -1
	either   polarity = 0
)

// rewriter copies the parts of one schema into the split model.
type rewriter struct {
	*splitter
	// variables gives each quantifier variables of its own, which grounding needs.
	variables map[*model.Variable]*model.Variable
	// duration takes the place of ?duration.
	duration *model.Expression
	// assumed holds the answers to conditions that are read earlier than their effects.
	assumed map[*model.Formula]bool
}

func constant(holds bool) *model.Formula {
	if holds {
		return &model.Formula{}
	}
	return &model.Formula{Connective: model.Or}
}

func conjunction(parts ...*model.Formula) *model.Formula { return &model.Formula{Parts: parts} }

func literal(value *big.Rat) *model.Expression {
	return &model.Expression{Kind: model.Literal, Number: value}
}

func (r *rewriter) bind(variables []*model.Variable) (fresh []*model.Variable) {
	for _, v := range variables {
		r.variables[v] = new(*v)
		fresh = append(fresh, r.variables[v])
	}
	return fresh
}

func (r *rewriter) terms(terms []model.Term) []model.Term {
	terms = slices.Clone(terms)
	for i, t := range terms {
		if fresh := r.variables[t.Variable]; fresh != nil {
			terms[i].Variable = fresh
		}
	}
	return terms
}

func (r *rewriter) atom(a model.Atom) model.Atom {
	if a.Predicate != nil {
		a.Predicate = r.domain.Predicates[a.Predicate.Index]
	}
	return model.Atom{Predicate: a.Predicate, Terms: r.terms(a.Terms)}
}

func (r *rewriter) fluent(f model.Fluent) model.Fluent {
	return model.Fluent{Function: r.domain.Functions[f.Function.Index], Terms: r.terms(f.Terms)}
}

func (r *rewriter) expression(x *model.Expression) *model.Expression {
	copied := *x
	switch x.Kind {
	case model.Duration:
		return r.duration
	case model.Elapsed:
		return literal(new(big.Rat))
	case model.FluentValue:
		copied.Fluent = r.fluent(x.Fluent)
	case model.Literal, model.Sum, model.Difference, model.Product, model.Quotient, model.Negation:
		copied.Operands = nil
		for _, operand := range x.Operands {
			copied.Operands = append(copied.Operands, r.expression(operand))
		}
	case model.TotalTime, model.Violations:
		fallthrough
	default:
		panic(x.Kind.Unhandled())
	}
	return &copied
}

func (r *rewriter) formula(f *model.Formula, helps polarity) *model.Formula {
	copied := &model.Formula{Connective: f.Connective, Node: f.Node}
	switch f.Connective {
	case model.Atomic:
		copied.Atom = r.atom(f.Atom)
	case model.Compare:
		c := f.Comparison
		if r.drift.decides(c) {
			return r.free(f, helps)
		}
		copied.Comparison = &model.Comparison{Relation: c.Relation, Left: r.expression(c.Left), Right: r.expression(c.Right)}
	case model.Timed:
		if holds, isAssumed := r.assumed[f]; isAssumed {
			return constant(holds)
		}
		r.relax(model.DelayedEffects)
		return r.free(f, helps)
	case model.And, model.Or, model.Not, model.Imply, model.Exists, model.Forall:
		copied.Variables = r.bind(f.Variables)
		for i, part := range f.Parts {
			if f.Negates(i) {
				copied.Parts = append(copied.Parts, r.formula(part, -helps))
			} else {
				copied.Parts = append(copied.Parts, r.formula(part, helps))
			}
		}
	default:
		panic(f.Connective.Unhandled())
	}
	return copied
}

// free stands for a formula whose value is not known. Where either value may help, that is
// a new atom over the formula's variables, which plain actions add and delete at will.
func (r *rewriter) free(f *model.Formula, helps polarity) *model.Formula {
	if helps != either {
		return constant(helps == positive)
	}
	var terms, own []model.Term
	var parameters []*model.Variable
	for _, v := range f.FreeVariables() {
		parameter := &model.Variable{Named: v.Named, Slot: len(parameters), Types: v.Types}
		terms, own, parameters = append(terms, model.Term{Variable: v}), append(own, model.Term{Variable: parameter}), append(parameters, parameter)
	}
	p := &model.Predicate{Named: model.Named{Name: "unknown condition"}, Index: len(r.domain.Predicates), Parameters: parameters, Added: true, Deleted: true}
	r.domain.Predicates = append(r.domain.Predicates, p)
	for _, kind := range []model.EffectKind{model.Add, model.Delete} {
		toggle := &model.Action{Named: p.Named, Parameters: parameters, Slots: len(parameters)}
		r.pieces = append(r.pieces, piece{schema: None, start: r.add(toggle, constant(true), &model.Effect{Kind: kind, Atom: model.Atom{Predicate: p, Terms: own}})})
	}
	return &model.Formula{Connective: model.Atomic, Atom: model.Atom{Predicate: p, Terms: r.terms(terms)}}
}

func (r *rewriter) effect(e *model.Effect) *model.Effect {
	copied := &model.Effect{Kind: e.Kind, Node: e.Node}
	switch e.Kind {
	case model.Add, model.Delete:
		copied.Atom = r.atom(e.Atom)
	case model.Numeric, model.Continuous:
		// With #t as 0, a continuous effect changes nothing but still needs its values; see needsOfContinuous.
		if u := e.Update; !r.drift.Has(u.Target.Function) {
			copied.Kind, copied.Update = model.Numeric, &model.Update{Operation: u.Operation, Target: r.fluent(u.Target), Value: r.expression(u.Value)}
		} else {
			copied.Kind = model.All
		}
	case model.When:
		copied.If = r.formula(e.If, either)
	case model.All, model.ForEach:
		copied.Variables = r.bind(e.Variables)
	case model.OneOf, model.At:
		fallthrough
	default:
		panic(e.Kind.Unhandled())
	}
	for _, part := range e.Parts {
		inner := r.effect(part)
		inner.Parent, copied.Parts = copied, append(copied.Parts, inner)
	}
	return copied
}
