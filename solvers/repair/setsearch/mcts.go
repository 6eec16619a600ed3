package setsearch

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
)

// MCTS is Monte Carlo tree search with UCT and progressive widening. A node scores
// by the length of its witness, then by the states expanded to find it: the paper
// takes seconds there, which no seed reproduces. It stops at the first set that
// blocks every flaw, and does not look at kept goals.
type MCTS struct {
	// Alpha is the exponent of widening: lower keeps the tree narrow and deep.
	Alpha float64
	Seed  uint64
}

type treeNode struct {
	set      editspace.Set
	parent   *treeNode
	children []*treeNode
	untried  []editspace.ID
	// length and expansions are those of its own witness; total sums the scores
	// of the visits, one for each node in its subtree.
	length, expansions float64
	visits, total      float64
}

// extremes is the range that a measure is normalized to.
type extremes struct{ least, most float64 }

func (e *extremes) include(x float64) (changed bool) {
	before := *e
	e.least, e.most = min(e.least, x), max(e.most, x)
	return *e != before
}

func (e extremes) normalize(x float64) float64 {
	if e.most == e.least {
		return 0
	}
	return (x - e.least) / (e.most - e.least)
}

type tree struct {
	*repair.Session
	alpha               float64
	random              *rand.Rand
	nodes               []*treeNode
	seen                map[string]bool
	lengths, expansions extremes
	bytes               int64
	undecided           error
}

// Abilities implements repair.Method.
func (MCTS) Abilities() repair.Abilities { return repair.Abilities{} }

// Solve implements repair.Method.
func (m MCTS) Solve(s *repair.Session) error {
	none := extremes{math.Inf(1), math.Inf(-1)}
	t := &tree{Session: s, alpha: m.Alpha, random: rand.New(rand.NewPCG(m.Seed, 0)), seen: map[string]bool{}, lengths: none, expansions: none}
	root := &treeNode{}
	found, err := t.simulate(root)
	for !found && err == nil {
		leaf := t.descend(root)
		switch {
		case leaf == root && len(root.untried) == 0:
			return exhausted("mcts", t.undecided)
		case t.bytes > s.Space.Memory/4:
			return &limit.Error{Kind: limit.Memory, Detail: "with the tree of mcts"}
		}
		if err = limit.Check(s.Ctx); err == nil {
			found, err = t.expand(leaf)
		}
	}
	return err
}

// descend selects the node to expand: one that may widen, or has nothing left.
func (t *tree) descend(n *treeNode) *treeNode {
	for len(n.children) > 0 && (len(n.untried) == 0 || math.Floor(math.Pow(n.visits, t.alpha)) < float64(len(n.children))) {
		var best *treeNode
		bestValue := math.Inf(-1)
		for _, child := range n.children {
			if value := child.total/child.visits + math.Sqrt2*math.Sqrt(math.Log(n.visits)/child.visits); value > bestValue {
				best, bestValue = child, value
			}
		}
		n = best
	}
	return n
}

// expand gives a node a random new child, or prunes a node that has none left.
func (t *tree) expand(n *treeNode) (found bool, err error) {
	if len(n.untried) == 0 {
		n.parent.children = slices.DeleteFunc(n.parent.children, func(child *treeNode) bool { return child == n })
		return false, nil
	}
	at := t.random.IntN(len(n.untried))
	child := &treeNode{set: n.set.With(n.untried[at]), parent: n}
	n.untried = slices.Delete(n.untried, at, at+1)
	if t.seen[child.set.Key()] {
		return false, nil
	}
	t.seen[child.set.Key()] = true
	return t.simulate(child)
}

// simulate decides a node's task, and adds the node to the tree with its score.
func (t *tree) simulate(n *treeNode) (found bool, err error) {
	witness, err := t.Plans.NewWitness(n.set, effortAt(n.set))
	switch {
	case effort.RanOut(err):
		t.undecided = err
		return false, nil
	case err != nil:
		return false, err
	case witness == nil:
		t.Offers.Add(n.set)
		return true, nil
	}
	if n.untried, err = filtered(t.Session, witness, n.set); err != nil {
		return false, err
	}
	t.nodes = append(t.nodes, n)
	if n.parent != nil {
		n.parent.children = append(n.parent.children, n)
	}
	t.bytes += int64(400 + 4*len(n.untried) + 8*len(n.set) + 8*len(witness.Steps))
	n.length, n.expansions = float64(len(witness.Steps)), float64(witness.Expansions)
	lengthsChanged, expansionsChanged := t.lengths.include(n.length), t.expansions.include(n.expansions)
	if lengthsChanged || expansionsChanged {
		t.rescore()
	} else {
		t.backpropagate(n)
	}
	return false, nil
}

// score puts the length in one of ten buckets, and the effort within the bucket.
func (t *tree) score(n *treeNode) float64 {
	return min(9, math.Floor(10*t.lengths.normalize(n.length)))/10 + 0.09*t.expansions.normalize(n.expansions)
}

func (t *tree) backpropagate(n *treeNode) {
	for score := t.score(n); n != nil; n = n.parent {
		n.visits, n.total = n.visits+1, n.total+score
	}
}

func (t *tree) rescore() {
	for _, n := range t.nodes {
		n.visits, n.total = 0, 0
	}
	for _, n := range t.nodes {
		t.backpropagate(n)
	}
}
