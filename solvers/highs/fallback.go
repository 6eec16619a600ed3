package highs

import (
	"context"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// Choice solves the programs of one repair, with HiGHS or with the built-in solver.
// It is not safe for concurrent use.
type Choice struct {
	// external is nil if there is no HiGHS, or no longer.
	external *Solver
	failure  error
}

// Choose takes a setting as Find does.
func Choose(setting string) (*Choice, error) {
	external, err := Find(setting)
	return &Choice{external: external}, err
}

// Solve returns an optimal solution. If a HiGHS that the user did not name crashes or gives
// a wrong answer, the built-in solver takes over for this and all later programs.
func (c *Choice) Solve(ctx context.Context, program *zeroone.Program) (zeroone.Solution, error) {
	if c.external != nil {
		solution, err := c.external.Solve(ctx, program)
		if err == nil || c.external.isNamed || limit.KindOf(err) != "" {
			return solution, err
		}
		c.external, c.failure = nil, err
	}
	return zeroone.SolveProgram(ctx, program)
}

// Name returns "highs" or "builtin": the solver that ran last, or would run next.
func (c *Choice) Name() string {
	if c.external == nil {
		return "builtin"
	}
	return "highs"
}

// Note says why the built-in solver took over, or returns "".
func (c *Choice) Note() string {
	if c.failure == nil {
		return ""
	}
	cause, _, _ := strings.Cut(c.failure.Error(), quoteLead)
	return "the built-in solver took over: " + cause
}
