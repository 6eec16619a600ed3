package statespace

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// trie indexes actions by their positive preconditions. Its nodes lie in
// preorder, so that a walk is one loop that jumps over failed subtrees.
type trie struct {
	nodes []node
	// roots gives the nodes below each fact, and last those of actions without such preconditions.
	roots []span
}

type span struct{ from, to int32 }

// node is a test or a leaf. A test skips to the node next if its fact is false. A leaf has one of the
// constants below for its fact, and next is an action that may be applicable.
type node struct {
	fact task.Fact
	next int32
}

const (
	offer task.Fact = -1 - iota
	// offerIfHolds is for an action with preconditions that the trie does not test.
	offerIfHolds
)

func newTrie(m *budget.Meter, t *task.Task) trie {
	tr := trie{roots: budget.Make[span](m, len(t.Atoms)+1)}
	m.Scratch(func() {
		keys := testOrder(m, t)
		byRoot := budget.NewIndex(m, len(tr.roots), func(add func(key, item int32)) {
			for a := range int32(len(t.Actions)) {
				if key := keys.Of(a); len(key) > 0 {
					add(key[0], a)
				} else {
					add(int32(len(t.Atoms)), a)
				}
			}
		})
		tr.nodes = make([]node, 0, 2*len(t.Actions))
		for root := range tr.roots {
			actions := byRoot.Of(int32(root))
			slices.SortFunc(actions, func(a, b int32) int {
				m.Spend(4)
				return cmp.Or(slices.Compare(keys.Of(a), keys.Of(b)), cmp.Compare(a, b))
			})
			from := int32(len(tr.nodes))
			tr.add(m, t, &keys, actions, 1)
			tr.roots[root] = span{from, int32(len(tr.nodes))}
		}
	})
	m.Reserve(8 * cap(tr.nodes))
	return tr
}

// testOrder lists each action's positive preconditions, those that seldom hold first.
func testOrder(m *budget.Meter, t *task.Task) budget.Index {
	predicates := int32(0)
	for i := range t.Atoms {
		predicates = max(predicates, t.Atoms[i].Predicate+1)
	}
	counts := make([]struct{ all, initial int }, predicates)
	for i := range t.Atoms {
		counts[t.Atoms[i].Predicate].all++
	}
	for _, f := range t.Init {
		counts[t.Atoms[f].Predicate].initial++
	}
	keys := budget.NewIndex(m, len(t.Actions), func(add func(key, item int32)) {
		for a := range t.Actions {
			for _, f := range t.Actions[a].Pre.True {
				add(int32(a), int32(f))
			}
		}
	})
	for a := range int32(len(t.Actions)) {
		slices.SortFunc(keys.Of(a), func(f, g int32) int {
			m.Spend(3)
			x, y := counts[t.Atoms[f].Predicate], counts[t.Atoms[g].Predicate]
			return cmp.Or(cmp.Compare((x.initial+1)*y.all, (y.initial+1)*x.all), cmp.Compare(f, g))
		})
	}
	return keys
}

// add appends the subtree for sorted actions whose keys agree before depth.
func (tr *trie) add(m *budget.Meter, t *task.Task, keys *budget.Index, actions []int32, depth int) {
	for len(actions) > 0 {
		m.Spend(4 + len(actions)/64)
		key := keys.Of(actions[0])
		if len(key) <= depth {
			kind := offer
			if pre := &t.Actions[actions[0]].Pre; len(pre.False)+len(pre.Any) > 0 {
				kind = offerIfHolds
			}
			tr.nodes = append(tr.nodes, node{kind, actions[0]})
			actions = actions[1:]
			continue
		}
		same := 1
		for same < len(actions) && keys.Of(actions[same])[depth] == key[depth] {
			same++
		}
		test := len(tr.nodes)
		tr.nodes = append(tr.nodes, node{fact: task.Fact(key[depth])})
		tr.add(m, t, keys, actions[:same], depth+1)
		tr.nodes[test].next = int32(len(tr.nodes))
		actions = actions[same:]
	}
}

// collect appends the applicable actions of one subtree.
func (tr *trie) collect(m *budget.Meter, actions []int32, t *task.Task, s task.State, nodes span) []int32 {
	work := 0
	for i := nodes.from; i < nodes.to; work++ {
		n := tr.nodes[i]
		i++
		switch {
		case n.fact >= 0:
			if !s[n.fact] {
				i = n.next
			}
		case n.fact == offer:
			actions = append(actions, n.next)
		default:
			if pre := &t.Actions[n.next].Pre; holds(pre, s, &work) {
				actions = append(actions, n.next)
			}
		}
	}
	m.Spend(1 + work)
	return actions
}

// holds is Condition.Holds, counting its work.
func holds(c *task.Condition, s task.State, work *int) bool {
	*work += 2
	for _, f := range c.True {
		if !s[f] {
			return false
		}
	}
	for _, f := range c.False {
		if s[f] {
			return false
		}
	}
	*work += (len(c.True) + len(c.False)) / 4
disjunctions:
	for _, options := range c.Any {
		for i := range options {
			if holds(&options[i], s, work) {
				continue disjunctions
			}
		}
		return false
	}
	return true
}
