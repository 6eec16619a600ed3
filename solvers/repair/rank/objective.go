package rank

import (
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
	"github.com/pddl-shield/pddl-shield/solvers/repair/snap"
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
			action, _, _ := strings.Cut(m.Target(), snap.Separator)
			counted[syntax.Fold(action)] = true
		case Predicates:
			for _, l := range m.Literals() {
				switch {
				case l.Comparison != nil:
					for _, f := range modify.Fluents(&l.Comparison.Comparison) {
						counted[f.Function.Name] = true
					}
				case l.IsEquality():
					counted["="] = true
				default:
					counted[l.Atom.Predicate.Name] = true
				}
			}
		}
	}
	return len(counted)
}
