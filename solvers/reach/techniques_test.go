package reach

import (
	"math"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
	"github.com/pddl-shield/pddl-shield/solvers/reach/mutex"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/counting"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/exhaust"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/induction"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/pairs"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/parity"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/projection"
	"github.com/pddl-shield/pddl-shield/solvers/reach/reachtest"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

func translated(m *budget.Meter, t *task.Task) *finite.Task {
	return finite.Translate(m, t, mutex.Groups(m, t))
}

func packed(m *budget.Meter, t *task.Task) *statespace.Space {
	_, sp := repack(m, statespace.New(m, t, nil))
	return sp
}

type explained struct {
	plansearch.Outcome
	explanation string
}

func proof(explanation string, proved bool) explained {
	return explained{plansearch.Outcome{Exhausted: proved}, explanation}
}

func either(outcome plansearch.Outcome, explanation string) explained {
	return explained{outcome, explanation}
}

func plain(outcome plansearch.Outcome) explained { return explained{outcome, "searched"} }

// technique is one way to decide a task in normal form.
type technique struct {
	name string
	// finds says that it returns plans, shortest that they are shortest, and complete that it always answers.
	finds, shortest, complete bool
	// extraTasks is for a prover that seldom succeeds on random tasks.
	extraTasks int
	run        func(m *budget.Meter, t *task.Task) explained
}

var techniques = []technique{
	{name: "breadth", finds: true, shortest: true, complete: true, run: func(m *budget.Meter, t *task.Task) explained {
		return plain(plansearch.Breadth(m, packed(m, t), math.MaxInt64))
	}},
	{name: "shorter", finds: true, shortest: true, complete: true, run: func(m *budget.Meter, t *task.Task) explained {
		plan, found := plansearch.Shorter(m, statespace.New(m, t, nil), relax.NewGraph(m, t), 100)
		return plain(plansearch.Outcome{Plan: plan, Found: found, Exhausted: !found})
	}},
	{name: "greedy", finds: true, complete: true, run: func(m *budget.Meter, t *task.Task) explained {
		g := relax.NewGraph(m, t)
		return plain(plansearch.Greedy(m, statespace.New(m, t, nil), g, g.Landmarks(m)))
	}},
	{name: "width", finds: true, complete: true, run: func(m *budget.Meter, t *task.Task) explained {
		g := relax.NewGraph(m, t)
		return plain(plansearch.Width(m, statespace.New(m, t, nil), g, g.Landmarks(m)))
	}},
	{name: "induction", finds: true, shortest: true, run: func(m *budget.Meter, t *task.Task) explained {
		return either(induction.Decide(m, t, mutex.Groups(m, t)))
	}},
	{name: "exhaust", finds: true, run: func(m *budget.Meter, t *task.Task) explained {
		if ft := translated(m, t); exhaust.Accepts(ft) {
			return either(exhaust.Decide(m, ft))
		}
		return explained{}
	}},
	{name: "projection", run: func(m *budget.Meter, t *task.Task) explained { return proof(projection.Prove(m, packed(m, t))) }},
	{name: "pairs", run: func(m *budget.Meter, t *task.Task) explained {
		a := pairs.Analyse(m, translated(m, t))
		return proof(a.Explanation, len(a.Goals) == 0)
	}},
	{name: "counting", run: func(m *budget.Meter, t *task.Task) explained {
		if ft := translated(m, t); len(ft.Goals) > 0 {
			return proof(counting.Prove(m, ft))
		}
		return explained{}
	}},
	{name: "pairs then counting", run: func(m *budget.Meter, t *task.Task) explained {
		a := pairs.Analyse(m, translated(m, t))
		if len(a.Goals) == 0 {
			return proof(a.Explanation, true)
		}
		return proof(counting.Prove(m, a.Task))
	}},
	{name: "parity", extraTasks: 800, run: func(m *budget.Meter, t *task.Task) explained {
		if a := pairs.Analyse(m, translated(m, t)); len(a.Goals) > 0 {
			return proof(parity.Prove(m, a))
		}
		return explained{}
	}},
}

func TestEachTechniqueAgreesWithNaiveSearch(t *testing.T) {
	for _, technique := range techniques {
		t.Run(technique.name, func(t *testing.T) {
			t.Parallel()
			plans := 0
			reachtest.ForEach(t, 400+technique.extraTasks, func(t *testing.T, random *task.Task) bool {
				simple := simplified(random)
				if simple == nil {
					return false
				}
				got := technique.run(budget.Unlimited(), simple.Task)
				switch {
				case got.Found:
					plans++
					if _, ok := random.Replay(simple.Original(got.Plan)); !ok || technique.shortest && len(got.Plan) != reachtest.Shortest(random) {
						t.Fatalf("the plan %v is invalid or too long", got.Plan)
					}
				case got.Exhausted:
					if got.explanation == "" || reachtest.Shortest(random) >= 0 {
						t.Fatalf("a false or unexplained proof: %q", got.explanation)
					}
				case technique.complete:
					t.Fatal("gave up")
				}
				return got.Exhausted
			})
			if technique.finds && plans == 0 {
				t.Error("found no plan")
			}
		})
	}
}

func TestMutexGroupsHoldInEveryState(t *testing.T) {
	reachtest.ForEach(t, 400, func(t *testing.T, random *task.Task) bool {
		simple := simplified(random)
		if simple == nil {
			return false
		}
		groups := mutex.Groups(budget.Unlimited(), simple.Task)
		states, _ := reachtest.States(simple.Task)
		for _, s := range states {
			for _, group := range groups {
				holding := 0
				for _, f := range group {
					if s[f] {
						holding++
					}
				}
				if holding > 1 {
					t.Fatalf("%d facts of %v hold in %v", holding, group, s)
				}
			}
		}
		return len(groups) > 0
	})
}
