package reach

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// Exploration bounds a Graph and says what to note in it.
type Exploration struct {
	MaxStates int
	// Watch holds the conditions to evaluate in each state.
	Watch []task.Condition
	// States in which one of the first Avoid of them holds get no edges.
	Avoid int
	// StopAtAvoided ends the exploration at the first such state.
	StopAtAvoided bool
	// Invariant, unless nil, forbids each step after which it does not hold.
	Invariant *task.Condition
}

// Edge is an action and the state that it leads to, which may be the same.
type Edge struct{ Action, To int32 }

// Graph is the first states of a task in breadth-first order. State 0 is the initial one.
type Graph struct {
	// Complete says that no state and no edge is missing, but those past avoided states.
	Complete bool
	// Holds gives the value of each watched condition in each state.
	Holds [][]bool
	// Avoided tells the states that were not followed further.
	Avoided []bool
	// Hashes identifies each state among those of all tasks with the same Atoms.
	Hashes []uint64
	// Facts tells those that hold in some state that is not avoided.
	Facts  []bool
	Effort int64

	edges []Edge
	// The edges of state s are edges[first[s]:first[s+1]].
	first []int32
	// origins holds the action by which each state was first reached, and the state before it.
	origins []Edge
}

// Explore builds a task's graph, ignoring its goal. A limit leaves it incomplete, perhaps empty.
func Explore(ctx context.Context, t *task.Task, e Exploration) *Graph {
	g := &Graph{Holds: make([][]bool, len(e.Watch)), Facts: make([]bool, len(t.Atoms)), first: []int32{0}}
	_ = budget.Run(ctx, budget.Limits{}, func(m *budget.Meter) { // Complete stays false at a limit.
		defer func() { g.Effort = m.Ticks()/budget.Microsecond + int64(len(g.edges)/16+len(g.origins)/8) + 5 }()
		if t.Numbers != nil {
			g.exploreValues(m, t, e)
		} else {
			g.explore(m, t, e)
		}
	})
	return g
}

const maxEdgesPerState = 32

func (g *Graph) explore(m *budget.Meter, t *task.Task, e Exploration) {
	accept.Exploration.Require(m, t)
	sp := statespace.New(m, t, nil)
	seen, c, probe := statespace.NewSet(len(sp.Initial)), sp.NewCursor(), sp.NewCursor()
	values := make([]bool, len(e.Watch))
	add := func(s statespace.State, origin Edge) (id int32, goOn bool) {
		id, isNew := seen.Insert(m, s)
		if !isNew {
			return id, true
		}
		probe.Load(m, s)
		for i := range e.Watch {
			values[i] = probe.Holds(m, &e.Watch[i])
		}
		g.addState(origin, probe.Facts, values, slices.Contains(values[:e.Avoid], true))
		return id, !e.StopAtAvoided || !g.Avoided[id]
	}
	if _, goOn := add(sp.Initial, Edge{}); !goOn {
		return
	}
	for from := int32(0); from < seen.Len(); from++ {
		if !g.Avoided[from] {
			c.Load(m, seen.At(from))
			for _, a := range c.Applicable(m) {
				next := c.Successor(m, a)
				if e.Invariant != nil && seen.Find(m, next) < 0 {
					probe.Load(m, next)
					if !probe.Holds(m, e.Invariant) {
						continue
					}
				}
				if int(seen.Len()) >= e.MaxStates && seen.Find(m, next) < 0 || len(g.edges) > maxEdgesPerState*e.MaxStates {
					return
				}
				to, goOn := add(next, Edge{a, from})
				g.edges = append(g.edges, Edge{a, to})
				if !goOn {
					return
				}
			}
		}
		g.first = append(g.first, int32(len(g.edges)))
	}
	g.Complete = true
}

func (g *Graph) addState(origin Edge, facts []task.Fact, values []bool, avoided bool) {
	for i, value := range values {
		g.Holds[i] = append(g.Holds[i], value)
	}
	for _, f := range facts {
		g.Facts[f] = g.Facts[f] || !avoided
	}
	g.origins, g.Hashes, g.Avoided = append(g.origins, origin), append(g.Hashes, hashFacts(facts)), append(g.Avoided, avoided)
}

// Len returns the number of states.
func (g *Graph) Len() int32 { return int32(len(g.origins)) }

// IsExpanded reports whether all of a state's edges are known.
func (g *Graph) IsExpanded(state int32) bool { return int(state)+1 < len(g.first) }

// Edges returns those that leave a state, or none if it is not expanded.
func (g *Graph) Edges(state int32) []Edge {
	if !g.IsExpanded(state) {
		return nil
	}
	return g.edges[g.first[state]:g.first[state+1]]
}

// IsStill reports whether a state is known to have no edge to another.
func (g *Graph) IsStill(state int32) bool {
	return g.IsExpanded(state) && !g.Avoided[state] && !slices.ContainsFunc(g.Edges(state), func(edge Edge) bool { return edge.To != state })
}

// Follow returns the state that an action leads to, or -1 if there is no such edge.
func (g *Graph) Follow(state int32, action int) int32 {
	for _, edge := range g.Edges(state) {
		if int(edge.Action) == action {
			return edge.To
		}
	}
	return -1
}

// Origin returns the last step of a shortest path to a state other than 0, and the state before it.
func (g *Graph) Origin(state int32) (action int, from int32) {
	return int(g.origins[state].Action), g.origins[state].To
}

// Path returns a shortest plan that leads to a state.
func (g *Graph) Path(state int32) []int {
	plan := []int{}
	for ; state != 0; state = g.origins[state].To {
		plan = append(plan, int(g.origins[state].Action))
	}
	slices.Reverse(plan)
	return plan
}

// Distances returns for each state the fewest steps to one of the targets, or -1,
// along the edges that are allowed.
func (g *Graph) Distances(targets []bool, allows func(from int32, edge Edge) bool) []int32 {
	sources := budget.NewIndex(budget.Unlimited(), int(g.Len()), func(add func(key, item int32)) {
		for from := range g.Len() {
			for _, edge := range g.Edges(from) {
				if allows == nil || allows(from, edge) {
					add(edge.To, from)
				}
			}
		}
	})
	distances := slices.Repeat([]int32{-1}, int(g.Len()))
	var queue []int32
	for state, isTarget := range targets {
		if isTarget {
			distances[state], queue = 0, append(queue, int32(state))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, from := range sources.Of(queue[i]) {
			if distances[from] < 0 {
				distances[from], queue = distances[queue[i]]+1, append(queue, from)
			}
		}
	}
	return distances
}

// hashFacts does not depend on the order of the facts.
func hashFacts(facts []task.Fact) (hash uint64) {
	for _, f := range facts {
		x := (uint64(f) + 1) * 0x9e3779b97f4a7c15
		x = (x ^ x>>32) * 0xd6e8feb86659fd93
		x = (x ^ x>>32) * 0xd6e8feb86659fd93
		hash += x ^ x>>32
	}
	return hash
}
