package reach

import (
	"context"
	"os"
	"strconv"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/mutex"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/clauses"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/cover"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/equation"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/provetest"
	"github.com/pddl-shield/pddl-shield/solvers/reach/reachtest"
)

// numericProver is one prover on top of the intervals.
type numericProver struct {
	name string
	// percent is the least share that it must prove of the goals that search does not reach and the intervals leave open.
	percent int
	run     func(m *budget.Meter, bounds *intervals.Analysis) explained
}

var numericProvers = []numericProver{
	{"state equation", 30, func(m *budget.Meter, b *intervals.Analysis) explained { return proof(equation.Prove(m, b)) }},
	{"inductive clauses", 50, func(m *budget.Meter, b *intervals.Analysis) explained { return either(clauses.Decide(m, b)) }},
	{"backward coverability", 30, func(m *budget.Meter, b *intervals.Analysis) explained { return either(cover.Decide(m, b)) }},
}

// tally counts the goals without a known plan that each prover was given, and those that it proved.
type tally struct{ given, proved map[string]int }

func newTally() *tally { return &tally{map[string]int{}, map[string]int{}} }

// check runs each prover alone, with little effort.
func (c *tally) check(t modeltest.T, name string, random *task.Task, groups [][]task.Fact, hasPlan bool) {
	t.Helper()
	results := map[string]explained{}
	run := func(prover string, work func(m *budget.Meter) explained) {
		results[prover] = explained{}
		_ = budget.Run(context.Background(), budget.Limits{Ticks: 5 * budget.Millisecond}, func(m *budget.Meter) { results[prover] = work(m) })
	}
	var bounds *intervals.Analysis
	run("intervals", func(m *budget.Meter) explained {
		if bounds = intervals.Analyse(m, arith.Translate(m, random, groups)); len(bounds.Goals) == 0 {
			return proof(bounds.Explanation(), true)
		}
		return explained{}
	})
	for _, prover := range numericProvers {
		if bounds != nil && len(bounds.Goals) > 0 {
			run(prover.name, func(m *budget.Meter) explained { return prover.run(m, bounds) })
		}
	}
	for prover, got := range results {
		if got.Found {
			if _, hasPlan = random.Replay(got.Plan); !hasPlan {
				t.Fatalf("%s: the plan %v of %s is invalid", name, got.Plan, prover)
			}
		}
	}
	for prover, got := range results {
		if got.Exhausted && (hasPlan || got.explanation == "") {
			t.Fatalf("%s: a false or unexplained proof by %s: %q", name, prover, got.explanation)
		}
		if !hasPlan {
			c.given[prover]++
		}
		if got.Exhausted {
			c.proved[prover]++
		}
	}
}

func (c *tally) requireFairShares(t *testing.T) {
	t.Helper()
	for _, prover := range append([]numericProver{{name: "intervals", percent: 50}}, numericProvers...) {
		proved, given := c.proved[prover.name], c.given[prover.name]
		t.Logf("%s proved %d of %d", prover.name, proved, given)
		if proved == 0 || 100*proved < prover.percent*given {
			t.Errorf("%s should prove at least %d%%", prover.name, prover.percent)
		}
	}
}

func TestEachNumericProverAgreesWithPlainSearch(t *testing.T) {
	count := 50
	if factor, err := strconv.Atoi(os.Getenv("REACH_SOAK")); err == nil {
		count *= factor
	}
	all := newTally()
	for _, kind := range provetest.Kinds {
		for seed := range count {
			for i, question := range provetest.Random(kind, uint64(seed), 4) {
				all.check(t, kind.Name+", seed "+strconv.Itoa(seed)+", goal "+strconv.Itoa(i), question.Task, nil, question.HasPlan)
			}
		}
	}
	all.requireFairShares(t)
}

// Tasks without numbers have richer facts than the others, and mutex groups.
func TestEachNumericProverAgreesOnFactsAlone(t *testing.T) {
	all := newTally()
	reachtest.ForEach(t, 40, func(t *testing.T, random *task.Task) bool {
		simple := simplified(random)
		if simple != nil {
			all.check(t, "the task", simple.Task, mutex.Groups(budget.Unlimited(), simple.Task), reachtest.Shortest(random) >= 0)
		}
		return simple != nil
	})
	all.requireFairShares(t)
}
