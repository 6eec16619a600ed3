package many

import (
	"context"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/infer"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Unusable tells, by their index, the actions that a brief effort proves never to run at any size.
func Unusable(ctx context.Context, s *system.System, memory int64) []bool {
	const sampling, each, inAll = 10_000, 60_000, 240_000
	var runs map[*model.Action]bool
	// If a limit ends the walks, no action is known to run.
	_ = budget.Run(ctx, budget.Limits{Memory: memory, Ticks: each * budget.Microsecond}, func(m *budget.Meter) {
		runs = infer.SeenToRun(m, s, sampling*budget.Microsecond)
	})
	unusable, left := make([]bool, len(s.Problem.Domain.Actions)), int64(inAll)
	for _, a := range s.Actions {
		if a.Time == model.AtStart && !runs[a.Schema] && left > 0 {
			proof, spent := NewProver(s.ToRun(a), memory).Try(ctx, each)
			unusable[a.Schema.Index], left = proof != nil, left-spent
		}
	}
	return unusable
}
