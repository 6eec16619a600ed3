package analysis

import (
	"cmp"
	"context"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/large"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

var errTooLarge = &limit.Error{Kind: limit.Memory, Detail: "while grounding: the ground task is too large"}

// mayBeReduced reports whether solvers/large can decide the problem. It cannot for a live goal:
// it drops the actions that never help to reach a goal, and those may lead into a trap.
func (p *Problem) mayBeReduced() bool {
	return p.Role != model.Live && len(p.Model.Many) == 0 && large.Accepts(p.Model)
}

// groundOrDecide returns a problem's task, or else its verdict. A large problem is decided on smaller ones, unless it turns out to fit.
func (p *Problem) groundOrDecide(ctx context.Context, opts reach.Options) (*task.Task, *Verdict) {
	memory := cmp.Or(opts.Memory, limit.DefaultMemory)
	first := ground.Options{Memory: memory}
	if p.Role != model.Live && len(p.Model.Many) == 0 {
		first = large.FirstBudget(p.Model, memory, large.ManyToCheck)
	}
	if known := p.largeVerdict.Load(); known != nil && opts.AnyWitness {
		return nil, new(*known)
	}
	// Another version is seldom small enough, and a try takes seconds. So it is left to a decision with no cap.
	mayFit := opts.Effort == 0 || p.unedited == nil || !p.unedited.doesNotFit.Load()
	if !p.isLarge.Load() {
		t, err := ground.Ground(ctx, p.Model, first)
		switch {
		case err == nil:
			return t, nil
		case !large.IsTooLarge(err) || !p.mayBeReduced():
			return nil, stopped(err)
		}
		p.isLarge.Store(true)
		mayFit = first.Memory < memory || limit.KindOf(err) == limit.Effort
	}
	pinned := p.replayPinned(ctx, memory)
	if pinned != nil && (pinned.Answer != Reachable || opts.AnyWitness) {
		return nil, pinned
	}
	var result large.Result
	var whole *task.Task
	decision := large.New(ctx, p.Model, opts)
	if mayFit {
		result, whole = decision.FinishOrGround()
	} else {
		result = decision.Finish()
	}
	if decision.DoesNotFit && p.unedited != nil {
		p.unedited.doesNotFit.Store(true)
	}
	if whole != nil {
		return whole, nil
	}
	if result.Verdict == Unknown && pinned != nil {
		return nil, pinned
	}
	if kind := limit.KindOf(result.Stopped); kind == limit.Memory || kind == limit.Size {
		return nil, stopped(errTooLarge)
	}
	v := p.verdictOf(ctx, result.Task, result.Result, memory)
	v.Invariant = result.Invariant
	if result.Exact != nil {
		v.undefined = blameUndefined(ctx, result.Exact, memory)
	}
	if v.Answer != Unknown {
		p.largeVerdict.Store(new(*v))
	}
	return nil, v
}

// checkedLarge adds the unusable actions to a verdict that was found without a ground task, and caches it.
func (p *Problem) checkedLarge(ctx context.Context, v *Verdict, opts CheckOptions) *Verdict {
	if v.Answer == Unknown {
		return v
	}
	const effortPerFact = 2
	v.unusable = p.unusableEvenRelaxed(ctx, opts.Memory, effortPerFact)
	if ctx.Err() == nil && opts.Effort == 0 {
		opts.Cache.putVerdict(p, v)
	}
	return v
}

// unusableEvenRelaxed tells the schemas that a brief effort shows never to run, even when nothing is undone.
func (p *Problem) unusableEvenRelaxed(ctx context.Context, memory, effortPerFact int64) []bool {
	const effort = 50_000
	return focus.Unusable(ctx, p.Model, focus.Options{Memory: memory, Effort: effort + effortPerFact*int64(len(p.Model.Init))})
}

// groundForPinned returns a task in which the pinned plans can be replayed.
func (p *Problem) groundForPinned(ctx context.Context, memory int64) (open *ground.Open, err error) {
	problem := p.Model
	if p.isLarge.Load() {
		if problem, _, err = large.Restricted(ctx, p.Model, p.pinnedSteps(), memory); err != nil {
			return nil, err
		}
	}
	return ground.GroundOpen(ctx, problem, ground.Options{Memory: memory})
}

func (p *Problem) pinnedSteps() (steps []focus.Step) {
	for _, plan := range p.Pinned {
		for _, step := range plan.Steps {
			steps = append(steps, p.stepOf(step.Action.Index, model.Names(step.Arguments)))
		}
	}
	return steps
}

// stepsOf finds a verdict's steps, which may be of another version of the problem, in this one.
func (p *Problem) stepsOf(v *Verdict) (steps []focus.Step) {
	for _, step := range v.Steps {
		steps = append(steps, p.stepOf(step.Schema, strings.Fields(strings.Trim(step.Action, "()"))[1:]))
	}
	return steps
}

func (p *Problem) stepOf(schema int, objects []string) focus.Step {
	step := focus.Step{Schema: int32(schema)}
	for _, name := range objects {
		step.Args = append(step.Args, int32(p.Model.Object(name).Index))
	}
	return step
}

// cutOfLarge is Repair.Cut for an edited problem that is large.
func (p *Problem) cutOfLarge(ctx context.Context, v *Verdict) (cut int) {
	_, t, err := large.Restricted(ctx, p.Model, p.stepsOf(v), 0)
	if err != nil || number.Catch(func() { cut = firstFailure(t, v.Labels()) }) != nil {
		return -1
	}
	return cut
}
