package analysis

import (
	"context"
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// maxUnusable caps the warnings about actions, of which a generated domain has thousands.
const maxUnusable = 20

// Warnings finds what may make a set safe for the wrong reason. It needs a verdict
// for each flaw and kept goal to warn of an action.
func (set *Set) Warnings(verdicts map[*Problem]*Verdict) (findings []Finding) {
	goals := set.Goals()
	for _, action := range set.Domain.Actions {
		mayRun := func(p *Problem) bool {
			v := verdicts[p]
			return v == nil || v.unusable == nil || !v.unusable[action.Index]
		}
		if len(goals) > 0 && len(findings) < maxUnusable && !slices.ContainsFunc(goals, mayRun) {
			message := fmt.Sprintf("%s can run in none of the set's problems, so their verdicts say nothing about it", action.Label())
			findings = append(findings, finding(set.Document, action.At, source.Warning, CodeUnusableAction, message))
		}
	}
	for _, p := range goals {
		if v := verdicts[p]; v != nil && v.undefined != "" {
			findings = append(findings, finding(p.Document, p.Model.GoalAt, source.Warning, CodeUndefinedValue, v.undefined))
		}
		if v := verdicts[p]; p.Role != model.Flaw || v == nil || v.Answer != Unreachable {
			continue
		}
		for _, needed := range necessaryAtoms(p.Model.Goal) {
			if !set.supplies(needed.Atom) {
				message := fmt.Sprintf("nothing adds %s and no problem sets it, so this flaw is unreachable whatever the actions' conditions say", needed.Node)
				findings = append(findings, finding(p.Document, needed.Node.Span, source.Warning, CodeVacuousFlaw, message))
			}
		}
	}
	return findings
}

// necessaryAtoms lists the atoms that a goal cannot hold without.
func necessaryAtoms(f *model.Formula) (atoms []*model.Formula) {
	switch f.Connective {
	case model.Atomic:
		if f.Atom.Predicate != nil {
			atoms = append(atoms, f)
		}
	case model.And, model.Exists, model.Timed:
		for _, part := range f.Parts {
			atoms = append(atoms, necessaryAtoms(part)...)
		}
	case model.Or, model.Not, model.Imply, model.Forall, model.Compare:
	}
	return atoms
}

// supplies reports whether an axiom, an add effect or an initial state of the set may yield an atom.
func (set *Set) supplies(atom model.Atom) bool {
	return atom.Predicate.Derived || len(achievers(set.Domain, atom)) > 0 || slices.ContainsFunc(set.Problems, func(p *Problem) bool {
		return slices.ContainsFunc(p.Model.Init, func(fact model.Atom) bool { return unifies(fact, atom) }) ||
			slices.ContainsFunc(p.Model.TimedLiterals, func(l model.TimedLiteral) bool { return !l.Negated && unifies(l.Atom, atom) })
	})
}

// achievers lists the schemas with an add effect that may yield an atom.
func achievers(domain *model.Domain, atom model.Atom) []*model.Action {
	return slices.DeleteFunc(slices.Concat(domain.Actions, domain.Events), func(action *model.Action) bool {
		adds := false
		action.Effect.Walk(func(e *model.Effect) { adds = adds || e.Kind == model.Add && unifies(e.Atom, atom) })
		return !adds
	})
}

func unifies(a, b model.Atom) bool {
	return a.Predicate == b.Predicate && slices.EqualFunc(a.Terms, b.Terms, func(x, y model.Term) bool {
		switch {
		case x.Object != nil && y.Object != nil:
			return syntax.Fold(x.Object.Name) == syntax.Fold(y.Object.Name)
		case x.Object != nil:
			return y.Variable.Types.Holds(x.Object)
		}
		return y.Object == nil || x.Variable.Types.Holds(y.Object)
	})
}

// effortForUnusable is high where the task is small or a flaw seems safe, and otherwise adds little to a check's time.
func effortForUnusable(answer Answer, actions int) int64 {
	const smallTask, briefEffort, fullEffort = 200, 1_000, 50_000
	if answer == Unreachable || actions <= smallTask {
		return fullEffort
	}
	return briefEffort
}

// unusableSchemas tells the schemas that are proved never to run.
func unusableSchemas(ctx context.Context, t *task.Task, decided reach.Result, memory int64) []bool {
	effort := effortForUnusable(decided.Verdict, len(t.Actions))
	unusable, runs := slices.Repeat([]bool{true}, len(t.Names.Schemas)), make([]bool, len(t.Names.Schemas))
	note := func(plan []int) {
		for _, a := range plan {
			runs[t.Actions[a].Schema] = true
		}
	}
	note(decided.Plan)
	for i := range t.Actions {
		unusable[t.Actions[i].Schema] = false
	}
	for schema := range unusable {
		if unusable[schema] || runs[schema] {
			continue
		}
		effort -= int64(len(t.Actions))
		if effort <= 0 {
			break
		}
		result := reach.Decide(ctx, t.WithGoalToRun(schema), reach.Options{AnyWitness: true, Effort: effort, Memory: memory})
		unusable[schema], effort = result.Verdict == Unreachable, effort-result.Effort
		note(result.Plan)
	}
	return unusable
}
