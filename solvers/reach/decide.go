// Package reach decides whether a ground task has a plan.
//
// Decide goes from cheap to dear under one budget: relaxed reachability,
// simplification, a bounded breadth-first search, a split of the goal into
// cases, and then a race between heuristic searches and provers. The
// sub-packages hold the techniques; docs/reachability.md says where each is sound.
package reach

import (
	"cmp"
	"context"
	"math"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

const (
	// The work of the first breadth-first search: quickLook with Options.AnyWitness, and thoroughLook
	// without.
	quickLook    = 200 * budget.Microsecond
	thoroughLook = 3 * budget.Millisecond
	// Without AnyWitness, a witness of up to fewSteps gets secondLook work to find a shortest one, even if
	// that was not asked for.
	fewSteps   = 12
	secondLook = 12 * budget.Millisecond
	// firstTurn is the work that each case gets at first, if there are several.
	firstTurn = 20 * budget.Millisecond
	// fewActions is the size up to which looking for repeated actions costs more than it saves.
	fewActions = 256
)

// Decide finds a witness for the task's goal or proves that there is none.
func Decide(ctx context.Context, t *task.Task, opts Options) Result {
	return decide(ctx, t, opts, opts.firstLook())
}

func decide(ctx context.Context, t *task.Task, opts Options, look int64) Result {
	d := decision{ctx: ctx, opts: opts}
	err := budget.Run(ctx, opts.Limits(), func(m *budget.Meter) {
		d.m = m
		d.run(t, look)
	})
	switch {
	case d.Verdict != Unknown:
		d.Stopped = nil
	case err != nil:
		d.Stopped = err
	}
	if d.Verdict == Reachable {
		reaches := false
		if err := number.Catch(func() { _, reaches = t.Replay(d.Plan) }); err != nil {
			// A fluent that the search had no need of has grown too large.
			d.Result = Result{Stopped: err}
		} else if !reaches {
			panic("reach: a witness does not replay")
		}
	}
	d.Expansions, d.Effort = d.m.Expansions, d.m.Ticks()/budget.Microsecond+1
	return d.Result
}

// decision is one run of Decide. Its Result is kept valid at all times, since a limit may end the run
// anywhere.
type decision struct {
	Result
	ctx  context.Context
	m    *budget.Meter
	opts Options
}

// goalCase is a task for some of the ways to meet the goal.
type goalCase struct {
	*simplify.Task
	space *statespace.Space
	// refuted says that it has no plan, and abandoned that no technique is left for it.
	refuted, abandoned bool
}

func (d *decision) run(t *task.Task, look int64) {
	m := d.m
	m.Check()
	accept.Replay.Require(m, t)
	if t.Numbers != nil {
		d.runNumeric(t, look)
		return
	}
	var reachable relax.Reachable
	m.Scratch(func() { reachable = relax.NewGraph(m, t).Reachable(m) })
	if !reachable.Goal() {
		d.Result = *proved("relaxed reachability", explainRelaxed(t, &reachable))
		return
	}
	simple := simplify.ForGoal(m, t, &reachable)
	if len(simple.Actions) > fewActions && accept.Repeats.Takes(simple.Task) {
		simple.DropRepeats(m)
	}
	whole := &goalCase{Task: simple, space: statespace.New(m, simple.Task, nil)}
	var answer *Result
	if accept.Breadth.Takes(simple.Task) {
		m.Scratch(func() { answer = shortestOf(plansearch.Breadth(m, whole.space, look)) })
	}
	if answer != nil {
		d.adopt(whole, answer)
		return
	}
	cases := whole.split(m)
	d.settle(cases)
	switch {
	case d.Verdict == Reachable && !d.Shortest:
		d.minimise(cases)
	case d.Verdict == Unreachable && cases[0] != whole:
		d.Proof.Explanation = words.Cases(d.Proof.Explanation, true)
	}
}

// split returns the cases of the goal, or c alone if it does not fall apart.
func (c *goalCase) split(m *budget.Meter) (cases []*goalCase) {
	if !accept.Cases.Takes(c.Task.Task) {
		return []*goalCase{c}
	}
	parts := c.Cases(m)
	if parts[0] == c.Task {
		return []*goalCase{c}
	}
	for _, part := range parts {
		cases = append(cases, &goalCase{Task: part, space: statespace.New(m, part.Task, nil)})
	}
	return cases
}

func (d *decision) adopt(c *goalCase, answer *Result) {
	d.Result = *answer
	if d.Verdict == Reachable {
		d.Plan = c.Original(answer.Plan)
	}
}

// settle gives the cases ever longer turns, until one has a witness or all are refuted.
func (d *decision) settle(cases []*goalCase) {
	var proof *Result
	for open, turn := len(cases), int64(firstTurn); open > 0; turn *= 4 {
		for _, c := range cases {
			if c.refuted || c.abandoned {
				continue
			}
			if open == 1 {
				turn = math.MaxInt64
			}
			switch answer, err := budget.Race(d.m, turn, portfolio(c.space)); {
			case limit.KindOf(err) == limit.Effort: // The turn is over.
			case err != nil:
				d.Stopped, c.abandoned, open = err, true, open-1
			case answer.Verdict == Reachable:
				answer.Shortest = answer.Shortest && open == 1 && d.Stopped == nil
				d.adopt(c, answer)
				plansearch.Shorten(d.m, c.space, answer.Plan, func(plan []int) { d.Plan = c.Original(plan) })
				return
			case answer.Verdict == Unreachable:
				c.refuted, open, proof = true, open-1, cmp.Or(proof, answer)
			default:
				panic("reach: a technique answered without a verdict")
			}
			if open > 0 {
				d.m.Check()
			}
		}
	}
	if d.Stopped == nil {
		d.Result = *proof
	}
}

// minimise looks in each case for a shorter witness, for as long as the options allow.
func (d *decision) minimise(cases []*goalCase) {
	end := int64(math.MaxInt64)
	if !d.opts.Shortest {
		if d.opts.AnyWitness || len(d.Plan) > fewSteps {
			return
		}
		end = d.m.Ticks() + secondLook
	}
	for _, c := range cases {
		if c.refuted {
			continue
		}
		answer, _ := budget.Race(d.m, end-d.m.Ticks(), optimisers(c.space, len(d.Plan)))
		if answer == nil {
			return
		}
		if answer.Verdict == Reachable && len(answer.Plan) < len(d.Plan) {
			d.Plan = c.Original(answer.Plan)
		}
	}
	d.Shortest = true
}
