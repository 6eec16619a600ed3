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

// verifyingPatience is the effort after which a repair counts as verified only for the sizes so far.
const verifyingPatience = 3_000_000

// sizeSearch decides the instances of one problem.
type sizeSearch struct {
	*Problem
	ctx  context.Context
	opts reach.Options
	// found is the verdict on the last instance that had a plan or a trap.
	found *Verdict
	// live holds the sizes in which a live goal was proved.
	live many.Sizes
	// planless holds the verdicts on the sizes that seemed to have too few copies for it.
	planless []*Verdict
}

func (p *Problem) decideCopies(ctx context.Context, opts reach.Options, required many.Sizes) *Verdict {
	search := &sizeSearch{Problem: p, ctx: ctx, opts: opts}
	q := &many.Question{Objects: len(p.Model.Many), At: search.at, Required: required, Effort: opts.Effort}
	if required != nil {
		q.Patience = verifyingPatience
	}
	if p.Role == model.Live {
		// The prover can show only that no size has a plan, and a plan that it sees is no trap.
		q.IsProofRefuted = func() bool { return len(search.live) > 0 }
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
	// A size may have been tried before the smaller one which shows that it had enough copies.
	if at := slices.IndexFunc(search.planless, func(v *Verdict) bool { return search.hasEnoughCopies(v.Size) }); at >= 0 {
		return search.planless[at]
	}
	gap := "no invariant was found that covers every number"
	switch {
	case obstacle != nil:
		gap = obstacle.Error()
	case q.Prover.Obstacle != nil && limit.KindOf(q.Prover.Obstacle) != limit.KindOf(answer.Stopped):
		gap += ": " + q.Prover.Obstacle.Error()
	case len(s.Ignores) > 0:
		gap += "; the proof ignores " + join(s.Ignores)
	}
	return search.undecided(answer, gap)
}

// at decides one size. Reachable means that it has a plan or, for a live goal, a trap.
func (s *sizeSearch) at(size many.Size, effort int64) reach.Result {
	// Grounding has a limit on memory but none on effort, so the effort is turned into bytes, and its ground actions back into effort.
	const bytesPerStep, stepsPerAction = 1000, 2
	memory, facts := cmp.Or(s.opts.Memory, limit.DefaultMemory), s.Model.FactsWithCopies(size)
	if facts > float64(memory/bytesPerStep) && slices.Max(size) > 1 {
		return reach.Result{Stopped: &limit.Error{Kind: limit.Memory, Detail: "while copying the initial facts"}}
	}
	if facts > float64(effort) {
		return reach.Result{Stopped: &limit.Error{Kind: limit.Effort}, Effort: 1}
	}
	p := s.instance(size)
	if p.Model.HasTime() {
		return s.timedAt(p, reach.Options{AnyWitness: true, Effort: effort, Memory: memory, Progress: s.opts.Progress})
	}
	t, err := ground.Ground(s.ctx, p.Model, ground.Options{Memory: min(memory, effort*bytesPerStep)})
	if limit.KindOf(err) == limit.Memory && effort*bytesPerStep < memory {
		return reach.Result{Stopped: &limit.Error{Kind: limit.Effort}, Effort: effort}
	}
	if err != nil {
		return reach.Result{Stopped: err}
	}
	if p.Role == model.Keep {
		p.Role = model.Flaw // This spares the explanation of a loss at each size.
	}
	v, result := p.settle(s.ctx, t, reach.Options{AnyWitness: true, Effort: effort, Memory: memory, Progress: s.opts.Progress})
	result.Verdict = v.Answer
	if p.Role == model.Live {
		result = s.asTrap(size, v, result)
	}
	result.Effort += int64(stepsPerAction*(len(t.Actions)+len(t.Atoms))) + int64(facts)
	if result.Verdict == Reachable {
		s.found = v
	}
	return result
}

// asTrap restates the verdict on a live goal as the result of a search for a trap. Like a kept goal, it
// may need enough copies to have a plan. But if further copies take every plan away, the initial state is a trap.
func (s *sizeSearch) asTrap(size many.Size, v *Verdict, result reach.Result) reach.Result {
	switch {
	case v.HasNoPlan() && !s.hasEnoughCopies(size):
		result.Verdict, v.Size, s.planless = Unreachable, size, append(s.planless, v)
	case v.Answer == Reachable:
		result.Verdict, s.live = Unreachable, s.live.With(size)
	case v.Answer == Unreachable:
		result.Verdict = Reachable
	default:
		result.Verdict = Unknown
	}
	return result
}

// hasEnoughCopies reports whether a live goal is known to need no more than a size has. A pinned plan says that it needs none.
func (s *sizeSearch) hasEnoughCopies(size many.Size) bool {
	return len(s.Pinned) > 0 || slices.ContainsFunc(s.live, size.Includes)
}

// finish returns the verdict for the size that was chosen, with steps as short as the options ask.
func (s *sizeSearch) finish(size many.Size) *Verdict {
	v, p := s.found, s.instance(size)
	if !s.opts.AnyWitness && !v.Shortest {
		if t, err := ground.Ground(s.ctx, p.Model, ground.Options{Memory: s.opts.Memory}); err == nil {
			again, _ := p.settle(s.ctx, t, s.opts)
			if again.Answer == v.Answer && len(again.Steps) <= len(v.Steps) {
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
	finding, stopped := "it is unreachable", "; "
	switch {
	case s.Role == model.Live && len(s.live) > 0:
		finding, gap = "it has no trap", "a live goal cannot be proved for every number"
		stopped = "; in the search for a trap at other sizes, "
	case s.Role == model.Live:
		v.cleared = nil // That is no reason to call a repair verified.
	}
	v.Reason = gap
	if len(answer.Cleared) > 0 {
		v.Reason = fmt.Sprintf("%s with %s, but %s", finding, s.describeSizes(answer.Cleared), gap)
	}
	if answer.Stopped != nil {
		v.Reason += stopped + answer.Stopped.Error()
	}
	return v
}
