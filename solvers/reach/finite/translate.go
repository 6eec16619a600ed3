package finite

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
)

// Caps on multiplying out.
const (
	maxGoals        = 1 << 16
	maxPerAction    = 64
	maxSplitEffects = 3
	maxUnfolding    = 3
)

type translator struct {
	*Task
	m           *budget.Meter
	definitions [][]task.Condition
	// value gives each stored fact's value.
	value []Value
	// slab is the block from which lists of values are cut.
	slab []Value
}

// Translate recasts a task in normal form, given mutex groups in the order of package mutex.
func Translate(m *budget.Meter, source *task.Task, groups [][]task.Fact) *Task {
	accept.FiniteDomains.Require(m, source)
	tr := translator{Task: &Task{Source: source}, m: m, definitions: simplify.Definitions(source), value: budget.Make[Value](m, len(source.Atoms))}
	tr.addVariables(groups)
	tr.Goals = tr.expand(&source.Goal, maxGoals, maxUnfolding)
	tr.Operators = budget.Make[Operator](m, len(source.Actions))[:0]
	for a := range source.Actions {
		tr.addAction(int32(a))
	}
	return tr.Task
}

// none returns the value that says that no fact of f's variable holds.
func (tr *translator) none(f task.Fact) Value { return tr.First[tr.Variable[tr.value[f]]+1] - 1 }

func (tr *translator) list(capacity int) []Value {
	tr.m.Spend(8 + 3*capacity)
	if len(tr.slab) < capacity {
		tr.slab = budget.Make[Value](tr.m, max(capacity, min(4*len(tr.Source.Actions), 1<<16)))
	}
	list := tr.slab[:0:capacity]
	tr.slab = tr.slab[capacity:]
	return list
}

// normalise sorts values, and reports whether they can hold together.
func (tr *translator) normalise(values []Value) ([]Value, bool) {
	slices.Sort(values)
	values = slices.Compact(values)
	for i := 1; i < len(values); i++ {
		if tr.Variable[values[i-1]] == tr.Variable[values[i]] {
			return nil, false
		}
	}
	return values, true
}

// expand returns at most limit conjunctions, one of which holds wherever c does.
func (tr *translator) expand(c *task.Condition, limit, unfolding int) [][]Value {
	values, disjunctions := tr.list(len(c.True)+len(c.False)), slices.Clip(c.Any)
	stated := len(disjunctions)
	for _, f := range c.True {
		if tr.definitions[f] == nil {
			values = append(values, tr.value[f])
		} else {
			disjunctions = append(disjunctions, tr.definitions[f])
		}
	}
	for _, f := range c.False {
		if tr.definitions[f] == nil {
			values = append(values, tr.none(f))
		} else {
			tr.m.Spend(60 * len(tr.definitions[f]))
			disjunctions = append(disjunctions, []task.Condition{task.NoneOf(tr.definitions[f])})
		}
	}
	values, possible := tr.normalise(values)
	if !possible {
		return nil
	}
	product := [][]Value{values}
	for i, options := range disjunctions {
		depth := unfolding
		if i >= stated {
			depth--
		}
		if len(product) > 0 {
			product = tr.multiply(product, options, limit, depth)
		}
	}
	return product
}

// multiply conjoins a disjunction, or leaves it out if it is too large or too deep.
func (tr *translator) multiply(product [][]Value, options []task.Condition, limit, unfolding int) (larger [][]Value) {
	room := limit / len(product)
	if unfolding < 0 || len(options) > room {
		return product
	}
	for i := range options {
		for _, factor := range tr.expand(&options[i], room/len(options), unfolding) {
			for _, values := range product {
				if joint, possible := tr.normalise(append(append(tr.list(len(values)+len(factor)), values...), factor...)); possible {
					larger = append(larger, joint)
				}
			}
		}
	}
	return larger
}

// effects returns the values that hold after adding and deleting facts.
func (tr *translator) effects(add, del []task.Fact) (values []Value, possible bool) {
	values = tr.list(len(add) + len(del))
	for _, f := range add {
		values = append(values, tr.value[f])
	}
	for _, f := range del {
		variable := tr.Variable[tr.value[f]]
		if !slices.ContainsFunc(values, func(v Value) bool { return tr.Variable[v] == variable }) {
			values = append(values, tr.none(f))
		}
	}
	// Two facts of one group are added only by an action that never runs.
	return tr.normalise(values)
}

func (tr *translator) addAction(a int32) {
	action := &tr.Source.Actions[a]
	if len(action.When) > maxSplitEffects {
		tr.addOperators(a, &action.Pre, action.Add, action.Del, tr.maybes(action))
		return
	}
	for choice := range 1 << len(action.When) {
		guard, add, del := action.Pre, action.Add, action.Del
		for i, effect := range action.When {
			if choice>>i&1 == 0 {
				effect = task.Effect{If: effect.If.Negated()}
			}
			tr.m.Spend(100)
			guard, add, del = guard.And(effect.If), slices.Concat(add, effect.Add), slices.Concat(del, effect.Del)
		}
		tr.addOperators(a, &guard, add, del, nil)
	}
}

func (tr *translator) maybes(action *task.Action) (maybes []Maybe) {
	for i := range action.When {
		effect := &action.When[i]
		values, _ := tr.effects(effect.Add, effect.Del)
		for _, condition := range tr.expand(&effect.If, 1, maxUnfolding) {
			for _, v := range values {
				maybes = append(maybes, Maybe{condition, v})
			}
		}
	}
	tr.m.Reserve(32 * cap(maybes))
	return maybes
}

func (tr *translator) addOperators(a int32, guard *task.Condition, add, del []task.Fact, maybes []Maybe) {
	effects, possible := tr.effects(add, del)
	if !possible {
		return
	}
	for _, maybe := range maybes {
		if v := tr.On(effects, tr.Variable[maybe.Value]); v >= 0 {
			effects = slices.DeleteFunc(effects, func(other Value) bool { return other == v })
			maybes = append(maybes, Maybe{Value: v})
		}
	}
	for _, pre := range tr.expand(guard, maxPerAction, maxUnfolding) {
		changes := effects
		required := func(v Value) bool { return slices.Contains(pre, v) }
		if slices.ContainsFunc(effects, required) {
			changes = slices.DeleteFunc(append(tr.list(len(effects)), effects...), required)
		}
		if len(changes)+len(maybes) > 0 {
			if len(tr.Operators) >= len(tr.Source.Actions) {
				tr.m.Reserve(160)
			}
			tr.Operators = append(tr.Operators, Operator{a, pre, changes, maybes})
		}
	}
}
