package world

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// Modified is a world under some modifications. Its task's own goal means nothing.
type Modified struct {
	World *World
	*task.Task

	grounding *grounding
	// changesStates says that a plan may lead to another state than before.
	changesStates bool
	graph         *reach.Graph
	// invariant, unless nil, must hold after each step.
	invariant *task.Condition
	scratch   task.State
}

// Condition returns what a goal of the world demands.
func (m *Modified) Condition(goal *Goal) *task.Condition { return &m.grounding.goals[goal.Index] }

// Action finds one of World.Task's actions in this task.
func (m *Modified) Action(original int) int {
	if m.grounding.fromBase == nil {
		return original
	}
	return m.grounding.fromBase[original]
}

// Original finds an action in World.Task, or returns -1 for one that only a new add effect makes possible.
func (m *Modified) Original(action int) int {
	if m.grounding.toBase == nil {
		return action
	}
	return m.grounding.toBase[action]
}

// Fact finds one of World.Task's facts in this task.
func (m *Modified) Fact(original task.Fact) task.Fact {
	if m.grounding.factFromBase == nil {
		return original
	}
	return m.grounding.factFromBase[original]
}

// Graph returns the first states, with each of the world's goals watched. It ends
// at the first flaw that is not borrowed.
func (m *Modified) Graph() *reach.Graph {
	if m.graph == nil {
		survey := m.World.Survey
		most := maxStates / 8
		if survey.Complete {
			most = 2*int(survey.Len()) + maxStates/4 // A new effect makes new states.
		}
		own := m.World.countGoals(func(goal *Goal) bool { return goal.IsFlaw && goal.Origin != Borrowed })
		m.graph = reach.Explore(m.World.set.ctx, m.Task, reach.Exploration{MaxStates: most, Watch: m.grounding.goals, Avoid: own, StopAtAvoided: true, Invariant: m.invariant})
		m.World.set.Meter.Spend(m.graph.Effort)
	}
	return m.graph
}

// Plan returns a plan for a goal, or nil if it is proved that there is none. It
// searches within an effort if the graph does not tell. The error is a *limit.Error.
func (m *Modified) Plan(goal *Goal, most int64) ([]int, error) {
	g := m.Graph()
	if state := slices.Index(g.Holds[goal.Index], true); state >= 0 {
		return g.Path(int32(state)), nil
	}
	if g.Complete {
		return nil, nil
	}
	return m.World.set.Search(m.WithGoal(*m.Condition(goal)), most)
}

// IsLost reports whether a goal is proved to have no plan. Unlike Plan it looks past the flaws.
func (m *Modified) IsLost(goal *Goal, most int64) bool {
	plan, err := m.World.set.Search(m.WithGoal(*m.Condition(goal)), most)
	return plan == nil && err == nil
}

// Trap returns a plan after which a goal is lost, or nil if it is proved that there is none.
func (m *Modified) Trap(goal *Goal, most int64) ([]int, error) {
	s := m.World.set
	result := reach.DecideLive(s.ctx, m.WithGoal(*m.Condition(goal)), reach.Options{AnyWitness: true, Effort: most, Memory: s.Memory / 2})
	s.Meter.Spend(10 + int64(len(m.Actions)) + result.Effort)
	return result.Trap, result.Stopped
}

// Steps finds steps by their names. It stops at the first that the task lacks.
func (m *Modified) Steps(names []string) []int {
	if m.grounding.findSteps == nil {
		m.grounding.findSteps = m.grounding.StepFinder()
	}
	return m.grounding.findSteps(names)
}

// Reaches reports whether steps, given by name, can run and reach a goal.
func (m *Modified) Reaches(goal *Goal, steps []string) bool {
	plan := m.Steps(steps)
	m.World.set.Meter.Spend(int64(1 + len(steps)))
	_, reaches := m.World.set.enforced(m.WithGoal(*m.Condition(goal))).Replay(plan)
	return reaches && len(plan) == len(steps)
}

// Search returns a plan for any task, or nil if it is proved that there is none.
func (s *Set) Search(t *task.Task, most int64) ([]int, error) {
	result := reach.Decide(s.ctx, s.enforced(t), reach.Options{AnyWitness: true, Effort: most, Memory: s.Memory / 2})
	s.Meter.Spend(10 + int64(len(t.Actions)) + result.Effort)
	if result.Verdict == reach.Reachable {
		return append([]int{}, result.Plan...), nil
	}
	return nil, result.Stopped
}

