package large

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// amongObjects looks for a witness whose steps name only some objects.
func (d *Decision) amongObjects(objects []*model.Object) Result {
	opts := d.focusOptions(focus.AllWays)
	opts.Guide = focus.GuideTo(d.problem, objects)
	if result := d.among(opts); result.Verdict == reach.Reachable {
		return result
	}
	return Result{}
}

// amongNamed follows up a focus without a plan, whose task may be nil. The first way to meet each need ignores
// what steps undo, and the steps that mend that are mostly on the same objects.
func (d *Decision) amongNamed(t *task.Task, tried focus.Options) Result {
	const most = 40
	if t == nil || tried.Ways > 0 {
		return Result{}
	}
	var objects []*model.Object
	for i := range t.Actions {
		for _, object := range t.Actions[i].Args {
			if o := d.problem.Objects[object]; !slices.Contains(objects, o) {
				objects = append(objects, o)
			}
		}
		if len(objects) > most {
			return Result{}
		}
	}
	return d.amongObjects(objects)
}
