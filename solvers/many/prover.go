// Package many decides a goal for any number of objects.
//
// A Prover looks for an invariant that holds at every size. Decide alternates it with a search
// through ever larger instances, which is where witnesses come from. The packages below are:
//
//	system  the problem as first-order formulas
//	infer   the search for an invariant, which is not trusted
//	induct  the check of an invariant, which is
//	smt     the same obligations for another solver
//	gates   Boolean circuits in the SAT solver, for infer and induct
package many

import (
	"context"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/infer"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Technique names the proof.
const Technique = "an invariant for any number of objects"

// Proof is a checked invariant that excludes a system's goal.
type Proof struct {
	System    *system.System
	Invariant []*model.Formula
}

// Formulas writes the invariant as PDDL.
func (p *Proof) Formulas() []string {
	formulas := []string{}
	for _, f := range p.Invariant {
		formulas = append(formulas, system.Format(f))
	}
	return formulas
}

// Prover remembers which searches for an invariant are still worth more effort.
type Prover struct {
	system *system.System
	memory int64
	styles []infer.Style
	// Obstacle, unless nil, is the *limit.Error of a cap that ended a search for good.
	Obstacle error
	// hasSeenWitness says that some instance surely has a plan.
	hasSeenWitness bool
}

// NewProver returns a prover with a memory budget in bytes.
func NewProver(s *system.System, memory int64) *Prover {
	return &Prover{system: s, memory: memory, styles: []infer.Style{{}, {Nests: true}, {NamesAll: true}, {NamesAll: true, Nests: true}}}
}

// IsExhausted reports whether Try has nothing left to try.
func (p *Prover) IsExhausted() bool { return len(p.styles) == 0 }

// Try spends about the given effort, in steps of about a microsecond. It returns a proof or nil, and the effort spent.
func (p *Prover) Try(ctx context.Context, effort int64) (proof *Proof, spent int64) {
	const samplingShare = 10
	var unfinished []infer.Style
	for _, style := range p.styles {
		// A style that has run out of effort leaves less to those after it, which are dearer and less likely.
		ticks := max(1, effort>>(2*min(1, len(unfinished)))) * budget.Microsecond
		var found infer.Result
		err := budget.Run(ctx, budget.Limits{Memory: p.memory, Ticks: ticks}, func(m *budget.Meter) {
			defer func() { spent += m.Ticks() / budget.Microsecond }()
			found = infer.Invariant(ctx, m, p.system, style, ticks/samplingShare)
		})
		switch kind := limit.KindOf(err); {
		case kind == limit.Size || kind == limit.Memory:
			p.Obstacle = err
		case err != nil:
			unfinished = append(unfinished, style)
		case found.Outcome == infer.Proved:
			return &Proof{p.system, found.Invariant}, spent
		case found.Outcome == infer.Reached:
			p.styles, p.hasSeenWitness = nil, !p.system.IsWeakened
			return nil, spent
		}
	}
	p.styles = unfinished
	return nil, spent
}
