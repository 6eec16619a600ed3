package rank

import (
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Objective is what a repair should have the fewest of.
type Objective string

// The objectives. Ties are broken by the number of modifications.
const (
	Modifications Objective = "modifications"
	Actions       Objective = "actions"
	Predicates    Objective = "predicates"
)

// Of returns the value of some modifications.
func (o Objective) Of(modifications []*modify.Modification) int {
	counted := map[string]bool{}
	for _, m := range modifications {
		switch o {
		case Modifications:
			return len(modifications)
		case Actions:
			counted[syntax.Fold(m.Target())] = true
		case Predicates:
			for _, l := range m.Literals() {
				if l.Atom.Predicate == nil {
					counted["="] = true
				} else {
					counted[l.Atom.Predicate.Name] = true
				}
			}
		}
	}
	return len(counted)
}
