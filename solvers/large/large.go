// Package large decides problems that are too large to ground.
//
// It grounds smaller problems in their place, and uses each only for what it can show:
//
//	some of the instances that the goal can need (focus)    a witness
//	all of them (focus)                                     a witness, a shortest one, or a proof
//	merged objects (merge)                                  a proof
//	excerpts of a few objects (many.Inductive)              an invariant, or the objects of a witness
//
// Each gets a bounded effort, and those that are still open get more in the next round.
// A witness is replayed with all objects and initial facts. Repairs are sought on a few of the objects; see sample.
package large

import (
	"cmp"
	"context"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
)

const (
	// probeMemory and probeEffort let the grounder build about 150,000 simple actions.
	probeMemory, probeEffort = 160 << 20, 500_000
	// With more than mostProbedFacts, reading them alone takes as long as a round of a Decision, so that goes first.
	mostProbedFacts = 200_000
	// bytesPerFact is the budget that grounding needs for an initial fact.
	bytesPerFact = 512
)

// A problem with this many objects is first grounded within probeMemory only. With fewer objects, a task is large because its actions
// have many parameters, and the goal tends to need all of it. A repair decides its task many times, so its threshold is lower.
const (
	ManyToCheck  = 500
	ManyToRepair = 100
)

// MostToRepair is the memory within which a repair first grounds a problem with fewer objects. A method needs several times as much again.
const MostToRepair = 3 * probeMemory

// Accepts reports whether a problem has only constructs that are known here.
func Accepts(p *model.Problem) bool { return focus.Check(p) == nil }

// FirstBudget returns the limits within which to try grounding a problem whole, before a Decision gets its turn.
func FirstBudget(p *model.Problem, memory int64, manyObjects int) ground.Options {
	if memory = cmp.Or(memory, limit.DefaultMemory); len(p.Objects) < manyObjects || !Accepts(p) {
		return ground.Options{Memory: memory}
	}
	if len(p.Init) > mostProbedFacts {
		return ground.Options{Memory: memory, Effort: 1}
	}
	return ground.Options{Memory: min(memory, probeMemory+bytesPerFact*int64(len(p.Init))), Effort: groundingEffort(p)}
}

func groundingEffort(p *model.Problem) int64 { return probeEffort + effortPerFact*int64(len(p.Init)) }

// IsTooLarge reports whether grounding failed for want of memory or effort.
func IsTooLarge(err error) bool { return limit.KindOf(err) == limit.Memory || wantsMoreEffort(err) }

// Restricted returns a problem, for grounding only, in which some steps do what they do in p, and which has no other actions.
// It comes with its task.
func Restricted(ctx context.Context, p *model.Problem, steps []focus.Step, memory int64) (*model.Problem, *task.Task, error) {
	along, budget := focus.Along(p, steps), memory
	if len(p.Domain.Axioms) > 0 {
		budget = min(cmp.Or(memory, limit.DefaultMemory), probeMemory/8+bytesPerFact*int64(len(p.Init)))
	}
	t, err := ground.Ground(ctx, along, ground.Options{Memory: budget})
	if limit.KindOf(err) != limit.Memory {
		return along, t, err
	}
	if along, err = focus.AlongWithNeeds(ctx, p, steps, focus.Options{Memory: memory}); err != nil {
		return nil, nil, err
	}
	t, err = ground.Ground(ctx, along, ground.Options{Memory: memory})
	return along, t, err
}

// StepsOf returns a task's plan in the model's terms.
func StepsOf(t *task.Task, plan []int) []focus.Step {
	steps := make([]focus.Step, len(plan))
	for i, a := range plan {
		steps[i] = focus.Step{Schema: t.Actions[a].Schema, Args: t.Actions[a].Args}
	}
	return steps
}
