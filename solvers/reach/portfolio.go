package reach

import (
	"fmt"
	"math"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
	"github.com/pddl-shield/pddl-shield/solvers/reach/mutex"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/counting"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/exhaust"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/induction"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/pairs"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/parity"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/projection"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

type job = budget.Job[Result]

// decider is a job that ends with an answer or with nil.
func decider(activity string, share int, run func(m *budget.Meter) *Result) job {
	return job{Activity: activity, Share: share, Run: func(m *budget.Meter) (*Result, []job) { return run(m), nil }}
}

// prover is a job that can only show that there is no plan.
func prover(technique string, share int, prove func(m *budget.Meter) (explanation string, proved bool)) job {
	return decider("trying a proof by "+technique, share, func(m *budget.Meter) *Result {
		if explanation, ok := prove(m); ok {
			return proved(technique, explanation)
		}
		return nil
	})
}

// twoWay is a prover that may come upon a witness instead.
func twoWay(technique string, share int, witness func(plansearch.Outcome) *Result, decide func(m *budget.Meter) (plansearch.Outcome, string)) job {
	return decider("trying a proof by "+technique, share, func(m *budget.Meter) *Result {
		outcome, explanation := decide(m)
		if outcome.Exhausted {
			return proved(technique, explanation)
		}
		return witness(outcome)
	})
}

// orElse is a job that hands over to second if first gives up.
func orElse(first, second job) job {
	return job{Activity: first.Activity, Share: first.Share, Run: func(m *budget.Meter) (*Result, []job) {
		answer, _ := first.Run(m)
		return answer, []job{second}
	}}
}

// shallow is the longest relaxed plan for which induction gets the largest share. On such a task a
// search finds a witness at once or not for long, and induction needs to look only a few steps deep.
const shallow = 8

// boundedShare is for work that ends by itself, so that favouring it delays the searches only for a while.
const boundedShare = 6

// portfolio returns the job that starts the race for a verdict.
func portfolio(sp *statespace.Space) []job {
	return []job{{Activity: "estimating the distance to the goal", Share: 8, Run: func(m *budget.Meter) (*Result, []job) {
		g, c := relax.NewGraph(m, sp.Task), sp.NewCursor()
		c.Load(m, sp.Initial)
		if relax.NewFF(m, g).Estimate(m, c.Values, c.Facts) <= shallow {
			return nil, []job{witnessJobs(sp, g, 1), proofJobs(sp, 8)}
		}
		return nil, []job{witnessJobs(sp, g, 3), proofJobs(sp, 1)}
	}}}
}

func witnessJobs(sp *statespace.Space, g *relax.Graph, share int) job {
	return job{Activity: "looking for landmarks", Share: 2 * share, Run: func(m *budget.Meter) (*Result, []job) {
		landmarks := g.Landmarks(m)
		return nil, []job{
			decider("searching greedily", 2*share-1, func(m *budget.Meter) *Result { return resultOf(plansearch.Greedy(m, sp, g, landmarks)) }),
			decider("searching by novelty", share, func(m *budget.Meter) *Result { return resultOf(plansearch.Width(m, sp, g, landmarks)) }),
		}
	}}
}

func proofJobs(sp *statespace.Space, inductionShare int) job {
	t := sp.Task
	return job{Activity: "looking for invariants", Share: max(boundedShare, inductionShare), Run: func(m *budget.Meter) (*Result, []job) {
		groups, packed := repack(m, sp)
		return nil, []job{
			finiteJobs(packed, groups),
			inductionJob(t, groups, inductionShare),
			prover("projection", 1, func(m *budget.Meter) (string, bool) { return projection.Prove(m, packed) }),
		}
	}}
}

// repack finds mutex groups, and packs states more tightly by them.
func repack(m *budget.Meter, sp *statespace.Space) (groups [][]task.Fact, packed *statespace.Space) {
	groups = mutex.Groups(m, sp.Task)
	return groups, sp.Repacked(m, mutex.Cover(m, groups, make([]bool, len(sp.Task.Atoms))))
}

// finiteJobs starts the provers that need finite domains, and one exhaustive search: the pruned one if it can.
func finiteJobs(packed *statespace.Space, groups [][]task.Fact) job {
	const (
		technique   = "mutually exclusive facts"
		searchShare = 4
	)
	return job{Activity: "trying a proof by " + technique, Share: boundedShare, Run: func(m *budget.Meter) (*Result, []job) {
		exhaustive := breadthJob(packed, searchShare)
		if accept.Check(packed.Task, accept.FiniteDomains, accept.Pairs) != nil {
			return nil, []job{exhaustive}
		}
		ft := finite.Translate(m, packed.Task, groups)
		if len(ft.Fact) > pairs.MaxValues {
			return nil, []job{exhaustive}
		}
		analysis := pairs.Analyse(m, ft)
		if len(analysis.Goals) == 0 {
			return proved(technique, analysis.Explanation), nil
		}
		if accept.PrunedSearch.Takes(packed.Task) && exhaust.Accepts(ft) {
			pruned := twoWay("pruned search", searchShare, resultOf, func(m *budget.Meter) (plansearch.Outcome, string) { return exhaust.Decide(m, ft) })
			exhaustive = orElse(pruned, exhaustive)
		}
		return nil, []job{
			prover("counting", 3, func(m *budget.Meter) (string, bool) { return counting.Prove(m, analysis.Task) }),
			prover("parity", 1, func(m *budget.Meter) (string, bool) { return parity.Prove(m, analysis) }),
			exhaustive,
		}
	}}
}

func inductionJob(t *task.Task, groups [][]task.Fact, share int) job {
	return twoWay("induction", share, shortestOf, func(m *budget.Meter) (plansearch.Outcome, string) { return induction.Decide(m, t, groups) })
}

func breadthJob(sp *statespace.Space, share int) job {
	return decider("searching breadth first", share, func(m *budget.Meter) *Result {
		return shortestOf(plansearch.Breadth(m, sp, math.MaxInt64))
	})
}

// optimisers lists the techniques that race for a shortest witness. Any answer
// but a witness says that none has fewer than limit steps.
func optimisers(sp *statespace.Space, limit int) []job {
	t := sp.Task
	return []job{
		decider("searching for a shorter witness", 2, func(m *budget.Meter) *Result {
			if plan, found := plansearch.Shorter(m, sp, relax.NewGraph(m, t), limit); found {
				return shortestOf(plansearch.Outcome{Found: true, Plan: plan})
			}
			return &Result{}
		}),
		{Activity: "looking for invariants", Share: 2, Run: func(m *budget.Meter) (*Result, []job) {
			groups, packed := repack(m, sp)
			return nil, []job{breadthJob(packed, 1), inductionJob(t, groups, 1)}
		}},
	}
}

func proved(technique, explanation string) *Result {
	return &Result{Verdict: Unreachable, Proof: Proof{technique, explanation}}
}

// resultOf returns nil for a search that gave up.
func resultOf(o plansearch.Outcome) *Result {
	switch {
	case o.Found:
		return &Result{Verdict: Reachable, Plan: o.Plan}
	case o.Exhausted:
		return proved("exhaustive search", fmt.Sprintf("the goal holds in none of the states that matter for it (%d searched)", o.States))
	}
	return nil
}

// shortestOf is resultOf for a search whose plans are shortest.
func shortestOf(o plansearch.Outcome) *Result {
	result := resultOf(o)
	if o.Found {
		result.Shortest = true
	}
	return result
}
