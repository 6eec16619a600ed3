package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// SideEffectKind is a way in which a repair does more than stop the flaws.
type SideEffectKind string

// The kinds of side effect, each with what its Plan shows.
const (
	// HidesFlaw says that Action changes how Predicate, which a flaw's goal reads,
	// is recorded. Plan, if there is one, is a witness whose steps all still run.
	HidesFlaw SideEffectKind = "hides-flaw"
	// ChangesStatic says that Action now changes Predicate, which nothing changed before.
	ChangesStatic SideEffectKind = "changes-static"
	// DeadAction says that Action can no longer run. Before the repair, Plan ended with it.
	DeadAction SideEffectKind = "dead-action"
	// IdleAction says that Action still runs, as at the end of Plan, but no longer changes any state.
	IdleAction SideEffectKind = "idle-action"
	// Stuck says that no action changes anything after Plan, where one did before the repair.
	Stuck SideEffectKind = "stuck"
	// Trap says that Problem's kept goal is lost after Plan, and was not before the repair.
	Trap SideEffectKind = "trap"
	// OtherPlan says that Before no longer reaches Problem's kept goal, and Plan does.
	OtherPlan SideEffectKind = "other-plan"
	// LongerPlan is OtherPlan where Plan only has more steps: beside all those of Before, if the world is small enough to tell.
	LongerPlan SideEffectKind = "longer-plan"
	// FlawReturns says that Plan is a witness for Problem once that has one more object, Copy.
	FlawReturns SideEffectKind = "flaw-returns"
	// Untried says that there may be others, since the trials have not run to their end.
	Untried SideEffectKind = "untried"
)

// SideEffect is one thing that a repair does beside stopping the flaws.
type SideEffect struct {
	Kind      SideEffectKind
	Action    *model.Action
	Predicate *model.Predicate
	// Problem is the one in whose initial state the plans start.
	Problem      *model.Problem
	Plan, Before []string
	Copy         *world.Copy
	// IgnoresDurations says that it was found with the events of a model with time in any order. The plans then list events.
	IgnoresDurations bool

	// unlessAllFail, if set, is a trial that says nothing until some repair passes it.
	unlessAllFail trial
}

// ShowsInText reports whether the side effect follows from the modifications alone.
func (e *SideEffect) ShowsInText() bool { return e.Kind == HidesFlaw || e.Kind == ChangesStatic }

// trial is one kind of side effect in one world.
type trial struct {
	world *world.World
	kind  SideEffectKind
	// goal is nil for a trial of the whole world.
	goal *world.Goal
}

// pass notes that a trial can be passed, unless the set does so by stopping too much.
func (r *Ranking) pass(a *Assessment, t trial) {
	if a.IsClean() && !a.has(IdleAction) {
		r.passed[t] = append(r.passed[t], a)
	}
}

// isAvoidable reports whether a set that is not far worse than a passes a trial which a fails.
func (r *Ranking) isAvoidable(a *Assessment, t trial) bool {
	return slices.ContainsFunc(r.passed[t], func(other *Assessment) bool { return other.Score < a.Score+rivalGap })
}

func (a *Assessment) note(effect SideEffect, weight float64) {
	a.effects, a.Score = append(a.effects, effect), a.Score+weight
}

func (a *Assessment) has(kinds ...SideEffectKind) bool {
	return slices.ContainsFunc(a.effects, func(e SideEffect) bool { return slices.Contains(kinds, e.Kind) })
}

// IsClean reports whether an assessed set neither hides a flaw nor makes a schema unusable.
func (a *Assessment) IsClean() bool { return !a.has(HidesFlaw, ChangesStatic, DeadAction) }

// HasSideEffects reports whether a tried set has any, even one that may say nothing.
func (a *Assessment) HasSideEffects() bool { return len(a.effects) > 0 }

// OnlyLengthensPlans reports whether a tried set has no side effect but that kept plans get longer, as most good repairs have.
func (a *Assessment) OnlyLengthensPlans() bool {
	return !slices.ContainsFunc(a.effects, func(e SideEffect) bool { return e.Kind != LongerPlan })
}

// BreaksPlans reports whether a tried set leaves something stuck or idle, or a kept goal to a stranger plan.
func (a *Assessment) BreaksPlans() bool { return a.has(IdleAction, Stuck, Trap, OtherPlan) }

// SideEffects tries a set and lists what is worth telling.
func (r *Ranking) SideEffects(a *Assessment) (effects []SideEffect) {
	r.Try(a)
	hasReturned := false
	for _, e := range a.effects {
		if e.Kind == FlawReturns && hasReturned || e.unlessAllFail.world != nil && !r.isAvoidable(a, e.unlessAllFail) {
			continue
		}
		if e.Kind == HidesFlaw {
			e.Problem, e.Plan = r.hiddenWitness(a, e.Action)
		}
		effects, hasReturned = append(effects, e), hasReturned || e.Kind == FlawReturns
	}
	if a.wasCutShort {
		effects = append(effects, SideEffect{Kind: Untried})
	}
	return effects
}

// hiddenWitness finds a witness through an action whose steps all still run.
func (r *Ranking) hiddenWitness(a *Assessment, through *model.Action) (*model.Problem, []string) {
	for _, w := range r.Worlds.Given {
		m, err := r.Under(a, w)
		for _, flaw := range w.Flaws() {
			state := slices.Index(w.Survey.Holds[flaw.Index], true)
			if err != nil || state < 0 || flaw.Origin != world.Given {
				continue
			}
			walk := w.NewWalk(w.Survey.Path(int32(state)), flaw)
			if walk.Uses(through) && m.End(walk) != nil {
				return flaw.Problem, w.StepNames(walk.Steps)
			}
		}
	}
	return nil, nil
}
