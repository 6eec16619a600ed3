package relax

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// maxLabelBits caps the memory for finding landmarks, at one bit for each node and fact.
const maxLabelBits = 1 << 27

// Landmark is a literal that holds at some point of every relaxed plan. Landmarks only guide searches.
type Landmark struct {
	Fact    task.Fact
	Negated bool
	// InGoal says that it must hold at the end.
	InGoal bool
	// Enables lists the landmarks that need this one in the step that first achieves them.
	Enables []int32
}

// labeller gives each node the set of facts without which it cannot be reached.
type labeller struct {
	*Graph
	m       *budget.Meter
	words   int
	labels  []uint64
	reached []bool
	missing []int32
	scratch bitset.Set
}

func (l *labeller) label(n int32) bitset.Set { return l.labels[int(n)*l.words:][:l.words] }

// Landmarks returns the literals of the goal and, unless the task is huge, the facts that they need.
func (g *Graph) Landmarks(m *budget.Meter) (landmarks []Landmark) {
	goal := &g.task.Goal
	for _, f := range goal.True {
		landmarks = append(landmarks, Landmark{Fact: f, InGoal: true})
	}
	for _, f := range goal.False {
		landmarks = append(landmarks, Landmark{Fact: f, Negated: true, InGoal: true})
	}
	if int(g.size)*len(g.task.Atoms) > maxLabelBits {
		return landmarks
	}
	m.Scratch(func() {
		l := newLabeller(m, g)
		for f := range l.label(g.goal).Between(0, int32(len(g.task.Atoms))) {
			if !slices.Contains(goal.True, task.Fact(f)) {
				landmarks = append(landmarks, Landmark{Fact: task.Fact(f)})
			}
		}
		l.order(landmarks)
	})
	return landmarks
}

func newLabeller(m *budget.Meter, g *Graph) *labeller {
	words := bitset.Words(len(g.task.Atoms))
	l := &labeller{
		Graph: g, m: m, words: words, labels: budget.Make[uint64](m, words*int(g.size)),
		reached: make([]bool, g.size), missing: budget.Make[int32](m, len(g.rules)), scratch: make(bitset.Set, words),
	}
	var queue []int32
	queued, seen := make([]bool, g.size), make([]bool, g.size)
	offer := func(nodes ...int32) {
		for _, n := range nodes {
			if l.narrow(n) && !queued[n] {
				queued[n], queue = true, append(queue, n)
			}
		}
	}
	g.initial(func(n int32) { offer(n) })
	for r, rule := range g.rules {
		l.missing[r] = rule.out - rule.in
	}
	for _, r := range g.unconditional {
		offer(g.outputs(r)...)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		first := !seen[n]
		queued[n], seen[n] = false, true
		for _, r := range g.readers.Of(n) {
			m.Spend(2)
			if first {
				l.missing[r]--
			}
			if l.missing[r] == 0 {
				l.needs(r)
				offer(g.outputs(r)...)
			}
		}
	}
	return l
}

// needs leaves in scratch the facts that a rule cannot do without.
func (l *labeller) needs(r int32) {
	clear(l.scratch)
	l.m.Spend(len(l.inputs(r)) * (2 + l.words/3))
	for _, n := range l.inputs(r) {
		l.scratch.Union(l.label(n))
	}
}

// narrow intersects a node's label with scratch, the facts that one way to reach it needs. It reports
// whether the label changed.
func (l *labeller) narrow(n int32) (changed bool) {
	l.m.Spend(3 + l.words/3)
	// A fact needs itself. It is in scratch only for this call, since a rule's other outputs do not need it.
	label, own := l.label(n), n/2
	lacksOwn := int(own) < len(l.task.Atoms) && n%2 == 0 && !l.scratch.Has(own)
	if lacksOwn {
		l.scratch.Add(own)
	}
	for i, word := range l.scratch {
		if l.reached[n] {
			word &= label[i]
		}
		changed, label[i] = changed || word != label[i], word
	}
	if lacksOwn {
		l.scratch.Remove(own)
	}
	changed, l.reached[n] = changed || !l.reached[n], true
	return changed
}

// order fills in Enables from the inputs that all first achievers of a landmark share.
func (l *labeller) order(landmarks []Landmark) {
	index := slices.Repeat([]int32{none}, int(l.size))
	for i, landmark := range landmarks {
		if !landmark.Negated {
			index[positive(landmark.Fact)] = int32(i)
		}
	}
	shared, achieved := make([][]int32, len(landmarks)), make([]bool, len(landmarks))
	for r := range int32(len(l.rules)) {
		for _, n := range l.outputs(r) {
			i := index[n]
			l.m.Spend(1)
			if i == none || l.missing[r] > 0 {
				continue
			}
			l.needs(r)
			if l.scratch.Has(int32(landmarks[i].Fact)) {
				continue
			}
			if !achieved[i] {
				achieved[i], shared[i] = true, slices.Clone(l.inputs(r))
			}
			shared[i] = slices.DeleteFunc(shared[i], func(input int32) bool { return index[input] == none || !slices.Contains(l.inputs(r), input) })
		}
	}
	for i, inputs := range shared {
		for _, input := range inputs {
			landmarks[index[input]].Enables = append(landmarks[index[input]].Enables, int32(i))
		}
	}
}
