package circuit

import (
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// Clauses is a solver or a program that takes clauses.
type Clauses interface {
	NewVar() zeroone.Lit
	AddClause(lits ...zeroone.Lit)
}

// Encoder writes gates as clauses, each only in the direction in which it is
// needed. For positive STRIPS these are the lower bounds of the paper's MILP.
type Encoder struct {
	circuit *Circuit
	clauses Clauses
	// implying holds for each node a literal that forces it to be true.
	implying map[Node]zeroone.Lit
	choices  map[editspace.ID]zeroone.Lit
	// IDs lists the modifications that have a variable, in the order in which they got it.
	IDs []editspace.ID
}

// NewEncoder returns an encoder that has written nothing yet.
func (c *Circuit) NewEncoder(clauses Clauses) *Encoder {
	return &Encoder{circuit: c, clauses: clauses, implying: map[Node]zeroone.Lit{}, choices: map[editspace.ID]zeroone.Lit{}}
}

// Choice returns the literal that is true if a modification is made.
func (e *Encoder) Choice(id editspace.ID) zeroone.Lit {
	lit, known := e.choices[id]
	if !known {
		lit = e.clauses.NewVar()
		e.choices[id], e.IDs = lit, append(e.IDs, id)
	}
	return lit
}

// Chosen reads the modifications off a solution.
func (e *Encoder) Chosen(value func(zeroone.Lit) bool) editspace.Set {
	var chosen []editspace.ID
	for _, id := range e.IDs {
		if value(e.choices[id]) {
			chosen = append(chosen, id)
		}
	}
	return editspace.Set(nil).With(chosen...)
}

// Forbid requires a node to be false, unless one of the given literals is true.
func (e *Encoder) Forbid(n Node, unless ...zeroone.Lit) {
	switch inputs := e.circuit.gates[n.gate()].inputs; {
	case n == False:
	case n == True:
		e.clauses.AddClause(unless...)
	case inputs == nil:
		e.clauses.AddClause(append(unless, e.literal(n.Not()))...)
	case n.negated():
		for _, input := range inputs {
			e.clauses.AddClause(append(unless, e.literal(input))...)
		}
	default:
		for _, input := range inputs {
			unless = append(unless, e.literal(input.Not()))
		}
		e.clauses.AddClause(unless...)
	}
}

// literal returns a literal that implies a node which is no constant.
func (e *Encoder) literal(n Node) zeroone.Lit {
	if g := e.circuit.gates[n.gate()]; g.inputs == nil {
		if n.negated() {
			return e.Choice(g.modification).Not()
		}
		return e.Choice(g.modification)
	}
	lit, known := e.implying[n]
	if !known {
		lit = e.clauses.NewVar()
		e.implying[n] = lit
		e.Forbid(n.Not(), lit.Not())
	}
	return lit
}
