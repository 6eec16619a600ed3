package ground

import (
	"context"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Stages is a problem in two forms, which share their numbering of predicates, functions and actions.
type Stages struct {
	// Explored decides which atoms and instances there are, and which values are tracked.
	// It may have further predicates, which come last.
	Explored *model.Problem
	// Instantiated gives the instances their conditions and effects.
	Instantiated *model.Problem
	// Excusing passes over undefined values, as the function of that name does.
	Excusing bool
	// Finish is called last, and may ground more.
	Finish func(t *task.Task, more Extras)
}

// Extras grounds formulas and expressions of the explored problem for an action's arguments.
// No two formulas may share a quantified variable.
type Extras struct{ grounder *grounder }

// Staged is Ground for a problem that stands for something else, such as the events of durative actions.
func Staged(ctx context.Context, s Stages, opts Options) (*task.Task, []Excuse, error) {
	g := newGrounder(ctx, s.Explored, opts)
	if s.Excusing {
		g.excuses = map[excuseKey]task.Fact{}
	}
	err := catchLimit(func() {
		g.indexValues()
		g.explore()
		g.problem = s.Instantiated
		g.instantiate()
		s.Finish(g.task, Extras{g})
	})
	return g.task, g.excused, err
}

// Condition reports false for a formula that can never hold.
func (x Extras) Condition(f *model.Formula, args []int32) (task.Condition, bool) {
	copy(x.grounder.env, args)
	return x.grounder.condition(signed{Formula: f})
}

// Expression may be undefined.
func (x Extras) Expression(e *model.Expression, args []int32) *task.Expr {
	g := x.grounder
	copy(g.env, args)
	g.hazards = g.hazards[:0]
	ground := g.expression(e)
	g.spendOn(ground)
	return ground
}

// Spend counts memory that the caller keeps with the task.
func (x Extras) Spend(bytes int) {
	x.grounder.tick()
	x.grounder.spend(bytes)
}
