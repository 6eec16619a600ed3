package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// SideEffectKind is a way in which a repair does more than stop the flaws.
type SideEffectKind string

// The kinds of side effect.
const (
	// HidesFlaw says that Action changes how Predicate, which a flaw's goal reads, is recorded.
	HidesFlaw SideEffectKind = "hides-flaw"
	// ChangesStatic says that Action now changes Predicate, which nothing changed before.
	ChangesStatic SideEffectKind = "changes-static"
	// DeadAction says that Action can no longer run.
	DeadAction SideEffectKind = "dead-action"
	// IdleAction says that Action still runs, but no longer changes any state.
	IdleAction SideEffectKind = "idle-action"
)

// SideEffect is one thing that a repair does beside stopping the flaws.
type SideEffect struct {
	Kind      SideEffectKind
	Action    *model.Action
	Predicate *model.Predicate
}

// SideEffects lists those of a set.
func (r *Ranking) SideEffects(set editspace.Set) (effects []SideEffect) {
	for _, id := range set {
		if effect, hides := r.hiding(id); hides && !slices.Contains(effects, effect) {
			effects = append(effects, effect)
		}
	}
	for _, schema := range r.assess(set).killed {
		effects = append(effects, SideEffect{Kind: DeadAction, Action: schema})
	}
	for _, schema := range r.assess(set).idle {
		effects = append(effects, SideEffect{Kind: IdleAction, Action: schema})
	}
	return effects
}

// Hides reports whether a modification conceals a flaw rather than prevents it.
func (r *Ranking) Hides(id editspace.ID) bool {
	_, hides := r.hiding(id)
	return hides
}

func (r *Ranking) hiding(id editspace.ID) (SideEffect, bool) {
	switch m := r.space.Modification(id); {
	case m.Kind == model.AddPrecondition:
	case r.isNamedByFlaw(m.Atom.Predicate):
		return SideEffect{HidesFlaw, m.Action, m.Atom.Predicate}, true
	case m.Atom.Predicate.Static():
		return SideEffect{ChangesStatic, m.Action, m.Atom.Predicate}, true
	}
	return SideEffect{}, false
}
