package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// whyLost names a fact of an unreachable goal that can never hold, and the
// actions that would add it. If it finds none it returns fallback.
func whyLost(ctx context.Context, p *model.Problem, memory int64, fallback string) string {
	open, err := ground.GroundOpen(ctx, p, ground.Options{Memory: memory})
	if err != nil {
		return fallback
	}
	effort := int64(100_000)
	isUnreachable := func(t *task.Task) bool {
		effort -= int64(len(t.Actions))
		if effort <= 0 {
			return false
		}
		result := reach.Decide(ctx, t, reach.Options{AnyWitness: true, Effort: effort, Memory: memory})
		effort -= result.Effort
		return result.Verdict == Unreachable
	}
	for _, needed := range necessaryAtoms(p.Goal) {
		if slices.ContainsFunc(needed.Atom.Terms, func(t model.Term) bool { return t.Variable != nil }) {
			continue
		}
		fact, exists := (&editspace.Problem{Model: p, Open: open}).Lookup(needed.Atom)
		if exists && !isUnreachable(open.WithGoal(task.Condition{True: []task.Fact{fact}})) {
			continue
		}
		adders := achievers(p.Domain, needed.Atom)
		switch {
		case len(adders) == 0 && !needed.Atom.Predicate.Derived:
			return fmt.Sprintf("nothing adds %s", needed.Atom)
		case len(adders) > 0 && !slices.ContainsFunc(adders, func(a *model.Action) bool { return !isUnreachable(open.WithGoalToRun(a.Index)) }):
			return fmt.Sprintf("%s can never hold, since %s can never run", needed.Atom, strings.Join(model.Names(adders), " and "))
		}
		return fmt.Sprintf("%s can never hold", needed.Atom)
	}
	return fallback
}
