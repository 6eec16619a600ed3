package analysis

import (
	"cmp"
	"context"
	"slices"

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

// hasCopies reports whether the verdict must look at several sizes. A kept goal with a pinned plan is decided
// as it is written, since the plan must run there and one size with a plan is enough.
func (p *Problem) hasCopies() bool {
	return len(p.Model.Many) > 0 && (p.Role != model.Keep || len(p.Pinned) == 0)
}

// instance returns the plain problem of a size. Only the smallest has the pinned plans.
// No copy is named like an object of the others.
func (p *Problem) instance(size many.Size, others ...*model.Problem) *Problem {
	written := Problem{Document: p.Document, Model: p.Model.WithCopies(size, others...), Role: p.Role, Set: p.Set, index: p.index}
	if slices.Max(size) <= 1 {
		written.Pinned = p.Pinned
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
	v := &Verdict{Answer: Unreachable, Proof: many.Technique, Copies: Copies{Invariant: proof.Formulas(), proof: proof}}
	if proof.System.Problem.HasTime() {
		v.AnyDurations = new(true) // The invariant survives starts and ends in any order.
	}
	return v
}

// checkLifted is decideLifted with the warnings of a check.
func (p *Problem) checkLifted(ctx context.Context, opts CheckOptions) *Verdict {
	onGround := func(effort int64) *Verdict {
		brief := opts
		brief.Effort = effort
		return p.checkGround(ctx, brief)
	}
	v := p.decideLifted(ctx, opts.search(), nil, onGround)
	switch {
	case v == nil:
		return nil
	case v.proof != nil:
		v.unusable = many.Unusable(ctx, v.proof.System, opts.Memory)
	case p.hasCopies():
		v.unusable = p.unusableAtEverySize(ctx, opts.Memory)
	}
	return p.remember(ctx, opts, v)
}

// unusableAtEverySize tells the actions that are proved to run with no number of copies, or is nil.
func (p *Problem) unusableAtEverySize(ctx context.Context, memory int64) []bool {
	s, err := system.New(p.Model, system.Declared(p.Model))
	if err != nil {
		return nil
	}
	return many.Unusable(ctx, s, memory)
}
