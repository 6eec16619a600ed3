package provetest

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// The listed states are the nearest ones, and some far ones that a prover's own samples will lack.
const (
	nearStates = 200
	farSteps   = 1500
)

// Question is a task, and whether plain search comes upon its goal.
type Question struct {
	Task    *task.Task
	HasPlan bool
}

// Random returns some goals for one random task.
func Random(kind Kind, seed uint64, goals int) (questions []Question) {
	// The goals add comparisons, so the states are listed on a twin.
	g, states := newGenerator(kind, seed), States(newGenerator(kind, seed).task)
	var conditions []task.Condition
	for range goals {
		goal := g.goal(states)
		if g.Branching && g.IntN(4) == 0 {
			goal = task.Condition{Any: [][]task.Condition{{goal, g.goal(states)}}}
		}
		conditions = append(conditions, goal)
	}
	states = States(g.task)
	for _, goal := range conditions {
		questions = append(questions, Question{g.task.WithGoal(goal), slices.ContainsFunc(states, func(s task.Situation) bool { return goal.Holds(s.Facts) })})
	}
	return questions
}

// States lists reachable states: breadth first, and then some on a long walk that keeps to two actions for a while.
func States(t *task.Task) []task.Situation {
	states := []task.Situation{t.Start()}
	seen := map[string]bool{states[0].Key(): true}
	add := func(s task.Situation) {
		if key := s.Key(); !seen[key] {
			seen[key], states = true, append(states, s)
		}
	}
	for i := 0; i < len(states) && len(states) < nearStates; i++ {
		for a := range t.Actions {
			if next, runs := successor(t, states[i], a); runs {
				add(next)
			}
		}
	}
	at := states[len(states)-1]
	for step := 0; step < farSteps && len(states) >= nearStates; step++ {
		if at, _ = successor(t, at, (step/500+step%2)%len(t.Actions)); step%50 == 0 {
			add(at)
		}
	}
	return states
}

// successor returns the same state if the action cannot run, or makes a number large.
func successor(t *task.Task, s task.Situation, a int) (_ task.Situation, runs bool) {
	if !t.Actions[a].Pre.Holds(s.Facts) {
		return s, false
	}
	next := s.Clone()
	t.Step(next, a)
	if slices.ContainsFunc(next.Values, func(v number.Value) bool { return v.Words() > 0 }) {
		return s, false
	}
	return next, true
}

// goal is the most extreme value that a term was seen to have under some condition, or just
// beyond it, or a whole state, or nearly one. A bound that is off by the least amount gets these wrong.
func (g *generator) goal(states []task.Situation) (goal task.Condition) {
	picked := states[g.IntN(len(states))]
	for f := range task.Fact(g.stored) {
		switch {
		case g.IntN(2) == 0:
		case picked.Facts[f]:
			goal.True = append(goal.True, f)
		default:
			goal.False = append(goal.False, f)
		}
	}
	choice := g.IntN(6)
	if choice == 0 && g.Free {
		return g.condition(2+g.IntN(2), 1)
	}
	if choice < 3 {
		return goal.And(g.nearly(picked))
	}
	term, comparator := g.read(), task.AtLeast
	if g.Free {
		term, comparator = g.term(), []task.Comparator{task.AtLeast, task.AtMost}[g.IntN(2)]
	}
	other := task.Comparison{Comparator: task.AtLeast, Left: g.read()}
	other.Right = task.ConstantOf(other.Left.Evaluate(picked.Values))
	both := g.IntN(2) == 0
	extreme := term.Evaluate(picked.Values)
	for _, s := range states {
		value := term.Evaluate(s.Values)
		if goal.Holds(s.Facts) && (!both || other.Holds(s.Values)) && value.IsDefined() && (!extreme.IsDefined() || comparator.Accepts(value.Cmp(extreme))) {
			extreme = value
		}
	}
	if both {
		goal.True = append(goal.True, g.compare(other.Left, other.Comparator, other.Right))
	}
	if g.IntN(2) == 0 {
		comparator = map[task.Comparator]task.Comparator{task.AtLeast: task.Greater, task.AtMost: task.Less}[comparator]
	}
	goal.True = append(goal.True, g.compare(term, comparator, task.ConstantOf(extreme)))
	return goal
}

// nearly demands the values of a state, of which one may be off by 1.
func (g *generator) nearly(s task.Situation) (goal task.Condition) {
	comparator, off := task.AtLeast, g.IntN(2*g.fluents)
	if g.Free || g.IntN(3) == 0 {
		comparator = task.Equal
	}
	for x, value := range s.Values {
		read := task.ReadOf(task.Fluent(x))
		if x == off {
			value = value.Add(number.Int(1))
		}
		if value.IsDefined() {
			goal.True = append(goal.True, g.compare(read, comparator, task.ConstantOf(value)))
		} else {
			goal.False = append(goal.False, g.compare(read, task.Equal, read))
		}
	}
	return goal
}
