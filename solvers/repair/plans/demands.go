package plans

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/circuit"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// demands is what a kept goal asks for beyond having some plan.
type demands struct {
	pinned []*Plan
	// lacksStep says that a pinned plan has a step that no set of modifications lets run.
	lacksStep bool
	// traps is nil unless the goal is live. It holds, for each set that was decided, a trap or nil.
	traps map[string][]int
}

// Demand makes some kept goals live, and pins plans to them. Lost and Explain then
// take a goal for lost also where it has a trap, or where a pinned plan fails.
func (f *Finder) Demand(live []*model.Problem, pinned []*Witness) {
	for _, goal := range f.Kept {
		p := f.space.Problems[goal.Problems[0]]
		if slices.Contains(live, p.Model) {
			goal.traps = map[string][]int{}
		}
		for _, w := range pinned {
			if w.Problem != p.Model {
				continue
			}
			steps := p.StepFinder()(w.Steps)
			if len(steps) < len(w.Steps) {
				goal.lacksStep = true
				continue
			}
			plan := &Plan{Goal: goal, Problem: goal.Problems[0], Steps: steps}
			goal.pinned, goal.plans = append(goal.pinned, plan), append(goal.plans, plan)
		}
	}
}

// isMissed reports whether a goal is proved to have no plan under a set, or to fail a demand.
func (f *Finder) isMissed(goal *Goal, set editspace.Set, most int64) (bool, error) {
	if goal.lacksStep || f.brokenPlan(goal, set) != nil {
		return true, nil
	}
	plan, err := f.Find(goal, set, most)
	if plan == nil || goal.traps == nil {
		return plan == nil && err == nil, err
	}
	trap, known := goal.traps[set.Key()]
	if !known {
		t := f.space.Apply(goal.Problems[0], set)
		result := reach.DecideLive(f.ctx, t, reach.Options{AnyWitness: true, Effort: most, Memory: f.space.Memory / 2})
		f.meter.Spend(10 + int64(len(t.Actions)) + result.Effort)
		if result.Verdict == reach.Unknown {
			return false, result.Stopped
		}
		trap, goal.traps[set.Key()] = result.Trap, result.Trap
	}
	return trap != nil, nil
}

// brokenPlan returns a pinned plan that fails under a set, or nil.
func (f *Finder) brokenPlan(goal *Goal, set editspace.Set) *Plan {
	for _, plan := range goal.pinned {
		if !f.replay(plan, set) {
			return plan
		}
	}
	return nil
}

// Explain takes a set under which Lost found a goal lost, and returns as general a
// loss as it can that applies to that set.
func (f *Finder) Explain(goal *Goal, set editspace.Set) (Loss, error) {
	if goal.lacksStep {
		return Loss{}, nil
	}
	if broken := f.brokenPlan(goal, set); broken != nil {
		node, err := f.Replays(broken)
		if err != nil {
			return Loss{}, err
		}
		return f.while(node.Not(), Loss{}, set), f.space.Err()
	}
	trap := goal.traps[set.Key()]
	loss, err := f.generalize(goal, trap, set)
	if err != nil || len(trap) == 0 {
		return loss, err
	}
	node, err := f.circuit.Runs(goal.Problems[0], trap)
	if err != nil {
		return Loss{}, err
	}
	return f.while(node, loss, set), f.space.Err()
}

// while returns the loss that applies where both a node holds and another loss applies, as under a set.
func (f *Finder) while(node circuit.Node, loss Loss, set editspace.Set) Loss {
	made, unmade := f.circuit.Reasons(node, set)
	return Loss{Causes: loss.Causes.With(made...), Helpers: loss.Helpers.With(unmade...), Wider: &Conditional{node, loss}}
}

// after returns the task that starts where some steps end. Their preconditions are not checked.
func after(t *task.Task, steps []int) *task.Task {
	if len(steps) == 0 {
		return t
	}
	state := t.Initial()
	for _, a := range steps {
		t.Apply(state, a)
	}
	return t.From(state)
}
