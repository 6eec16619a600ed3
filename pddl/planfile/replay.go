package planfile

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Labels spells each step.
func Labels(steps []Step) []string {
	labels := make([]string, len(steps))
	for i := range steps {
		labels[i] = steps[i].Label()
	}
	return labels
}

// Replay runs a plan in its problem's task, and returns the actions that ran. Unless
// they are all and reach the goal, it says why the next step, or else the goal, fails.
// It panics with number.ErrTooLarge at a value past that limit.
func Replay(steps []Step, p *model.Problem, open *ground.Open) (ran []int, why string) {
	plan := open.StepFinder()(Labels(steps))
	count, reaches := open.Replay(plan)
	if reaches && count == len(steps) {
		return plan, ""
	}
	e := evaluator{problem: p, open: open, state: open.Start(), values: map[*model.Variable]*model.Object{}}
	for _, a := range plan[:count] {
		open.Step(e.state, a)
	}
	if count == len(steps) {
		return plan, "the goal needs " + e.unmet(p.Goal)
	}
	step := &steps[count]
	for i, parameter := range step.Action.Parameters {
		e.values[parameter] = step.Arguments[i]
	}
	switch {
	case !e.holds(step.Action.Precondition):
		why = "it needs " + e.unmet(step.Action.Precondition)
	case p.Domain.Has(model.NumericEffects):
		why = e.whyUndefined(step)
	case step.Outcome != "":
		why = "it has no such outcome, or none with a defined cost"
	default:
		why = "its cost is undefined"
	}
	return plan[:count], why
}

// evaluator reads formulas as written, since grounding leaves out the actions that can never run.
type evaluator struct {
	problem *model.Problem
	open    *ground.Open
	state   task.Situation
	values  map[*model.Variable]*model.Object
}

func (e *evaluator) bound(atom model.Atom) model.Atom {
	atom.Terms = slices.Clone(atom.Terms)
	for i, term := range atom.Terms {
		if term.Variable != nil {
			atom.Terms[i] = model.Term{Object: e.values[term.Variable]}
		}
	}
	return atom
}

func (e *evaluator) objects(terms []model.Term) (objects []int32) {
	for _, term := range e.bound(model.Atom{Terms: terms}).Terms {
		objects = append(objects, int32(term.Object.Index))
	}
	return objects
}

func (e *evaluator) holds(f *model.Formula) bool { return e.is(f, true) }

// is reports whether a formula has a truth value. One that reads an undefined value may have neither.
func (e *evaluator) is(f *model.Formula, truth bool) bool {
	has := func(part *model.Formula) bool { return e.is(part, truth) }
	lacks := func(part *model.Formula) bool { return !has(part) }
	switch f.Connective {
	case model.Atomic:
		objects := e.objects(f.Atom.Terms)
		if f.Atom.Predicate == nil {
			return (objects[0] == objects[1]) == truth
		}
		fact, exists := e.open.Fact(f.Atom.Predicate.Index, objects)
		return (exists && e.state.Facts[fact]) == truth
	case model.Compare:
		left, right := e.evaluate(f.Comparison.Left), e.evaluate(f.Comparison.Right)
		return left.IsDefined() && right.IsDefined() && f.Comparison.Relation.Holds(left.Cmp(right)) == truth
	case model.And, model.Or:
		if (f.Connective == model.And) == truth {
			return !slices.ContainsFunc(f.Parts, lacks)
		}
		return slices.ContainsFunc(f.Parts, has)
	case model.Not:
		return e.is(f.Parts[0], !truth)
	case model.Imply:
		if truth {
			return e.is(f.Parts[0], false) || has(f.Parts[1])
		}
		return e.is(f.Parts[0], true) && has(f.Parts[1])
	case model.Exists, model.Forall:
		if (f.Connective == model.Forall) == truth {
			return !e.find(f.Variables, f.Parts[0], lacks)
		}
		return e.find(f.Variables, f.Parts[0], has)
	case model.Timed:
	}
	panic(f.Connective.Unhandled())
}

// find binds variables so that a formula passes a test, if it can.
func (e *evaluator) find(variables []*model.Variable, f *model.Formula, test func(*model.Formula) bool) bool {
	if len(variables) == 0 {
		return test(f)
	}
	return slices.ContainsFunc(e.problem.Objects, func(o *model.Object) bool {
		e.values[variables[0]] = o
		return variables[0].Types.Holds(o) && e.find(variables[1:], f, test)
	})
}

// unmet returns as small a part of a false formula as it can that must hold and does not.
func (e *evaluator) unmet(f *model.Formula) string {
	switch f.Connective {
	case model.Atomic:
		return e.bound(f.Atom).String()
	case model.And:
		for _, part := range f.Parts {
			if !e.holds(part) {
				return e.unmet(part)
			}
		}
	case model.Forall:
		e.find(f.Variables, f.Parts[0], func(body *model.Formula) bool { return !e.holds(body) })
		return e.unmet(f.Parts[0])
	case model.Imply:
		return e.unmet(f.Parts[1])
	case model.Not:
		if f.Parts[0].Connective == model.Atomic {
			return fmt.Sprintf("(not %s)", e.bound(f.Parts[0].Atom))
		}
		if f.Parts[0].Connective == model.Compare {
			return e.unmetComparison(f.Parts[0].Comparison, "(not %s)")
		}
	case model.Compare:
		return e.unmetComparison(f.Comparison, "%s")
	case model.Or, model.Exists, model.Timed:
	}
	return f.Node.String()
}
