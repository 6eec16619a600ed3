// Package timing decides modifications of a model with time in that model itself,
// for a search that otherwise sees only the model of package snap.
package timing

import (
	"context"
	"errors"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/snap"
	"github.com/pddl-shield/pddl-shield/solvers/temporal"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// Edited is the problems of a repair after some modifications.
type Edited struct {
	// Problems holds the counterpart of each. It is nil if the modifications cannot be made.
	Problems map[*model.Problem]*model.Problem
	// BreaksPinned says that a pinned plan is no longer valid.
	BreaksPinned bool
}

// Judge decides the problems of one split.
type Judge struct {
	Ctx   context.Context
	Split *snap.Split
	// Edit makes modifications in the model with time.
	Edit   func([]*modify.Modification) Edited
	Meter  *effort.Meter
	Memory int64

	// edited is the model under latest.
	latest []*modify.Modification
	edited *Edited
}

// Answer is the verdict on one problem.
type Answer struct {
	Verdict reach.Verdict
	// Stopped says why the verdict is unknown.
	Stopped error
	// Steps is a witness in the order of its starts, and Schemas holds the first part of the action of each.
	Steps   []string
	Schemas []int
	// Events is the same witness as steps of the split domain.
	Events []string
}

var errUnwritable = errors.New("the modifications cannot be written")

// under takes modifications of the split domain.
func (j *Judge) under(modifications []*modify.Modification) *Edited {
	if j.edited == nil || !slices.Equal(modifications, j.latest) {
		j.latest, j.edited = slices.Clone(modifications), new(j.Edit(j.Split.RestoreAll(modifications)))
		j.Meter.Spend(int64(100 * len(j.Split.Domain.Actions)))
	}
	return j.edited
}

// BreaksPinned reports whether a pinned plan fails under some modifications.
func (j *Judge) BreaksPinned(modifications []*modify.Modification) bool {
	return j.under(modifications).BreaksPinned
}

// Decide decides what a problem of the split stands for under some modifications, within an effort.
func (j *Judge) Decide(modifications []*modify.Modification, p *model.Problem, isFlaw bool, most int64) Answer {
	edited := j.under(modifications).Problems[j.Split.OriginalProblem(p)]
	if edited == nil {
		return Answer{Stopped: errUnwritable}
	}
	t, err := timed.Ground(j.Ctx, edited, timed.Options{Memory: j.Memory / 2})
	if err != nil {
		return Answer{Stopped: err}
	}
	role := timeline.Kept
	if isFlaw {
		role = timeline.Flaw
	}
	result := temporal.Decide(j.Ctx, t, role, reach.Options{AnyWitness: true, Effort: most, Memory: j.Memory / 2})
	j.Meter.Spend(100 + 4*int64(len(t.Events.Actions)) + result.Effort)
	answer := Answer{Verdict: result.Verdict, Stopped: result.Stopped}
	if result.Witness != nil {
		j.spell(&answer, result.Witness)
	}
	return answer
}

func (j *Judge) spell(answer *Answer, w *schedule.Witness) {
	answer.Steps = []string{}
	for _, step := range w.Steps {
		answer.Steps = append(answer.Steps, step.Call()+step.Action.NamesakeSuffix())
		answer.Schemas = append(answer.Schemas, j.Split.StartOf(step.Action.Index).Index)
	}
	ticks := 0
	for _, e := range w.Events {
		if e.Kind == timeline.Literals {
			answer.Events, ticks = append(answer.Events, model.Call(j.Split.Tick(ticks).Name)), ticks+1
			continue
		}
		step := w.Steps[e.Step-1]
		part := j.Split.StartOf(step.Action.Index)
		if e.Kind == timeline.End {
			part = j.Split.PartAt(part, model.AtEnd)
		}
		answer.Events = append(answer.Events, model.Call(part.Name, model.Names(step.Arguments)...))
	}
}
