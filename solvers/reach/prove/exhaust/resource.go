package exhaust

import (
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
)

const (
	// A variable counts as a resource if it has at least minLevels values, and each kind of use works at
	// minRepeats of them on average.
	minLevels  = 5
	minRepeats = 2
	maxOffset  = 64
)

// use is one operator's move of a resource from one level to a lower one, such as a drive from 5 units
// of fuel to 3. Operators that differ only in those levels are of one kind.
type use struct {
	operator, kind int32
	from, to       finite.Value
}

// withResources turns the variables that only ever run down, such as fuel, into
// amounts. Every plan of t stays within the supply, however well the costs are guessed.
func withResources(m *budget.Meter, t *finite.Task, goal []finite.Value) *costed {
	c := &costed{Task: *t}
	c.Goals, c.Operators = [][]finite.Value{goal}, nil
	costs, stripped := budget.Make[amounts](m, len(t.Operators)), make([]bool, t.Variables())
	writers := t.Writers(m)
	for variable := range t.Variables() {
		levels := t.First[variable+1] - t.First[variable]
		if levels < minLevels || t.On(goal, variable) >= 0 || len(c.resources) == maxResources {
			continue
		}
		uses, counts := usesOf(m, t, variable, writers.Of(variable))
		if uses == nil {
			continue
		}
		if kindCosts, supply := guessCosts(m, uses, counts, levels, t.Init[variable]-t.First[variable]); supply <= maxAmount {
			lane := 16 * len(c.resources)
			for _, u := range uses {
				costs[u.operator] |= amounts(min(kindCosts[u.kind], maxAmount+1)) << lane
			}
			c.supply |= amounts(supply) << lane
			c.resources, stripped[variable] = append(c.resources, t.Init[variable]), true
		}
	}
	c.addStripped(m, t.Operators, costs, func(v finite.Value) bool { return stripped[t.Variable[v]] })
	return c
}

func (t *costed) addStripped(m *budget.Meter, operators []finite.Operator, costs []amounts, stripped func(finite.Value) bool) {
	seen := map[string]int{}
	var key []byte
	for i := range operators {
		op := &operators[i]
		m.Spend(60)
		key = binary.AppendUvarint(appendOperator(key[:0], op, stripped), uint64(costs[i]))
		if same, known := seen[string(key)]; known {
			t.recipes[same].steps[0] = append(t.recipes[same].steps[0], int32(i))
		} else if costs[i].within(t.supply) {
			m.Spend(60)
			seen[string(key)] = len(t.recipes)
			pre, effects := slices.DeleteFunc(slices.Clone(op.Pre), stripped), slices.DeleteFunc(slices.Clone(op.Effects), stripped)
			t.add(m, pre, effects, recipe{costs[i], [][]int32{{int32(i)}}})
		}
	}
}

// appendOperator appends bytes that identify an operator but for the hidden values.
func appendOperator(key []byte, op *finite.Operator, hidden func(finite.Value) bool) []byte {
	for _, values := range [][]finite.Value{op.Pre, op.Effects} {
		for _, v := range values {
			if !hidden(v) {
				key = binary.AppendUvarint(key, uint64(v)+1)
			}
		}
		key = append(key, 0)
	}
	return key
}

// usesOf returns a variable's changes, each after all that can follow it, and
// how many there are of each kind; or nil if it does not look like a resource.
func usesOf(m *budget.Meter, t *finite.Task, variable int32, writers []int32) (ordered []use, counts []int) {
	first, levels := t.First[variable], int(t.First[variable+1]-t.First[variable])
	uses := make([]use, len(writers))
	for i, o := range writers {
		m.Spend(12)
		op := &t.Operators[o]
		if uses[i] = (use{operator: o, from: t.On(op.Pre, variable) - first, to: t.On(op.Effects, variable) - first}); uses[i].from < 0 {
			return nil, nil
		}
	}
	if ordered = sinksFirst(m, uses, levels); ordered == nil {
		return nil, nil
	}
	kinds := map[string]int32{}
	var key []byte
	for i := range ordered {
		m.Spend(50)
		key = appendOperator(key[:0], &t.Operators[ordered[i].operator], func(v finite.Value) bool { return t.Variable[v] == variable })
		kind, known := kinds[string(key)]
		if !known {
			kind = int32(len(counts))
			kinds[string(key)], counts = kind, append(counts, 0)
		}
		ordered[i].kind = kind
		counts[kind]++
	}
	if len(ordered) < minRepeats*len(counts) {
		return nil, nil
	}
	return ordered, counts
}

// sinksFirst orders uses so that each comes after those from its target. It returns nil if they form a cycle.
func sinksFirst(m *budget.Meter, uses []use, levels int) (ordered []use) {
	into := budget.NewIndex(m, levels, func(add func(key, item int32)) {
		for i, u := range uses {
			add(u.to, int32(i))
		}
	})
	leaving := make([]int, levels)
	for _, u := range uses {
		leaving[u.from]++
	}
	finish := func(level int32) {
		for _, i := range into.Of(level) {
			ordered = append(ordered, uses[i])
		}
	}
	for level, count := range leaving {
		if count == 0 {
			finish(int32(level))
		}
	}
	for i := 0; i < len(ordered); i++ {
		if leaving[ordered[i].from]--; leaving[ordered[i].from] == 0 {
			finish(ordered[i].from)
		}
	}
	if len(ordered) < len(uses) {
		return nil
	}
	return ordered
}

// guessCosts guesses what each kind of use costs from the number of levels at which it does not work:
// a drive that needs 3 units of fuel fails at 0, 1 and 2. The lowest levels may have been merged, so
// it adds the offset under which most uses cost exactly the difference between their levels. The
// supply is the cost of the dearest way down from the initial level, so a wrong guess loses no plan.
func guessCosts(m *budget.Meter, uses []use, counts []int, levels, initial int32) (best []int, supply int) {
	mostExact := -1
	for offset := range min(maxOffset, int(levels)) {
		m.Spend(2 * len(uses))
		costs, worth := make([]int, len(counts)), make([]int, levels)
		for kind, count := range counts {
			costs[kind] = max(int(levels)-count, 0) + offset
		}
		for _, u := range uses {
			worth[u.from] = max(worth[u.from], worth[u.to]+costs[u.kind])
		}
		exact := 0
		for _, u := range uses {
			if worth[u.from] == worth[u.to]+costs[u.kind] {
				exact++
			}
		}
		if exact > mostExact {
			mostExact, best, supply = exact, costs, worth[initial]
		}
	}
	return best, supply
}
