package exhaust

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
)

// amounts packs an amount of each resource into 16 bits of one word, so that all are added or compared
// at once. The top bit of each 16 stays clear, to catch a borrow.
type amounts uint64

const (
	maxResources = 4
	// maxAmount is small enough that the sum of two amounts, or the total of one, does not overflow.
	maxAmount = 1<<14 - 2
)

func (a amounts) within(limit amounts) bool {
	const topBits = 0x8000_8000_8000_8000
	return ((limit|topBits)-a)&topBits == topBits
}

func (a amounts) total() int { return int(a * 0x0001_0001_0001_0001 >> 48) }

// costed is a task whose resources, such as fuel, are no longer variables: each operator has a cost,
// and a plan may spend no more than the supply. It has one goal and no uncertain effect
// (finite.Maybe). An operator's Action indexes recipes.
type costed struct {
	finite.Task
	recipes []recipe
	supply  amounts
	// resources holds the first values of the variables that became amounts.
	resources []finite.Value
}

// recipe gives the cost of an operator and the way back to the original task. The operator stands for
// a sequence of steps, and each step lists the original operators that can take it.
type recipe struct {
	cost  amounts
	steps [][]int32
}

func (r recipe) then(next recipe) recipe {
	return recipe{r.cost + next.cost, slices.Concat(r.steps, next.steps)}
}

func (t *costed) cost(op *finite.Operator) amounts { return t.recipes[op.Action].cost }

func (t *costed) add(m *budget.Meter, pre, effects []finite.Value, r recipe) {
	m.Reserve(240 + 4*(len(pre)+len(effects)))
	t.Operators = append(t.Operators, finite.Operator{Action: int32(len(t.recipes)), Pre: pre, Effects: effects})
	t.recipes = append(t.recipes, r)
}

// realise turns steps into a plan for the source of t, if there is one for them.
func realise(m *budget.Meter, t *finite.Task, steps [][]int32) (plan []int, valid bool) {
	state := slices.Clone(t.Init)
	for _, operators := range steps {
		m.Spend(4*len(operators) + len(t.Fact))
		i := slices.IndexFunc(operators, func(o int32) bool {
			return !slices.ContainsFunc(t.Operators[o].Pre, func(v finite.Value) bool { return state[t.Variable[v]] != v })
		})
		if i < 0 {
			return nil, false
		}
		op := &t.Operators[operators[i]]
		for _, v := range op.Effects {
			state[t.Variable[v]] = v
		}
		plan = append(plan, int(op.Action))
	}
	_, valid = t.Source.Replay(plan)
	return plan, valid
}
