package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// Hides reports whether a modification may conceal a flaw rather than prevent it.
func (f *Forms) Hides(m *modify.Modification) bool { return f.hiding(m) != "" }

// hiding returns the way in which a modification may conceal a flaw, or "".
// Consuming a fact or replacing its value is what actions do, and hides nothing.
func (f *Forms) hiding(m *modify.Modification) SideEffectKind {
	p := m.Atom.Predicate
	switch {
	case m.Kind == model.AddPrecondition, m.Kind == model.RemoveInitialFact, m.Consumes(), f.replacesValue(m):
	case f.namedByFlaw[p]:
		return HidesFlaw
	case p.Static() && (m.Kind != model.AddEffect || !f.avoided[p]):
		return ChangesStatic
	}
	return ""
}

// hidingWeight tells erasing a record from revoking something that actions depend on.
func (f *Forms) hidingWeight(m *modify.Modification) float64 {
	p, kind := m.Atom.Predicate, f.hiding(m)
	switch {
	case kind == ChangesStatic:
		return staticWeight
	case kind != HidesFlaw && m.Consumes() && !f.IsBalancing(m) && f.namedByFlaw[p]:
		return revokingWeight
	case kind != HidesFlaw:
		return 0
	case m.Kind == model.AddDeleteEffect && f.needed[p] && p.Added:
		return revokingWeight
	}
	return erasingWeight
}

// Hiding lists the side effects that show in the text of some modifications.
func (f *Forms) Hiding(modifications []*modify.Modification) []SideEffect {
	return f.hidingEffects(modifications, false)
}

// hidingEffects takes a fact that never changed as meant to be consumed, unless safe steps relied on it.
func (f *Forms) hidingEffects(modifications []*modify.Modification, refusesSafeSteps bool) (effects []SideEffect) {
	for _, m := range modifications {
		kind := f.hiding(m)
		if kind == "" && m.Consumes() && m.Atom.Predicate.Static() && refusesSafeSteps {
			kind = ChangesStatic
		}
		isKnown := func(e SideEffect) bool {
			return e.Kind == kind && e.Action == m.Action && e.Predicate == m.Atom.Predicate
		}
		if kind != "" && !slices.ContainsFunc(effects, isKnown) {
			effects = append(effects, SideEffect{Kind: kind, Action: m.Action, Predicate: m.Atom.Predicate})
		}
	}
	return effects
}
