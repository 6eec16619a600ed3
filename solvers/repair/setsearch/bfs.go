package setsearch

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
)

// BFS tests sets in the order of their cost, so its first repair is a smallest.
//
// The paper's filter would make it incomplete, since two modifications may stop
// a witness only together. It branches on the witness's core instead, and where
// a kept goal is lost, on the modifications that might bring it back.
type BFS struct{}

const (
	// rankingEffort caps the search for further repairs of the smallest size.
	rankingEffort = 100_000
	// firstEffort caps a node's first test; one that it does not settle goes to
	// the end of its level.
	firstEffort = 100_000
	nodeBytes   = 80
)

// node is its parent's set with one of the parent's branches. It never takes an
// earlier one of them, so that no set is met twice.
type node struct {
	parent             *node
	branches           []editspace.ID
	branch             int32
	cost, size, trials int32
	order              int64
}

func (n *node) set() editspace.Set {
	var ids []editspace.ID
	for ; n.parent != nil; n = n.parent {
		ids = append(ids, n.parent.branches[n.branch])
	}
	return editspace.Set(nil).With(ids...)
}

func (n *node) passedOver() map[editspace.ID]bool {
	passed := map[editspace.ID]bool{}
	for ; n.parent != nil; n = n.parent {
		for _, id := range n.parent.branches[:n.branch] {
			passed[id] = true
		}
	}
	return passed
}

type queue []*node

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(n any)   { *q = append(*q, n.(*node)) }

func (q queue) Less(i, j int) bool {
	a, b := q[i], q[j]
	return cmp.Or(int64(a.cost-b.cost), int64(a.size-b.size), int64(a.trials-b.trials), a.order-b.order) < 0
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

type breadthFirst struct {
	*repair.Session
	open    queue
	created int64
	// met holds the goals that ruled some set out.
	met []*plans.Goal
}

// Abilities implements repair.Method.
func (BFS) Abilities() repair.Abilities { return repair.Abilities{Minimizes: true} }

// Solve implements repair.Method.
func (BFS) Solve(s *repair.Session) error {
	b := &breadthFirst{Session: s, open: queue{{}}}
	deadline := int64(0)
	for len(b.open) > 0 {
		n := heap.Pop(&b.open).(*node)
		set := n.set()
		if best, found := s.Offers.Smallest(); !found {
			s.Raise(int(n.cost))
			deadline = s.Meter.Spent() + rankingEffort
		} else if !s.Ranks || s.Costs.Compare(set, best) > 0 || s.Meter.Spent() > deadline {
			return nil
		}
		if err := cmp.Or(limit.Check(s.Ctx), b.visit(n, set)); err != nil {
			return err
		}
	}
	if _, found := s.Offers.Smallest(); found {
		return nil
	}
	return s.Conflict(b.met...)
}

func (b *breadthFirst) visit(n *node, set editspace.Set) error {
	most := int64(0)
	if len(b.open) > 0 {
		most = firstEffort << min(2*n.trials, 30)
	}
	blame, branches, err := b.test(set, most)
	switch {
	case effort.RanOut(err):
		n.trials++
		heap.Push(&b.open, n)
		return nil
	case err != nil:
		return err
	case blame == nil:
		b.Offers.Add(set)
		b.Offers.Ranked(0) // Assessing now makes its effort count against the deadline.
		return nil
	case !slices.Contains(b.met, blame):
		b.met = append(b.met, blame)
	}
	passed := n.passedOver()
	n.branches = slices.DeleteFunc(branches, func(id editspace.ID) bool { return passed[id] })
	for i, id := range n.branches {
		b.created++
		heap.Push(&b.open, &node{parent: n, branch: int32(i), cost: int32(b.Costs.Of(set.With(id))), size: n.size + 1, order: b.created})
	}
	b.Meter.Spend(int64(len(n.branches)))
	if b.created*nodeBytes > b.Space.Memory/3 {
		return &limit.Error{Kind: limit.Memory, Detail: "with the sets that bfs has yet to test"}
	}
	return nil
}

// test returns the goal that keeps a set from being a repair, if any, and
// modifications of which every repair that holds the set has at least one.
func (b *breadthFirst) test(set editspace.Set, most int64) (blame *plans.Goal, branches []editspace.ID, err error) {
	// A lost goal often ends a branch for good, so it is the first thing to ask.
	lost, undecided := b.Plans.Lost(b.Plans.Kept, set, most)
	if lost != nil {
		loss, err := b.Plans.Explain(lost, set)
		return lost, loss.Helpers, err
	}
	witness, err := b.Plans.Witness(set, most)
	if witness == nil {
		return nil, nil, cmp.Or(err, undecided)
	}
	alone, together, err := b.Core(witness, set)
	return witness.Goal, append(alone, together...), err
}
