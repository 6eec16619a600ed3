package repair

import (
	"github.com/pddl-shield/pddl-shield/solvers/repair/circuit"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// Formula is the 0/1 program of a session: a variable for each modification that
// a clause mentions, and the literals that the objective counts.
type Formula struct {
	*circuit.Encoder
	// costs and sizes count the objective and the modifications.
	costs, sizes []zeroone.Lit
	session      *Session
	clauses      circuit.Clauses
	costOf       map[int]zeroone.Lit
}

// NewFormula returns a formula that writes to clauses.
func (s *Session) NewFormula(clauses circuit.Clauses) *Formula {
	return &Formula{Encoder: s.Circuit.NewEncoder(clauses), session: s, clauses: clauses, costOf: map[int]zeroone.Lit{}}
}

// Stop requires that a witness no longer replays, unless one of the literals is true.
func (f *Formula) Stop(witness *plans.Plan, unless ...zeroone.Lit) error {
	node, err := f.session.Plans.Replays(witness)
	if err == nil {
		f.Forbid(node, unless...)
	}
	return err
}

// Avoid rules out the sets to which a loss applies, unless one of the literals is true.
func (f *Formula) Avoid(loss plans.Loss, unless ...zeroone.Lit) {
	while := circuit.True
	if wider := loss.Wider; wider != nil {
		while, loss = wider.While, wider.Loss
	}
	for _, id := range loss.Helpers {
		unless = append(unless, f.Choice(id))
	}
	for _, id := range loss.Causes {
		unless = append(unless, f.Choice(id).Not())
	}
	f.Forbid(while, unless...)
}

// update gives a cost to the modifications that got a variable since the last call.
func (f *Formula) update() {
	for _, id := range f.IDs[len(f.sizes):] {
		choice := f.Choice(id)
		f.sizes = append(f.sizes, choice)
		if f.session.Costs.Objective == rank.Modifications {
			continue
		}
		key := f.session.Costs.key(id)
		cost, known := f.costOf[key]
		if !known {
			cost = f.clauses.NewVar()
			f.costOf[key], f.costs = cost, append(f.costs, cost)
		}
		f.clauses.AddClause(choice.Not(), cost)
	}
}

// Objectives returns what to minimize, in order.
func (f *Formula) Objectives() [][]zeroone.Lit {
	f.update()
	if f.session.Costs.Objective == rank.Modifications {
		return [][]zeroone.Lit{f.sizes}
	}
	return [][]zeroone.Lit{f.costs, f.sizes}
}
