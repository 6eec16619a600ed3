package finite

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/mutex"
)

// loners marks the facts that need a variable of their own. With other facts in its variable, the
// negation of such a fact would be a disjunction of values, which an operator cannot express.
func (tr *translator) loners() []bool {
	t := tr.Source
	alone := make([]bool, len(t.Atoms))
	markNegated := func(f task.Fact, negated bool) { alone[f] = alone[f] || negated }
	mark := func(f task.Fact, _ bool) { alone[f] = true }
	t.Goal.Literals(markNegated)
	for a := range t.Actions {
		action := &t.Actions[a]
		tr.m.Spend(16 + 8*len(action.When))
		action.Pre.Literals(markNegated)
		for _, f := range action.Del {
			alone[f] = alone[f] || !slices.Contains(action.Pre.True, f)
		}
		for i := range action.When {
			action.When[i].If.Literals(mark)
			for _, f := range slices.Concat(action.When[i].Add, action.When[i].Del) {
				alone[f] = true
			}
		}
	}
	for _, bodies := range tr.definitions {
		for i := range bodies {
			tr.m.Spend(8)
			bodies[i].Literals(mark)
		}
	}
	return alone
}

func (tr *translator) addVariables(groups [][]task.Fact) {
	t := tr.Source
	variables := mutex.Cover(tr.m, groups, tr.loners())
	variable := slices.Repeat([]int32{-1}, len(t.Atoms))
	for v, facts := range variables {
		for _, f := range facts {
			variable[f] = int32(v)
		}
	}
	grouped := len(variables)
	for f := range task.Fact(len(t.Atoms)) {
		if variable[f] < 0 && tr.definitions[f] == nil {
			variable[f], variables = int32(len(variables)), append(variables, []task.Fact{f})
		}
	}
	alwaysSet := tr.alwaysSet(variable, len(variables))
	for v, facts := range variables {
		tr.First = append(tr.First, Value(len(tr.Fact)))
		for _, f := range facts {
			tr.value[f], tr.Fact = Value(len(tr.Fact)), append(tr.Fact, f)
		}
		if v >= grouped || !alwaysSet[v] {
			tr.Fact = append(tr.Fact, -1)
		}
		for len(tr.Variable) < len(tr.Fact) {
			tr.Variable = append(tr.Variable, int32(v))
		}
		tr.Init = append(tr.Init, Value(len(tr.Fact)-1))
	}
	tr.First = append(tr.First, Value(len(tr.Fact)))
	for _, f := range t.Init {
		tr.Init[variable[f]] = tr.value[f]
	}
}

// alwaysSet marks the groups of which some fact holds in every reachable state.
func (tr *translator) alwaysSet(variable []int32, count int) []bool {
	set := make([]bool, count)
	for _, f := range tr.Source.Init {
		set[variable[f]] = true
	}
	for a := range tr.Source.Actions {
		action := &tr.Source.Actions[a]
		tr.m.Spend(4 + len(action.Del)*len(action.Add))
		for _, f := range action.Del {
			v := variable[f]
			set[v] = set[v] && slices.ContainsFunc(action.Add, func(added task.Fact) bool { return variable[added] == v })
		}
	}
	return set
}
