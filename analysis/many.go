package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// Copies is what a verdict adds for a problem whose objects may stand for many.
type Copies struct {
	// Size is that of the instance in which the steps run, by the problem's Many.
	Size many.Size
	// Invariant holds the formulas that prove the goal unreachable for any number. It may be empty, and is nil without such a proof.
	Invariant []string
	// cleared holds the sizes in which there is no witness, or no trap, although nothing is known of the others.
	cleared many.Sizes
	proof   *many.Proof
}

// hasCopies reports whether the problem stands for many instances. A pinned plan shows a kept goal reachable as it is written.
func (p *Problem) hasCopies() bool {
	return len(p.Model.Many) > 0 && (p.Role != model.Keep || len(p.Pinned) == 0)
}

// instance returns the plain problem of a size. Only the smallest has the pinned plans.
func (p *Problem) instance(size many.Size) *Problem {
	written := *p
	if written.Model = p.Model.WithCopies(size); slices.Max(size) > 1 {
		written.Pinned = nil
	}
	return &written
}

// Instance returns the model in which a verdict's steps run.
func (p *Problem) Instance(v *Verdict) *model.Problem {
	if v.Size == nil {
		return p.Model
	}
	return p.Model.WithCopies(v.Size)
}

// decideLifted decides a problem with copies, or a plain flaw with many like objects. It returns nil for any other, and
// for a plain one that a brief attempt leaves open. required holds sizes that matter to a repair, and onGround decides the ground task.
func (p *Problem) decideLifted(ctx context.Context, opts reach.Options, required many.Sizes, onGround func(effort int64) *Verdict) *Verdict {
	// With a few copies most problems are settled by a brief look at the ground task, which then takes no longer than otherwise.
	const fewCopies, briefLook = 25, 300_000
	if p.hasCopies() {
		return p.decideCopies(ctx, opts, required)
	}
	if p.Role != model.Flaw {
		return nil
	}
	alike := many.FindAlike(p.Model)
	if alike == nil {
		return nil
	}
	if alike.Copies < fewCopies {
		switch v := onGround(min(briefLook, cmp.Or(opts.Effort, briefLook))); {
		case v.Answer == Reachable && opts.Shortest && !v.Shortest:
			return nil
		case v.Answer != Unknown:
			return v
		}
	}
	if proof := alike.Prove(ctx, opts.Effort, opts.Memory); proof != nil {
		return provedBy(proof)
	}
	return nil
}

func provedBy(proof *many.Proof) *Verdict {
	return &Verdict{Answer: Unreachable, Proof: many.Technique, Copies: Copies{Invariant: proof.Formulas(), proof: proof}}
}

// checkLifted is decideLifted with the warnings of a check.
func (p *Problem) checkLifted(ctx context.Context, opts CheckOptions) *Verdict {
	onGround := func(effort int64) *Verdict {
		brief := opts
		brief.Effort = effort
		return p.checkGround(ctx, brief)
	}
	v := p.decideLifted(ctx, reach.Options{Shortest: opts.Shortest, Memory: opts.Memory, Effort: opts.Effort, Progress: opts.Progress}, nil, onGround)
	switch {
	case v == nil:
		return nil
	case v.proof != nil:
		v.unusable = many.Unusable(ctx, v.proof.System, opts.Memory)
	case p.hasCopies():
		if s, err := system.New(p.Model, system.Declared(p.Model)); err == nil {
			v.unusable = many.Unusable(ctx, s, opts.Memory)
		}
	}
	if v.Answer != Unknown && ctx.Err() == nil && opts.Effort == 0 {
		opts.Cache.putVerdict(p, v)
	}
	return v
}

// verifyingPatience is the effort after which a repair counts as verified only for the sizes so far.
const verifyingPatience = 3_000_000

// sizeSearch decides the instances of one problem.
type sizeSearch struct {
	*Problem
	ctx  context.Context
	opts reach.Options
	// found is the verdict on the last instance that had a plan or a trap. live holds the sizes in which a live goal was proved.
	found *Verdict
	live  many.Sizes
}

