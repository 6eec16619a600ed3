package focus

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/large/datalog"
)

type function struct {
	// value has a rule for each update.
	value *node
	// isAssigned says that an action may define one of its fluents.
	isAssigned bool
	// initial holds the values of a static function.
	initial map[string]number.Value
}

func (p *program) addFunctions() {
	for _, declared := range p.problem.Domain.Functions {
		p.functions = append(p.functions, &function{value: p.newNode(len(declared.Parameters)), initial: map[string]number.Value{}})
		p.functions[declared.Index].value.isFluent = true
	}
	for _, schema := range p.problem.Domain.Actions {
		schema.Effect.Walk(func(e *model.Effect) {
			if e.Kind == model.Numeric && e.Update.Operation == model.Assign {
				p.functions[e.Update.Target.Function.Index].isAssigned = true
			}
		})
	}
	for _, v := range p.problem.Values {
		if v.Function != nil && v.Function.Static() {
			p.meter.Spend(64)
			p.meter.Reserve(96)
			p.functions[v.Function.Index].initial[keyOf(indexesOf(nil, v.Terms))] = number.FromRat(v.Number)
		}
	}
}

func keyOf(objects []int32) string {
	key := make([]byte, 0, 4*len(objects))
	for _, o := range objects {
		key = append(key, byte(o), byte(o>>8), byte(o>>16), byte(o>>24))
	}
	return string(key)
}

// addUpdate notes that an update changes its target, and that whether it can happen depends on the values that it reads.
func (p *program) addUpdate(u *model.Update, achieves, happens *body) {
	target := p.functions[u.Target.Function.Index]
	achieves.Head = achieves.terms(u.Target.Terms)
	achieves.defines(target.value)
	happens.reads(u.Value)
	if target.isAssigned {
		happens.demands = append(happens.demands, demand{target.value, happens.terms(u.Target.Terms)})
	}
}

func (b *body) reads(x *model.Expression) {
	x.Walk(func(inner *model.Expression) {
		if inner.Kind == model.FluentValue && !inner.Fluent.Function.Static() {
			b.demands = append(b.demands, demand{b.program.functions[inner.Fluent.Function.Index].value, b.terms(inner.Fluent.Terms)})
		}
	})
}

func isRigid(c *model.Comparison) bool {
	rigid := true
	for _, side := range []*model.Expression{c.Left, c.Right} {
		side.Walk(func(x *model.Expression) {
			rigid = rigid && (x.Kind != model.FluentValue || x.Fluent.Function.Static())
		})
	}
	return rigid
}

// requireComparison decides a comparison of defined static values. Any other may hold, but not surely.
func (b *body) requireComparison(f signed) {
	c := f.Comparison
	if !isRigid(c) {
		b.reads(c.Left)
		if b.reads(c.Right); b.mode == surely {
			b.never()
		}
		return
	}
	free := f.FreeVariables()
	b.test(b.slotsOf(free), func(objects []int32) bool {
		left, right := b.program.evaluate(c.Left, free, objects), b.program.evaluate(c.Right, free, objects)
		if !left.IsDefined() || !right.IsDefined() {
			return b.mode == possibly
		}
		return c.Relation.Holds(left.Cmp(right)) != f.negated
	})
}

// evaluate computes a static expression with some variables bound to objects.
func (p *program) evaluate(x *model.Expression, variables []*model.Variable, objects []int32) number.Value {
	x.Walk(func(*model.Expression) { p.meter.Spend(32) })
	return x.Evaluate(func(leaf *model.Expression) number.Value {
		if leaf.Kind != model.FluentValue {
			p.meter.Stop(errUnsupported)
		}
		terms := make([]datalog.Term, len(leaf.Fluent.Terms))
		for i, t := range leaf.Fluent.Terms {
			terms[i] = datalog.Term(slices.Index(variables, t.Variable))
			if t.Object != nil {
				terms[i] = ^datalog.Term(t.Object.Index)
			}
		}
		if value, isGiven := p.functions[leaf.Fluent.Function.Index].initial[keyOf(datalog.Values(nil, terms, objects))]; isGiven {
			return value
		}
		return number.Undefined()
	})
}
