package focus

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/large/datalog"
)

func (p *program) addAction(schema *model.Action) {
	arity := len(schema.Parameters)
	a := &action{kept: p.newSet(arity), runs: p.newNode(arity)}
	p.actions = append(p.actions, a)
	extents, isAllowed := p.allowed(schema)
	instance := func() *body {
		b := p.newBody(possibly)
		b.action, b.Head = a, b.declare(schema.Parameters)
		if copy(b.Extents, extents); !isAllowed {
			b.never()
		}
		return b
	}
	runs := instance()
	runs.require(signed{Formula: schema.Precondition})
	runs.defines(a.runs)
	var visit func(e *model.Effect, variables []*model.Variable, conditions []signed)
	visit = func(e *model.Effect, variables []*model.Variable, conditions []signed) {
		switch e.Kind {
		case model.Add, model.Delete, model.Numeric:
			achieves, happens := instance(), instance()
			achieves.require(signed{Formula: schema.Precondition})
			happens.Body = append(happens.Body, datalog.Literal{Stored: a.kept, Terms: happens.Head})
			for _, b := range []*body{achieves, happens} {
				b.declare(variables)
				for _, condition := range conditions {
					b.require(condition)
				}
			}
			for _, condition := range conditions {
				happens.demands = append(happens.demands, happens.partOf(condition.not()))
			}
			p.addEffect(e, achieves, happens, len(variables)+len(conditions) == 0)
		case model.When:
			conditions = append(slices.Clip(conditions), signed{Formula: e.If})
		case model.ForEach:
			variables = slices.Concat(variables, e.Variables)
		case model.All, model.OneOf:
		case model.At, model.Continuous:
			panic(e.Kind.Unhandled())
		}
		for _, inner := range e.Parts {
			visit(inner, variables, conditions)
		}
	}
	visit(schema.Effect, nil, nil)
}

// addEffect completes the two rules of an effect: that it may achieve something, and that it may happen in a kept instance.
func (p *program) addEffect(e *model.Effect, achieves, happens *body, isPlain bool) {
	own := &effect{rule: happens.rule, isPlain: isPlain}
	happens.action.effects = append(happens.action.effects, own)
	if e.Kind == model.Numeric {
		p.addUpdate(e.Update, achieves, happens)
		happens.checkWidth()
		return
	}
	q := p.predicates[e.Atom.Predicate.Index]
	achieved, undone := q.holds, q.fails
	if e.Kind == model.Delete {
		achieved, undone = undone, achieved
	}
	own.predicate, own.undoes = q, undone
	achieves.Head, happens.Head = achieves.terms(e.Atom.Terms), happens.terms(e.Atom.Terms)
	achieves.defines(achieved)
	happens.Body = append(happens.Body, datalog.Literal{Stored: q.read, Terms: happens.Head})
	if happens.checkWidth(); !isPlain {
		q.writers = append(q.writers, own)
	}
}

// allowed returns what the guide leaves of a schema's parameters, and whether it has any use for the schema.
func (p *program) allowed(schema *model.Action) (extents []*datalog.Extent, isAllowed bool) {
	if p.guide == nil {
		return nil, true
	}
	parameters, isAllowed := p.guide[schema.Index]
	for _, has := range parameters {
		extents = append(extents, p.newExtent(func(o *model.Object) bool { return has[o.Index] }))
	}
	return extents, isAllowed
}
