package reach

import (
	"fmt"
	"math"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/subgoal"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuesearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// lastChance is the work for which the race goes on after a number has passed the limit of size.
const lastChance = 20 * budget.Millisecond

// runNumeric is run for a task with numbers.
func (d *decision) runNumeric(t *task.Task, look int64) {
	m := d.m
	numeric := simplify.NewNumeric(m, t)
	if !numeric.Reachable.Goal() {
		d.Result = *proved("relaxed reachability", explainRelaxed(t, &numeric.Reachable))
		return
	}
	simple := numeric.ForGoal(m)
	// This also runs if a limit strikes while a witness is being improved.
	defer func() {
		if d.Verdict == Reachable {
			d.Plan = simple.Original(d.Plan)
		}
	}()
	if simple.Numbers == nil {
		d.run(simple.Task, look)
		return
	}
	sp := valuespace.New(m, simple.Task)
	var answer *Result
	m.Scratch(func() { answer = numericBreadth(m, sp, look) })
	if answer != nil {
		d.Result = *answer
		return
	}
	d.raceNumeric(sp)
	if d.Verdict == Unreachable {
		d.restate(t, numeric, simple)
	}
	if d.Verdict == Reachable && !d.Shortest {
		valuesearch.Shorten(m, sp, d.Plan, func(plan []int) { d.Plan = plan })
		d.minimiseNumeric(sp)
	}
}

// numericBreadth returns nil if the search gave up.
func numericBreadth(m *budget.Meter, sp *valuespace.Space, ticks int64) *Result {
	outcome, err := valuesearch.Breadth(m, sp, ticks)
	if err != nil {
		return resultOf(outcome)
	}
	return shortestOf(outcome)
}

// raceNumeric takes ever longer turns between the task with free comparisons and the race.
// Once the former is known to have a plan, it can prove nothing, and the race has all the work.
func (d *decision) raceNumeric(sp *valuespace.Space) {
	var free *task.Task
	if len(sp.Tests) < len(sp.Task.Atoms) {
		free = simplify.FreeComparisons(d.m, sp.Task)
	}
	for turn := int64(firstTurn); ; turn *= 4 {
		if free != nil {
			result := d.nested(free, turn)
			if result.Verdict == Unreachable {
				d.Result = Result{Verdict: Unreachable, Proof: freeProof(sp.Task, result.Proof)}
				return
			}
			if limit.KindOf(result.Stopped) != limit.Effort {
				free = nil
			}
		}
		ticks := int64(math.MaxInt64)
		if free != nil {
			ticks = 2 * turn
		}
		answer, err := budget.Race(d.m, ticks, numericPortfolio(sp))
		if answer != nil {
			d.Result = *answer
			return
		}
		d.Stopped = err
		if limit.KindOf(err) != limit.Effort {
			return
		}
		d.m.Check()
	}
}

// nested decides another task within some of this decision's work.
func (d *decision) nested(t *task.Task, ticks int64) Result {
	effort := ticks / budget.Microsecond
	if d.opts.Effort > 0 {
		effort = min(effort, d.opts.Effort)
	}
	result := Decide(d.ctx, t, Options{AnyWitness: true, Effort: effort, Memory: d.opts.Memory})
	// Counting the work may strike the cap on effort, which must not cost a finished proof.
	if result.Verdict != Unreachable {
		d.m.Spend(int(result.Effort * budget.Microsecond))
	}
	return result
}

// freeProof words a proof on the task with free comparisons, in which the facts of comparisons have no names.
func freeProof(t *task.Task, proof Proof) Proof {
	if t.Names == nil || proof.Explanation == "" || mentionsComparison(t, proof.Explanation) {
		return Proof{proof.Technique, "the goal is out of reach whatever the numbers are"}
	}
	return Proof{proof.Technique, proof.Explanation + ", whatever the numbers are"}
}

// mentionsComparison looks for the internal predicate that the facts of all comparisons share.
func mentionsComparison(t *task.Task, explanation string) bool {
	predicate := t.Atoms[t.Numbers.Comparisons[0].Fact].Predicate
	return strings.Contains(explanation, "("+t.Names.Predicates[predicate]+")")
}

func numericPortfolio(sp *valuespace.Space) []job {
	search := func(activity string, share int, run func(m *budget.Meter) plansearch.Outcome) job {
		return decider(activity, share, func(m *budget.Meter) *Result { return resultOf(run(m)) })
	}
	jobs := []job{
		{Activity: "looking for subgoals", Share: boundedShare, Run: func(m *budget.Meter) (*Result, []job) {
			g := subgoal.NewGraph(m, sp)
			return nil, []job{
				decider("searching greedily", 4, func(m *budget.Meter) *Result {
					outcome, err := valuesearch.Greedy(m, sp, g)
					if err != nil {
						return &Result{Stopped: err}
					}
					return resultOf(outcome)
				}),
				search("pursuing subgoals", 5, func(m *budget.Meter) plansearch.Outcome { return valuesearch.Dive(m, sp, g) }),
			}
		}},
		search("searching by novelty", 1, func(m *budget.Meter) plansearch.Outcome { return valuesearch.Width(m, sp) }),
		decider("searching the states with most resources", 2, func(m *budget.Meter) *Result { return dominantOf(valuesearch.Dominant(m, sp)) }),
		decider("searching breadth first", 2, func(m *budget.Meter) *Result {
			outcome, err := valuesearch.Breadth(m, sp, math.MaxInt64)
			switch {
			case err == nil:
				return shortestOf(outcome)
			case outcome.Found:
				return resultOf(outcome)
			}
			m.Spend(lastChance)
			return &Result{Stopped: err}
		}),
	}
	return append(jobs, numericProofJobs(sp.Task)...)
}

func dominantOf(o plansearch.Outcome) *Result {
	if o.Exhausted {
		const explanation = "the goal holds in none of the states that matter for it, and in none with fewer resources (%d searched)"
		return proved("pruned search", fmt.Sprintf(explanation, o.States))
	}
	return resultOf(o)
}

// minimiseNumeric looks for a shortest witness, for as long as the options allow.
func (d *decision) minimiseNumeric(sp *valuespace.Space) {
	ticks := int64(math.MaxInt64)
	if !d.opts.Shortest {
		if d.opts.AnyWitness || len(d.Plan) > fewSteps {
			return
		}
		ticks = secondLook
	}
	answer := numericBreadth(d.m, sp, ticks)
	if answer != nil && answer.Verdict == Reachable && len(answer.Plan) <= len(d.Plan) {
		d.Result = *answer
	}
}
