package ground

import (
	"context"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Open is a task that stays valid when its actions are modified or its initial
// facts removed. It keeps static facts, since a new effect may change them, and
// the actions that only a negated fact stops. An atom that is not among its facts
// is false for good, unless a new add effect is not one of Options.MayAdd.
//
// It is not safe for concurrent use.
type Open struct {
	*task.Task
	// Effects holds each action's effects one by one.
	Effects  [][]Literal
	grounder *grounder
}

// Literal is one fact that an action adds or deletes.
type Literal struct {
	// If is nil for an effect that always takes place.
	If     *task.Condition
	Fact   task.Fact
	Delete bool
	Origin *model.Effect
}

// GroundOpen is Ground for a task that will be modified.
func GroundOpen(ctx context.Context, p *model.Problem, opts Options) (*Open, error) {
	g := newGrounder(ctx, p, opts)
	g.open, g.mayAdd = true, opts.MayAdd
	if err := g.run(); err != nil {
		return nil, err
	}
	// The cap was for this call. The grounder lives on for as many conditions as a repair needs.
	g.effort = 0
	return &Open{g.task, g.openEffects, g}, nil
}

// Fact finds an atom among the task's facts.
func (o *Open) Fact(predicate int, args []int32) (task.Fact, bool) {
	r := o.grounder.predicates[predicate]
	row := r.find(args)
	return r.firstFact + task.Fact(row), row >= 0
}

// Conditions grounds a formula, which binds up to slots variables at once, for
// each of some lists of arguments. The error is a *limit.Error.
func (o *Open) Conditions(f *model.Formula, slots int, arguments [][]int32) ([]task.Condition, error) {
	g, conditions := o.grounder, make([]task.Condition, len(arguments))
	return conditions, g.extendTask(slots, arguments, func(i int) {
		var possible bool
		if conditions[i], possible = g.condition(signed{Formula: f}); !possible {
			conditions[i] = task.Never()
		}
	})
}

// Literals is Conditions for an effect without oneof.
func (o *Open) Literals(e *model.Effect, slots int, arguments [][]int32) ([][]Literal, error) {
	g, literals := o.grounder, make([][]Literal, len(arguments))
	return literals, g.extendTask(slots, arguments, func(i int) {
		g.literals = g.literals[:0]
		g.effect(e, nil)
		literals[i] = keep(g, &g.openLiterals, g.literals)
	})
}

// extendTask calls visit under each list of arguments. What that builds is the
// caller's, so it does not count against the memory of later calls.
func (g *grounder) extendTask(slots int, arguments [][]int32, visit func(i int)) error {
	defer func(bytes int64) { g.bytes = bytes }(g.bytes)
	// Formulas that differ only in their objects share variables, but cannot share joins.
	clear(g.quantifiers)
	g.stack = task.Condition{}
	g.reserve(slots)
	return catchLimit(func() {
		for i, args := range arguments {
			copy(g.env, args)
			visit(i)
		}
	})
}
