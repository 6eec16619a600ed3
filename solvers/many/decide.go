package many

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// Question asks whether something, such as a plan, exists at some size.
type Question struct {
	// Objects counts those that stand for many.
	Objects int
	// Prover, unless nil, can show that it exists at none.
	Prover *Prover
	// At answers for one size, within an effort in steps of about a microsecond.
	At func(size Size, effort int64) reach.Result
	// IsProofRefuted, unless nil, says that At looks for something other than the plans that the Prover
	// rules out, and reports whether it has met such a plan.
	IsProofRefuted func() bool
	// Required holds sizes to try before all others.
	Required Sizes
	// Effort caps the work. Patience does so once the smallest and the required sizes are cleared. 0 means no cap.
	Effort, Patience int64
}

// Answer is Reachable with a Size, Unreachable with a Proof, or Unknown.
type Answer struct {
	Verdict reach.Verdict
	Size    Size
	Proof   *Proof
	// Cleared holds the sizes for which At answered Unreachable. They prove nothing of the others.
	Cleared Sizes
	// Stopped is the *limit.Error behind Unknown. It is nil if the search had no more to try.
	Stopped error
}

const (
	// The first round's effort for one size, for all sizes together, and for the prover. Each round has growth times more.
	firstEffort, firstSweep, firstProof = 25_000, 400_000, 250_000
	growth                              = 4
	// Without hope of a proof, the search ends after so many rounds, if the sizes up to usualCopies are cleared.
	hopelessRounds, usualCopies = 2, 3
)

type decision struct {
	*Question
	Answer
	ctx context.Context
	// open holds the sizes that may yet be decided.
	open  Sizes
	spent int64
}

// Decide gives the prover and the sizes ever longer turns.
func Decide(ctx context.Context, q *Question) Answer {
	d := &decision{Question: q, ctx: ctx, open: q.Required}
	for _, size := range schedule(q.Objects) {
		d.open = d.open.With(size)
	}
	// Most flaws need only a few copies.
	d.sweep(firstEffort/growth, firstSweep/16, usualCopies)
	for round, scale := 1, int64(1); d.goesOn(); round, scale = round+1, min(scale*growth, 1<<30) {
		if d.mayProve() {
			proof, spent := q.Prover.Try(ctx, d.within(firstProof*scale))
			d.spent += spent
			if proof != nil {
				return Answer{Verdict: reach.Unreachable, Proof: proof}
			}
		}
		d.sweep(firstEffort*scale, firstSweep*scale, -1)
		isSmallOpen := slices.ContainsFunc(d.open, func(size Size) bool { return slices.Max(size) <= usualCopies || q.Required.Has(size) })
		isWitnessKnown := d.hasProver() && q.Prover.hasSeenWitness
		if !d.mayProve() && (len(d.open) == 0 || round >= hopelessRounds && !isSmallOpen && !isWitnessKnown) {
			break
		}
	}
	if d.Verdict == reach.Reachable {
		d.Stopped = nil
	} else if err := limit.Check(ctx); err != nil {
		d.Stopped = err
	}
	return d.Answer
}

// hasProver reports whether there is a prover whose findings still bear on the question.
func (d *decision) hasProver() bool {
	return d.Prover != nil && (d.IsProofRefuted == nil || !d.IsProofRefuted())
}

func (d *decision) mayProve() bool { return d.hasProver() && !d.Prover.IsExhausted() }

// allowance returns the effort that may be spent in all, or 0 for any.
func (d *decision) allowance() int64 {
	isOpen := func(size Size) bool { return !d.Cleared.Has(size) }
	if d.Effort > 0 || isOpen(Uniform(d.Objects, 1)) || slices.ContainsFunc(d.Required, isOpen) {
		return d.Effort
	}
	return d.Patience
}

func (d *decision) within(effort int64) int64 {
	if most := d.allowance(); most > 0 {
		return max(1, min(effort, most-d.spent))
	}
	return effort
}

func (d *decision) goesOn() bool {
	if most := d.allowance(); most > 0 && d.spent >= most {
		d.Stopped = &limit.Error{Kind: limit.Effort}
		return false
	}
	return d.Verdict == reach.Unknown && d.ctx.Err() == nil
}

// sweep tries the open sizes in order, with up to mostCopies unless that is negative.
func (d *decision) sweep(each, inAll int64, mostCopies int) {
	end := d.spent + inAll
	for _, size := range slices.Clone(d.open) {
		if d.spent >= end || !d.goesOn() || mostCopies >= 0 && slices.Max(size) > mostCopies {
			return
		}
		if d.try(size, d.within(each)) {
			d.shrink(max(each, firstEffort))
		}
	}
}

// try reports whether a size has what is looked for.
func (d *decision) try(size Size, effort int64) bool {
	result := d.At(size, effort)
	d.spent += result.Effort
	switch result.Verdict {
	case reach.Reachable:
		d.Verdict, d.Size = reach.Reachable, size
		return true
	case reach.Unreachable:
		d.Cleared = d.Cleared.With(size)
	case reach.Unknown:
		if limit.KindOf(result.Stopped) == limit.Effort {
			return false
		}
		if slices.Max(size) <= usualCopies {
			d.Stopped = result.Stopped
		}
	}
	d.open = slices.DeleteFunc(slices.Clone(d.open), func(other Size) bool { return slices.Equal(size, other) })
	return false
}

// shrink looks by bisection for a witness with fewer copies of each object.
func (d *decision) shrink(effort int64) {
	for object := range d.Size {
		for least := 1; least < d.Size[object] && d.ctx.Err() == nil; {
			middle := (least + d.Size[object]) / 2
			if smaller := d.Size.with(object, middle); d.Cleared.Has(smaller) || !d.try(smaller, effort) {
				least = middle + 1
			}
		}
	}
}
