package world

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// In a model with time, the watcher of each running action must be able to run after every step; see package snap.
// A walk takes those watchers as steps of their own, so a condition over all is proposed and measured like any other.

// runningFact returns the one that holds while a watcher's action runs. It is the first that it requires.
func runningFact(watcher *task.Action) task.Fact { return watcher.Pre.True[0] }

func (s *Set) isWatcher(a *task.Action) bool { return s.Split.IsWatcher(int(a.Schema)) }

// invariantOf returns what must hold after each step of a task, or nil.
func (s *Set) invariantOf(t *task.Task) *task.Condition {
	if s.Split == nil {
		return nil
	}
	var invariant task.Condition
	for i := range t.Actions {
		if a := &t.Actions[i]; s.isWatcher(a) && len(a.Pre.True)+len(a.Pre.False)+len(a.Pre.Any) > 1 {
			invariant.Any = append(invariant.Any, []task.Condition{{False: []task.Fact{runningFact(a)}}, a.Pre})
		}
	}
	if invariant.IsEmpty() {
		return nil
	}
	return &invariant
}

// enforced returns a task whose plans keep the invariant. Actions keep their numbers.
func (s *Set) enforced(t *task.Task) *task.Task {
	invariant := s.invariantOf(t)
	if invariant == nil {
		return t
	}
	holds := task.Condition{True: []task.Fact{task.Fact(len(t.Atoms))}}
	strict := t.WithGoal(t.Goal.And(holds))
	strict.Atoms = append(slices.Clip(t.Atoms), task.Atom{})
	strict.Strata = append(slices.Clip(t.Strata), []task.Axiom{{Head: holds.True[0], Body: *invariant}})
	strict.Actions = slices.Clone(t.Actions)
	for i := range strict.Actions {
		strict.Actions[i].Pre = strict.Actions[i].Pre.And(holds)
	}
	return strict
}

// watch takes the watchers of all running actions, and reports whether they could all run.
func (walk *Walk) watch() bool {
	base, state := walk.World.base, walk.last()
	walk.World.set.Meter.Tick(len(base.watchers) / 2)
	for _, watcher := range base.watchers {
		if a := &base.Actions[watcher]; state.Facts[runningFact(a)] {
			if !a.Pre.Holds(state.Facts) {
				return false
			}
			walk.Steps, walk.States = append(walk.Steps, watcher), append(walk.States, state)
		}
	}
	return true
}

// isGuarded reports whether, in a state, an action runs that a repair may give a condition over all.
func (w *World) isGuarded(g *reach.Graph, state int32) bool {
	return w.set.Split != nil && slices.ContainsFunc(g.Edges(state), func(edge reach.Edge) bool {
		a := &w.base.Actions[edge.Action]
		return w.set.isWatcher(a) && !w.set.IsFrozen(int(a.Schema))
	})
}

// Len counts a walk's steps other than watchers.
func (walk *Walk) Len() (count int) {
	for i := range walk.Steps {
		if !walk.World.set.Split.IsWatcher(walk.Schema(i)) {
			count++
		}
	}
	return count
}

// isEnd reports whether a schema ends a durative action. A good shield refuses the start of an action, and not its end.
func (s *Set) isEnd(schema int32) bool {
	when, _ := s.Split.TimeOf(s.Domain.Actions[schema])
	return when == model.AtEnd
}
