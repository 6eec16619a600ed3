package wide

import (
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// trueWitness returns the steps of a witness of the model itself under some modifications, with their schemas, or nil.
func (s *search) trueWitness(m *world.Modified, _ []*modify.Modification, flaw *world.Goal, most int64) (steps []string, schemas []int) {
	plan, _ := m.Plan(flaw, most)
	if plan == nil {
		return nil, nil
	}
	for _, action := range plan {
		schemas = append(schemas, int(m.Actions[action].Schema))
	}
	return m.StepNames(plan), schemas
}
