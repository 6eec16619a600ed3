// Package pairs finds the pairs of values that hold together in no state of any
// plan (h² mutexes), by alternating a forward and a backward fixpoint.
//
// That may rule out the goal; if not, it prunes operators and sharpens
// conditions for the other provers. It takes tasks of up to MaxValues.
package pairs

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

const (
	// MaxValues bounds the tasks that Analyse takes, since it stores a bit for each pair.
	MaxValues = 24000
	// maxGoals bounds the ways to meet the goal from which it works backwards.
	maxGoals  = 16
	maxRounds = 6
)

// Analysis holds for the states that lie on some plan.
type Analysis struct {
	// Task has the operators and goals that remain, with the values added that they imply.
	*finite.Task
	// Explanation is set when no goal remains.
	Explanation string

	// together relates the values that may hold together, and each possible value to itself.
	together finite.Relation
	possible bitset.Set
}

// Analyse prunes a task. It is unsolvable if no goal remains.
func Analyse(m *budget.Meter, t *finite.Task) *Analysis {
	accept.Pairs.Require(m, t.Source)
	a := &Analysis{Task: new(*t), together: finite.NewRelation(m, len(t.Fact)), possible: bitset.New(len(t.Fact))}
	m.Reserve(80 * len(t.Operators))
	a.Operators, a.Goals = slices.Clone(t.Operators), slices.Clone(t.Goals)
	values := finite.Value(len(t.Fact))
	for v := range values {
		a.possible.Add(v)
	}
	for v := range values {
		m.Spend(len(a.possible))
		row := a.together.Row(v)
		copy(row, a.possible)
		row.RemoveRange(t.First[t.Variable[v]], t.First[t.Variable[v]+1])
		row.Add(v)
	}
	f := newFixpoint(m, a)
	for round := range maxRounds {
		changed := f.run(round%2 == 1)
		a.prune(m, round == 0)
		if len(a.Goals) == 0 || len(a.Goals) > maxGoals || round > 0 && !changed {
			break
		}
	}
	return a
}

// Beside fills into with the values that may hold together with all the given ones. It reports whether
// the given ones may hold together.
func (a *Analysis) Beside(m *budget.Meter, into bitset.Set, values []finite.Value) bool {
	m.Spend((1 + len(values)) * (2 + len(into)/4))
	copy(into, a.possible)
	for _, v := range values {
		into.Intersect(a.together.Row(v))
	}
	return into.HasAll(values)
}

// Together reports whether two values may hold together.
func (a *Analysis) Together(v, w finite.Value) bool { return a.together.Row(v).Has(w) }

// sharpen extends a conjunction of values: where only one value of one of the variables can hold with
// it, that value is added. It reports whether the conjunction can hold.
func (a *Analysis) sharpen(m *budget.Meter, beside bitset.Set, values []finite.Value, variables []int32) ([]finite.Value, bool) {
	if !a.Beside(m, beside, values) {
		return nil, false
	}
	for _, variable := range variables {
		m.Spend(6)
		count, only := 0, finite.Value(0)
		for v := range beside.Between(a.First[variable], a.First[variable+1]) {
			count, only = count+1, v
			if count > 1 {
				break
			}
		}
		if count == 0 {
			return nil, false
		}
		if i, stated := slices.BinarySearch(values, only); count == 1 && !stated {
			m.Reserve(8 * len(values))
			values = slices.Insert(slices.Clip(values), i, only)
			beside.Intersect(a.together.Row(only))
		}
	}
	return values, true
}

func (a *Analysis) prune(m *budget.Meter, forwardOnly bool) {
	beside := bitset.New(len(a.Fact))
	var variables []int32
	if len(a.Goals) <= maxGoals {
		for variable := range a.Variables() {
			variables = append(variables, variable)
		}
	}
	goals := a.Goals
	a.Goals = nil
	for _, goal := range goals {
		if goal, possible := a.sharpen(m, beside, goal, variables); possible {
			a.Goals = append(a.Goals, goal)
		}
	}
	if len(a.Goals) == 0 || !a.Beside(m, beside, a.Init) {
		a.Goals, a.Explanation = nil, a.explain(goals, forwardOnly)
		return
	}
	operators := a.Operators[:0]
	for _, op := range a.Operators {
		variables = variables[:0]
		for _, v := range op.Effects {
			variables = append(variables, a.Variable[v])
		}
		var possible bool
		if op.Pre, possible = a.sharpen(m, beside, op.Pre, variables); !possible {
			continue
		}
		if required := func(v finite.Value) bool { return slices.Contains(op.Pre, v) }; slices.ContainsFunc(op.Effects, required) {
			op.Effects = slices.DeleteFunc(slices.Clone(op.Effects), required)
		}
		if len(op.Effects)+len(op.Maybe) > 0 && a.Beside(m, beside, op.Effects) {
			operators = append(operators, op)
		}
	}
	a.Operators = operators
}

// explain names a mutex in the goal. Only the first round shows what can never
// happen; later ones show what cannot happen on the way to the goal.
func (a *Analysis) explain(goals [][]finite.Value, forwardOnly bool) string {
	if forwardOnly && len(goals) > 0 {
		if clash := a.clash(goals[0]); clash != nil {
			return words.Cases(words.Never(len(clash), func(i int) string { return a.Name(clash[i]) }), len(goals) > 1)
		}
	}
	return "every way to the goal needs two conditions at once that exclude each other"
}

func (a *Analysis) clash(values []finite.Value) []finite.Value {
	if i := slices.IndexFunc(values, func(v finite.Value) bool { return !a.possible.Has(v) }); i >= 0 {
		return values[i : i+1]
	}
	for i, v := range values {
		for _, w := range values[i+1:] {
			if !a.Together(v, w) {
				return []finite.Value{v, w}
			}
		}
	}
	return nil
}
