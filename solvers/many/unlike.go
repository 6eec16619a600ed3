package many

import (
	"context"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/infer"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Inductive looks for formulas that every action keeps and that exclude the goal of a plain problem, whose objects may all differ.
// They are a proof only if they hold initially, which is for the caller to check. The error is a *limit.Error.
func Inductive(ctx context.Context, p *model.Problem, effort, memory int64) (found infer.Result, err error) {
	const mostSampling = 25 * budget.Millisecond
	s, err := system.New(p, system.Unlike(p))
	if err != nil {
		return found, err
	}
	ticks := effort * budget.Microsecond
	err = budget.Run(ctx, budget.Limits{Memory: memory, Ticks: ticks}, func(m *budget.Meter) {
		found = infer.Invariant(ctx, m, s, infer.Style{}, mostSampling)
		if found.Outcome == infer.NotFound {
			found = infer.Invariant(ctx, m, s, infer.Style{Nests: true}, mostSampling)
		}
	})
	return found, err
}
