// Package simplify shrinks a task to the part that can happen and that matters
// for its goal. The result has a plan of some length, or a shorter one, exactly
// if the original has, and each of its plans is one of the original.
//
// A simplified task is in normal form, on which the other techniques rely:
// lists of facts are sorted and free of repeats, no conjunction holds a fact
// and its negation, and no effect both adds and deletes a fact.
package simplify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
)

// Task is a simplified task with the way back to the original.
type Task struct {
	*task.Task
	// Steps gives the original index of each action.
	Steps []int
}

// Original translates a plan back.
func (t *Task) Original(plan []int) []int {
	original := make([]int, len(plan))
	for i, a := range plan {
		original[i] = t.Steps[a]
	}
	return original
}

// ForGoal drops what cannot happen and what cannot help to reach the goal.
func ForGoal(m *budget.Meter, t *task.Task, reachable *relax.Reachable) *Task {
	return simplified(m, t, reachable, (*relevance).trace)
}

// simplified keeps what can happen, and of that what trace finds relevant to the goal.
func simplified(m *budget.Meter, t *task.Task, reachable *relax.Reachable, trace func(*relevance, *task.Condition)) *Task {
	accept.Simplification.Require(m, t)
	folded := fold(m, t, reachable)
	var r *relevance
	m.Scratch(func() {
		r = newRelevance(m, folded.Task)
		trace(r, &folded.Goal)
	})
	return folded.restrict(m, r, folded.Actions[:0])
}

// fold drops what cannot happen and takes constant facts out of conditions and
// effects. Facts keep their indexes, and the reachable states stay the same.
func fold(m *budget.Meter, t *task.Task, reachable *relax.Reachable) *Task {
	w := newRewriter(m, len(t.Atoms))
	out := &Task{Task: &task.Task{Names: t.Names, Atoms: t.Atoms, Init: t.Init, Declared: t.Declared}}
	for f := range task.Fact(len(t.Atoms)) {
		w.image[f] = f
		if !reachable.CanBeTrue(f) {
			w.image[f] = alwaysFalse
		} else if !reachable.CanBeFalse(f) {
			w.image[f] = alwaysTrue
		}
	}
	out.Steps = make([]int, 0, len(t.Actions))
	for a := range t.Actions {
		if reachable.CanRun(a) {
			out.Steps = append(out.Steps, a)
		}
	}
	w.rewrite(t, out)
	return out
}

// restrict keeps the relevant facts and actions. It writes the actions to
// room, which may be nil, or the start of t's own if t is done with.
func (t *Task) restrict(m *budget.Meter, r *relevance, room []task.Action) *Task {
	w := newRewriter(m, len(t.Atoms))
	m.Spend(len(t.Atoms) + 8*len(r.actions))
	out := &Task{Task: &task.Task{Names: t.Names, Actions: room, Declared: t.Declared}, Steps: slices.Clone(r.actions)}
	out.Atoms = budget.Make[task.Atom](m, min(len(r.literals), len(t.Atoms)))[:0]
	for f := range task.Fact(len(t.Atoms)) {
		// Nothing that is kept reads an irrelevant fact, so any constant will do.
		w.image[f] = alwaysFalse
		if r.wanted[literal(f, false)] || r.wanted[literal(f, true)] {
			w.image[f], out.Atoms = task.Fact(len(out.Atoms)), append(out.Atoms, t.Atoms[f])
		}
	}
	out.Init = w.facts(t.Init)
	slices.Sort(out.Steps)
	w.rewrite(t.Task, out)
	for i, a := range out.Steps {
		out.Steps[i] = t.Steps[a]
	}
	return out
}
