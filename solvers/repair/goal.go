package repair

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/circuit"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// Goal is a flaw, a kept goal, or that a schema can run. It is reachable if it is
// so in any of its problems.
type Goal struct {
	Problems []int
	// Schema, if set, replaces the problems' own goals: a plan ends with one of its instances.
	Schema *model.Action
	// plans holds those found so far, the one that served last first.
	plans []*Plan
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

// Plans returns the plans found for the goal so far.
func (g *Goal) Plans() []*Plan { return slices.Clone(g.plans) }

// Find returns a plan for a goal under a set, or nil if it is proved that there
// is none. It searches, within effort (0 for no cap), if no known plan replays.
// The error is a *limit.Error.
func (s *Session) Find(goal *Goal, set editspace.Set, effort int64) (*Plan, error) {
	if plan := s.Known(goal, set); plan != nil {
		return plan, nil
	}
	return s.Search(goal, set, effort)
}

// Known returns a plan found earlier that replays under a set, or nil.
func (s *Session) Known(goal *Goal, set editspace.Set) *Plan {
	s.Circuit.Assume(set)
	// Without a circuit, replaying many plans would cost more than a search.
	const maxReplayed = 16
	for i, plan := range goal.plans {
		if plan.hasCircuit && s.Circuit.Holds(plan.replays) || !plan.hasCircuit && i < maxReplayed && s.replay(plan, set) {
			copy(goal.plans[1:], goal.plans[:i])
			goal.plans[0] = plan
			return plan
		}
	}
	return nil
}

func (s *Session) replay(plan *Plan, set editspace.Set) bool {
	t := s.Space.Along(plan.Problem, plan.Steps, set)
	if plan.Goal.Schema != nil {
		t.Goal = task.Condition{}
	}
	order := make([]int, len(plan.Steps))
	for i := range order {
		order[i] = i
	}
	s.effort += int64(1 + len(order)/2)
	_, reaches := t.Replay(order)
	return reaches
}

// Search is Find without looking at the known plans.
func (s *Session) Search(goal *Goal, set editspace.Set, effort int64) (*Plan, error) {
	var undecided error
	for _, problem := range goal.Problems {
		// Applying a large set to a large task takes time of its own.
		if err := limit.Check(s.Ctx); err != nil {
			return nil, err
		}
		result := s.decide(goal, s.Space.Apply(problem, set), effort)
		switch result.Verdict {
		case reach.Reachable:
			plan := &Plan{Goal: goal, Problem: problem, Steps: result.Plan, Expansions: result.Expansions}
			goal.plans = slices.Insert(goal.plans, 0, plan)
			return plan, nil
		case reach.Unknown:
			undecided = result.Stopped
		}
	}
	return nil, undecided
}

func (s *Session) decide(goal *Goal, t *task.Task, effort int64) reach.Result {
	if goal.Schema != nil {
		t = t.WithGoalToRun(goal.Schema.Index)
	}
	result := reach.Decide(s.Ctx, t, reach.Options{AnyWitness: true, Effort: effort, Memory: s.request.Memory / 2})
	s.effort += 10 + int64(len(t.Actions)) + result.Effort
	return result
}

// Witness finds a plan for any flaw under a set, or returns nil if it is proved
// that there is none.
func (s *Session) Witness(set editspace.Set, effort int64) (*Plan, error) {
	for _, flaw := range s.Flaws {
		if plan := s.Known(flaw, set); plan != nil {
			return plan, nil
		}
	}
	return s.NewWitness(set, effort)
}

// NewWitness is Witness without looking at the known plans.
func (s *Session) NewWitness(set editspace.Set, effort int64) (*Plan, error) {
	var undecided error
	for _, flaw := range s.Flaws {
		plan, err := s.Search(flaw, set, effort)
		if plan != nil {
			return plan, nil
		}
		if err != nil {
			undecided = err
		}
	}
	return nil, undecided
}

// Lost returns one of the goals that is proved to have no plan under a set, or
// nil if all have one.
func (s *Session) Lost(goals []*Goal, set editspace.Set, effort int64) (*Goal, error) {
	var undecided error
	for _, goal := range goals {
		plan, err := s.Find(goal, set, effort)
		if err != nil {
			undecided = err
		} else if plan == nil {
			return goal, nil
		}
	}
	return nil, undecided
}

// Replays returns the node that says under which sets a witness replays.
func (s *Session) Replays(witness *Plan) (circuit.Node, error) {
	if !witness.hasCircuit {
		node, err := s.Circuit.Replays(witness.Problem, witness.Steps)
		if err != nil {
			return node, err
		}
		witness.replays, witness.hasCircuit = node, true
	}
	return witness.replays, nil
}

// Core takes a witness under a set. Every larger set that stops it holds one of
// the modifications returned, which are split into those that stop it alone and
// the others. Each part starts with those that an engineer would rather see.
func (s *Session) Core(witness *Plan, set editspace.Set) (alone, together []editspace.ID, err error) {
	node, err := s.Replays(witness)
	if err != nil {
		return nil, nil, err
	}
	alone, together = s.Circuit.Core(node, set)
	lastStep := map[int]int{}
	for i, action := range witness.Steps {
		lastStep[s.Space.SiteOf(witness.Problem, action)] = i
	}
	for _, ids := range [][]editspace.ID{alone, together} {
		slices.SortStableFunc(ids, func(a, b editspace.ID) int {
			if d := s.drawback(a) - s.drawback(b); d != 0 {
				return d
			}
			// Late steps are nearest the flaw, and least is lost by changing them.
			return lastStep[s.Space.Site(b)] - lastStep[s.Space.Site(a)]
		})
	}
	return alone, together, nil
}

// unstoppable returns a known witness that no allowed modifications stop, or nil.
func (s *Session) unstoppable() *Plan {
	const maxTried = 32
	for _, flaw := range s.Flaws {
		for _, plan := range flaw.plans[:min(maxTried, len(flaw.plans))] {
			node, err := s.Replays(plan)
			if err != nil {
				return nil
			}
			solver := zeroone.New()
			s.Circuit.NewEncoder(solver).Forbid(node)
			if stoppable, err := solver.Solve(s.Ctx, nil); err == nil && !stoppable {
				return plan
			}
		}
	}
	return nil
}

func (s *Session) witness(plan *Plan) *Witness {
	p := s.Space.Problems[plan.Problem]
	w := &Witness{Problem: p.Model, Steps: []string{}}
	for _, action := range plan.Steps {
		w.Steps = append(w.Steps, p.StepName(action))
	}
	return w
}

// IsEffort reports whether err only says that a search needs more effort.
func IsEffort(err error) bool { return limit.KindOf(err) == limit.Effort }
