// Package plans answers "does this goal have a plan under these modifications?".
// It remembers the plans found so far, so that most answers come from a replay
// rather than a search.
//
// A search takes most, a cap on its effort; 0 means no cap.
package plans

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/circuit"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// Finder finds and remembers plans for the problems of one space.
type Finder struct {
	Flaws, Kept []*Goal

	ctx     context.Context
	space   *editspace.Space
	circuit *circuit.Circuit
	meter   *effort.Meter
	usable  []*Goal
	// room holds the actions of one search after another. A new list for each would cost a fifth of a run.
	room []task.Action
}

// NewFinder returns a finder for a space whose first problems, as many as flaws, are flaws.
func NewFinder(ctx context.Context, space *editspace.Space, c *circuit.Circuit, meter *effort.Meter, flaws int) *Finder {
	f := &Finder{ctx: ctx, space: space, circuit: c, meter: meter}
	for i := range space.Problems {
		if goal := (&Goal{Problems: []int{i}}); i < flaws {
			f.Flaws = append(f.Flaws, goal)
		} else {
			f.Kept = append(f.Kept, goal)
		}
	}
	return f
}

// Goal is a flaw, a kept goal, or that a schema can run. It is reachable if it is
// so in any of its problems.
type Goal struct {
	Problems []int
	// Schema, if set, replaces the problems' own goals: a plan ends with one of its instances.
	Schema *model.Action
	// plans holds those found so far, the one that served last first.
	plans []*Plan
	demands
}

// Plan reaches a goal under some set of modifications.
type Plan struct {
	Goal    *Goal
	Problem int
	Steps   []int
	// Expansions is the number of states that the search for it expanded.
	Expansions int64
	replays    circuit.Node
	hasCircuit bool
}

// Witness is a plan for a flaw.
type Witness struct {
	Problem *model.Problem
	Steps   []string
}

// Plans returns the plans found for the goal so far.
func (g *Goal) Plans() []*Plan { return slices.Clone(g.plans) }

// Find returns a plan for a goal under a set, or nil if it is proved that there
// is none. It searches only if no known plan replays.
// The error is a *limit.Error.
func (f *Finder) Find(goal *Goal, set editspace.Set, most int64) (*Plan, error) {
	if plan := f.Known(goal, set); plan != nil {
		return plan, nil
	}
	return f.Search(goal, set, most)
}

// Known returns a plan found earlier that replays under a set, or nil.
func (f *Finder) Known(goal *Goal, set editspace.Set) *Plan {
	f.circuit.Assume(set)
	// Without a circuit, replaying many plans would cost more than a search.
	const maxReplayed = 16
	for i, plan := range goal.plans {
		if plan.hasCircuit && f.circuit.Holds(plan.replays) || !plan.hasCircuit && i < maxReplayed && f.replay(plan, set) {
			copy(goal.plans[1:], goal.plans[:i])
			goal.plans[0] = plan
			return plan
		}
	}
	return nil
}

func (f *Finder) replay(plan *Plan, set editspace.Set) bool {
	t := f.space.Along(plan.Problem, plan.Steps, set)
	if plan.Goal.Schema != nil {
		t.Goal = task.Condition{}
	}
	order := make([]int, len(plan.Steps))
	for i := range order {
		order[i] = i
	}
	f.meter.Spend(int64(1 + len(order)/2))
	_, reaches := t.Replay(order)
	return reaches
}

// Search is Find without looking at the known plans.
func (f *Finder) Search(goal *Goal, set editspace.Set, most int64) (*Plan, error) {
	var undecided error
	for _, problem := range goal.Problems {
		// Applying a large set to a large task takes time of its own.
		if err := limit.Check(f.ctx); err != nil {
			return nil, err
		}
		t := f.space.ApplyIn(f.room, problem, set)
		f.room = t.Actions
		if goal.Schema != nil {
			t = t.IntoGoalToRun(goal.Schema.Index)
		}
		result := f.Decide(t, most)
		switch result.Verdict {
		case reach.Reachable:
			plan := &Plan{Goal: goal, Problem: problem, Steps: result.Plan, Expansions: result.Expansions}
			goal.plans = slices.Insert(goal.plans, 0, plan)
			return plan, nil
		case reach.Unknown:
			undecided = result.Stopped
		case reach.Unreachable:
		}
	}
	return nil, undecided
}

