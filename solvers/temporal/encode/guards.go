package encode

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Guard is a literal that an action needs over all.
//
// Such a literal need only hold while time passes, but the events of an instant can be put in an order
// in which it holds from the action's start to its end: ends come first, each before those that would
// break its literals, and starts last, each after those that supply them. Only cycles are exceptions.
type Guard struct {
	timed.Literal
	// Late says that a start at the same instant may have to supply it after the action's own start.
	Late bool
	// Early says that an end at the same instant may have to break it before the action's own end.
	Early bool
}

// Guards holds the conditions over all, taken apart.
type Guards struct {
	// Of gives each action's guards.
	Of [][]Guard
	// Rest gives the other conjuncts: disjunctions, derived facts and comparisons. Two events of one
	// instant can break and mend these in any order, so they may fail in between.
	Rest []task.Condition
}

// plainGuards returns guards that are neither late nor early.
func plainGuards(m *budget.Meter, t *timed.Task, subjects *timed.Subjects) *Guards {
	g := &Guards{budget.Make[[]Guard](m, len(t.Actions)), budget.Make[task.Condition](m, len(t.Actions))}
	for i := range t.Actions {
		c, rest := &t.Actions[i].OverAll, &g.Rest[i]
		m.Spend(4 + 16*(len(c.True)+len(c.False)))
		m.Reserve(8 * (len(c.True) + len(c.False)))
		rest.Any = c.Any
		takeGuards := func(facts []task.Fact, negated bool) (others []task.Fact) {
			for _, f := range facts {
				if guard := (Guard{Literal: timed.LiteralOf(f, negated)}); !subjects.IsBasic(f) {
					others = append(others, f)
				} else if !slices.Contains(g.Of[i], guard) {
					g.Of[i] = append(g.Of[i], guard)
				}
			}
			return others
		}
		rest.True, rest.False = takeGuards(c.True, false), takeGuards(c.False, true)
	}
	return g
}

// GuardsOf takes apart a task's conditions over all.
func GuardsOf(m *budget.Meter, t *timed.Task) *Guards {
	g := plainGuards(m, t, t.Subjects())
	g.markCycles(m, t, func(guard *Guard) { guard.Late = true }, func(a *timed.Action, visit func(timed.Literal)) {
		timed.EachEffect(&t.Events.Actions[a.Start], func(f task.Fact, deletes bool, _ *task.Condition) { visit(timed.LiteralOf(f, deletes)) })
	})
	g.markCycles(m, t, func(guard *Guard) { guard.Early = true }, func(a *timed.Action, visit func(timed.Literal)) {
		if a.End != timed.None {
			timed.EachEffect(&t.Events.Actions[a.End], func(f task.Fact, deletes bool, _ *task.Condition) { visit(timed.LiteralOf(f, !deletes)) })
		}
	})
	for i := range t.Actions {
		for j := range g.Of[i] {
			guard := &g.Of[i][j]
			guard.Late = guard.Late || effectOn(&t.Events.Actions[t.Actions[i].Start], guard.Fact()) == depends
		}
	}
	return g
}

// AreFirm reports whether every condition over all holds between any two events, so that Untimed loses none of them.
func (g *Guards) AreFirm(t *timed.Task) bool {
	for i, guards := range g.Of {
		end := t.Actions[i].End
		mayFail := func(guard Guard) bool {
			return guard.Late || guard.Early || end != timed.None && effectOn(&t.Events.Actions[end], guard.Fact()) != leaves
		}
		if !g.Rest[i].IsEmpty() || slices.ContainsFunc(guards, mayFail) {
			return false
		}
	}
	return true
}

// markCycles finds the guards on a cycle through another action, in the graph that leads
// from an action to its guards' literals, and from a literal to the actions that affect it.
func (g *Guards) markCycles(m *budget.Meter, t *timed.Task, mark func(*Guard), affected func(*timed.Action, func(timed.Literal))) {
	actions := int32(len(t.Actions))
	edges := budget.NewIndex(m, len(t.Actions)+2*len(t.Events.Atoms), func(add func(from, to int32)) {
		for i := range actions {
			for _, guard := range g.Of[i] {
				add(i, actions+int32(guard.Literal))
			}
			if len(g.Of[i]) > 0 {
				affected(&t.Actions[i], func(l timed.Literal) { add(actions+int32(l), i) })
			}
		}
	})
	component := components(m, &edges, len(t.Actions)+2*len(t.Events.Atoms))
	for i := range actions {
		for j := range g.Of[i] {
			guard := &g.Of[i][j]
			literal := actions + int32(guard.Literal)
			if component[literal] != component[i] {
				continue
			}
			m.Spend(len(edges.Of(literal)))
			if slices.ContainsFunc(edges.Of(literal), func(other int32) bool { return other != i && component[other] == component[i] }) {
				mark(guard)
			}
		}
	}
}

// components numbers the strongly connected components of a graph, by Tarjan's algorithm.
func components(m *budget.Meter, edges *budget.Index, size int) []int32 {
	component, low := budget.Make[int32](m, size), budget.Make[int32](m, size)
	var stack []int32
	var visit func(node int32)
	visit = func(node int32) {
		m.Spend(4 + len(edges.Of(node)))
		stack = append(stack, node)
		depth := int32(len(stack))
		low[node] = depth
		for _, next := range edges.Of(node) {
			if low[next] == 0 {
				visit(next)
			}
			if component[next] == 0 {
				low[node] = min(low[node], low[next])
			}
		}
		if low[node] == depth {
			for _, member := range stack[depth-1:] {
				component[member] = node + 1
			}
			stack = stack[:depth-1]
		}
	}
	for node := range int32(size) {
		if low[node] == 0 {
			visit(node)
		}
	}
	return component
}

// effect is what an event does to a fact.
type effect uint8

const (
	leaves effect = iota
	sets
	clears
	depends
)

func effectOn(event *task.Action, f task.Fact) effect {
	isCleared := slices.Contains(event.Del, f)
	switch {
	case slices.Contains(event.Add, f):
		return sets
	case slices.ContainsFunc(event.When, func(e task.Effect) bool {
		return slices.Contains(e.Add, f) || !isCleared && slices.Contains(e.Del, f)
	}):
		return depends
	case isCleared:
		return clears
	}
	return leaves
}

// makes reports whether the effect surely makes a literal on its fact true.
func (e effect) makes(l timed.Literal) bool {
	return e == sets && !l.Negated() || e == clears && l.Negated()
}
