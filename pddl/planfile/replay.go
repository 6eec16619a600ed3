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
func Replay(steps []Step, p *model.Problem, open *ground.Open) (ran []int, why string) {
	plan := open.StepFinder()(Labels(steps))
	count, reaches := open.Replay(plan)
	if reaches && count == len(steps) {
		return plan, ""
	}
	e := evaluator{problem: p, open: open, state: open.Initial(), values: map[*model.Variable]*model.Object{}}
	for _, a := range plan[:count] {
		open.Apply(e.state, a)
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
	state   task.State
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

func (e *evaluator) holds(f *model.Formula) bool {
	fails := func(part *model.Formula) bool { return !e.holds(part) }
	switch f.Connective {
	case model.Atomic:
		var objects []int32
		for _, term := range e.bound(f.Atom).Terms {
			objects = append(objects, int32(term.Object.Index))
		}
		if f.Atom.Predicate == nil {
			return objects[0] == objects[1]
		}
		fact, exists := e.open.Fact(f.Atom.Predicate.Index, objects)
		return exists && e.state[fact]
	case model.And:
		return !slices.ContainsFunc(f.Parts, fails)
	case model.Or:
		return slices.ContainsFunc(f.Parts, e.holds)
	case model.Not:
		return fails(f.Parts[0])
	case model.Imply:
		return fails(f.Parts[0]) || e.holds(f.Parts[1])
	case model.Exists:
		return e.find(f.Variables, f.Parts[0], true)
	case model.Forall:
		return !e.find(f.Variables, f.Parts[0], false)
	case model.Compare, model.Timed:
	}
	panic(f.Connective.Unhandled())
}

// find binds variables so that a formula has the wanted value, if it can.
func (e *evaluator) find(variables []*model.Variable, f *model.Formula, wanted bool) bool {
	if len(variables) == 0 {
		return e.holds(f) == wanted
	}
	return slices.ContainsFunc(e.problem.Objects, func(o *model.Object) bool {
		e.values[variables[0]] = o
		return variables[0].Types.Holds(o) && e.find(variables[1:], f, wanted)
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
		e.find(f.Variables, f.Parts[0], false)
		return e.unmet(f.Parts[0])
	case model.Imply:
		return e.unmet(f.Parts[1])
	case model.Not:
		if f.Parts[0].Connective == model.Atomic {
			return fmt.Sprintf("(not %s)", e.bound(f.Parts[0].Atom))
		}
	case model.Or, model.Exists, model.Compare, model.Timed:
	}
	return f.Node.String()
}
