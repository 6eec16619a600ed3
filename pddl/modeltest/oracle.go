package modeltest

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// ForOracle puts modifications in the terms of the naive interpreter.
func ForOracle(modifications []*modify.Modification) (converted []naive.Modification) {
	for _, m := range modifications {
		converted = append(converted, naive.Modification{
			Kind: m.Kind.String(), Action: m.ActionName(), Definition: m.Namesake(), Arguments: model.Names(m.Arguments),
			When: m.TimeName(), Literal: m.Literal(), Variables: m.DeleteVariables(), Occurrence: occurrence(m), Ground: m.Level == modify.Ground,
		})
	}
	return converted
}

// occurrence counts the places with the same add effect before the one that m removes.
func occurrence(m *modify.Modification) int {
	if len(m.Effects) == 0 {
		return 0
	}
	var contexts []*model.Effect
	m.Action.Effect.Walk(func(e *model.Effect) {
		if e.Kind == model.Add && e.When() == m.When && e.Atom.String() == m.Atom.String() && !slices.Contains(contexts, e.Context()) {
			contexts = append(contexts, e.Context())
		}
	})
	return slices.Index(contexts, m.Effects[0].Context())
}
