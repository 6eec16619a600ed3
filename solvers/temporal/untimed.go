package temporal

import (
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/encode"
)

// relaxed is how the relaxation that ignores durations was decided.
type relaxed struct {
	reach.Result
	encoding *encode.Encoding
	counting []encode.Counting
}

// timeless returns the task in which no condition depends on a duration.
func (d *decision) timeless(m *budget.Meter) *timed.Task {
	t, err := d.task.ForAnyDurations(d.ctx, d.opts.Memory)
	if err != nil {
		m.Stop(err)
	}
	if t == d.task {
		return t
	}
	m.Spend(512 * len(t.Events.Actions))
	return t.Relevant(d.role == timeline.Kept)
}

// untimed is the job that ignores durations.
func (d *decision) untimed(m *budget.Meter) (*Result, []job) {
	t := d.timeless(m)
	answer := d.decideUntimed(m, t)
	if answer != nil {
		answer.AnyDurations = answer.Verdict == reach.Unreachable
		return answer, nil
	}
	d.restsOnTiming = true
	if t == d.task {
		return nil, nil
	}
	// The durations may matter as numbers, although their timing does not.
	bracketed := d.task.Bracketed()
	if bracketed == nil {
		return nil, nil
	}
	answer = d.decideUntimed(m, bracketed)
	if answer != nil && answer.Verdict == reach.Unreachable {
		// In that task a fluent's name stands for its lower bound, so the prover's own words may be false of the model.
		answer.Proof.Explanation = "the goal holds for none of the values that these durations allow"
	}
	return answer, nil
}

// decideUntimed counts the copies of actions ever more finely, as long as a plan rests on a miscount.
func (d *decision) decideUntimed(m *budget.Meter, t *timed.Task) *Result {
	guards := encode.GuardsOf(m, t)
	rough := slices.Repeat([]encode.Counting{encode.Roughly}, len(t.Actions))
	guessed := slices.Clone(rough)
	for i := range t.Actions {
		if a := &t.Actions[i]; a.IsDurative && encode.HasLock(t, a) {
			guessed[i] = encode.Once
		}
	}
	attempt := func(share int, counting []encode.Counting) budget.Job[relaxed] {
		return budget.Job[relaxed]{Share: share, Run: func(m *budget.Meter) (*relaxed, []budget.Job[relaxed]) {
			return d.withCounting(m, t, guards, counting), nil
		}}
	}
	// The guess gives simpler invariants, but showing it right may be harder than the goal is.
	attempts := []budget.Job[relaxed]{attempt(1, rough)}
	if slices.Contains(guessed, encode.Once) {
		attempts = append(attempts, attempt(2, guessed))
	}
	r, err := budget.Race(m, math.MaxInt64, attempts)
	if r == nil {
		m.Stop(err)
	}
	for r != nil && r.Verdict == reach.Reachable {
		sequence, isBalanced := r.encoding.Sequence(r.Plan, d.role)
		if isBalanced {
			if answer := d.schedule(m, sequence); answer != nil || d.role == timeline.Kept || d.inexact != "" {
				return answer
			}
		}
		if !refine(r, encode.Roughly) {
			return nil
		}
		r = d.withCounting(m, t, guards, r.counting)
	}
	if r == nil {
		return nil
	}
	if slices.Contains(r.counting, encode.Once) {
		r.Proof.Explanation = "" // It may be about the guess, and not the goal.
	}
	if d.isPruned {
		r.Proof = r.Proof.OnHelpfulSteps()
	}
	return &Result{Verdict: reach.Unreachable, Proof: r.Proof}
}

// withCounting corrects the guesses that no action overlaps itself until they stand. It returns nil if reach gives up.
func (d *decision) withCounting(m *budget.Meter, t *timed.Task, guards *encode.Guards, counting []encode.Counting) *relaxed {
	for {
		r := &relaxed{counting: counting}
		m.Scratch(func() {
			r.encoding = encode.Untimed(m, t, d.role, guards, counting)
			r.Result = reach.Within(d.ctx, m, r.encoding.Task, reach.Options{AnyWitness: d.opts.AnyWitness || d.role == timeline.Kept, Memory: d.opts.Memory})
		})
		if r.Verdict == reach.Unknown {
			return nil
		}
		if !refine(r, encode.Once) {
			return r
		}
	}
}

// refine counts more finely the schemas of which a plan overlaps an instance that is counted in some way.
func refine(r *relaxed, coarse encode.Counting) (refined bool) {
	actions := r.encoding.Of.Actions
	for _, step := range r.Plan {
		move := r.encoding.Moves[step]
		if move.Part != encode.Again || r.counting[move.Index] != coarse {
			continue
		}
		for i := range actions {
			if actions[i].Schema == actions[move.Index].Schema && r.counting[i] == coarse {
				r.counting[i], refined = coarse+1, true
			}
		}
	}
	return refined
}
