package reach

import (
	"regexp"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/reachtest"
)

var (
	neverClaim   = regexp.MustCompile(`^(\(.*\)) never (?:holds|hold together)`)
	namedLiteral = regexp.MustCompile(`(\(not )?(\(p\d+ \w\))`)
)

// deniedBy returns the conjunction of which an explanation says that it never holds.
func deniedBy(t *task.Task, explanation string) (denied task.Condition, found bool) {
	claim := neverClaim.FindStringSubmatch(explanation)
	if claim == nil {
		return denied, false
	}
	facts := map[string]task.Fact{}
	for f := range task.Fact(len(t.Atoms)) {
		facts[t.FactName(f)] = f
	}
	for _, literal := range namedLiteral.FindAllStringSubmatch(claim[1], -1) {
		if literal[1] == "" {
			denied.True = append(denied.True, facts[literal[2]])
		} else {
			denied.False = append(denied.False, facts[literal[2]])
		}
	}
	return denied, true
}

// The provers see a simplified task, whose states are fewer than the model's.
func TestWhatNeverHoldsInAnExplanationNeverHoldsInTheModel(t *testing.T) {
	reachtest.ForEach(t, 200, func(t *testing.T, random *task.Task) (claimed bool) {
		simple := simplified(random)
		if simple == nil {
			return false
		}
		states, _ := reachtest.States(random)
		for _, technique := range techniques {
			if technique.name != "induction" && technique.name != "pairs" {
				continue
			}
			explanation := technique.run(budget.Unlimited(), simple.Task).explanation
			denied, found := deniedBy(random, explanation)
			if found && slices.ContainsFunc(states, denied.Holds) {
				t.Fatalf("%s says that %s, which is false", technique.name, explanation)
			}
			claimed = claimed || found
		}
		return claimed
	})
}
