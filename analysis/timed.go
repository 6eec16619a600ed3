package analysis

import (
	"context"
	"errors"
	"fmt"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// checkTimed is the search of Check for a problem with time.
func (p *Problem) checkTimed(ctx context.Context, opts CheckOptions) *Verdict {
	v, t := p.decideTimed(ctx, opts.search())
	if t == nil {
		return v
	}
	if v.HasNoPlan() {
		v.undefined = p.blameUndefinedTimed(ctx, opts.Memory)
	}
	v.unusable = unusableTimedSchemas(ctx, t, v, opts.Memory)
	return v
}

// goalRole says when the goal must hold.
func (p *Problem) goalRole() timeline.Role {
	if p.Role.IsKept() {
		return timeline.Kept
	}
	return timeline.Flaw
}

// decideTimed decides all that the role and the pinned plans of a problem with time ask. It also returns the task, if there is one.
func (p *Problem) decideTimed(ctx context.Context, opts reach.Options) (*Verdict, *timed.Task) {
	t, err := timed.Ground(ctx, p.Model, timed.Options{Memory: opts.Memory})
	if err != nil {
		return stopped(err), nil
	}
	v := p.replayPinnedTimed(ctx)
	if v == nil {
		v = p.timedVerdict(temporal.Decide(ctx, t, p.goalRole(), opts))
	}
	switch {
	case len(p.Model.Many) > 0 && v.HasNoPlan():
		// Only pinned plans bring a problem with copies here, and these could not be replayed.
		v = p.refuse(timed.Inexact(p.Model), "pinned plans cannot be replayed together with %s (%s)")
	case p.Role == model.Live && v.Answer == Reachable:
		v = p.refuse(p.Model.FirstOfTime().Name, "the goal is reachable, but live goals are not supported together with %s (%s)")
	case p.Role == model.Live && v.HasNoPlan():
		v.IsTrap = true // It is lost from the very start.
	}
	if len(p.Model.Many) > 0 {
		return v, nil // An action that cannot run may do so with more copies.
	}
	return v, t
}

// timedAt is sizeSearch.at for an instance with time.
func (s *sizeSearch) timedAt(p *Problem, opts reach.Options) reach.Result {
	if p.Role == model.Live {
		return reach.Result{Stopped: &limit.Error{Kind: limit.Unsupported, Detail: "live goals are not supported together with " + p.Model.FirstOfTime().Name}}
	}
	t, err := timed.Ground(s.ctx, p.Model, timed.Options{Memory: opts.Memory})
	if err != nil {
		return reach.Result{Stopped: err}
	}
	result := temporal.Decide(s.ctx, t, p.goalRole(), opts)
	if result.Verdict == Reachable {
		s.found = p.timedWitness(result.Witness)
	}
	return reach.Result{Verdict: result.Verdict, Stopped: result.Stopped, Effort: result.Effort + int64(2*len(t.Events.Actions))}
}

// WithTiming says what a proof for a problem with time rests on.
func (p *Problem) WithTiming(v *Verdict) string {
	switch {
	case v.AnyDurations == nil:
	case !*v.AnyDurations:
		return " with the timing as given"
	case p.Set.Domain.Has(model.DurativeActions):
		return " for any durations"
	}
	return ""
}

func (p *Problem) timedVerdict(result temporal.Result) *Verdict {
	switch result.Verdict {
	case Reachable:
		return p.timedWitness(result.Witness)
	case Unreachable:
		return &Verdict{Answer: Unreachable, Proof: result.Proof.Technique, Explanation: result.Proof.Explanation, AnyDurations: &result.AnyDurations}
	case Unknown:
	}
	if unsupported, isNamed := errors.AsType[*temporal.Unsupported](result.Stopped); isNamed {
		return p.refuse(unsupported.Construct, "%s are not supported (%s), and relaxing them gave no proof")
	}
	return stopped(result.Stopped)
}

// refuse returns the unknown verdict whose reason is a format with a construct and its place. One that the
// model does not note is placed where time first comes in.
func (p *Problem) refuse(construct, format string) *Verdict {
	for _, name := range []string{construct, p.Model.FirstOfTime().Name} {
		if at, isUsed := p.Set.Domain.FirstUse(name); isUsed {
			return &Verdict{Reason: fmt.Sprintf(format, construct, p.Set.Document.Locate(at.Start))}
		}
		if at, isUsed := p.Model.FirstUse(name); isUsed {
			return &Verdict{Reason: fmt.Sprintf(format, construct, p.Document.Locate(at.Start))}
		}
	}
	panic("a problem with time has no construct of time")
}

// replayPinnedTimed is replayPinned for a problem with time. It returns nil also if its plans cannot be replayed.
func (p *Problem) replayPinnedTimed(ctx context.Context) (first *Verdict) {
	if len(p.Pinned) == 0 || timed.Inexact(p.Model) != "" {
		return nil
	}
	err := budget.Run(ctx, budget.Limits{}, func(m *budget.Meter) {
		machine := timeline.New(p.Model, m.Spend)
		for i, plan := range p.Pinned {
			steps := make([]timeline.Step, len(plan.Steps))
			for j, step := range plan.Steps {
				steps[j] = timeline.Step{Action: step.Action, Arguments: step.Arguments, Start: step.Time}
				if step.Action.Durative != nil {
					steps[j].Duration = step.Duration
				}
			}
			trace, failure := machine.Replay(steps, timeline.Kept, schedule.Separation)
			if failure != nil {
				first = brokenAt(i, plan, failure)
				return
			}
			if first == nil {
				first = p.timedWitness(&schedule.Witness{Steps: steps, Trace: trace})
			}
		}
	})
	if err != nil {
		return stopped(err)
	}
	return first
}

func brokenAt(index int, plan *PinnedPlan, failure *timeline.Failure) *Verdict {
	broken := &BrokenPlan{index, len(plan.Steps)}
	if failure.Step > 0 {
		broken.Ran = failure.Step - 1
	}
	explanation := fmt.Sprintf("the pinned plan %s is not valid: %s", plan.Name, failure.Message)
	return &Verdict{Answer: Unreachable, Proof: "replay", Explanation: explanation, Broken: broken}
}

// unusableTimedSchemas is unusableSchemas for a task with time. An action that can start counts as usable.
func unusableTimedSchemas(ctx context.Context, t *timed.Task, v *Verdict, memory int64) []bool {
	effort := effortForUnusable(v.Answer, len(t.Actions))
	schemas := len(t.Problem.Domain.Actions)
	unusable, exists, runs := make([]bool, schemas), make([]bool, schemas), make([]bool, schemas)
	for _, step := range v.Steps {
		runs[step.Schema] = true
	}
	for i := range t.Actions {
		if schema := t.Actions[i].Schema; schema != timed.None {
			exists[schema] = true
		}
	}
	for schema := range unusable {
		unusable[schema] = !exists[schema]
		if unusable[schema] || runs[schema] {
			continue
		}
		effort -= int64(len(t.Events.Actions))
		if effort > 0 && limit.Check(ctx) == nil {
			result := temporal.Refute(ctx, t.WithGoalToRun(schema), timeline.Flaw, reach.Options{Effort: effort/2 + 1, Memory: memory})
			unusable[schema], effort = result.Verdict == Unreachable, effort-result.Effort
		}
	}
	return unusable
}

// blameUndefinedTimed is blameUndefined for a problem with time.
func (p *Problem) blameUndefinedTimed(ctx context.Context, memory int64) string {
	opts := reach.Options{AnyWitness: true, Effort: 200_000, Memory: memory}
	if len(p.Set.Domain.Functions) == 0 {
		return ""
	}
	t, err := timed.Ground(ctx, p.Model, timed.Options{Memory: memory, Excusing: true})
	if err != nil || len(t.Excuses) == 0 || temporal.Refute(ctx, t, p.goalRole(), opts).Verdict == Unreachable {
		return ""
	}
	t, err = t.ForAnyDurations(ctx, memory)
	if err != nil || len(t.Excuses) == 0 {
		return ""
	}
	relaxed, err := temporal.Relaxation(ctx, t, p.goalRole(), opts)
	if err != nil {
		return ""
	}
	if result := reach.Decide(ctx, relaxed, opts); result.Verdict == Reachable {
		strict, needsNone := *relaxed, false
		strict.Init = strict.Init[:len(strict.Init)-len(t.Excuses)]
		if number.Catch(func() { _, needsNone = strict.Replay(result.Plan) }) == nil && !needsNone {
			action, excuse := firstNeeded(relaxed, t.Excuses, result.Plan)
			return describeUndefined(relaxed, action, excuse) + mayBeWhy
		}
	}
	return describeUndefined(relaxed, firstReader(relaxed, t.Excuses[0]), t.Excuses[0]) + mayBeWhy
}
