// Package focus restricts a problem to the action instances that its goal can need, without grounding the others.
//
// It reads the model as Datalog rules that say what may hold when nothing is ever undone:
//
//	seen(?f) :- acts-as(?u), member(?u, ?g), readable(?f, ?g)
//
// and follows them backwards from the goal. A literal is needed if the goal or a kept
// instance reads it. An instance is kept if it may run and may make a needed literal
// true. A literal that holds at first needs no instance until a kept one may undo it.
// A fluent is needed if it is read in that way, and every instance that changes it is kept.
//
// Leaving the other steps out of a plan gives a plan again: after each remaining step,
// every needed literal that was true is still true, and every needed fluent has the same
// value. So the restricted problem has a plan, and one as short, if the whole one has.
//
// With Options.Ways only some of the instances for each literal are kept. That result
// is good for finding witnesses alone, which Along then replays.
package focus

import (
	"context"
	"math"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// AllWays keeps every way to meet a need.
const AllWays = math.MaxInt - 1

// Options bounds the work. The deadline comes from the context.
type Options struct {
	// Ways caps the instances, or bindings, that are kept for each need and rule, beside the first one derived.
	Ways int
	// Instances caps the instances in all; 0 means no cap.
	Instances int
	// Guide, if set, allows only some instances.
	Guide Guide
	// Memory is in bytes, and Effort in steps of about a microsecond; 0 means the default and no cap.
	Memory, Effort int64
}

// Guide lists schemas by their indexes, and tells for each of their parameters the objects that it may take, which fit its type.
type Guide map[int][][]bool

// GuideTo allows every schema, with some objects only.
func GuideTo(p *model.Problem, objects []*model.Object) Guide {
	guide := Guide{}
	for _, schema := range p.Domain.Actions {
		guide[schema.Index] = nil
		for _, v := range schema.Parameters {
			allowed := make([]bool, len(p.Objects))
			for _, o := range objects {
				allowed[o.Index] = v.Types.Holds(o)
			}
			guide[schema.Index] = append(guide[schema.Index], allowed)
		}
	}
	return guide
}

// Step is an instance of a schema, by the indexes of the model.
type Step struct {
	Schema int32
	Args   []int32
}

// Focus is a restricted problem.
type Focus struct {
	// Problem has the objects and the initial state of the whole one, and its predicates and schemas keep
	// their indexes. It is for grounding only. It is nil if, with the instances that are allowed, the goal is out of reach even when nothing is undone.
	Problem *model.Problem
	// IsExact says that Problem has a plan, and one as short, if the whole problem has.
	IsExact bool
}

// On restricts a problem to what its goal can need. The error is a *limit.Error.
func On(ctx context.Context, p *model.Problem, opts Options) (focus Focus, err error) {
	err = run(ctx, p, opts, func(n *needs) {
		if focus.IsExact = opts.Guide == nil; n.needGoal() {
			focus = Focus{n.restricted(), focus.IsExact && !n.isCapped}
		}
	})
	return focus, err
}

// Along returns the whole problem, for grounding only, with some steps as its only action instances.
func Along(p *model.Problem, steps []Step) *model.Problem { return along(p, steps, hidden) }

// AlongWithNeeds is Along for a problem whose derived facts are too many to list.
// It keeps those, and the conditional effects, that the steps and the goal read.
func AlongWithNeeds(ctx context.Context, p *model.Problem, steps []Step, opts Options) (restricted *model.Problem, err error) {
	opts.Ways = AllWays
	err = run(ctx, along(p, steps, visible), opts, func(n *needs) {
		n.needSteps(steps)
		isPossible := n.needGoal()
		if restricted = n.restricted(); !isPossible {
			restricted.Goal = &model.Formula{Connective: model.Or}
		}
	})
	return restricted, err
}

func run(ctx context.Context, p *model.Problem, opts Options, work func(*needs)) error {
	if err := Check(p); err != nil {
		return err
	}
	if err := limit.Check(ctx); err != nil {
		return err
	}
	return budget.Run(ctx, budget.Limits{Memory: opts.Memory, Ticks: opts.Effort * budget.Microsecond}, func(m *budget.Meter) {
		work(&needs{program: compile(m, p, opts.Guide), opts: opts})
	})
}
