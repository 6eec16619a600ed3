// Package projection proves a goal unreachable by looking at a few variables
// only, the pattern, and assuming whatever helps about the rest.
//
// If the projected task has no plan, neither has the real one. If it has one,
// running that plan for real shows which variable to add next.
//
// Derived facts are never in a pattern,
// and a conditional effect that the pattern cannot see may fire or not.
package projection

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

const firstTurn = 200 * budget.Microsecond

type prover struct {
	m     *budget.Meter
	space *statespace.Space
	// variable gives each fact's variable, or -1 for a derived one.
	variable []int32
	writers  budget.Index
	cursor   *statespace.Cursor
}

// attempt is the refinement of one pattern for a part of the goal.
type attempt struct {
	goal    task.Condition
	pattern []int32
	// weight scales the length of its turns.
	weight int64
	// proved and hopeless are the two ways in which an attempt ends.
	proved, hopeless bool
}

// Prove takes turns between the whole goal and each of its facts alone.
func Prove(m *budget.Meter, sp *statespace.Space) (explanation string, proved bool) {
	accept.Projection.Require(m, sp.Task)
	p := newProver(m, sp)
	goal := sp.Task.Goal
	var attempts []*attempt
	if len(goal.True)+len(goal.False)+len(goal.Any) > 1 {
		for i := range goal.True {
			attempts = append(attempts, &attempt{goal: task.Condition{True: goal.True[i : i+1]}, weight: 1})
		}
	}
	attempts = append(attempts, &attempt{goal: goal, weight: int64(1 + len(attempts))})
	for turn := int64(firstTurn); len(attempts) > 0; turn *= 4 {
		for _, a := range attempts {
			for end := m.Ticks() + turn*a.weight; m.Ticks() < end && !a.hopeless; {
				m.Scratch(func() { p.refine(a, turn*a.weight) })
				if a.proved {
					return p.explain(a), true
				}
			}
		}
		attempts = slices.DeleteFunc(attempts, func(a *attempt) bool { return a.hopeless })
	}
	return "", false
}

func newProver(m *budget.Meter, sp *statespace.Space) *prover {
	t := sp.Task
	p := &prover{m: m, space: sp, variable: slices.Repeat([]int32{-1}, len(t.Atoms)), cursor: sp.NewCursor()}
	for v := range sp.Variables {
		for _, f := range sp.Variables[v].Facts {
			p.variable[f] = int32(v)
		}
	}
	p.writers = budget.NewIndex(m, len(sp.Variables), func(add func(key, item int32)) {
		for a := range t.Actions {
			p.written(&t.Actions[a], func(v int32) { add(v, int32(a)) })
		}
	})
	return p
}

func (p *prover) written(action *task.Action, visit func(variable int32)) {
	each := func(lists ...[]task.Fact) {
		for _, facts := range lists {
			for _, f := range facts {
				visit(p.variable[f])
			}
		}
	}
	each(action.Add, action.Del)
	for i := range action.When {
		each(action.When[i].Add, action.When[i].Del)
	}
}

// refine searches the attempt's projection for at most the given work, and grows the pattern if there is a plan.
func (p *prover) refine(a *attempt, ticks int64) {
	x, sp := p.project(a.pattern, &a.goal)
	if x == nil {
		a.hopeless = true
		return
	}
	switch outcome := plansearch.Breadth(p.m, sp, ticks); {
	case outcome.Exhausted:
		a.proved = true
	case outcome.Found:
		v := x.blame(outcome.Plan, &a.goal)
		a.pattern, a.hopeless = append(a.pattern, v), v < 0
	}
}

// blame runs an abstract plan for real, forgiving unmet conditions, and returns
// a variable outside the pattern that was in the way, or -1. It prefers one that
// the failing step also changes, since that is what gets used up.
func (x *abstraction) blame(plan []int, goal *task.Condition) int32 {
	c, first := x.cursor, int32(-1)
	c.Load(x.m, x.space.Initial)
	for _, step := range plan {
		action, unmet := x.closest(x.origins[step])
		used := int32(-1)
		x.written(&x.space.Task.Actions[action], func(v int32) {
			if used < 0 && slices.Contains(unmet, v) {
				used = v
			}
		})
		if used >= 0 {
			return used
		}
		if first < 0 && len(unmet) > 0 {
			first = unmet[0]
		}
		c.Load(x.m, c.Successor(x.m, action))
	}
	if unmet := x.unmet(nil, goal); first < 0 && len(unmet) > 0 {
		return unmet[0]
	}
	return first
}

// closest returns the real step with the fewest unmet variables.
func (x *abstraction) closest(origins []origin) (action int32, fewest []int32) {
	var unmet []int32
	for i, o := range origins {
		if unmet = x.unmet(unmet[:0], o.guard); i == 0 || len(unmet) < len(fewest) {
			action, fewest = o.action, append(fewest[:0], unmet...)
		}
	}
	return action, fewest
}

// unmet appends the variables outside the pattern that make c fail in the cursor's state.
func (x *abstraction) unmet(variables []int32, c *task.Condition) []int32 {
	if x.cursor.Holds(x.m, c) {
		return variables
	}
	for wanted, facts := range [][]task.Fact{c.False, c.True} {
		x.m.Spend(2 + len(facts))
		for _, f := range facts {
			if x.cursor.Values[f] != (wanted == 1) && x.image[f] < 0 && x.variable[f] >= 0 {
				variables = append(variables, x.variable[f])
			}
		}
	}
	for i, options := range c.Any {
		if !x.cursor.Holds(x.m, &task.Condition{Any: c.Any[i : i+1]}) {
			for j := range options {
				variables = x.unmet(variables, &options[j])
			}
		}
	}
	return variables
}

// explain must not claim that the other conditions could be waived: they may be why the task has lost some of the model's actions.
func (p *prover) explain(a *attempt) string {
	t := p.space.Task
	var facts []task.Fact
	for _, v := range a.pattern {
		facts = append(facts, p.space.Variables[v].Facts...)
	}
	subject := "the goal"
	if len(a.goal.True) == 1 && len(a.goal.False)+len(a.goal.Any) == 0 {
		subject = words.Literal(t, a.goal.True[0], false)
	}
	return subject + " is out of reach, as the possible changes to " + words.Facts(t, facts) + " show"
}
