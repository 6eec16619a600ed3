package reach

import (
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/pddl/task"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/finite"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/mutex"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/prove/counting"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/prove/exhaust"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/prove/induction"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/prove/pairs"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/prove/parity"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/prove/projection"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/reachtest"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/space"
)

func translated(m *budget.Meter, t *task.Task) *finite.Task {
	return finite.Translate(m, t, mutex.Groups(m, t))
}

func packed(m *budget.Meter, t *task.Task) *space.Space {
	return space.New(m, t, mutex.Cover(m, mutex.Groups(m, t), make([]bool, len(t.Atoms))))
}

var provers = map[string]func(m *budget.Meter, t *task.Task) (explanation string, proved bool){
	"projection": func(m *budget.Meter, t *task.Task) (string, bool) { return projection.Prove(m, packed(m, t)) },
	"induction": func(m *budget.Meter, t *task.Task) (string, bool) {
		outcome, explanation := induction.Decide(m, t, mutex.Groups(m, t))
		return explanation, outcome.Exhausted
	},
	"pairs": func(m *budget.Meter, t *task.Task) (string, bool) {
		a := pairs.Analyse(m, translated(m, t))
		return a.Explanation, len(a.Goals) == 0
	},
	"counting": func(m *budget.Meter, t *task.Task) (string, bool) {
		ft := translated(m, t)
		if len(ft.Goals) == 0 {
			return "", false
		}
		return counting.Prove(m, ft)
	},
	"counting after pairs": func(m *budget.Meter, t *task.Task) (string, bool) {
		a := pairs.Analyse(m, translated(m, t))
		if len(a.Goals) == 0 {
			return "", false
		}
		return counting.Prove(m, a.Task)
	},
	"exhaust": func(m *budget.Meter, t *task.Task) (string, bool) {
		if ft := translated(m, t); exhaust.Accepts(ft) {
			return exhaust.Prove(m, ft)
		}
		return "", false
	},
	"parity": func(m *budget.Meter, t *task.Task) (string, bool) {
		a := pairs.Analyse(m, translated(m, t))
		if len(a.Goals) == 0 {
			return "", false
		}
		return parity.Prove(m, a)
	},
}

func TestEachProverIsSound(t *testing.T) {
	for name, prove := range provers {
		t.Run(name, func(t *testing.T) {
			reachtest.ForEach(t, 3000, func(t *testing.T, random *task.Task) bool {
				simple := simplified(random)
				if simple == nil {
					return false
				}
				explanation, proved := prove(budget.Unlimited(), simple.Task)
				if proved && (explanation == "" || reachtest.Shortest(random) >= 0) {
					t.Fatalf("false or unexplained proof: %q", explanation)
				}
				return proved
			})
		})
	}
}

func TestMutexGroupsHoldInEveryState(t *testing.T) {
	reachtest.ForEach(t, 3000, func(t *testing.T, random *task.Task) bool {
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
