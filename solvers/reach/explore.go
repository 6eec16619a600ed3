package reach

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// Relaxed over-approximates the facts that can ever be true and the actions
// that can ever run. It ignores the goal and takes time linear in the task.
// For a task that the relaxation refuses, it rules out nothing.
func Relaxed(t *task.Task) (facts, actions []bool) {
	if !accept.Relaxation.Takes(t) {
		return slices.Repeat([]bool{true}, len(t.Atoms)), slices.Repeat([]bool{true}, len(t.Actions))
	}
	facts, actions = make([]bool, len(t.Atoms)), make([]bool, len(t.Actions))
	m := budget.Unlimited()
	reachable := relax.NewGraph(m, t).Reachable(m)
	for f := range facts {
		facts[f] = reachable.CanBeTrue(task.Fact(f))
	}
	for a := range actions {
		actions[a] = reachable.CanRun(a)
	}
	return facts, actions
}

// Explore walks the reachable states breadth first, ignoring the goal, and
// calls visit, which may be nil, for each transition, also one that changes
// nothing. States are given as hashes of their true facts, which are comparable
// between tasks with the same Atoms. It returns the facts that hold in some
// state seen, and whether it saw all before maxStates or a limit stopped it.
func Explore(ctx context.Context, t *task.Task, maxStates int, visit func(from uint64, action int, to uint64)) (facts []bool, complete bool) {
	facts = make([]bool, len(t.Atoms))
	err := budget.Run(ctx, budget.Limits{}, func(m *budget.Meter) { complete = explore(m, t, maxStates, facts, visit) })
	return facts, complete && err == nil
}

func explore(m *budget.Meter, t *task.Task, maxStates int, facts []bool, visit func(from uint64, action int, to uint64)) (complete bool) {
	accept.Exploration.Require(m, t)
	sp := statespace.New(m, t, nil)
	seen, c, probe := statespace.NewSet(len(sp.Initial)), sp.NewCursor(), sp.NewCursor()
	var hashes budget.List[uint64]
	add := func(s statespace.State) int32 {
		id, isNew := seen.Insert(m, s)
		if isNew {
			probe.Load(m, s)
			for _, f := range probe.Facts {
				facts[f] = true
			}
			hashes.Push(m, hashFacts(probe.Facts))
		}
		return id
	}
	for id := add(sp.Initial); id < seen.Len(); id++ {
		c.Load(m, seen.At(id))
		for _, a := range c.Applicable(m) {
			next := c.Successor(m, a)
			if int(seen.Len()) >= maxStates && seen.Find(m, next) < 0 {
				return false
			}
			if to := add(next); visit != nil {
				visit(*hashes.At(id), int(a), *hashes.At(to))
			}
		}
	}
	return true
}

// hashFacts does not depend on the order of the facts.
func hashFacts(facts []task.Fact) (hash uint64) {
	for _, f := range facts {
		x := (uint64(f) + 1) * 0x9e3779b97f4a7c15
		x = (x ^ x>>32) * 0xd6e8feb86659fd93
		x = (x ^ x>>32) * 0xd6e8feb86659fd93
		hash += x ^ x>>32
	}
	return hash
}
