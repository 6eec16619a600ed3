// Package circuit says exactly under which modifications a plan still replays,
// as a Boolean circuit with one input for each modification.
//
// For the steps (enter) (pay), where pay needs what enter adds, it is roughly
//
//	not remove[enter, f] and (not require[pay, g] or g holds after enter) and …
//
// Because it is exact, it stays sound with negation, conditional effects and
// axioms, and when two modifications stop a plan only together. Equal gates are
// shared, so plans share their prefixes, and constants fold away.
package circuit

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
)

// Node is the output of a gate, or with its lowest bit set its negation.
type Node int32

// The constants.
const (
	True Node = iota
	False
)

// Not returns the negation.
func (n Node) Not() Node { return n ^ 1 }

func (n Node) gate() int     { return int(n >> 1) }
func (n Node) negated() bool { return n&1 == 1 }

// gate is the conjunction of its inputs, or without any a modification.
type gate struct {
	inputs       []Node
	modification editspace.ID
}

// Circuit holds the gates over one space.
type Circuit struct {
	space  *editspace.Space
	ctx    context.Context
	gates  []gate
	shared map[string]Node
	inputs map[editspace.ID]Node
	key    []byte
	bytes  int64
	meter  *effort.Meter
	evaluation
}

// New returns an empty circuit.
func New(ctx context.Context, s *editspace.Space, meter *effort.Meter) *Circuit {
	return &Circuit{space: s, ctx: ctx, meter: meter, gates: make([]gate, 1), shared: map[string]Node{}, inputs: map[editspace.ID]Node{}}
}

func (c *Circuit) check() error {
	// The clauses for the gates take several times as much.
	const share = 8
	if c.bytes > c.space.Memory/share {
		return &limit.Error{Kind: limit.Memory, Detail: "while learning from witnesses"}
	}
	if err := c.space.Err(); err != nil {
		return err
	}
	return limit.Check(c.ctx)
}

func (c *Circuit) add(g gate) Node {
	c.bytes += int64(96 + 8*len(g.inputs))
	c.gates = append(c.gates, g)
	return Node(2 * (len(c.gates) - 1))
}

// chosen returns the node that is true if a modification is made.
func (c *Circuit) chosen(id editspace.ID) Node {
	n, known := c.inputs[id]
	if !known {
		n = c.add(gate{modification: id})
		c.inputs[id] = n
	}
	return n
}

// and returns the conjunction of its arguments, which it may reorder.
func (c *Circuit) and(inputs ...Node) Node {
	c.meter.Tick(1)
	slices.Sort(inputs)
	inputs = slices.Compact(inputs)
	if len(inputs) > 0 && inputs[0] == True {
		inputs = inputs[1:]
	}
	c.key = c.key[:0]
	for i, n := range inputs {
		if n == False || i > 0 && n == inputs[i-1].Not() {
			return False
		}
		c.key = binary.LittleEndian.AppendUint32(c.key, uint32(n))
	}
	switch len(inputs) {
	case 0:
		return True
	case 1:
		return inputs[0]
	}
	n, known := c.shared[string(c.key)]
	if !known {
		n = c.add(gate{inputs: slices.Clone(inputs)})
		c.shared[string(c.key)] = n
	}
	return n
}

// or returns the disjunction of its arguments, which it may overwrite.
func (c *Circuit) or(inputs ...Node) Node {
	for i := range inputs {
		inputs[i] = inputs[i].Not()
	}
	return c.and(inputs...).Not()
}
