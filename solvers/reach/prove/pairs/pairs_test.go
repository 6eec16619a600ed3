package pairs

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
)

// The effect's conditions are each reached before they are reached together,
// and in some orders the last step is tried in between.
func TestAnEffectThatBecomesPossibleLateCountsInAnyOrder(t *testing.T) {
	const ready, left, right, fired, prize, done, unused task.Fact = 0, 1, 2, 3, 4, 5, 6
	type facts = []task.Fact
	idle := task.Effect{If: task.Condition{True: facts{unused}}, Add: facts{prize}}
	source := &task.Task{
		Atoms: make([]task.Atom, 7), Init: facts{ready, left}, Goal: task.Condition{True: facts{prize, done}},
		Actions: []task.Action{
			{Pre: task.Condition{True: facts{ready, left}}, Add: facts{right}, Del: facts{left}},
			{Pre: task.Condition{True: facts{ready}}, Add: facts{fired}, Del: facts{ready}, When: []task.Effect{
				{If: task.Condition{True: facts{left, right}}, Add: facts{prize}}, idle, idle, idle,
			}},
			{Pre: task.Condition{True: facts{fired}}, Add: facts{done}, Del: facts{fired}},
			{Pre: task.Condition{True: facts{ready, left}}, Add: facts{right}},
		},
	}
	if _, reaches := source.Replay([]int{3, 1, 2}); !reaches {
		t.Fatal("the task has no plan")
	}
	m, random := budget.Unlimited(), rand.New(rand.NewPCG(1, 1))
	for range 100 {
		if a := Analyse(m, finite.Translate(m, source, nil)); len(a.Goals) == 0 {
			t.Fatalf("a false proof, %q, for the actions %v", a.Explanation, source.Actions)
		}
		actions := slices.Clone(source.Actions)
		random.Shuffle(len(actions), func(i, j int) { actions[i], actions[j] = actions[j], actions[i] })
		source.Actions = actions
	}
}
