package focus

import (
	"context"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/large/datalog"
)

// Support returns the objects that some steps name, and those of one reason why each of them may run and the goal may hold.
func Support(ctx context.Context, p *model.Problem, steps []Step, opts Options) (objects []*model.Object, err error) {
	err = run(ctx, along(p, steps, visible), opts, func(n *needs) {
		objects = n.objectsBehind(func() {
			n.needSteps(steps)
			n.needGoal()
		})
	})
	return objects, err
}

// Examples returns for each schema the objects with which one of its instances may come to run, as far as the limits allow.
func Examples(ctx context.Context, p *model.Problem, opts Options) (examples [][]*model.Object) {
	_ = run(ctx, p, opts, func(n *needs) {
		for _, a := range n.actions {
			examples = append(examples, n.objectsBehind(func() {
				for _, args := range n.engine.Bindings(a.runs.rules[0].Rule, nil, nil, 1) {
					n.need(a.runs, args)
				}
				n.engine.Abandon()
				n.settle()
			}))
		}
	})
	return examples
}

// objectsBehind returns the objects that following some needs brings in.
func (n *needs) objectsBehind(follow func()) (objects []*model.Object) {
	if n.opts.Ways = 0; n.named == nil {
		n.named = datalog.NewSet(n.meter, 1)
	}
	before := n.named.Len()
	follow()
	for i := before; i < n.named.Len(); i++ {
		objects = append(objects, n.problem.Objects[n.named.Row(i)[0]])
	}
	return objects
}

// Unusable tells the schemas that cannot run even when nothing is undone, as far as the limits allow.
func Unusable(ctx context.Context, p *model.Problem, opts Options) []bool {
	unusable := make([]bool, len(p.Domain.Actions))
	_ = run(ctx, p, opts, func(n *needs) { // A schema that is left undecided may run.
		for i, a := range n.actions {
			unusable[i] = len(n.engine.Bindings(a.runs.rules[0].Rule, nil, nil, 1)) == 0
			n.engine.Abandon()
		}
	})
	return unusable
}

// Part is one of the conditions that a goal demands outright.
type Part struct {
	// Conjunct indexes the goal's Conjuncts. If that is a forall, Objects holds the values of its variables.
	Conjunct int
	Objects  []*model.Object
}

// Conjuncts lists the parts of a conjunction, at any depth.
func Conjuncts(f *model.Formula) (conjuncts []*model.Formula) {
	if f.Connective != model.And {
		return []*model.Formula{f}
	}
	for _, inner := range f.Parts {
		conjuncts = append(conjuncts, Conjuncts(inner)...)
	}
	return conjuncts
}

// Parts takes a goal apart. It leaves out the instances of a forall that cannot fail.
func Parts(ctx context.Context, p *model.Problem, opts Options) (parts []Part, err error) {
	err = run(ctx, p, opts, func(n *needs) {
		n.eachPart(func(part Part, _ *node, _ []int32) { parts = append(parts, part) })
	})
	return parts, err
}

// LostParts returns those that are out of reach even when nothing is undone, as far as the limits allow.
func LostParts(ctx context.Context, p *model.Problem, opts Options) (lost []Part) {
	_ = run(ctx, p, opts, func(n *needs) {
		n.eachPart(func(part Part, demanded *node, tuple []int32) {
			if !n.engine.Holds(demanded.relation, tuple) {
				lost = append(lost, part)
			}
		})
	})
	return lost
}

func (n *needs) eachPart(visit func(part Part, demanded *node, tuple []int32)) {
	for i, conjunct := range Conjuncts(n.problem.Goal) {
		universal := n.universals[signed{Formula: conjunct}]
		if universal == nil {
			visit(Part{Conjunct: i}, n.newBody(possibly).partOf(signed{Formula: conjunct}).node, nil)
			continue
		}
		for _, tuple := range n.exceptionsOf(universal, nil) {
			instance := Part{Conjunct: i}
			for _, object := range tuple {
				instance.Objects = append(instance.Objects, n.problem.Objects[object])
			}
			n.meter.Reserve(96)
			visit(instance, universal.each, tuple)
		}
	}
}

// HoldsInitially reports whether a closed formula is shown to hold in the initial state.
// A true one may be missed if its quantifiers or derived predicates nest with negations between them.
func HoldsInitially(ctx context.Context, p *model.Problem, f *model.Formula, opts Options) (holds bool, err error) {
	still := *p
	still.Domain = new(*p.Domain)
	still.Domain.Actions, still.Goal = nil, &model.Formula{Connective: model.Not, Parts: []*model.Formula{f}}
	err = run(ctx, &still, opts, func(n *needs) { holds = !n.engine.Holds(n.goal.relation, nil) })
	return holds, err
}
