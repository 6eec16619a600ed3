package statespace

import (
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Cursor holds one unpacked state. The slices that it returns are reused by
// the next call of the same method.
type Cursor struct {
	// Values and Facts give the loaded state, derived facts included.
	Values task.State
	Facts  []task.Fact

	space *Space
	// packed is the loaded state.
	packed, successor State
	applicable        []int32
	fired             []*task.Effect
}

// NewCursor returns a cursor for one goroutine.
func (sp *Space) NewCursor() *Cursor {
	words := len(sp.Initial)
	states := make(State, 2*words)
	return &Cursor{space: sp, Values: make(task.State, len(sp.fields)), packed: states[:words:words], successor: states[words:]}
}

// Load moves the cursor to s.
func (c *Cursor) Load(m *budget.Meter, s State) {
	for _, f := range c.Facts {
		c.Values[f] = false
	}
	copy(c.packed, s)
	c.Facts = c.space.unpack(c.Facts[:0], s)
	for _, f := range c.Facts {
		c.Values[f] = true
	}
	m.Spend(4 + len(c.Facts) + (len(s)+c.space.groups)/2)
	for _, stratum := range c.space.Task.Strata {
		c.derive(m, stratum)
	}
}

func (c *Cursor) derive(m *budget.Meter, stratum []task.Axiom) {
	try := func(axiom *task.Axiom) {
		work := 1
		if !c.Values[axiom.Head] && holds(&axiom.Body, c.Values, &work) {
			c.Values[axiom.Head] = true
			c.Facts = append(c.Facts, axiom.Head)
		}
		m.Spend(work)
	}
	next := len(c.Facts)
	for i := range stratum {
		try(&stratum[i])
	}
	for ; next < len(c.Facts); next++ {
		for _, i := range c.space.dependents.Of(int32(c.Facts[next])) {
			try(&stratum[i])
		}
	}
}

// Holds evaluates a condition in the loaded state.
func (c *Cursor) Holds(m *budget.Meter, condition *task.Condition) bool {
	work := 0
	result := holds(condition, c.Values, &work)
	m.Spend(work)
	return result
}

// AtGoal reports whether the goal holds in the loaded state.
func (c *Cursor) AtGoal(m *budget.Meter) bool { return c.Holds(m, &c.space.Task.Goal) }

// IsGoal reports whether the goal holds in s. It may load s.
func (c *Cursor) IsGoal(m *budget.Meter, s State) bool {
	for _, f := range c.space.Task.Goal.True {
		if !c.space.has(s, f) {
			return false
		}
	}
	c.Load(m, s)
	return c.AtGoal(m)
}

// Applicable returns the actions that can run in the loaded state, and counts an expansion.
func (c *Cursor) Applicable(m *budget.Meter) []int32 {
	m.Expansions++
	tr, t := &c.space.trie, c.space.Task
	c.applicable = tr.collect(m, c.applicable[:0], t, c.Values, tr.roots[len(tr.roots)-1])
	for _, f := range c.Facts {
		if nodes := tr.roots[f]; nodes.from < nodes.to {
			c.applicable = tr.collect(m, c.applicable, t, c.Values, nodes)
		}
	}
	return c.applicable
}

// Successor returns the state after an action, without checking its precondition.
func (c *Cursor) Successor(m *budget.Meter, a int32) State {
	sp, next := c.space, c.successor
	action := &sp.Task.Actions[a]
	work := 4 + len(next)/4 + (len(action.Add)+len(action.Del)+len(action.When))/2
	copy(next, c.packed)
	sp.unset(next, action.Del)
	c.fired = c.fired[:0]
	for i, trigger := range sp.triggers.Of(a) {
		if trigger >= 0 && !c.Values[trigger] {
			continue
		}
		if effect := &action.When[i]; holds(&effect.If, c.Values, &work) {
			c.fired = append(c.fired, effect)
			sp.unset(next, effect.Del)
		}
	}
	sp.set(next, action.Add)
	for _, effect := range c.fired {
		sp.set(next, effect.Add)
	}
	m.Spend(work)
	return next
}
