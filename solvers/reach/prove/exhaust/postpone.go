package exhaust

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
)

const (
	maxPrivateSteps = 4
	maxPreparations = 3
	maxGrowth       = 1000
)

// preparation is a sequence of private steps, which touch only one variable, from one of its values to
// another.
type preparation struct {
	from, to finite.Value
	recipe
}

// postponePrivateSteps merges each step that touches just one variable, such as
// buying a good, into the later operators that need its result. Such a step
// commutes with all others, so no plan is lost by waiting.
func (t *costed) postponePrivateSteps(m *budget.Meter) {
	private := make([]int, t.Variables())
	for i := range t.Operators {
		if variable := t.privateTo(&t.Operators[i]); variable >= 0 {
			private[variable]++
		}
	}
	limit := len(t.Operators) + maxGrowth
	for variable, count := range private {
		if count > 0 && count <= maxPrivateSteps && t.On(t.Goals[0], int32(variable)) < 0 && len(t.Operators) < limit {
			t.postpone(m, int32(variable))
		}
	}
}

func (t *costed) privateTo(op *finite.Operator) int32 {
	if len(op.Pre) == 1 && len(op.Effects) == 1 && t.Variable[op.Pre[0]] == t.Variable[op.Effects[0]] {
		return t.Variable[op.Pre[0]]
	}
	return -1
}

// preparations lists every run of a variable's private steps, or nil if there are many.
func (t *costed) preparations(variable int32) []preparation {
	var steps []preparation
	for i := range t.Operators {
		if op := &t.Operators[i]; t.privateTo(op) == variable {
			steps = append(steps, preparation{op.Pre[0], op.Effects[0], t.recipes[op.Action]})
		}
	}
	runs := slices.Clone(steps)
	for i := 0; i < len(runs); i++ {
		if len(runs) > maxPreparations {
			return nil
		}
		for _, step := range steps {
			if step.from == runs[i].to && (runs[i].cost + step.cost).within(t.supply) {
				runs = append(runs, preparation{runs[i].from, step.to, runs[i].then(step.recipe)})
			}
		}
	}
	return runs
}

func (t *costed) postpone(m *budget.Meter, variable int32) {
	m.Spend(8 * len(t.Operators))
	runs := t.preparations(variable)
	if runs == nil {
		return
	}
	t.Operators = slices.DeleteFunc(t.Operators, func(op finite.Operator) bool { return t.privateTo(&op) == variable })
	for _, op := range t.Operators {
		for _, run := range runs {
			at := slices.Index(op.Pre, run.to)
			if at < 0 || !(run.cost + t.cost(&op)).within(t.supply) {
				continue
			}
			pre, effects := slices.Clone(op.Pre), slices.Clone(op.Effects)
			pre[at] = run.from
			if t.On(effects, variable) < 0 {
				effects = append(effects, run.to)
				slices.Sort(effects)
			}
			t.add(m, pre, slices.DeleteFunc(effects, func(v finite.Value) bool { return v == run.from }), run.then(t.recipes[op.Action]))
		}
	}
}
