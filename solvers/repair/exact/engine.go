package exact

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// firstEffort caps the first test of a set. One that it does not settle waits
// until every other set of its size has been tried.
const firstEffort = 100_000

// leastEffort is what a test gets however near the deadline is.
const leastEffort = 5_000

// engine holds the clauses learnt so far.
type engine struct {
	*repair.Session
	solver  *zeroone.Solver
	formula *repair.Formula
	// selectors holds for each goal the literal that turns its clauses on.
	selectors map[*plans.Goal]zeroone.Lit
	// undecided holds the effort that did not settle each of some sets, and
	// avoidUndecided rules those sets out.
	undecided      map[string]int64
	avoidUndecided zeroone.Lit
	// honest, when assumed, rules out the modifications that hide a flaw.
	honest zeroone.Lit
	// unbalancing holds the choice of each modification that does not look like a
	// forgotten literal, and effectEdits that of each among them that changes an effect.
	unbalancing, effectEdits []zeroone.Lit
	// classified counts the formula's modifications that classify has entered in honest, unbalancing and effectEdits.
	classified int
	// deadline is the effort at which to stop, or 0.
	deadline int64
	// ranking ends early enough to leave time for verifying the answer.
	ranking context.Context
}

func newEngine(s *repair.Session) *engine {
	solver := zeroone.New()
	return &engine{
		Session: s, solver: solver, formula: s.NewFormula(solver), selectors: map[*plans.Goal]zeroone.Lit{},
		undecided: map[string]int64{}, avoidUndecided: solver.NewVar(), honest: solver.NewVar(),
	}
}

func (e *engine) selector(goal *plans.Goal) zeroone.Lit {
	lit, known := e.selectors[goal]
	if !known {
		lit = e.solver.NewVar()
		e.selectors[goal] = lit
	}
	return lit
}

func (e *engine) selectorsOf(goals []*plans.Goal) (lits []zeroone.Lit) {
	for _, goal := range goals {
		lits = append(lits, e.selector(goal))
	}
	return lits
}

// required returns the assumptions that make a set a repair.
func (e *engine) required() []zeroone.Lit {
	return e.selectorsOf(slices.Concat(e.Plans.Flaws, e.Plans.Kept))
}

func (e *engine) classify() {
	for _, id := range e.formula.IDs[e.classified:] {
		m := e.Space.Modification(id)
		if e.Forms.Hides(m) {
			e.solver.AddClause(e.honest.Not(), e.formula.Choice(id).Not())
		}
		if e.Forms.IsBalancing(m) {
			continue
		}
		e.unbalancing = append(e.unbalancing, e.formula.Choice(id))
		if m.Kind != model.AddPrecondition {
			e.effectEdits = append(e.effectEdits, e.formula.Choice(id))
		}
	}
	e.classified = len(e.formula.IDs)
}

// exclude rules out a set and all that hold it, unless one of the literals is true.
func (e *engine) exclude(set editspace.Set, unless ...zeroone.Lit) {
	e.formula.Avoid(plans.Loss{Causes: set}, unless...)
}

func (e *engine) spent() int64 { return e.Meter.Spent() + e.solver.Effort() }

func (e *engine) checkBudget() error {
	switch {
	case e.deadline > 0 && e.spent() > e.deadline, e.ranking != nil && e.ranking.Err() != nil && e.Ctx.Err() == nil:
		return &limit.Error{Kind: limit.Effort}
	case e.solver.Bytes() > e.Space.Memory/2:
		return &limit.Error{Kind: limit.Memory, Detail: "in the 0/1 solver"}
	}
	return limit.Check(e.Ctx)
}

// find returns the first set from a ladder that is a repair and leaves the usable
// goals reachable. proposed, if set, sees each candidate first and may end the search.
func (e *engine) find(l *ladder, usable []*plans.Goal, proposed func(editspace.Set) error) (editspace.Set, bool, error) {
	for {
		set, found, err := e.propose(l)
		if found && proposed != nil {
			err = proposed(set)
		}
		if !found || err != nil {
			return nil, false, err
		}
		most := max(firstEffort, 4*e.undecided[set.Key()])
		if e.deadline > 0 {
			most = min(most, max(e.deadline-e.spent(), leastEffort))
		}
		switch passes, err := e.test(set, usable, most); {
		case passes:
			return set, true, nil
		case effort.RanOut(err):
			e.undecided[set.Key()] = most
			e.exclude(set, e.avoidUndecided.Not())
		case err != nil:
			return nil, false, err
		}
	}
}

// propose returns a cheapest set, if possible one that has not been tried.
func (e *engine) propose(l *ladder) (editspace.Set, bool, error) {
	if err := e.checkBudget(); err != nil {
		return nil, false, err
	}
	e.classify()
	e.solver.MaxEffort = 0
	if e.deadline > 0 {
		e.solver.MaxEffort = e.solver.Effort() + max(e.deadline-e.spent(), leastEffort)
	}
	if found, err := l.solve(e.Ctx); !found {
		return nil, false, err
	}
	set := e.formula.Chosen(e.solver.Value)
	if e.undecided[set.Key()] > 0 {
		if other, err := e.solver.Solve(e.Ctx, append(l.assumptions(), e.avoidUndecided)); other || err != nil {
			return e.formula.Chosen(e.solver.Value), err == nil, err
		}
	}
	return set, true, nil
}

// test reports whether a set passes, and otherwise learns why not.
func (e *engine) test(set editspace.Set, usable []*plans.Goal, most int64) (bool, error) {
	// Most goals are settled by replay, while a flaw that was stopped needs a proof.
	lost, undecided := e.Plans.Lost(e.Plans.Kept, set, most)
	if lost != nil {
		return false, e.learnLoss(lost, set)
	}
	witness, err := e.Plans.NewWitness(set, most)
	switch {
	case witness != nil:
		return false, e.learnWitness(witness)
	case err != nil:
		return false, err
	case undecided != nil:
		return false, undecided
	}
	// Usability only ranks repairs, so it gets the benefit of the doubt.
	lost, _ = e.Plans.Lost(usable, set, most/8)
	if lost != nil {
		return false, e.learnLoss(lost, set)
	}
	return true, nil
}

func (e *engine) learnWitness(witness *plans.Plan) error {
	return e.formula.Stop(witness, e.selector(witness.Goal).Not())
}

func (e *engine) learnLoss(goal *plans.Goal, set editspace.Set) error {
	loss, err := e.Plans.Explain(goal, set)
	if err == nil {
		e.formula.Avoid(loss, e.selector(goal).Not())
	}
	return err
}
