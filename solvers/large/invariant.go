package large

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/many"
	"github.com/pddl-shield/pddl-shield/solvers/many/infer"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// invariantEffort is what the search for an invariant gets in the first round.
const invariantEffort = 1_000_000

// invariant looks for quantified formulas that hold initially, are kept by every action and exclude the goal.
// If the search meets the goal among a few objects instead, those may have a witness.
func (d *Decision) invariant() Result {
	found, err := many.Inductive(d.ctx, d.problem, d.effortOnInvariant(), d.opts.Memory)
	switch {
	case err != nil && !wantsMoreEffort(err):
		return Result{}
	case err != nil:
		return stopped(err)
	case found.Outcome == infer.Reached:
		return d.amongObjects(found.Objects)
	case found.Outcome != infer.Proved:
		return Result{}
	}
	return d.provedBy(found.Invariant)
}

func (d *Decision) effortOnInvariant() int64 {
	return d.scale * (invariantEffort + effortPerFact*int64(len(d.problem.Init)))
}

// provedBy takes formulas that every action keeps and that exclude the goal. They are a proof if they hold initially.
func (d *Decision) provedBy(invariant []*model.Formula) Result {
	all := &model.Formula{Connective: model.And, Parts: invariant}
	holds, err := focus.HoldsInitially(d.ctx, d.problem, all, focus.Options{Memory: d.opts.Memory, Effort: d.effortOnInvariant()})
	if !holds {
		return stopped(err)
	}
	result := Result{Result: reach.Result{Verdict: reach.Unreachable, Proof: reach.Proof{Technique: "an invariant"}}}
	for i := 0; i < len(invariant) && !d.hasOwnTypes; i++ {
		result.Invariant = append(result.Invariant, system.Format(invariant[i]))
	}
	return result
}
