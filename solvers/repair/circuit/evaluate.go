package circuit

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// evaluation remembers the value of gates under 64 sets at once, one to a bit.
type evaluation struct {
	values []uint64
	// rounds holds the round in which each value was found.
	rounds []uint32
	round  uint32
}

const always = ^uint64(0)

// Assume sets the modifications under which Holds evaluates.
func (c *Circuit) Assume(set editspace.Set) {
	if missing := len(c.gates) - len(c.values); missing > 0 {
		c.values, c.rounds = append(c.values, make([]uint64, missing)...), append(c.rounds, make([]uint32, missing)...)
	}
	c.round++
	c.values[0], c.rounds[0] = always, c.round
	for _, id := range set {
		c.assume(id, always)
	}
}

func (c *Circuit) assume(id editspace.ID, bits uint64) {
	if n, known := c.inputs[id]; known {
		c.values[n.gate()], c.rounds[n.gate()] = bits, c.round
	}
}

// Holds evaluates a node that was built before the last Assume.
func (c *Circuit) Holds(n Node) bool { return c.value(n) != 0 }

func (c *Circuit) value(n Node) uint64 {
	g := n.gate()
	if c.rounds[g] != c.round {
		c.meter.Tick(1)
		var bits uint64
		if inputs := c.gates[g].inputs; inputs != nil {
			bits = always
			for i := 0; i < len(inputs) && bits != 0; i++ {
				bits &= c.value(inputs[i])
			}
		}
		c.values[g], c.rounds[g] = bits, c.round
	}
	if n.negated() {
		return ^c.values[g]
	}
	return c.values[g]
}

// Reasons takes a node that is true under a set. It is true under every set that
// holds all of made and none of unmade.
func (c *Circuit) Reasons(n Node, set editspace.Set) (made, unmade []editspace.ID) {
	c.Assume(set)
	visited := map[int]bool{0: true}
	// Follow the reasons for each gate's value down to the modifications.
	for stack := []int{n.gate()}; len(stack) > 0; {
		g := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if visited[g] {
			continue
		}
		visited[g] = true
		switch inputs, isTrue := c.gates[g].inputs, c.Holds(Node(2*g)); {
		case inputs == nil && !isTrue:
			unmade = append(unmade, c.gates[g].modification)
		case inputs == nil:
			made = append(made, c.gates[g].modification)
		case isTrue:
			for _, input := range inputs {
				stack = append(stack, input.gate())
			}
		default:
			stack = append(stack, c.reason(inputs).gate())
		}
	}
	return made, unmade
}

// Core takes a node that is true under a set. It returns modifications of which
// every larger set that makes it false holds at least one, split into those that
// do so alone and the others.
func (c *Circuit) Core(n Node, set editspace.Set) (alone, together []editspace.ID) {
	_, core := c.Reasons(n, set)
	slices.Sort(core)
	for batch := range slices.Chunk(core, 64) {
		c.Assume(set)
		for bit, id := range batch {
			c.assume(id, 1<<bit)
		}
		still := c.value(n)
		for bit, id := range batch {
			if still>>bit&1 == 0 {
				alone = append(alone, id)
			} else {
				together = append(together, id)
			}
		}
	}
	return alone, together
}

// reason picks a false input of a conjunction. A modification that was made
// stays made, so it costs the core nothing; any other costs it one.
func (c *Circuit) reason(inputs []Node) Node {
	best, bestRank := False, 0
	for _, input := range inputs {
		rank := 1
		if c.gates[input.gate()].inputs == nil {
			rank = 2
			if input.negated() {
				rank = 3
			}
		}
		if rank > bestRank && !c.Holds(input) {
			best, bestRank = input, rank
		}
	}
	return best
}
