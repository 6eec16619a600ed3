package repair

import (
	"errors"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/snap"
	"github.com/pddl-shield/pddl-shield/solvers/repair/timing"
)

// runTimed repairs problems with time. It searches their counterparts without, and puts what it finds in terms of the model.
func (r *runner) runTimed() Result {
	asked, all := r.Request, slices.Concat(r.Flaws, r.Kept)
	split := snap.New(r.Flaws, r.Kept, func(a *model.Action) bool { return r.Rules.Kinds(a) == 0 })
	untimed := func(problems []*model.Problem) (counterparts []*model.Problem) {
		for _, p := range problems {
			counterparts = append(counterparts, split.Problems[p])
		}
		return counterparts
	}
	back := restorer{split, !split.GuessesDurations && !slices.ContainsFunc(all, hasMoreThanEvents)}
	r.Request = new(*asked)
	r.Flaws, r.Kept, r.Live, r.Pinned = untimed(asked.Flaws), untimed(asked.Kept), nil, nil
	if asked.Improved != nil {
		r.Improved = func(repair *Repair) { asked.Improved(back.restore(repair)) }
	}
	r.forms = rank.NewForms(r.Flaws, r.Kept, r.Level)
	r.forms.Split = split
	r.judge = &timing.Judge{Ctx: r.ctx, Split: split, Edit: r.Edit, Meter: r.meter, Memory: r.Memory}
	result := r.runProposing(HasNumbers(all...))
	for _, repair := range result.Repairs {
		back.restore(repair)
	}
	if result.Recommended != nil {
		back.restore(result.Recommended)
	}
	if conflict, isConflict := errors.AsType[*Conflict](result.Err); isConflict {
		conflict.Witness.Problem = split.OriginalProblem(conflict.Witness.Problem)
		conflict.Flaws = []*model.Problem{conflict.Witness.Problem}
	}
	return result
}

// hasMoreThanEvents reports whether more than the order of its events decides what a plan of a problem does.
func hasMoreThanEvents(p *model.Problem) bool {
	return timed.Inexact(p) != "" || len(p.TimedValues) > 0 || p.Domain.Has(model.DelayedEffects)
}

// restorer puts repairs in terms of the model with time.
type restorer struct {
	*snap.Split
	// isFaithful says that what the trials found is true of the model, but for its durations.
	isFaithful bool
}

// restore changes a repair in place.
func (r restorer) restore(repair *Repair) *Repair {
	repair.Modifications = r.RestoreAll(repair.Modifications)
	for i, witness := range repair.Returns {
		repair.Saves[i] = r.OriginalProblem(repair.Saves[i])
		if witness != nil {
			witness.Problem = r.OriginalProblem(witness.Problem)
		}
	}
	found := repair.SideEffects
	repair.SideEffects = nil
	if !r.isFaithful && len(repair.Modifications) > 0 {
		found = append(slices.DeleteFunc(found, func(e rank.SideEffect) bool { return !e.ShowsInText() }), rank.SideEffect{Kind: rank.Untried})
	}
	for _, e := range found {
		if e.Action != nil {
			e.Action = r.Original(e.Action)
			if e.Action == nil {
				continue
			}
		}
		e.Problem, e.Plan, e.Before, e.IgnoresDurations = r.OriginalProblem(e.Problem), r.Events(e.Plan), r.Events(e.Before), e.Kind != rank.Untried
		if e.ShowsInText() {
			e.Problem, e.Plan, e.IgnoresDurations = nil, nil, false
		}
		if e.Copy != nil {
			e.Copy = new(*e.Copy)
			e.Copy.Without = slices.DeleteFunc(slices.Clone(e.Copy.Without), func(fact model.Atom) bool { return snap.IsOwn(fact.Predicate) })
		}
		isRepeat := func(other rank.SideEffect) bool {
			return other.Kind == e.Kind && e.Action != nil && other.Action == e.Action && other.Predicate == e.Predicate
		}
		if !slices.ContainsFunc(repair.SideEffects, isRepeat) {
			repair.SideEffects = append(repair.SideEffects, e)
		}
	}
	return repair
}

// firstTimedFailure is firstFailure in the model with time.
func (r *runner) firstTimedFailure(modifications []*modify.Modification) (witness *plans.Witness, lost *model.Problem) {
	for _, p := range r.Flaws {
		if answer := r.judge.Decide(modifications, p, true, effort.Quick/4); answer.Verdict == reach.Reachable {
			return &plans.Witness{Problem: p, Steps: answer.Steps}, nil
		}
	}
	for _, p := range r.Kept {
		if r.judge.Decide(modifications, p, false, effort.Quick/4).Verdict == reach.Unreachable {
			return nil, p
		}
	}
	return nil, nil
}
