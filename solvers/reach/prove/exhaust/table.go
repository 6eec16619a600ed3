package exhaust

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
)

const hopeless = math.MaxUint16

// table is a pattern database: for each combination of values of a few
// variables, the least total cost of reaching the goal if the others are ignored.
type table struct {
	pattern []int32
	// offset gives what each value adds to the index into cost; 0 for a variable outside the pattern.
	offset []int32
	cost   []uint16
	// hits counts the states that it pruned.
	hits int
}

func (tb *table) index(state []finite.Value) (index int32) {
	for _, variable := range tb.pattern {
		index += tb.offset[state[variable]]
	}
	return index
}

// step is a transition of the pattern database. It stands for the operators that do the same to the
// pattern's variables, from one choice of the values that they overwrite.
type step struct {
	// after is what holds after it, and shift what it adds to the index.
	after     []finite.Value
	shift     int32
	cost      int
	operators []int32
}

// tableBuilder builds one table at a time.
type tableBuilder struct {
	*costed
	table
	m       *budget.Meter
	writers budget.Index
	random  *rand.Rand
	// worth scores each variable: up when adding it to a pattern raised the initial state's cost, down
	// when a chore did not. One below 0 is not tried again.
	worth []int

	inside []bool
	size   int
	steps  []step
	// toward gives, for each index, the first step of a cheapest way to the goal, plus 1 so that 0 means
	// none.
	toward []int32
}

func newTableBuilder(m *budget.Meter, t *costed) *tableBuilder {
	return &tableBuilder{costed: t, m: m, writers: t.Writers(m), random: rand.New(rand.NewPCG(1, 1)), worth: make([]int, t.Variables())}
}

// grow builds a pattern by counterexample-guided refinement: it runs the pattern's cheapest plan in
// the real task and adds a variable on which that fails, for as long as the table stays within size.
func (b *tableBuilder) grow(size int) *table {
	b.table, b.inside, b.size = table{offset: budget.Make[int32](b.m, len(b.Fact))}, make([]bool, b.Variables()), 1
	for before := uint16(0); ; {
		var obstacles []int32
		b.m.Scratch(func() {
			b.fill()
			cost := b.table.cost[b.index(b.Init)]
			if last := len(b.pattern) - 1; cost > before {
				b.worth[b.pattern[last]] += 2
			} else if last >= 0 && b.isChore(b.pattern[last]) {
				b.worth[b.pattern[last]]--
			}
			before = cost
			if cost != hopeless {
				obstacles = b.obstacles(func(variable int32) bool { return b.size*b.domain(variable) <= size && b.worth[variable] >= 0 })
			}
		})
		if len(obstacles) == 0 {
			b.m.Reserve(2 * b.size)
			return new(b.table)
		}
		variable := obstacles[b.random.IntN(len(obstacles))]
		for i := range b.domain(variable) {
			b.offset[int(b.First[variable])+i] = int32(i * b.size)
		}
		b.pattern, b.inside[variable], b.size = append(b.pattern, variable), true, b.size*b.domain(variable)
	}
}

// isChore reports whether a variable is no part of the goal and changes for free, in a task where other things cost.
func (b *tableBuilder) isChore(variable int32) bool {
	return b.supply > 0 && b.On(b.Goals[0], variable) < 0 &&
		!slices.ContainsFunc(b.writers.Of(variable), func(o int32) bool { return b.costed.cost(&b.Operators[o]) > 0 })
}

func (b *tableBuilder) domain(variable int32) int {
	return int(b.First[variable+1] - b.First[variable])
}

func (b *tableBuilder) outside(v finite.Value) bool { return !b.inside[b.Variable[v]] }

func (b *tableBuilder) project() {
	b.steps = nil
	alike, done := map[string]int{}, make([]bool, len(b.Operators))
	var classes [][]int32
	var key []byte
	for _, variable := range b.pattern {
		for _, o := range b.writers.Of(variable) {
			b.m.Spend(2)
			if done[o] {
				continue
			}
			b.m.Spend(40)
			done[o] = true
			key = binary.AppendUvarint(appendOperator(key[:0], &b.Operators[o], b.outside), uint64(b.costed.cost(&b.Operators[o]).total()))
			class, known := alike[string(key)]
			if !known {
				class = len(classes)
				alike[string(key)], classes = class, append(classes, nil)
			}
			classes[class] = append(classes[class], o)
		}
	}
	for _, operators := range classes {
		b.addSteps(operators)
	}
}

