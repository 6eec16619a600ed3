package reach

import (
	"fmt"
	"math"

	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/search"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/space"
)

type job = budget.Job[Result]

// portfolio lists the techniques that race for a verdict.
func portfolio(sp *space.Space) []job {
	return append(optimisers(sp), job{Activity: "searching for a witness", Share: 3, Run: func(m *budget.Meter) (*Result, []job) {
		return resultOf(search.Greedy(m, sp, relax.NewGraph(m, sp.Task))), nil
	}})
}

// optimisers lists the techniques that race for a shortest witness.
func optimisers(sp *space.Space) []job {
	return []job{{Activity: "searching breadth first", Share: 1, Run: func(m *budget.Meter) (*Result, []job) {
		return shortestOf(search.Breadth(m, sp, math.MaxInt64)), nil
	}}}
}

func proved(technique, explanation string) *Result {
	return &Result{Verdict: Unreachable, Proof: Proof{technique, explanation}}
}

// resultOf returns nil for a search that gave up.
func resultOf(o search.Outcome) *Result {
	switch {
	case o.Found:
		return &Result{Verdict: Reachable, Plan: o.Plan}
	case o.Exhausted:
		return proved("exhaustive search", fmt.Sprintf("the goal holds in none of the states that matter for it (%d searched)", o.States))
	}
	return nil
}

// shortestOf is resultOf for a search whose plans are shortest.
func shortestOf(o search.Outcome) *Result {
	result := resultOf(o)
	if o.Found {
		result.Shortest = true
	}
	return result
}
