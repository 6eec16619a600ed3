// Package simplify shrinks a task to the part that can happen and that matters
// for its goal. The result has a plan of some length, or a shorter one, exactly
// if the original has, and each of its plans is one of the original.
//
// A simplified task is in normal form, on which the other techniques rely:
// lists of facts are sorted and free of repeats, no conjunction holds a fact
// and its negation, and no effect both adds and deletes a fact.
package simplify

import (
	"github.com/pddl-shield/pddl-shield/internal/pddl/task"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/relax"
)

// Task is a simplified task with the way back to the original.
type Task struct {
	*task.Task
	// Facts and Steps give the original index of each fact and action.
	Facts []task.Fact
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
	folded := Fold(m, t, reachable)
	return folded.restrict(m, relevant(m, folded.Task))
}

// Fold drops what cannot happen and takes constant facts out of conditions and
// effects. Facts keep their indexes, and the reachable states stay the same.
func Fold(m *budget.Meter, t *task.Task, reachable *relax.Reachable) *Task {
	w := newRewriter(m, len(t.Atoms))
	out := &Task{Task: &task.Task{Names: t.Names, Atoms: t.Atoms, Init: t.Init}, Facts: make([]task.Fact, len(t.Atoms))}
	for f := range task.Fact(len(t.Atoms)) {
		out.Facts[f], w.image[f] = f, f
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

// restrict keeps the relevant facts and actions. It reuses the memory of t.
func (t *Task) restrict(m *budget.Meter, r *relevance) *Task {
	w := newRewriter(m, len(t.Atoms))
	out := &Task{Task: &task.Task{Names: t.Names}, Facts: t.Facts[:0], Steps: make([]int, 0, len(t.Actions))}
	for f := range task.Fact(len(t.Atoms)) {
		// Nothing that is kept reads an irrelevant fact, so any constant will do.
		w.image[f] = alwaysFalse
		if r.wanted[literal(f, false)] || r.wanted[literal(f, true)] {
			w.image[f] = task.Fact(len(out.Facts))
			out.Facts = append(out.Facts, f)
		}
	}
	out.Atoms = budget.Make[task.Atom](m, len(out.Facts))
	for i, f := range out.Facts {
		out.Atoms[i] = t.Atoms[f]
	}
	out.Init = w.facts(t.Init)
	for a, useful := range r.useful {
		if useful {
			out.Steps = append(out.Steps, a)
		}
	}
	out.Actions = t.Actions[:0]
	w.rewrite(t.Task, out)
	for i, a := range out.Steps {
		out.Steps[i] = t.Steps[a]
	}
	return out
}
