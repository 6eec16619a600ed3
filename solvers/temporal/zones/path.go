package zones

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// sequence returns the events on the path to a node, with the objects that they had before any
// renaming. An end for which no copy is left, which only an approximation allows, is left out.
func (s *search) sequence(last *node) (sequence schedule.Sequence) {
	var path []*node
	for n := last; n.parent != nil; n = n.parent {
		path = append(path, n)
	}
	actual, running := identity(len(s.task.Problem.Objects)), map[string][]int{}
	for _, n := range slices.Backward(path) {
		s.m.Spend(512)
		e, r := schedule.Event{Kind: n.move.kind, Together: n.parent.phase != noEvent}, n.move.run
		if e.Kind == timeline.Literals {
			sequence.Events = append(sequence.Events, e)
		} else if a := &s.task.Actions[r.action]; a.Schema != timed.None {
			var arguments []int32
			for _, object := range s.task.Arguments(a) {
				arguments = append(arguments, actual[object])
			}
			key := fmt.Sprint(s.task.Events.Actions[a.Start].Schema, arguments, r.span, r.duration)
			if e.Kind != timeline.End {
				step := s.task.Step(a.Schema, arguments)
				e.Step, step.Duration = len(sequence.Steps), r.duration
				sequence.Steps, sequence.Events, running[key] = append(sequence.Steps, step), append(sequence.Events, e), append(running[key], e.Step)
			} else if nth := n.move.nth; nth < len(running[key]) {
				e.Step = running[key][nth]
				sequence.Events, running[key] = append(sequence.Events, e), slices.Delete(running[key], nth, nth+1)
			}
		}
		before := slices.Clone(actual)
		for object, image := range n.renamed {
			actual[image] = before[object]
		}
	}
	return sequence
}