func (p *Problem) decideCopies(ctx context.Context, opts reach.Options, required many.Sizes) *Verdict {
	search := &sizeSearch{Problem: p, ctx: ctx, opts: opts}
	q := &many.Question{Objects: len(p.Model.Many), At: search.at, Required: required, Effort: opts.Effort}
	if required != nil {
		q.Patience = verifyingPatience
	}
	s, obstacle := system.New(p.Model, system.Declared(p.Model))
	if obstacle == nil {
		q.Prover = many.NewProver(s, opts.Memory)
	}
	answer := many.Decide(ctx, q)
	switch answer.Verdict {
	case Reachable:
		return search.finish(answer.Size)
	case Unreachable:
		v := provedBy(answer.Proof)
		v.IsTrap = p.Role == model.Live
		return v
	case Unknown:
	}
	gap := "no invariant was found that covers every number"
	switch {
	case obstacle != nil:
		gap = obstacle.Error()
	case q.Prover.Obstacle != nil:
		gap += ": " + q.Prover.Obstacle.Error()
	case len(s.Ignores) > 0:
		gap += "; the proof ignores " + join(s.Ignores)
	}
	return search.undecided(answer, gap)
}

// at looks for a plan, or for a live goal's trap, and calls either Reachable.
func (s *sizeSearch) at(size many.Size, effort int64) reach.Result {
	// Grounding counts bytes and not effort. It fills about this many in a step, of which it may keep a quarter.
	const bytesPerStep, stepsPerAction = 1000, 2
	p, memory := s.instance(size), cmp.Or(s.opts.Memory, limit.DefaultMemory)
	t, err := ground.Ground(s.ctx, p.Model, ground.Options{Memory: min(memory, effort*bytesPerStep)})
	if limit.KindOf(err) == limit.Memory && effort*bytesPerStep < memory {
		return reach.Result{Stopped: &limit.Error{Kind: limit.Effort}, Effort: effort}
	}
	if err != nil {
		return reach.Result{Stopped: err}
	}
	opts := reach.Options{AnyWitness: true, Effort: effort, Memory: memory, Progress: s.opts.Progress}
	var v *Verdict
	var result reach.Result
	if p.Role == model.Live {
		v, result = p.settle(s.ctx, t, opts)
		result = s.asTrap(size, v, result)
	} else {
		result = reach.Decide(s.ctx, t, opts)
		v = p.verdictOf(s.ctx, t, result, memory)
	}
	if result.Effort += int64(stepsPerAction * (len(t.Actions) + len(t.Atoms))); result.Verdict == Reachable {
		s.found = v
	}
	return result
}

// asTrap restates the verdict on a live goal as the result of a search for a trap. Like a kept goal, it
// may need enough copies to have a plan. But if further copies take every plan away, the initial state is a trap.
func (s *sizeSearch) asTrap(size many.Size, v *Verdict, result reach.Result) reach.Result {
	switch {
	case v.HasNoPlan() && !slices.ContainsFunc(s.live, size.Includes):
		result.Verdict = Unreachable
	case v.Answer == Reachable:
		result.Verdict, s.live = Unreachable, s.live.With(size)
	case v.Answer == Unreachable:
		result.Verdict = Reachable
	default:
		result.Verdict = Unknown
	}
	return result
}

// finish returns the verdict for the size that was chosen, with steps as short as the options ask.
func (s *sizeSearch) finish(size many.Size) *Verdict {
	v, p := s.found, s.instance(size)
	if !s.opts.AnyWitness && !v.Shortest {
		if t, err := ground.Ground(s.ctx, p.Model, ground.Options{Memory: s.opts.Memory}); err == nil {
			if again, _ := p.settle(s.ctx, t, s.opts); again.Answer == v.Answer && len(again.Steps) <= len(v.Steps) {
				v = again
			}
		}
	}
	v.Size = size
	return v
}

// undecided says which sizes were cleared, and with gap why that is all.
func (s *sizeSearch) undecided(answer many.Answer, gap string) *Verdict {
	v := &Verdict{Limit: limit.KindOf(answer.Stopped), Copies: Copies{cleared: answer.Cleared}}
	finding := "it is unreachable"
	switch {
	case s.Role == model.Live && len(s.live) > 0:
		finding, gap = "it has no trap", "a live goal cannot be proved for every number"
	case s.Role == model.Live:
		v.cleared = nil // That is no reason to call a repair verified.
	}
	if v.Reason = gap; len(answer.Cleared) > 0 {
		v.Reason = fmt.Sprintf("%s with %s, but %s", finding, s.describeSizes(answer.Cleared), gap)
	}
	if answer.Stopped != nil {
		v.Reason += "; " + answer.Stopped.Error()
	}
	return v
}
