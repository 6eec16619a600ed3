package valuespace

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Cursor holds one state, for one goroutine. The slices that it returns are reused by
// the next call of the same method. Callers only read its fields.
type Cursor struct {
	task.Situation
	// Levels holds the value of each quantity.
	Levels []number.Value
	// Moved holds the fluents that are not at their initial value.
	Moved bitset.Set
	// Oversized says that Do has refused a step, since a number would have passed the limit of size.
	Oversized bool

	space *Space
	// bits holds the stored facts.
	bits bitset.Set
	// What the last step changed, with the values before it.
	flipped              []task.Fact
	oldValues, oldLevels []valueAt
	// round counts the calls of recompute, and computedIn gives the last for each quantity, so that none is computed twice.
	round      int64
	computedIn []int64
	// pending holds the new values of the step at hand.
	pending    []valueAt
	fired      []*task.Effect
	applicable []int32
	key        []byte
	loaded     bitset.Set
	work       int
}

type valueAt struct {
	at    int32
	value number.Value
}

// NewCursor returns a cursor in the initial state.
func (sp *Space) NewCursor(m *budget.Meter) *Cursor {
	fluents := len(sp.initial.Values)
	m.Reserve(len(sp.initial.Facts) + 24*fluents)
	c := &Cursor{
		Situation: sp.initial.Clone(), Levels: budget.Make[number.Value](m, len(sp.List)), space: sp,
		Moved: bitset.New(fluents), loaded: bitset.New(fluents), bits: bitset.New(len(sp.stored)),
	}
	c.computedIn = budget.Make[int64](m, len(sp.List))
	for bit, f := range sp.stored {
		if c.Facts[f] {
			c.bits.Add(int32(bit))
		}
	}
	for i := range sp.List {
		m.Spend(8 * len(sp.List[i].Terms))
		c.Levels[i] = sp.List[i].Value(c.Values)
	}
	return c
}

// AtGoal reports whether the goal holds.
func (c *Cursor) AtGoal() bool {
	c.work += c.space.goalWork
	return c.space.Task.Goal.Holds(c.Facts)
}

// CanRun reports whether an action's precondition holds.
func (c *Cursor) CanRun(a int32) bool { return c.space.Task.Actions[a].Pre.Holds(c.Facts) }

// Applicable returns the actions that can run, and counts an expansion.
func (c *Cursor) Applicable(m *budget.Meter) []int32 {
	m.Expansions++
	c.applicable = c.applicable[:0]
	try := func(actions []int32) {
		m.Spend(3 * len(actions))
		for _, a := range actions {
			if c.CanRun(a) {
				c.applicable = append(c.applicable, a)
			}
		}
	}
	try(c.space.unwatched)
	for _, f := range c.space.watched {
		if c.Facts[f] {
			try(c.space.watchers.Of(int32(f)))
		}
	}
	m.Spend(len(c.space.watched) / 4)
	return c.applicable
}

// Do takes a step whose precondition holds. If a number would pass the limit of
// size, it stays where it is, sets Oversized and returns false.
func (c *Cursor) Do(m *budget.Meter, a int32) bool {
	c.forget()
	if number.Catch(func() { c.do(&c.space.Task.Actions[a]) }) != nil {
		c.Oversized = true
		c.Undo(m)
		return false
	}
	c.finish(m)
	return true
}

func (c *Cursor) forget() {
	c.flipped, c.oldValues, c.oldLevels = c.flipped[:0], c.oldValues[:0], c.oldLevels[:0]
}

func (c *Cursor) finish(m *budget.Meter) {
	if c.space.axioms > 0 {
		c.space.Task.Derive(c.Facts)
	}
	m.Spend(c.work + 6*c.space.axioms + 6)
	c.work = 0
}

