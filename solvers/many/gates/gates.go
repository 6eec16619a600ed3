// Package gates builds Boolean circuits in the built-in SAT solver, and solves them under a meter.
package gates

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// Lit is a variable or its negation.
type Lit = zeroone.Lit

// The constants of every circuit.
const (
	True  Lit = 0
	False Lit = 1
)

// Constant returns True or False.
func Constant(value bool) Lit {
	if value {
		return True
	}
	return False
}

// Signed returns l or its negation.
func Signed(l Lit, positive bool) Lit {
	if positive {
		return l
	}
	return l.Not()
}

// Circuit is a solver in which equal gates are shared.
type Circuit struct {
	ctx    context.Context
	m      *budget.Meter
	solver *zeroone.Solver
	known  map[string]Lit
	inputs []Lit
	key    []byte
}

// New returns an empty circuit. Its memory stays reserved, so use it within m.Scratch.
func New(ctx context.Context, m *budget.Meter) *Circuit {
	c := &Circuit{ctx: ctx, m: m, solver: zeroone.New(), known: map[string]Lit{}}
	c.Require(c.NewVar())
	return c
}

// NewVar returns a free variable.
func (c *Circuit) NewVar() Lit {
	c.m.Spend(60)
	c.m.Reserve(200)
	return c.solver.NewVar()
}

// Require adds a clause.
func (c *Circuit) Require(lits ...Lit) {
	c.m.Spend(30 + 8*len(lits))
	c.m.Reserve(40 + 8*len(lits))
	c.solver.AddClause(lits...)
}

// And returns a literal that holds exactly if all do.
func (c *Circuit) And(lits ...Lit) Lit { return c.conjoin(lits, true) }

// Or returns a literal that holds exactly if one does.
func (c *Circuit) Or(lits ...Lit) Lit { return c.conjoin(lits, false).Not() }

func (c *Circuit) conjoin(lits []Lit, positive bool) Lit {
	c.m.Spend(10 + 5*len(lits))
	c.inputs = c.inputs[:0]
	for _, l := range lits {
		if l = Signed(l, positive); l == False {
			return False
		} else if l != True {
			c.inputs = append(c.inputs, l)
		}
	}
	slices.Sort(c.inputs)
	switch c.inputs = slices.Compact(c.inputs); len(c.inputs) {
	case 0:
		return True
	case 1:
		return c.inputs[0]
	}
	c.key = c.key[:0]
	for _, l := range c.inputs {
		c.key = binary.AppendUvarint(c.key, uint64(l))
	}
	gate, isKnown := c.known[string(c.key)]
	if !isKnown {
		gate = c.NewVar()
		c.known[string(c.key)] = gate
		for i, l := range c.inputs {
			c.Require(gate.Not(), l)
			c.inputs[i] = l.Not()
		}
		c.Require(append(c.inputs, gate)...)
	}
	return gate
}

// Choice returns count literals of which exactly one holds.
func (c *Circuit) Choice(count int) []Lit {
	options, noneYet := make([]Lit, count), True
	for i := range options {
		take := True
		if i < count-1 {
			take = c.NewVar()
		}
		options[i], noneYet = c.And(noneYet, take), c.And(noneYet, take.Not())
	}
	return options
}

// Solve reports whether the clauses and the assumptions can hold together. It does not return at a limit.
func (c *Circuit) Solve(assumptions ...Lit) bool {
	for slice := int64(5_000); ; slice += slice / 2 {
		before := c.solver.Effort()
		c.solver.MaxEffort = before + slice
		isSatisfiable, err := c.solver.Solve(c.ctx, assumptions)
		c.m.Spend(int(c.solver.Effort()-before+1) * budget.Microsecond)
		if err == nil {
			return isSatisfiable
		}
		if limit.KindOf(err) != limit.Effort {
			c.m.Stop(err)
		}
	}
}

// Value reads the last solution.
func (c *Circuit) Value(l Lit) bool { return c.solver.Value(l) }

// Failed returns assumptions that the last Solve found unable to hold together.
func (c *Circuit) Failed() []Lit { return c.solver.Failed() }
