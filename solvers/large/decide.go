package large

import (
	"cmp"
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// What an attempt gets in the first round. Each round has growth times as much as the one before.
const (
	firstEffort    = 300_000
	firstInstances = 60_000
	// effortPerFact is added for each initial fact, and effortPerAction to a search for each action.
	effortPerFact   = 10
	effortPerAction = 20
	growth          = 6
	mostScale       = 1 << 24
	// fewSteps is the length up to which a witness gets a try at a shortest one, even if that was not asked for.
	fewSteps = 12
	// A goal of manyParts is first pursued without a search.
	manyParts = 100
)

// Result is a verdict on the whole problem.
type Result struct {
	reach.Result
	// Task is what Plan indexes: the whole problem with the plan's steps as its only actions.
	Task *task.Task
	// Exact, if set, is a small problem that has a plan just if the whole one has.
	Exact *model.Problem
	// Invariant, unless nil, holds the PDDL formulas that are the proof.
	Invariant []string
}

// attempt is one way to decide. If its verdict is Unknown, Stopped tells whether more effort could help; it is nil if none can.
type attempt func() Result

// Decision is the work on one problem.
type Decision struct {
	// DoesNotFit says that FinishOrGround has found all the memory too little for the whole problem.
	DoesNotFit bool

	ctx     context.Context
	problem *model.Problem
	opts    reach.Options
	// open holds the attempts that may yet decide, and reason why the first of the others gave up.
	open   []attempt
	reason error
	// scale multiplies the efforts of the first round, and is 0 for no bound.
	scale int64
	// isStuck says that the cheapest focus ran out of effort in this round, so that the dearer ones would too.
	isStuck bool
	// hasOwnTypes says that problem has inferred types, which would mean nothing to the user.
	hasOwnTypes bool
}

// New prepares to find a witness for a problem's goal or to prove that there is none. Options.Effort caps each search.
func New(ctx context.Context, p *model.Problem, opts reach.Options) *Decision {
	d := &Decision{ctx: ctx, problem: p, opts: opts, scale: 1, reason: focus.Check(p)}
	if d.reason != nil {
		return d
	}
	d.problem = p.WithInferredTypes()
	d.hasOwnTypes = d.problem != p
	d.open = []attempt{d.focused(0), d.focused(3), d.focused(focus.AllWays), d.merged(), d.invariant, d.focused(24), d.focused(200)}
	// A goal that any objects may meet tends to need all instances.
	if slices.ContainsFunc(focus.Conjuncts(p.Goal), func(f *model.Formula) bool { return f.Connective == model.Exists }) {
		d.open = []attempt{d.focused(0), d.merged(), d.invariant, d.focused(3), d.focused(focus.AllWays), d.focused(24), d.focused(200)}
	}
	return d
}

// Finish runs rounds until there is a verdict or a limit is reached.
func (d *Decision) Finish() Result {
	for {
		if d.isSpent() && len(d.open) > 0 {
			return stopped(&limit.Error{Kind: limit.Effort})
		}
		if len(d.open) == 1 && d.opts.Effort == 0 {
			d.scale = 0
		}
		if result := d.Round(); result.Verdict != reach.Unknown || len(d.open) == 0 {
			return result
		}
	}
}

// FinishOrGround is Finish, but after each round it tries to ground the whole problem, with ever more effort. It returns a task if that works.
func (d *Decision) FinishOrGround() (Result, *task.Task) {
	for {
		result := d.Round()
		if result.Verdict != reach.Unknown || d.ctx.Err() != nil {
			return result, nil
		}
		if d.isSpent() {
			return stopped(&limit.Error{Kind: limit.Effort}), nil
		}
		whole := ground.Options{Memory: d.opts.Memory}
		if len(d.open) > 0 || d.opts.Effort > 0 {
			whole.Effort = d.scale * groundingEffort(d.problem)
		}
		switch t, err := ground.Ground(d.ctx, d.problem, whole); {
		case err == nil:
			return Result{}, t
		case !wantsMoreEffort(err):
			d.DoesNotFit = limit.KindOf(err) == limit.Memory
			return d.Finish(), nil
		}
	}
}

// isSpent reports whether the rounds so far have had all that Options.Effort allows.
func (d *Decision) isSpent() bool {
	return d.opts.Effort > 0 && d.scale/growth*firstEffort >= d.opts.Effort
}

// Round gives each open attempt one turn.
func (d *Decision) Round() Result {
	attempts := d.open
	d.open, d.isStuck = nil, false
	for _, try := range attempts {
		switch result := try(); {
		case result.Verdict != reach.Unknown:
			return d.shortened(result)
		case d.ctx.Err() != nil:
			d.open, d.reason = nil, limit.Check(d.ctx)
			return stopped(d.reason)
		case wantsMore(result.Stopped) && d.scale > 0 && d.scale < mostScale:
			d.open = append(d.open, try)
		default:
			d.reason = cmp.Or(d.reason, result.Stopped)
		}
	}
	d.scale *= growth
	return stopped(cmp.Or[error](limit.Check(d.ctx), d.reason, &limit.Error{Kind: limit.Size, Detail: "for a problem that is too large to ground"}))
}

func stopped(err error) Result { return Result{Result: reach.Result{Stopped: err}} }

func wantsMoreEffort(err error) bool { return limit.KindOf(err) == limit.Effort }

func wantsMore(err error) bool {
	return wantsMoreEffort(err) || limit.KindOf(err) == limit.Size
}

func (d *Decision) focusOptions(ways int) focus.Options {
	facts := int64(len(d.problem.Init))
	return focus.Options{Ways: ways, Instances: int(d.scale * (firstInstances + facts)), Effort: d.scale * (firstEffort/2 + effortPerFact*facts), Memory: d.opts.Memory}
}

// focused searches among the instances that focus keeps when Options.Ways is ways.
func (d *Decision) focused(ways int) attempt {
	return func() Result {
		if d.isStuck {
			return stopped(&limit.Error{Kind: limit.Effort})
		}
		result := d.among(d.focusOptions(ways))
		d.isStuck = ways == 0 && result.Task == nil && wantsMore(result.Stopped)
		return result
	}
}

// among searches among the instances that some options keep.
func (d *Decision) among(opts focus.Options) Result {
	f, err := focus.On(d.ctx, d.problem, opts)
	if err != nil {
		return stopped(err)
	}
	result := Result{Result: reach.Result{Verdict: reach.Unreachable, Proof: relaxedProof}}
	if f.Problem != nil {
		result = d.search(f.Problem, reach.Options{AnyWitness: d.opts.AnyWitness || !f.IsExact, Shortest: d.opts.Shortest && f.IsExact})
	}
	switch {
	case result.Verdict == reach.Reachable:
		result.Shortest = result.Shortest && f.IsExact
		return d.replayed(result)
	case result.Verdict == reach.Unreachable && !f.IsExact:
		return d.amongNamed(result.Task, opts)
	case result.Verdict == reach.Unreachable:
		result.Exact, result.Proof = f.Problem, result.Proof.OnHelpfulSteps()
	}
	return result
}

var relaxedProof = reach.Proof{Technique: "relaxed reachability", Explanation: "the goal is out of reach even if no action ever undoes anything"}

func (d *Decision) search(small *model.Problem, opts reach.Options) Result {
	t, err := ground.Ground(d.ctx, small, ground.Options{Memory: d.opts.Memory, Effort: d.scale * groundingEffort(small)})
	if err != nil {
		return stopped(err)
	}
	if len(t.Goal.True)+len(t.Goal.False)+len(t.Goal.Any) >= manyParts && !opts.Shortest {
		if plan, found := pursue(d.ctx, t, firstEffort+effortPerAction*int64(len(t.Actions))); found {
			return Result{Result: reach.Result{Verdict: reach.Reachable, Plan: plan}, Task: t}
		}
	}
	opts.Memory, opts.Progress, opts.Effort = d.opts.Memory, d.opts.Progress, d.scale*(firstEffort+effortPerAction*int64(len(t.Actions)))
	if d.opts.Effort > 0 && (opts.Effort == 0 || opts.Effort > d.opts.Effort) {
		opts.Effort = d.opts.Effort
	}
	return Result{Result: reach.Decide(d.ctx, t, opts), Task: t}
}

// replayed runs a smaller problem's plan in the whole one. The verdict is Unknown if it fails there.
func (d *Decision) replayed(found Result) Result {
	_, whole, err := Restricted(d.ctx, d.problem, StepsOf(found.Task, found.Plan), d.opts.Memory)
	if err != nil {
		return stopped(err)
	}
	names := make([]string, len(found.Plan))
	for i, a := range found.Plan {
		names[i] = found.Task.StepName(a)
	}
	found.Task, found.Plan = whole, whole.StepFinder()(names)
	if _, reaches := whole.Replay(found.Plan); !reaches || len(found.Plan) < len(names) {
		return Result{}
	}
	return found
}

// shortened looks among all that the goal can need for a shortest witness, for as long as the options allow.
func (d *Decision) shortened(result Result) Result {
	switch {
	case result.Verdict != reach.Reachable || result.Shortest:
		return result
	case len(result.Plan) == 0:
		result.Shortest = true
		return result
	case d.opts.Shortest:
		d.scale = 0
	case d.opts.AnyWitness || len(result.Plan) > fewSteps || d.isStuck:
		return result
	default:
		d.scale = 1
	}
	if other := d.focused(focus.AllWays)(); other.Verdict == reach.Reachable && len(other.Plan) <= len(result.Plan) {
		return other
	}
	return result
}
