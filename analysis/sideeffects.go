package analysis

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// SideEffect is one thing that a repair does beside stopping the flaws.
type SideEffect struct {
	Kind    rank.SideEffectKind
	Message string
	// Problem is the one in whose initial state Plan starts. Both are nil where no plan shows the effect.
	Problem *Problem
	Plan    []string
	// Before is the kept plan that no longer works.
	Before []string
	// Copy describes the further object with which a flaw returns, or is nil.
	Copy *Copy
	// IgnoresDurations says that it was found with the events of a model with time in any order. The plans then list events.
	IgnoresDurations bool
}

// Copy is one more object of a problem.
type Copy struct {
	Object, Like string
	// Without holds the initial facts that it lacks of those that a true copy would have.
	Without []string
}

// GainedConstants is the kind of side effect of a ground-level repair whose constants some problem did not declare.
const GainedConstants rank.SideEffectKind = "gained-constants"

// SharedProblem is the kind of side effect of a repair that edits a problem which also serves another domain.
const SharedProblem rank.SideEffectKind = "shared-problem"

// isOfEdits reports whether the side effect is found by writing the repair, and not by a method.
func (s SideEffect) isOfEdits() bool { return s.Kind == GainedConstants || s.Kind == SharedProblem }

// maxActionsNamed caps the side effects that each name a dead or an idle action.
const maxActionsNamed = 5

// sideEffects puts a run's side effects into words and in terms of this set.
func (r *repairer) sideEffects(result *run, effects []rank.SideEffect) (described []SideEffect) {
	counts := map[rank.SideEffectKind]int{}
	for _, e := range effects {
		counts[e.Kind]++
		if counts[e.Kind] > maxActionsNamed && (e.Kind == rank.DeadAction || e.Kind == rank.IdleAction) {
			continue
		}
		effect := SideEffect{Kind: e.Kind, Plan: e.Plan, Before: e.Before, IgnoresDurations: e.IgnoresDurations}
		if e.Problem != nil {
			effect.Problem = r.problem(result, e.Problem)
		}
		if e.Copy != nil {
			effect.Copy = &Copy{Object: e.Copy.Object.Name, Like: e.Copy.Original.Name}
			for _, fact := range e.Copy.Without {
				effect.Copy.Without = append(effect.Copy.Without, fact.String())
			}
		}
		effect.Message = effect.describe(e)
		if e.IgnoresDurations {
			effect.Message = "ignoring durations, " + effect.Message
		}
		described = append(described, effect)
	}
	if more := counts[rank.DeadAction] - maxActionsNamed; more > 0 {
		described = append(described, SideEffect{Kind: rank.DeadAction, Message: fmt.Sprintf("%d more can no longer run", more)})
	}
	return described
}

func (s *SideEffect) describe(e rank.SideEffect) string {
	unit := "step"
	if e.IgnoresDurations {
		unit = "event"
	}
	switch e.Kind {
	case rank.HidesFlaw:
		return fmt.Sprintf("it may only hide the flaw: %s changes how %s is recorded, and a flaw's goal reads that", e.Action.Label(), e.Predicate.Name)
	case rank.ChangesStatic:
		return fmt.Sprintf("%s never changed before, and now %s changes it", e.Predicate.Name, e.Action.Label())
	case rank.DeadAction:
		if e.Action.Durative != nil {
			return e.Action.Label() + " can no longer run to its end"
		}
		return e.Action.Label() + " can no longer run"
	case rank.IdleAction:
		return e.Action.Label() + " no longer changes anything"
	case rank.Stuck:
		return fmt.Sprintf("problem %s can now get stuck: after %s, nothing can happen", e.Problem.Name, Count(len(e.Plan), unit))
	case rank.Trap:
		return fmt.Sprintf("kept goal %s can now be lost for good, after %s", e.Problem.Name, Count(len(e.Plan), unit))
	case rank.OtherPlan:
		return fmt.Sprintf("kept goal %s now needs another plan, of %s rather than %d", e.Problem.Name, Count(len(e.Plan), unit), len(e.Before))
	case rank.LongerPlan:
		return fmt.Sprintf("kept goal %s now needs a longer plan, of %s rather than %d", e.Problem.Name, Count(len(e.Plan), unit), len(e.Before))
	case rank.FlawReturns:
		like := s.Copy.Object + " like " + s.Copy.Like
		if len(s.Copy.Without) > 0 {
			like += " but without " + join(s.Copy.Without)
		}
		return fmt.Sprintf("the flaw returns if problem %s has one more object, %s", e.Problem.Name, like)
	case rank.Untried:
		return "it has not been tried for side effects"
	}
	panic("analysis: unknown kind of side effect " + e.Kind)
}

// PlanLabel says what a side effect's plan shows, as in "stuck after".
func (s *SideEffect) PlanLabel() string {
	switch s.Kind {
	case rank.HidesFlaw:
		return "still runs"
	case rank.DeadAction:
		return "ran before"
	case rank.IdleAction:
		return "does nothing at the end of"
	case rank.Stuck:
		return "stuck after"
	case rank.Trap:
		return "lost after"
	case rank.OtherPlan, rank.LongerPlan:
		return "now"
	case rank.FlawReturns:
		return "witness"
	case rank.ChangesStatic, rank.Untried:
	}
	return "plan"
}

// SideEffectMessages lists the repair's side effects in words.
func (r *Repair) SideEffectMessages() []string {
	messages := []string{}
	for _, effect := range r.SideEffects {
		messages = append(messages, effect.Message)
	}
	return messages
}

// IsDoubtful reports whether the repair has a side effect that good repairs seldom have.
func (r *Repair) IsDoubtful() bool {
	return slices.ContainsFunc(r.SideEffects, func(e SideEffect) bool {
		return e.Kind != rank.LongerPlan && !e.isOfEdits() && e.Kind != rank.Untried
	})
}
