package forward

import (
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// mostRepeats caps what one comparison adds to an estimate.
const mostRepeats = 1000

// comparisons guides the search by numbers.
type comparisons struct {
	task *task.Task
	// strides gives, for a comparison's fact, the most by which one step brings it closer to holding, if that is a constant.
	strides map[task.Fact]float64
}

// withoutNumbers returns a task for the heuristic, in which a step makes true the
// comparisons that it may bring closer to holding, and false those that it may take away from it.
func withoutNumbers(m *budget.Meter, t *task.Task) (*task.Task, comparisons) {
	guide := comparisons{t, map[task.Fact]float64{}}
	if t.Numbers == nil {
		return t, guide
	}
	forms, isLinear := make([]task.Linear, len(t.Numbers.Comparisons)), make([]bool, len(t.Numbers.Comparisons))
	for i := range forms {
		m.Spend(128)
		forms[i], isLinear[i] = t.Numbers.Comparisons[i].Linear()
	}
	free := *t
	free.Numbers, free.Actions = nil, append(budget.Make[task.Action](m, len(t.Actions))[:0], t.Actions...)
	for a := range free.Actions {
		action := &free.Actions[a]
		action.Add, action.Del = slices.Clip(action.Add), slices.Clip(action.Del)
		var either []task.Fact
		for _, u := range action.Updates {
			for _, i := range t.Numbers.Readers(u.Fluent) {
				m.Spend(32)
				m.Reserve(16)
				c := &t.Numbers.Comparisons[i]
				if u.Assign || u.Value.Operator != task.Constant || !isLinear[i] || c.Comparator == task.Equal || c.Comparator == task.Unequal {
					action.Add, either = append(action.Add, c.Fact), append(either, c.Fact)
				} else if change := forms[i].Factor(u.Fluent).Mul(u.Value.Value); !change.IsZero() && c.Comparator.Accepts(change.Sign()) {
					action.Add, guide.strides[c.Fact] = append(action.Add, c.Fact), max(guide.strides[c.Fact], change.Abs().Float())
				} else {
					either = append(either, c.Fact)
				}
			}
		}
		action.Updates = nil
		if len(either) > 0 {
			action.When = append(slices.Clip(action.When), task.Effect{Del: either})
		}
	}
	return &free, guide
}

// repeats estimates how many steps the comparisons among some facts take.
func (g comparisons) repeats(m *budget.Meter, subgoals []task.Fact, values []number.Value) (steps int) {
	for _, f := range subgoals {
		if stride := g.strides[f]; stride > 0 {
			m.Spend(32)
			c := g.task.ComparisonOf(f)
			if gap := c.Left.Evaluate(values).Sub(c.Right.Evaluate(values)); gap.IsDefined() {
				steps += int(min(math.Ceil(gap.Abs().Float()/stride), mostRepeats))
			}
		}
	}
	return steps
}