// From returns the task that starts in a situation and has one of the world's goals.
func (m *Modified) From(s task.Situation, goal *Goal) *task.Task {
	return m.startingIn(s).WithGoal(*m.Condition(goal))
}

// MayRunLater reports false if, after the steps of a walk before one of them, that step's action is proved never to run.
func (m *Modified) MayRunLater(walk *Walk, step int) bool {
	s := m.Replay(&Walk{Steps: walk.Steps[:step], States: walk.States}, func(int) bool { return true })
	if s == nil {
		return true
	}
	m.World.set.Meter.Spend(int64(5 + len(m.Actions)/2))
	_, runs := reach.RelaxedWithin(m.World.set.ctx, m.startingIn(*s))
	return runs[m.Action(walk.Steps[step])]
}

func (m *Modified) startingIn(s task.Situation) *task.Task {
	if m.Names.Internal > 0 {
		return m.At(s)
	}
	t := new(*m.Task)
	t.Init = nil
	for f, holds := range s.Facts {
		if holds && !m.World.set.Domain.Predicates[m.Atoms[f].Predicate].Derived {
			t.Init = append(t.Init, task.Fact(f))
		}
	}
	return t
}

// Replay takes a walk's steps and calls refused with the place of each that can no
// longer run, until that returns false. Such a step still takes effect, so that
// the later ones are judged too. It returns the last situation, not to be changed, or nil if it stopped.
func (m *Modified) Replay(walk *Walk, refused func(step int) bool) *task.Situation {
	m.World.set.Meter.Tick(2 * len(walk.Steps))
	s := &walk.States[0]
	if m.changesStates {
		s = new(m.Start())
	}
	for i, original := range walk.Steps {
		action := m.Action(original)
		if !m.allows(action, *s) && !refused(i) {
			return nil
		}
		if !m.changesStates {
			s = &walk.States[i+1]
		} else if !m.force(*s, action) {
			return nil
		}
	}
	return s
}

// End returns the situation after a walk, not to be changed, or nil if one of its steps can no longer run.
func (m *Modified) End(walk *Walk) *task.Situation {
	return m.Replay(walk, func(int) bool { return false })
}

// StepNames spells a plan.
func (m *Modified) StepNames(plan []int) []string { return stepNames(m.Task, plan) }

// WalkBefore returns a plan as it ran before the modifications, or nil if it could not.
func (m *Modified) WalkBefore(plan []int, goal *Goal) *Walk {
	steps := make([]int, len(plan))
	for i, action := range plan {
		steps[i] = m.Original(action)
	}
	return m.World.NewWalk(steps, goal)
}

// Rewalk returns a walk with the states that its steps now lead to, as far as World.Task has their facts.
func (m *Modified) Rewalk(walk *Walk) *Walk {
	again, s := &Walk{World: walk.World, Steps: walk.Steps, Goal: walk.Goal}, m.Start()
	for i := range walk.States {
		again.States = append(again.States, m.seenFromBase(s))
		if i < len(walk.Steps) {
			m.force(s, m.Action(walk.Steps[i]))
		}
	}
	m.World.set.Meter.Tick(len(walk.States) * (4 + len(s.Facts)/16))
	return again
}

// HasSameOutcome reports whether one step of a walk, taken in the walk's own state, still leads to the next.
func (m *Modified) HasSameOutcome(walk *Walk, step int) bool {
	m.World.set.Meter.Tick(4 + len(m.Atoms)/8)
	s := m.translated(walk.States[step])
	return m.force(s, m.Action(walk.Steps[step])) && isSame(s, m.translated(walk.States[step+1]))
}

func isSame(a, b task.Situation) bool {
	return slices.Equal(a.Facts, b.Facts) && slices.EqualFunc(a.Values, b.Values, number.Value.Equal)
}

// Relaxed tells the facts that may hold and the actions that may run when nothing is undone.
func (m *Modified) Relaxed() (facts, actions []bool) {
	return reach.RelaxedWithin(m.World.set.ctx, m.Task)
}
