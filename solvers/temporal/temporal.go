// Package temporal decides problems with durative actions and timed literals.
//
//	t, err := timed.Ground(ctx, problem, timed.Options{})
//	result := temporal.Decide(ctx, t, timeline.Flaw, reach.Options{})
//
// These race under one budget; docs/time.md says where each is sound:
//
//   - reach, on the task in which an action is one step unless it is of use while it runs (encode.Compressed);
//   - a search with a temporal network, where the plans of that task cannot be scheduled (forward);
//   - reach, on the relaxation that ignores durations (encode.Untimed);
//   - the exploration of zones (zones).
//
// The first two find witnesses, and the last two also prove. A witness is scheduled and replayed by
// package timeline, from the checked model alone.
//
// To decide a modified problem, edit its text, check it, and make the two calls above. To see whether a
// modification stops a witness, look its steps up in the edited model and replay them with timeline; a
// Failure names the step that is cut. schedule.Plan tries the same events at other times.
package temporal

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// Result is a verdict with its evidence. Unless time or cancellation cut the
// run short, the same task and options give the same result.
type Result struct {
	Verdict reach.Verdict
	// Witness backs the verdict Reachable, and Proof the verdict Unreachable.
	Witness *schedule.Witness
	Proof   reach.Proof
	// AnyDurations says that the proof holds whatever the actions' durations, and the times of the timed literals in their order.
	AnyDurations bool
	// Stopped is the *limit.Error behind the verdict Unknown.
	Stopped error
	// Effort counts the steps spent.
	Effort int64
}

type job = budget.Job[Result]

// decision is one run of Decide. Its jobs run side by side, so each field has one writer.
type decision struct {
	ctx  context.Context
	task *timed.Task
	role timeline.Role
	opts reach.Options
	// isPruned says that the task lacks some actions, which cannot help to reach the goal.
	isPruned bool
	// inexact names the construct for which no plan can be replayed, or is "".
	inexact string
	// restsOnTiming says that ignoring durations gave no proof.
	restsOnTiming bool
	// skipped names the construct for which the zones left out or added plans, or is "".
	skipped string
}

// secondLook is the work for showing that a proof does not rest on timing, once there is one.
const secondLook = 400 * budget.Millisecond

// Decide finds a witness for the task's goal or proves that there is none. No witness is known to be shortest.
// With opts.AnyWitness, a proof that was found with the durations is not tried again without.
func Decide(ctx context.Context, t *timed.Task, role timeline.Role, opts reach.Options) Result {
	d := &decision{ctx: ctx, role: role, opts: opts, inexact: timed.Inexact(t.Problem)}
	return run(ctx, opts, func(m *budget.Meter, result *Result) {
		d.prune(m, t)
		answer, err := budget.Race(m, math.MaxInt64, d.portfolio())
		if answer == nil {
			result.Stopped = d.explain(err)
			return
		}
		*result = *answer
		if result.Verdict == reach.Unreachable && !result.AnyDurations && !opts.AnyWitness {
			if general, _ := budget.Race(m, secondLook, d.withoutDurations()); general != nil && general.AnyDurations {
				*result = *general
			}
		}
	})
}

func (d *decision) prune(m *budget.Meter, t *timed.Task) {
	m.Spend(32 * len(t.Actions))
	d.task = t.Relevant(d.role == timeline.Kept)
	d.isPruned = len(d.task.Actions) < len(t.Actions)
}

// run keeps whatever verdict work has reached when a limit ends it.
func run(ctx context.Context, opts reach.Options, work func(*budget.Meter, *Result)) (result Result) {
	var meter *budget.Meter
	err := budget.Run(ctx, opts.Limits(), func(m *budget.Meter) {
		meter = m
		m.Check()
		work(m, &result)
	})
	if result.Verdict == reach.Unknown && err != nil {
		result.Stopped = err
	}
	result.Effort = meter.Ticks()/budget.Microsecond + 1
	return result
}

func (d *decision) portfolio() []job {
	proofShare := 4
	if d.role == timeline.Kept {
		proofShare = 1
	}
	provers := []job{
		{Activity: "trying a proof for any durations", Share: proofShare, Run: d.untimed},
		{Activity: "exploring zones", Share: (proofShare + 1) / 2, Run: d.zones},
	}
	if d.inexact != "" {
		return provers
	}
	return append([]job{{Activity: "looking for a plan", Share: planShare, Run: d.plans}}, provers...)
}

// explain names the construct at fault if all techniques have given up, or could only have proved.
func (d *decision) explain(err error) error {
	gaveUp := limit.KindOf(err) == limit.Size
	if construct := cmp.Or(d.inexact, d.skipped, d.task.Relaxed); construct != "" && gaveUp {
		return &Unsupported{Construct: construct}
	}
	if gaveUp && !errors.Is(err, number.ErrTooLarge) {
		return &limit.Error{Kind: limit.Size, Detail: "by the copies of one action that run at once, or by the digits of a time"}
	}
	if kind := limit.KindOf(err); d.inexact != "" && kind != limit.Unsupported {
		return &limit.Error{Kind: kind, Detail: "while relaxing " + d.inexact + ", with which only proofs are supported"}
	}
	return err
}

// Unsupported says that a construct was only relaxed, or only tried in part, and that this gave no verdict.
type Unsupported struct{ Construct string }

func (e *Unsupported) Error() string { return e.Construct + " are not supported" }

// Unwrap gives the kind of limit.
func (e *Unsupported) Unwrap() error { return &limit.Error{Kind: limit.Unsupported, Detail: e.Error()} }

// schedule returns the answer that a sequence gives, or nil.
func (d *decision) schedule(m *budget.Meter, sequence schedule.Sequence) *Result {
	if d.inexact != "" {
		return nil
	}
	w := schedule.Plan(m, d.task.Problem, d.role, sequence)
	if w == nil {
		return nil
	}
	if d.role == timeline.Flaw {
		w = schedule.Trim(m, d.task.Problem, d.role, w)
	}
	return &Result{Verdict: reach.Reachable, Witness: w}
}
