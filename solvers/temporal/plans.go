package temporal

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/encode"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/forward"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// planShare is the weight of the likeliest way to a witness.
const planShare = 16

// plans starts the searches for a witness. Without timed literals, any plan in which no
// actions overlap can be scheduled, so most kept goals need nothing more.
func (d *decision) plans(m *budget.Meter) (*Result, []job) {
	envelopes := encode.Envelopes(m, d.task, d.role)
	overlapping := d.compressed("looking for a plan in which actions overlap", planShare, envelopes, d.networked(envelopes))
	switch {
	case len(d.task.Literals) > 0:
		return nil, []job{d.compressed("looking for a plan", planShare/4, envelopes), d.networked(envelopes)}
	case slices.Contains(envelopes, true) && d.role == timeline.Kept:
		return nil, []job{d.compressed("looking for a plan of one action at a time", planShare, nil), overlapping}
	}
	return overlapping.Run(m)
}

// compressed is the job that asks reach for a plan, and hands over if there is none that can be scheduled.
func (d *decision) compressed(activity string, share int, split []bool, next ...job) job {
	return job{Activity: activity, Share: share, Run: func(m *budget.Meter) (answer *Result, _ []job) {
		m.Scratch(func() {
			e := encode.Compressed(m, d.task, d.role, split)
			opts := reach.Options{AnyWitness: d.opts.AnyWitness || d.role == timeline.Kept && !d.opts.Shortest, Shortest: d.opts.Shortest, Memory: d.opts.Memory}
			switch result := reach.Within(d.ctx, m, e.Task, opts); result.Verdict {
			case reach.Reachable:
				sequence, _ := e.Sequence(result.Plan, d.role) // The encoding keeps starts and ends in balance.
				answer = d.schedule(m, sequence)
			case reach.Unreachable:
				if next != nil {
					next = []job{d.networked(nil)}
				}
			case reach.Unknown:
			}
		})
		return answer, next
	}}
}

// networked is the job that searches with a temporal network: first with the given actions split, if any are given, and then with all.
func (d *decision) networked(split []bool) job {
	share, next := planShare/8, []job(nil)
	if split == nil {
		split = slices.Repeat([]bool{true}, len(d.task.Actions))
	} else if share = planShare; slices.Contains(split, false) {
		next = []job{d.networked(nil)}
	}
	return job{Activity: "searching with a temporal network", Share: share, Run: func(m *budget.Meter) (answer *Result, _ []job) {
		m.Scratch(func() {
			forward.Search(m, d.task, d.role, split, func(sequence schedule.Sequence) bool {
				answer = d.schedule(m, sequence)
				return answer != nil
			})
		})
		return answer, next
	}}
}
