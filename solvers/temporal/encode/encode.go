// Package encode turns a task with time into tasks without, for reach to decide.
//
// Untimed is a relaxation: every plan with times, whatever the durations, gives one of its plans.
// Compressed goes the other way: most actions become one step, and its plans are candidates to schedule.
//
// In both, a fact says that an action runs, and an event that would break
// a literal which the action needs over all requires that it does not.
package encode

import (
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// Part is what an action of an encoding stands for.
type Part uint8

// The parts.
const (
	// Whole is a plain action, or the start and then the end of a durative one.
	Whole Part = iota
	Start
	// Again is a start while the action already runs.
	Again
	End
	Literals
)

// Move is the meaning of one action of an encoding.
type Move struct {
	Part Part
	// Index is into the timed task's Literals for that part, and else into its Actions.
	Index int
}

// Encoding is a task without time. Its first facts and fluents are those of the timed task.
type Encoding struct {
	*task.Task
	Of    *timed.Task
	Moves []Move
}

// Sequence returns the events of a plan. It reports false if an action ends that does not run, or never ends but must.
func (e *Encoding) Sequence(plan []int, role timeline.Role) (s schedule.Sequence, isBalanced bool) {
	running, count := map[int][]int{}, 0
	for _, step := range plan {
		move := e.Moves[step]
		if move.Part == Literals {
			s.Events = append(s.Events, schedule.Event{Kind: timeline.Literals})
			continue
		}
		a, next := &e.Of.Actions[move.Index], len(s.Steps)
		switch {
		case a.Schema == timed.None:
			continue
		case move.Part == End && len(running[move.Index]) == 0:
			return s, false
		case move.Part == End:
			s.Events = append(s.Events, schedule.Event{Kind: timeline.End, Step: running[move.Index][0]})
			running[move.Index], count = running[move.Index][1:], count-1
			continue
		case !a.IsDurative:
			s.Events = append(s.Events, schedule.Event{Kind: timeline.Plain, Step: next})
		case move.Part == Whole:
			s.Events = append(s.Events, schedule.Event{Kind: timeline.Start, Step: next}, schedule.Event{Kind: timeline.End, Step: next})
		default:
			s.Events = append(s.Events, schedule.Event{Kind: timeline.Start, Step: next})
			running[move.Index], count = append(running[move.Index], next), count+1
		}
		s.Steps = append(s.Steps, e.Of.Step(a.Schema, e.Of.Arguments(a)))
	}
	return s, count == 0 || role == timeline.Flaw
}
