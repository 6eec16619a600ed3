package analysis

import (
	"context"
	"fmt"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// Answer says whether a goal can be reached.
type Answer = reach.Verdict

// The answers.
const (
	Unknown     = reach.Unknown
	Reachable   = reach.Reachable
	Unreachable = reach.Unreachable
)

// Verdict is an answer with its evidence. It holds no positions, so it stays
// true through edits of comments and white space.
type Verdict struct {
	Answer Answer
	// Steps is the plan of a reachable goal, and GoalNeeds what makes the goal hold after it.
	Steps     []Step
	GoalNeeds []Link
	// Series follows the comparisons that make the goal hold.
	Series   []Series
	Shortest bool
	// Timeline is set for the plan of a problem with time.
	Timeline *Timeline
	// AnyDurations is set for the proof of a problem with time. It is false if the proof rests on timing.
	AnyDurations *bool
	// IsTrap says that Steps instead lead to a state from which a live goal is lost.
	IsTrap bool
	// Broken is set if a kept goal counts as unreachable because a pinned plan fails.
	Broken *BrokenPlan
	// Proof is the technique that showed the goal unreachable, or live. Explanation may say why.
	Proof, Explanation string
	// Reason says why the answer is unknown. Limit is the limit that was hit, and
	// is empty for an unsupported construct or a model with errors.
	Reason string
	Limit  limit.Kind
	Copies
	// unusable tells the schemas that are proved never to run in this problem.
	unusable []bool
	// undefined says which undefined value makes the goal unreachable, if any.
	undefined string
}

// CheckOptions bounds a check. The deadline comes from the context.
type CheckOptions struct {
	// Shortest goes on to prove a shortest witness.
	Shortest bool
	// Memory is the budget in bytes; 0 means limit.DefaultMemory.
	Memory int64
	// Effort caps the search in steps of about a microsecond; 0 means no cap.
	Effort int64
	// Cache, if set, holds the results of earlier checks.
	Cache *Cache
	// Provisional, if set, is given a witness of an earlier version of the
	// problem that still replays, before any search.
	Provisional func(*Verdict)
	// Progress, if set, is told a few times a second what is running.
	Progress func(activity string, expansions int64)
}

func (opts CheckOptions) search() reach.Options {
	return reach.Options{Shortest: opts.Shortest, Memory: opts.Memory, Effort: opts.Effort, Progress: opts.Progress}
}

// Check decides whether the problem's goal can be reached.
func (p *Problem) Check(ctx context.Context, opts CheckOptions) *Verdict {
	if v := p.refusal(); v != nil {
		return v
	}
	if v := opts.Cache.Verdict(p); v != nil && (v.Shortest || !v.HasSteps() || !opts.Shortest) {
		return v
	}
	if p.Model.HasTime() && !p.hasCopies() {
		return p.remember(ctx, opts, p.checkTimed(ctx, opts))
	}
	if v := p.checkLifted(ctx, opts); v != nil {
		return v
	}
	return p.checkGround(ctx, opts)
}

func (p *Problem) checkGround(ctx context.Context, opts CheckOptions) *Verdict {
	search := opts.search()
	t, v := p.groundOrDecide(ctx, search)
	if v != nil {
		return p.checkedLarge(ctx, v, opts)
	}
	p.showEarlierWitness(ctx, t, opts)
	v, result := p.settle(ctx, t, search)
	if v.HasNoPlan() {
		v.undefined = blameUndefined(ctx, p.Model, opts.Memory)
	}
	if len(p.Model.Many) > 0 {
		v.unusable = p.unusableAtEverySize(ctx, opts.Memory)
	} else {
		v.unusable = unusableSchemas(ctx, t, result, opts.Memory)
	}
	return p.remember(ctx, opts, v)
}

// showEarlierWitness gives opts.Provisional the problem's last witness, if that still replays.
func (p *Problem) showEarlierWitness(ctx context.Context, t *task.Task, opts CheckOptions) {
	// A plan alone shows nothing of a live goal, or of one with pinned plans.
	if opts.Provisional == nil || p.Role == model.Live || len(p.Pinned) > 0 {
		return
	}
	earlier := opts.Cache.lastWitness(p)
	if earlier == nil || !accept.Replay.Takes(t) {
		return
	}
	plan, replays := t.StepFinder()(earlier), false
	err := number.Catch(func() { _, replays = t.Replay(plan) })
	if err == nil && replays {
		opts.Provisional(p.witnessed(ctx, t, plan, opts.Memory))
	}
}

// remember puts a verdict into the cache, and returns it.
func (p *Problem) remember(ctx context.Context, opts CheckOptions, v *Verdict) *Verdict {
	// A run that was cut short may have a longer witness or fewer warnings than a whole one.
	if v.Answer != Unknown && ctx.Err() == nil && opts.Effort == 0 {
		opts.Cache.putVerdict(p, v)
	}
	return v
}

// refusal returns the verdict on a problem that cannot be analysed, or nil.
func (p *Problem) refusal() *Verdict {
	if p.HasErrors() {
		return &Verdict{Reason: "the model has errors"}
	}
	for _, part := range []struct {
		document  *Document
		construct *model.Construct
	}{{p.Set.Document, p.Set.Domain.Unsupported}, {p.Document, p.Model.Unsupported}} {
		if part.construct != nil {
			return &Verdict{Reason: fmt.Sprintf("%s are not supported (%s)", part.construct.Name, part.document.Locate(part.construct.Start))}
		}
	}
	return nil
}

func stopped(err error) *Verdict { return &Verdict{Reason: err.Error(), Limit: limit.KindOf(err)} }

func (p *Problem) verdictOf(ctx context.Context, t *task.Task, result reach.Result, memory int64) *Verdict {
	switch result.Verdict {
	case Reachable:
		v := p.witnessed(ctx, t, result.Plan, memory)
		v.Shortest = result.Shortest
		return v
	case Unreachable:
		return &Verdict{Answer: Unreachable, Proof: result.Proof.Technique, Explanation: result.Proof.Explanation}
	case Unknown:
	}
	return stopped(result.Stopped)
}