// addSteps adds one step for each combination of old values that the operators leave open.
func (b *tableBuilder) addSteps(operators []int32) {
	op := &b.Operators[operators[0]]
	after := slices.DeleteFunc(slices.Clone(op.Effects), b.outside)
	shifts := []int32{0}
	for _, v := range after {
		variable := b.Variable[v]
		first, end := b.First[variable], b.First[variable+1]
		if old := b.On(op.Pre, variable); old >= 0 {
			first, end = old, old+1
		}
		wider := budget.Make[int32](b.m, len(shifts)*int(end-first))[:0]
		for old := first; old < end; old++ {
			for _, shift := range shifts {
				wider = append(wider, shift+b.offset[v]-b.offset[old])
			}
		}
		shifts = wider
	}
	for _, v := range op.Pre {
		if !b.outside(v) && b.On(op.Effects, b.Variable[v]) < 0 {
			after = append(after, v)
		}
	}
	slices.SortStableFunc(after, func(v, w finite.Value) int { return b.domain(b.Variable[w]) - b.domain(b.Variable[v]) })
	for _, shift := range shifts {
		b.m.Spend(40)
		b.m.Reserve(160)
		b.steps = append(b.steps, step{after, shift, b.costed.cost(op).total(), operators})
	}
}

// fill runs Dijkstra's algorithm backwards from the goal, as far as the supply lasts.
func (b *tableBuilder) fill() {
	b.project()
	ending := budget.NewIndex(b.m, len(b.Fact), func(add func(key, item int32)) {
		for i := range b.steps {
			add(b.steps[i].after[0], int32(i))
		}
	})
	b.table.cost, b.toward = budget.Make[uint16](b.m, b.size), budget.Make[int32](b.m, b.size)
	var open budget.Queue[int32]
	b.seed(&open)
	holds, values, supply := make([]bool, len(b.Fact)), make([]finite.Value, len(b.pattern)), b.supply.total()
	for open.Len() > 0 {
		index, cost := open.Pop()
		if int(b.table.cost[index]) < cost {
			continue
		}
		rest, work := uint32(index), 8+3*len(values)
		for i, variable := range b.pattern {
			holds[values[i]] = false
			values[i], rest = b.First[variable]+finite.Value(rest%uint32(b.domain(variable))), rest/uint32(b.domain(variable))
		}
		for _, v := range values {
			holds[v] = true
		}
		for _, v := range values {
			for _, i := range ending.Of(v) {
				s := &b.steps[i]
				work += 2
				if slices.ContainsFunc(s.after[1:], func(v finite.Value) bool { return !holds[v] }) {
					continue
				}
				if before, total := index-s.shift, cost+s.cost; total <= supply && total < int(b.table.cost[before]) {
					b.table.cost[before], b.toward[before] = uint16(total), i+1
					open.Push(b.m, total, before)
				}
			}
		}
		b.m.Spend(work)
	}
}

// seed gives the combinations that meet the goal the cost 0, and marks all others as unreached.
func (b *tableBuilder) seed(open *budget.Queue[int32]) {
	for i := range b.table.cost {
		b.table.cost[i] = hopeless
	}
	var extend func(index int32, pattern []int32)
	extend = func(index int32, pattern []int32) {
		if len(pattern) == 0 {
			b.table.cost[index] = 0
			open.Push(b.m, 0, index)
		} else if v := b.On(b.Goals[0], pattern[0]); v >= 0 {
			extend(index+b.offset[v], pattern[1:])
		} else {
			for _, offset := range b.offset[b.First[pattern[0]]:b.First[pattern[0]+1]] {
				extend(index+offset, pattern[1:])
			}
		}
	}
	extend(0, b.pattern)
}

// obstacles runs the table's cheapest plan in the real task. It returns the eligible variables that
// stop its first failing step or, if all steps run, keep it from the goal.
func (b *tableBuilder) obstacles(eligible func(variable int32) bool) []int32 {
	state := slices.Clone(b.Init)
	unmet := func(values []finite.Value) (variables []int32) {
		b.m.Spend(8 + len(values))
		for _, v := range values {
			if state[b.Variable[v]] != v && eligible(b.Variable[v]) {
				variables = append(variables, b.Variable[v])
			}
		}
		return variables
	}
	for b.toward[b.index(state)] > 0 {
		operators := b.steps[b.toward[b.index(state)]-1].operators
		op := &b.Operators[slices.MinFunc(operators, func(o, p int32) int { return len(unmet(b.Operators[o].Pre)) - len(unmet(b.Operators[p].Pre)) })]
		if obstacles := unmet(op.Pre); obstacles != nil {
			return obstacles
		}
		for _, v := range op.Effects {
			state[b.Variable[v]] = v
		}
	}
	return unmet(b.Goals[0])
}
