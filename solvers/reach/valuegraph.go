package reach

import (
	"hash/fnv"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// HasHugeValue reports whether a sampled run should end here, well before the limit of size.
func HasHugeValue(values []number.Value) bool {
	const maxWords = 4
	return slices.ContainsFunc(values, func(v number.Value) bool { return v.Words() > maxWords })
}

// exploreValues is explore for a task with numbers.
func (g *Graph) exploreValues(m *budget.Meter, t *task.Task, e Exploration) {
	c, values := valuespace.New(m, t).NewCursor(m), make([]bool, len(e.Watch))
	var seen valuespace.Set
	var facts []task.Fact
	var key []byte
	add := func(origin Edge) (id int32, goOn bool) {
		id, isNew := seen.Insert(m, c.Key(m))
		if !isNew {
			return id, true
		}
		if int(id) >= e.MaxStates || HasHugeValue(c.Values) {
			return -1, false
		}
		for i := range e.Watch {
			values[i] = e.Watch[i].Holds(c.Facts)
		}
		facts, key = facts[:0], key[:0]
		for f, holds := range c.Facts {
			if holds && !t.IsInternal(task.Fact(f)) {
				facts = append(facts, task.Fact(f))
			}
		}
		for _, v := range c.Values {
			key = v.AppendKey(key)
		}
		m.Spend(len(c.Facts) + 4*len(key))
		g.addState(origin, facts, values, slices.Contains(values[:e.Avoid], true))
		hash := fnv.New64a()
		hash.Write(key)
		g.Hashes[id] += hash.Sum64()
		return id, !e.StopAtAvoided || !g.Avoided[id]
	}
	if _, goOn := add(Edge{}); !goOn {
		return
	}
	for from := int32(0); from < seen.Len(); from++ {
		if !g.Avoided[from] {
			c.Load(m, seen.At(from))
			for _, a := range c.Applicable(m) {
				if len(g.edges) > maxEdgesPerState*e.MaxStates || !c.Do(m, a) {
					return
				}
				if e.Invariant == nil || e.Invariant.Holds(c.Facts) {
					to, goOn := add(Edge{a, from})
					if to >= 0 {
						g.edges = append(g.edges, Edge{a, to})
					}
					if !goOn {
						return
					}
				}
				c.Undo(m)
			}
		}
		g.first = append(g.first, int32(len(g.edges)))
	}
	g.Complete = true
}
