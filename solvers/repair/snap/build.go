package snap

import (
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

func atomOver(p *model.Predicate, variables []*model.Variable) model.Atom {
	atom := model.Atom{Predicate: p}
	for _, v := range variables {
		atom.Terms = append(atom.Terms, model.Term{Variable: v})
	}
	return atom
}

// freshVariables copies parameters into the first slots, since each quantifier needs variables of its own.
func freshVariables(parameters []*model.Variable) (variables []*model.Variable) {
	for slot, v := range parameters {
		variables = append(variables, &model.Variable{Named: v.Named, Slot: slot, Types: v.Types})
	}
	return variables
}

func holds(atom model.Atom) *model.Formula {
	return &model.Formula{Connective: model.Atomic, Atom: atom}
}

func not(f *model.Formula) *model.Formula {
	return &model.Formula{Connective: model.Not, Parts: []*model.Formula{f}}
}

func and(parts ...*model.Formula) *model.Formula {
	return &model.Formula{Connective: model.And, Parts: parts}
}

func add(atom model.Atom) *model.Effect { return &model.Effect{Kind: model.Add, Atom: atom} }

func del(atom model.Atom) *model.Effect { return &model.Effect{Kind: model.Delete, Atom: atom} }

func all(parts ...*model.Effect) *model.Effect {
	return parentOf(&model.Effect{Kind: model.All, Parts: parts})
}

func when(condition *model.Formula, e *model.Effect) *model.Effect {
	return parentOf(&model.Effect{Kind: model.When, If: condition, Parts: []*model.Effect{e}})
}

func parentOf(e *model.Effect) *model.Effect {
	for _, part := range e.Parts {
		part.Parent = e
	}
	return e
}

// durationOf returns what stands for ?duration: the value that it must have, else a bound on it, else 1.
func (s *Split) durationOf(action *model.Action) func(*model.Expression) *model.Expression {
	constraints, value := action.Durative.Constraints, &model.Expression{Kind: model.Literal, Number: big.NewRat(1, 1)}
	isFixed := false
	for _, relation := range []model.Relation{model.AtLeast, model.AtMost, model.Equal} {
		if at := slices.IndexFunc(constraints, func(c model.DurationConstraint) bool { return c.Relation == relation && !c.Value.Has(model.Duration) }); at >= 0 {
			value, isFixed = constraints[at].Value, relation == model.Equal
		}
	}
	value.Walk(func(x *model.Expression) {
		isFixed = isFixed && (x.Kind != model.FluentValue || x.Fluent.Function.Static())
	})
	return func(leaf *model.Expression) *model.Expression {
		if leaf.Kind == model.Duration {
			s.GuessesDurations = s.GuessesDurations || !isFixed
			return value
		}
		return leaf
	}
}

// plainCondition copies a condition without ?duration. What an effect reads at an earlier time, it reads at its own.
func plainCondition(f *model.Formula, duration func(*model.Expression) *model.Expression) *model.Formula {
	if f.Connective == model.Timed {
		return plainCondition(f.Parts[0], duration)
	}
	plain := new(*f)
	plain.Parts = nil
	if f.Comparison != nil {
		plain.Comparison = modify.WithLeaves(f.Comparison, duration)
	}
	// The grounder tells quantifiers apart by their first variable, and a "forall" may span several times.
	if len(f.Variables) > 0 {
		plain.Variables = append([]*model.Variable{new(*f.Variables[0])}, f.Variables[1:]...)
	}
	for _, part := range f.Parts {
		plain.Parts = append(plain.Parts, plainCondition(part, duration))
	}
	return plain
}

// plainEffect is plainCondition for an effect at one time.
func plainEffect(e *model.Effect, duration func(*model.Expression) *model.Expression) *model.Effect {
	plain := new(*e)
	plain.Parts = nil
	if e.If != nil {
		plain.If = plainCondition(e.If, duration)
	}
	if u := e.Update; u != nil {
		plain.Update = &model.Update{Operation: u.Operation, Target: u.Target, Value: modify.Substituted(u.Value, duration)}
	}
	if len(e.Variables) > 0 {
		plain.Variables = append([]*model.Variable{new(*e.Variables[0])}, e.Variables[1:]...)
	}
	for _, part := range e.Parts {
		plain.Parts = append(plain.Parts, plainEffect(part, duration))
	}
	return parentOf(plain)
}

// staticParts lists the static atoms that a condition demands outright. Asking for them at the start keeps the task small.
func staticParts(f *model.Formula) (parts []*model.Formula) {
	if f.Connective == model.Atomic && (f.Atom.Predicate == nil || f.Atom.Predicate.Static()) {
		return []*model.Formula{f}
	}
	if f.Connective == model.And {
		for _, part := range f.Parts {
			parts = append(parts, staticParts(part)...)
		}
	}
	return parts
}

// hasDuration holds where the values that a duration must equal at the start are defined and above 0.
func hasDuration(action *model.Action) *model.Formula {
	var parts []*model.Formula
	for _, c := range action.Durative.Constraints {
		if c.Time == model.AtStart && c.Relation == model.Equal && c.Value.MayBeUndefined() && !c.Value.Has(model.Duration) {
			zero := &model.Expression{Kind: model.Literal, Number: new(big.Rat)}
			parts = append(parts, &model.Formula{Connective: model.Compare, Comparison: &model.Comparison{Relation: model.Greater, Left: c.Value, Right: zero}})
		}
	}
	return and(parts...)
}
