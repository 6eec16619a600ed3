package analysis

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
)

// conclude verifies a run's answers and gives it its status.
func (r *repairer) conclude(result *run) (*Outcome, error) {
	o := &Outcome{
		Status: Undecided, LowerBound: result.LowerBound, Recommended: r.recommended(result),
		AlternativesCutShort: result.AlternativesCutShort, WasHurried: result.wasHurried,
		Solver: result.solver, SolverNote: result.solverNote, Plans: result.plans, NotShortestFirst: result.notShortestFirst,
	}
	o.Limit = limit.KindOf(result.Err)
	if result.Err != nil {
		o.Reason = result.Err.Error()
	}
	if conflict, isConflict := errors.AsType[*repair.Conflict](result.Err); isConflict {
		r.explainConflict(o, result, conflict)
		return o, nil
	}
	if o.Limit == "" && !isAnswer(result.Err) {
		return nil, result.Err
	}
	verified, rejected := r.verifyAll(result)
	r.rejected = rejected
	switch {
	case len(verified) > 0 && len(verified[0].Modifications) == 0:
		o.Status = AlreadySafe
	case len(verified) > 0:
		o.Status, o.Repairs = Repaired, verified
	case rejected != nil:
		o.Repairs = []*Repair{rejected}
		explainRejection(o, rejected, r.opts.Method)
	case o.Limit == "":
		o.Status = Insufficient
	}
	o.shareLowerBound()
	if o.Status == Repaired && o.Reason == "" && rejected != nil && rejected.isSmallerThan(verified[0]) {
		smaller := &Outcome{}
		explainRejection(smaller, rejected, r.opts.Method)
		o.Reason, o.Limit = "a smaller answer was not verified: "+smaller.Reason, smaller.Limit
	}
	return o, nil
}

// verifyAll returns the answers that pass, and the best of those that do not.
func (r *repairer) verifyAll(result *run) (verified []*Repair, rejected *Repair) {
	for _, answer := range result.Repairs {
		candidate := r.newRepair(result, answer)
		if r.best != nil && r.best.sameAs(candidate) {
			candidate.takeVerification(r.best)
		} else {
			candidate.verify(r.ctx, r.opts, r.verifyEffort)
		}
		if candidate.Verified {
			verified = append(verified, candidate)
		} else if rejected == nil {
			rejected = candidate
		}
	}
	if r.best != nil && (len(verified) == 0 || r.best.isSmallerThan(verified[0])) {
		verified = slices.Insert(verified, 0, r.best)
	}
	provedFirst(verified)
	return verified, rejected
}

// recommended returns a run's wide repair if it passes verification, or nil.
func (r *repairer) recommended(result *run) *Repair {
	if result.Recommended == nil {
		return nil
	}
	candidate := r.newRepair(result, result.Recommended)
	candidate.Level, candidate.LowerBound = modify.Wide, result.RecommendedLowerBound
	candidate.verify(r.ctx, r.opts, r.verifyEffort)
	if !candidate.Verified {
		return nil
	}
	return candidate
}

// isSmallerThan is false at wide level, where size does not rank.
func (r *Repair) isSmallerThan(other *Repair) bool {
	return r.Level != modify.Wide && r.Cost < other.Cost
}

// takeVerification takes over the edits and the verdicts of a repair that makes the same text.
func (r *Repair) takeVerification(same *Repair) {
	r.Changes, r.Constants, r.edited, r.Verified = same.Changes, same.Constants, same.edited, true
	r.AnyDurations, r.VerifiedUpTo = same.AnyDurations, same.VerifiedUpTo
	r.dropUntimedReturns()
	for _, effect := range same.SideEffects {
		if effect.isOfEdits() {
			r.SideEffects = append(r.SideEffects, effect)
		}
	}
}

// sameAs reports whether a written repair makes the same text as another would.
func (r *Repair) sameAs(other *Repair) bool {
	changes, _, err := r.set.changes(other.Modifications)
	return err == nil && slices.EqualFunc(r.Changes, changes, func(a, b Change) bool {
		return a.Document == b.Document && slices.Equal(a.Edits, b.Edits)
	})
}

// problem finds a run's problem, which may be of an earlier snapshot, in this set.
func (r *repairer) problem(result *run, p *model.Problem) *Problem {
	return r.goals[result.goals[slices.Index(result.problems, p)]]
}

func (r *repairer) witness(result *run, w *plans.Witness) *Witness {
	if w == nil {
		return nil
	}
	return &Witness{r.problem(result, w.Problem), w.Steps}
}

func explainRejection(o *Outcome, rejected *Repair, method string) {
	if rejected.refusal != nil {
		o.Status, o.Reason = Insufficient, "the answer cannot be written: "+rejected.refusal.Error()
		return
	}
	var definite []string
	for _, f := range rejected.Failures {
		name := f.Problem.Model.Name
		switch f.Verdict.Answer {
		case Unknown:
			o.Reason, o.Limit = fmt.Sprintf("the answer of %s could not be verified for problem %s: %s", method, name, f.Verdict.Reason), f.Verdict.Limit
		case Unreachable:
			why := strings.TrimSuffix(": "+f.Verdict.Explanation, ": ")
			if len(f.Verdict.Steps) > 0 {
				why = strings.Replace(why, ": ", ", after which ", 1)
			}
			definite = append(definite, f.Problem.Loss(f.Verdict)+why)
			if f.Verdict.IsTrap && o.Witness == nil {
				o.Witness = &Witness{f.Problem, f.Verdict.Labels()}
			}
		case Reachable:
			definite = append(definite, fmt.Sprintf("leaves problem %s reachable%s", name, f.Problem.withCopies(f.Verdict)))
			if o.Witness == nil {
				o.Witness = &Witness{f.Problem, f.Verdict.Labels()}
			}
		}
	}
	if len(definite) > 0 {
		o.Status, o.Limit = Insufficient, ""
		o.Reason = fmt.Sprintf("the answer of %s %s", method, strings.Join(definite, "; it "))
	} else if len(rejected.Modifications) == 0 {
		o.Reason, o.Limit = explainUnproved(rejected.Failures)
	}
}

// explainUnproved says why a model in which a method found nothing to repair is not called safe. All of the failures are unknown verdicts.
func explainUnproved(failures []Failure) (string, limit.Kind) {
	shown, upTo := failures[0], math.MaxInt
	for _, f := range failures {
		if upTo = min(upTo, f.Verdict.cleared.UpTo()); f.Problem.Role == model.Keep {
			upTo = 0 // Its cleared sizes are those without a plan.
		}
		if shown.Verdict.Limit == "" && f.Verdict.Limit != "" {
			shown = f
		}
	}
	finding := "nothing was found to repair, but the model is not proved safe"
	if upTo > 0 {
		finding = "no flaw or trap was found with up to " + countCopies(upTo) + ", so there is nothing to repair, but there is no proof for every number"
	}
	return fmt.Sprintf("%s. Problem %s is undecided: %s", finding, shown.Problem.Model.Name, shown.Verdict.Reason), shown.Verdict.Limit
}
