package planfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
)

func (e *evaluator) value(f model.Fluent) number.Value {
	return e.open.Value(e.state, f.Function, e.objects(f.Terms))
}

func (e *evaluator) evaluate(x *model.Expression) number.Value {
	return x.Evaluate(func(leaf *model.Expression) number.Value {
		if leaf.Kind != model.FluentValue {
			panic(leaf.Kind.Unhandled())
		}
		return e.value(leaf.Fluent)
	})
}

func (e *evaluator) name(f model.Fluent) string {
	f.Terms = e.bound(model.Atom{Terms: f.Terms}).Terms
	return f.String()
}

// unmetComparison spells a comparison in a format, with the values that it reads.
func (e *evaluator) unmetComparison(c *model.Comparison, format string) string {
	var values []string
	name := func(f model.Fluent) string {
		value := fmt.Sprintf("%s is %v", e.name(f), e.value(f))
		if !slices.Contains(values, value) {
			values = append(values, value)
		}
		return e.name(f)
	}
	text := fmt.Sprintf(format, model.Call(c.Relation.String(), c.Left.Format(name), c.Right.Format(name)))
	if len(values) == 0 {
		return text
	}
	return text + ", but " + strings.Join(values, " and ")
}

// whyUndefined says why a step whose precondition holds cannot run.
func (e *evaluator) whyUndefined(step *Step) string {
	if f, found := e.findUndefined(step.Action.Effect); found {
		return "its effect reads " + f + ", which has no value"
	}
	const why = "an effect divides by zero, reads an undefined value or conflicts with another on the same fluent"
	if step.Outcome != "" {
		return "it has no such outcome, or " + why
	}
	return why
}

// findUndefined names a fluent without a value that an effect reads whatever its outcome.
func (e *evaluator) findUndefined(effect *model.Effect) (name string, found bool) {
	inParts := func(*model.Formula) bool {
		return slices.ContainsFunc(effect.Parts, func(part *model.Effect) bool {
			name, found = e.findUndefined(part)
			return found
		})
	}
	read := func(f model.Fluent) {
		if !found && !e.value(f).IsDefined() {
			name, found = e.name(f), true
		}
	}
	switch effect.Kind {
	case model.Numeric:
		if effect.Update.Operation != model.Assign {
			read(effect.Update.Target)
		}
		effect.Update.Value.Walk(func(x *model.Expression) {
			if x.Kind == model.FluentValue {
				read(x.Fluent)
			}
		})
	case model.All, model.ForEach, model.When:
		if effect.If == nil || e.holds(effect.If) {
			e.find(effect.Variables, nil, inParts)
		}
	case model.Add, model.Delete, model.OneOf:
	case model.At, model.Continuous:
		fallthrough
	default:
		panic(effect.Kind.Unhandled())
	}
	return name, found
}
