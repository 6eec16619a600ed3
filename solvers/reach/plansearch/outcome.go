// Package plansearch looks for plans in a state space. Every search here is
// complete: one that ends without a plan, and was not cut short, proves that
// there is none.
package plansearch

import (
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// Outcome is how a search ended. If neither flag is set it gave up.
type Outcome struct {
	Plan []int
	// Found says that Plan is a plan, Exhausted that there is none.
	Found, Exhausted bool
	// States counts the states seen.
	States int
}

func foundAt(seen *statespace.Tree, id int32) Outcome {
	return Outcome{Plan: seen.PlanTo(id), Found: true, States: int(seen.Len())}
}

func exhausted(seen *statespace.Tree) Outcome {
	return Outcome{Exhausted: true, States: int(seen.Len())}
}
