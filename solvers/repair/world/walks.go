package world

import (
	"math/rand/v2"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// Walk is a plan in a world as it is before any repair.
type Walk struct {
	World *World
	Steps []int
	// States holds the one before each step, and then the last.
	States []task.Situation
	// Goal is the one that the walk was led to, or nil.
	Goal *Goal
}

// NewWalk takes steps of World.Task. It returns nil if they cannot run.
func (w *World) NewWalk(steps []int, goal *Goal) *Walk {
	walk := &Walk{World: w, States: []task.Situation{w.start}, Goal: goal}
	for _, action := range steps {
		if action >= 0 && w.set.isWatcher(&w.base.Actions[action]) {
			continue
		}
		if action < 0 || !w.base.Actions[action].Pre.Holds(walk.last().Facts) || !walk.take(action) {
			return nil
		}
	}
	return walk
}

func (walk *Walk) last() task.Situation { return walk.States[len(walk.Steps)] }

// take appends a step. It reports false if the step breaks a condition over all.
func (walk *Walk) take(action int) bool {
	t := walk.World.base
	walk.World.set.Meter.Tick(4 + len(t.Atoms)/64 + 6*len(t.Actions[action].Updates))
	next := walk.last().Clone()
	t.Step(next, action)
	walk.States, walk.Steps = append(walk.States, next), append(walk.Steps, action)
	return walk.watch()
}

// SafeWalks samples what a repair should leave alone, in about so many steps:
// random walks through safe states. Where it can, it leads every other one to a kept goal.
func (w *World) SafeWalks(steps int) (walks []*Walk) {
	const longest = 32
	survey := w.Survey
	if survey.Len() == 0 || !survey.Safe[0] {
		return nil
	}
	if survey.Complete {
		steps = min(steps, 16*int(survey.Len()))
	}
	wr := &wanderer{w, rand.New(rand.NewPCG(1, uint64(len(w.base.Actions))))}
	goals := slices.DeleteFunc(slices.Clone(w.Kept()), func(goal *Goal) bool { return !survey.Reaches(goal) })
	for n := 0; steps > 0 && w.set.ctx.Err() == nil; n++ {
		var walk *Walk
		if turn := n / 2; n%2 == 0 && len(goals) > 0 {
			detours := []int{0, 2, 4, 8, 1, 6, 12, 3}
			walk = wr.toGoal(goals[turn%len(goals)], detours[turn/len(goals)%len(detours)])
		} else {
			walk = wr.aimless(longest)
		}
		walks, steps = append(walks, walk), steps-len(walk.Steps)-1
	}
	return walks
}

type wanderer struct {
	*World
	random *rand.Rand
}

// toGoal takes some random steps that keep a goal in reach, and then a shortest way to it.
func (wr *wanderer) toGoal(goal *Goal, detour int) *Walk {
	walk, distance := wr.NewWalk(nil, goal), wr.Survey.Distance[goal.Index]
	for state := int32(0); distance[state] > 0 || len(walk.Steps) < detour; {
		moves := slices.DeleteFunc(wr.Survey.Moves(state), func(move reach.Edge) bool {
			return distance[move.To] < 0 || len(walk.Steps) >= detour && distance[move.To] >= distance[state]
		})
		if len(moves) == 0 {
			break
		}
		move := wr.pick(moves)
		walk.take(int(move.Action))
		state = move.To
	}
	return walk
}

func (wr *wanderer) aimless(length int) *Walk {
	walk, state := wr.NewWalk(nil, nil), int32(0)
	for len(walk.Steps) < length && wr.Survey.IsExpanded(state) {
		moves := wr.Survey.Moves(state)
		if len(moves) == 0 {
			return walk
		}
		move := wr.pick(moves)
		walk.take(int(move.Action))
		state = move.To
	}
	for tries := 0; len(walk.Steps) < length && tries < 3*length; tries++ {
		wr.stepBeyondSurvey(walk)
	}
	return walk
}

// pick gives each schema the same chance, however many instances it has.
func (wr *wanderer) pick(moves []reach.Edge) reach.Edge {
	var schemas []int32
	for _, move := range moves {
		if schema := wr.base.Actions[move.Action].Schema; !slices.Contains(schemas, schema) {
			schemas = append(schemas, schema)
		}
	}
	schema := schemas[wr.random.IntN(len(schemas))]
	moves = slices.DeleteFunc(moves, func(move reach.Edge) bool { return wr.base.Actions[move.Action].Schema != schema })
	return moves[wr.random.IntN(len(moves))]
}

// stepBeyondSurvey tries an instance of a random schema. Out here, any step counts as safe that leads to no flaw.
func (wr *wanderer) stepBeyondSurvey(walk *Walk) {
	instances, state := wr.base.bySchema[wr.random.IntN(len(wr.base.bySchema))], walk.last()
	start := wr.random.IntN(len(instances) + 1)
	for i := range instances {
		action := instances[(start+i)%len(instances)]
		wr.set.Meter.Tick(i % 2)
		if !wr.base.Actions[action].Pre.Holds(state.Facts) {
			continue
		}
		before := len(walk.Steps)
		if !walk.take(action) || wr.isFlaw(walk.last()) || isSame(state, walk.last()) || reach.HasHugeValue(walk.last().Values) {
			walk.Steps, walk.States = walk.Steps[:before], walk.States[:before+1]
		}
		return
	}
}

// Schema returns that of one of the steps.
func (walk *Walk) Schema(step int) int { return int(walk.World.base.Actions[walk.Steps[step]].Schema) }

// SafePlan searches once, within an effort, for a plan for a kept goal. It returns nil unless that passes no flaw.
func (w *World) SafePlan(goal *Goal, most int64) *Walk {
	if goal.wasSearched || w.Survey.Complete {
		return goal.safePlan
	}
	goal.wasSearched = true
	if plan, _ := w.set.Search(w.base.WithGoal(w.base.goals[goal.Index]), most); plan != nil {
		if walk := w.NewWalk(plan, goal); walk != nil && !walk.PassesFlaw() {
			goal.safePlan = walk
		}
	}
	return goal.safePlan
}

// PassesFlaw reports whether a flaw holds in some state of the walk.
func (walk *Walk) PassesFlaw() bool { return slices.ContainsFunc(walk.States, walk.World.isFlaw) }

func (w *World) isFlaw(s task.Situation) bool {
	return slices.ContainsFunc(w.Flaws(), func(flaw *Goal) bool { return w.base.goals[flaw.Index].Holds(s.Facts) })
}

// StepNames spells a plan of Task.
func (w *World) StepNames(plan []int) []string { return stepNames(w.base.Task, plan) }

func stepNames(t *task.Task, plan []int) []string {
	names := make([]string, len(plan))
	for i, action := range plan {
		names[i] = t.StepName(action)
	}
	return names
}

// Uses reports whether some step is an instance of a schema.
func (walk *Walk) Uses(schema *model.Action) bool {
	return slices.ContainsFunc(walk.Steps, func(step int) bool { return int(walk.World.base.Actions[step].Schema) == schema.Index })
}