func (f *Finder) decide(goal *Goal, t *task.Task, most int64) reach.Result {
	if goal.Schema != nil {
		t = t.WithGoalToRun(goal.Schema.Index)
	}
	return f.Decide(t, most)
}

// Decide decides any task, and counts the effort.
func (f *Finder) Decide(t *task.Task, most int64) reach.Result {
	result := reach.Decide(f.ctx, t, reach.Options{AnyWitness: true, Effort: most, Memory: f.space.Memory / 2})
	f.meter.Spend(10 + int64(len(t.Actions)) + result.Effort)
	return result
}

// Witness finds a plan for any flaw under a set, or returns nil if it is proved
// that there is none.
func (f *Finder) Witness(set editspace.Set, most int64) (*Plan, error) {
	for _, flaw := range f.Flaws {
		if plan := f.Known(flaw, set); plan != nil {
			return plan, nil
		}
	}
	return f.NewWitness(set, most)
}

// NewWitness is Witness without looking at the known plans.
func (f *Finder) NewWitness(set editspace.Set, most int64) (*Plan, error) {
	var undecided error
	for _, flaw := range f.Flaws {
		plan, err := f.Search(flaw, set, most)
		if plan != nil {
			return plan, nil
		}
		if err != nil {
			undecided = err
		}
	}
	return nil, undecided
}

// Lost returns one of the goals that is proved to have no plan under a set, or to
// fail what Demand asked of it. It returns nil if there is none.
func (f *Finder) Lost(goals []*Goal, set editspace.Set, most int64) (*Goal, error) {
	var undecided error
	for _, goal := range goals {
		isLost, err := f.isMissed(goal, set, most)
		if err != nil {
			undecided = err
		} else if isLost {
			return goal, nil
		}
	}
	return nil, undecided
}

// Replays returns the node that says under which sets a witness replays.
func (f *Finder) Replays(witness *Plan) (circuit.Node, error) {
	if !witness.hasCircuit {
		node, err := f.circuit.Replays(witness.Problem, witness.Steps)
		if err != nil {
			return node, err
		}
		witness.replays, witness.hasCircuit = node, true
	}
	return witness.replays, nil
}

// Unstoppable returns a known witness that no allowed modifications stop, or nil.
func (f *Finder) Unstoppable() *Plan {
	const maxTried = 32
	for _, flaw := range f.Flaws {
		for _, plan := range flaw.plans[:min(maxTried, len(flaw.plans))] {
			node, err := f.Replays(plan)
			if err != nil {
				return nil
			}
			solver := zeroone.New()
			f.circuit.NewEncoder(solver).Forbid(node)
			if stoppable, err := solver.Solve(f.ctx, nil); err == nil && !stoppable {
				return plan
			}
		}
	}
	return nil
}

// Spell returns a plan with its steps by name.
func (f *Finder) Spell(plan *Plan) *Witness {
	p := f.space.Problems[plan.Problem]
	w := &Witness{Problem: p.Model, Steps: []string{}}
	for _, action := range plan.Steps {
		w.Steps = append(w.Steps, p.StepName(action))
	}
	return w
}

// Returning finds a witness to show. A known one was found under another set,
// and may have steps that are needless here, so it only tells which flaw to search.
func (f *Finder) Returning(set editspace.Set, most int64) *Plan {
	known, _ := f.Witness(set, most)
	if known == nil || len(set) == 0 {
		return known
	}
	if fresh, _ := f.Search(known.Goal, set, most/16+1); fresh != nil && len(fresh.Steps) < len(known.Steps) {
		return fresh
	}
	return known
}
