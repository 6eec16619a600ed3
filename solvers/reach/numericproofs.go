package reach

import (
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/mutex"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/clauses"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/cover"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/equation"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
)

// The names of the proofs.
const (
	byIntervals    = "intervals"
	byEquation     = "state equation"
	byClauses      = "inductive clauses"
	byCoverability = "backward coverability"
)

var numericTechniques = []string{byIntervals, byEquation, byClauses, byCoverability}

// quickEquation is the most steps for which the state equation is quick enough to go
// before the provers that build on it. Its explanations are plainer than theirs.
const quickEquation = 200

// numericProofJobs returns the provers that join the race on a simplified task with numbers.
func numericProofJobs(t *task.Task) []job {
	return []job{{Activity: "trying a proof by " + byIntervals, Share: boundedShare, Run: func(m *budget.Meter) (*Result, []job) {
		var groups [][]task.Fact
		if accept.MutexGroups.Takes(t) {
			groups = mutex.Groups(m, t)
		}
		bounds := intervals.Analyse(m, arith.Translate(m, t, groups))
		if len(bounds.Goals) == 0 {
			return proved(byIntervals, bounds.Explanation()), nil
		}
		return nil, boundedJobs(bounds)
	}}}
}

// boundedJobs returns the provers that start from the intervals.
func boundedJobs(bounds *intervals.Analysis) []job {
	stateEquation := prover(byEquation, 2, func(m *budget.Meter) (string, bool) { return equation.Prove(m, bounds) })
	backward := []job{
		twoWay(byClauses, 2, resultOf, func(m *budget.Meter) (plansearch.Outcome, string) { return clauses.Decide(m, bounds) }),
		twoWay(byCoverability, 2, resultOf, func(m *budget.Meter) (plansearch.Outcome, string) { return cover.Decide(m, bounds) }),
	}
	if len(bounds.Live) > quickEquation {
		return append([]job{stateEquation}, backward...)
	}
	return []job{{Activity: stateEquation.Activity, Share: boundedShare, Run: func(m *budget.Meter) (*Result, []job) {
		answer, _ := stateEquation.Run(m)
		return answer, backward
	}}}
}