func (c *Cursor) do(action *task.Action) {
	c.work += 8 + len(action.Add) + len(action.Del) + 3*len(action.When)
	c.pending, c.fired = c.pending[:0], c.fired[:0]
	for i := range action.Updates {
		if u := &action.Updates[i]; u.If == nil || u.If.Holds(c.Facts) {
			c.pending = append(c.pending, valueAt{int32(i), u.Value.Evaluate(c.Values)})
		}
	}
	for i := range action.When {
		if effect := &action.When[i]; effect.If.Holds(c.Facts) {
			c.fired = append(c.fired, effect)
		}
	}
	c.setFacts(action.Del, false)
	for _, effect := range c.fired {
		c.setFacts(effect.Del, false)
	}
	c.setFacts(action.Add, true)
	for _, effect := range c.fired {
		c.setFacts(effect.Add, true)
	}
	for _, p := range c.pending {
		u := &action.Updates[p.at]
		if !u.Assign {
			p.value = p.value.Add(c.Values[u.Fluent])
		}
		c.setValue(int32(u.Fluent), p.value)
	}
	c.recompute()
}

func (c *Cursor) setFacts(facts []task.Fact, holds bool) {
	for _, f := range facts {
		if c.Facts[f] != holds {
			c.flip(f)
			c.flipped = append(c.flipped, f)
		}
	}
}

func (c *Cursor) flip(f task.Fact) {
	c.Facts[f] = !c.Facts[f]
	if bit := c.space.bitOf[f]; bit >= 0 {
		c.bits.Flip(bit)
	}
}

// cost is the work of one operation on a value.
func cost(v number.Value) int {
	if _, isWhole := v.Int64(); isWhole {
		return 4
	}
	words := v.Words()
	return 12 + words*(30+words/4)
}

func (c *Cursor) setValue(x int32, v number.Value) {
	c.work += 2 * cost(v)
	c.oldValues = append(c.oldValues, valueAt{x, c.Values[x]})
	c.put(x, v)
}

func (c *Cursor) put(x int32, v number.Value) {
	c.Values[x] = v
	if v.Equal(c.space.initial.Values[x]) {
		c.Moved.Remove(x)
	} else {
		c.Moved.Add(x)
	}
}

// recompute brings the quantities and comparisons of the changed fluents up to date. It waits until
// all values are set, since a mixture of old and new ones might pass the limit of size.
func (c *Cursor) recompute() {
	sp := c.space
	c.round++
	for _, old := range c.oldValues {
		for _, s := range sp.quantitiesOf.Of(old.at) {
			if c.computedIn[s] == c.round {
				continue
			}
			c.computedIn[s] = c.round
			q := &sp.List[s]
			level := c.Values[old.at]
			if q.Expr != nil || len(q.Terms) > 1 {
				level = q.Value(c.Values)
			}
			c.work += 2 * cost(level) * len(q.Terms)
			if level.Equal(c.Levels[s]) {
				continue
			}
			c.oldLevels, c.Levels[s] = append(c.oldLevels, valueAt{s, c.Levels[s]}), level
			for _, i := range sp.testsOf.Of(s) {
				c.work += 3
				test := &sp.Tests[i]
				if c.Facts[test.Fact] != (level.IsDefined() && test.Comparator.Accepts(level.Cmp(test.Bound))) {
					c.Facts[test.Fact], c.flipped = !c.Facts[test.Fact], append(c.flipped, test.Fact)
				}
			}
		}
	}
}

// Undo takes back the last step.
func (c *Cursor) Undo(m *budget.Meter) {
	for _, f := range c.flipped {
		c.flip(f)
	}
	for _, old := range slices.Backward(c.oldValues) {
		c.put(old.at, old.value)
	}
	for _, old := range slices.Backward(c.oldLevels) {
		c.Levels[old.at] = old.value
	}
	c.work += len(c.flipped) + 3*len(c.oldValues) + len(c.oldLevels)
	c.forget()
	c.finish(m)
}

// Flipped returns the facts, other than derived ones, that the last step set or unset.
func (c *Cursor) Flipped() []task.Fact { return c.flipped }

// Run is an action that is taken several times in a row.
type Run struct{ Action, Count int32 }
