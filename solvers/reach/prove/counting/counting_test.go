package counting

import (
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
)

func TestRoundRecoversFractionsFromNoise(t *testing.T) {
	got := round(budget.Unlimited(), []float64{1.0 / 3, 0.5 + 1e-12, -1e-10, 1e-11, 22.0 / 7}, 1e-6)
	if want := []int64{14, 21, 0, 0, 132}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOnlyExactWeightsCertify(t *testing.T) {
	// Value 0 holds at first and turns into 1 and 2, and the goal needs value 3.
	task, goal := &finite.Task{Init: []finite.Value{0}}, []finite.Value{3}
	columns := []column{{consumed: []finite.Value{0}, produced: []finite.Value{1, 2}}}
	const large = 1 << 60
	for _, c := range []struct {
		weights []int64
		want    bool
	}{
		{[]int64{2 * large, large, large, 2*large + 1}, true},
		{[]int64{2 * large, large, large + 1, 2*large + 1}, false},
		{[]int64{2 * large, large, large, 2 * large}, false},
		{[]int64{0, 1, -1, 1}, false},
	} {
		if got := certifies(budget.Unlimited(), task, columns, goal, c.weights); got != c.want {
			t.Errorf("%v: got %v", c.weights, got)
		}
	}
}
