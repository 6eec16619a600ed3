package temporal

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/encode"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/zones"
)

// precisions lists the searches over zones, from the cheapest to the finest.
var precisions = []zones.Options{{Copies: 2}, {Exact: true, Copies: 2}, {Copies: 4}, {Exact: true, Copies: 4}, {Copies: 8}, {Exact: true, Copies: 8}}

// mostCandidates is how many paths to the goal may fail to be plans before a finer search takes over.
const mostCandidates = 8

// zones is the job that explores zones.
func (d *decision) zones(m *budget.Meter) (*Result, []job) {
	if !slices.ContainsFunc(d.task.Actions, func(a timed.Action) bool { return a.ReadsDuration && a.Fixed() == nil }) {
		return d.explore(m, d.task, &d.skipped), nil
	}
	// Trying some durations may give a witness, and bracketing them all a proof.
	tries := job{Activity: "exploring zones", Share: 2, Run: func(m *budget.Meter) (*Result, []job) { return d.explore(m, d.task, &d.skipped), nil }}
	brackets := job{Activity: "exploring zones", Share: 2, Run: func(m *budget.Meter) (*Result, []job) {
		if t := d.task.Bracketed(); t != nil {
			return d.explore(m, t, new(string)), nil
		}
		return nil, nil
	}}
	return nil, []job{tries, brackets}
}

func (d *decision) explore(m *budget.Meter, t *timed.Task, skipped *string) (answer *Result) {
	guards := encode.GuardsOf(m, t)
	for _, opts := range precisions {
		if opts.Exact && !canBeExact(t) {
			continue
		}
		candidates := 0
		outcome := zones.Search(m, t, d.role, guards, opts, func(sequence schedule.Sequence) bool {
			answer, candidates = d.schedule(m, sequence), candidates+1
			return answer != nil || candidates >= mostCandidates || d.inexact != ""
		})
		*skipped = cmp.Or(outcome.Skipped, outcome.Doubted)
		switch {
		case answer != nil:
			return answer
		case outcome.Proved:
			return &Result{Verdict: reach.Unreachable, Proof: proofOf("zones", "with these durations", outcome)}
		case candidates == 0 && outcome.Skipped != zones.LateBounds, d.inexact != "" && (opts.Exact || !canBeExact(t)):
			return nil
		}
	}
	return nil
}

// canBeExact reports false for a task with steps that only a relaxation adds. Those may have to come between the events of an instant.
func canBeExact(t *timed.Task) bool {
	return !slices.ContainsFunc(t.Actions, func(a timed.Action) bool { return a.Schema == timed.None })
}

func proofOf(technique, scope string, outcome zones.Outcome) reach.Proof {
	searched := fmt.Sprint(outcome.Nodes, " searched")
	if outcome.Symmetric {
		searched += ", with like objects as one"
	}
	return reach.Proof{Technique: technique, Explanation: fmt.Sprintf("the goal holds in none of the states that are possible %s (%s)", scope, searched)}
}

// withoutDurations lists the jobs that may show that a proof does not rest on timing. Unlike the
// encoding, the search over orders of events knows which conditions hold whenever time passes.
func (d *decision) withoutDurations() []job {
	orders := job{Activity: "trying a proof for any durations", Share: 1, Run: func(m *budget.Meter) (*Result, []job) {
		t := d.timeless(m)
		// With other durations, events that only interfere through a duration's value could share an instant.
		guards, opts := encode.GuardsOf(m, t), zones.Options{AnyDurations: true, Exact: canBeExact(t) && !timed.DurationsChange(t.Problem), Copies: 1}
		if guards.AreFirm(t) {
			return nil, nil
		}
		outcome := zones.Search(m, t, d.role, guards, opts, func(schedule.Sequence) bool { return true })
		if !outcome.Proved {
			return nil, nil
		}
		return &Result{Verdict: reach.Unreachable, Proof: proofOf("exhaustive search", "in any order of events", outcome), AnyDurations: true}, nil
	}}
	if d.restsOnTiming {
		return []job{orders}
	}
	return []job{{Activity: orders.Activity, Share: 3, Run: d.untimed}, orders}
}
