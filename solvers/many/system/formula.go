package system

import (
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Negation returns the opposite of a formula.
func Negation(f *model.Formula) *model.Formula {
	if f.Connective == model.Not {
		return f.Parts[0]
	}
	return &model.Formula{Connective: model.Not, Parts: []*model.Formula{f}}
}

// Joined returns the conjunction or disjunction of some parts, or the only one.
func Joined(connective model.Connective, parts ...*model.Formula) *model.Formula {
	if len(parts) == 1 {
		return parts[0]
	}
	return &model.Formula{Connective: connective, Parts: parts}
}

// Quantified binds some variables, if there are any, in a formula.
func Quantified(quantifier model.Connective, variables []*model.Variable, f *model.Formula) *model.Formula {
	if len(variables) == 0 {
		return f
	}
	return &model.Formula{Connective: quantifier, Variables: variables, Parts: []*model.Formula{f}}
}

// Equality returns (= a b).
func Equality(a, b model.Term) *model.Formula {
	return &model.Formula{Connective: model.Atomic, Atom: model.Atom{Terms: []model.Term{a, b}}}
}

// keywords spells the classical connectives that have parts.
var keywords = map[model.Connective]string{
	model.And: "and", model.Or: "or", model.Not: "not", model.Imply: "imply", model.Exists: "exists", model.Forall: "forall",
}

// Format writes a classical formula as PDDL, on one line.
func Format(f *model.Formula) string {
	if f.Connective == model.Atomic {
		return f.Atom.String()
	}
	keyword, isClassical := keywords[f.Connective]
	if !isClassical {
		panic(f.Connective.Unhandled())
	}
	var words []string
	if f.Connective == model.Exists || f.Connective == model.Forall {
		declared := model.TypedNames(f.Variables)
		for i := 1; i < len(declared); i++ {
			if f.Variables[i-1].Types.String() == f.Variables[i].Types.String() {
				declared[i-1] = f.Variables[i-1].Name
			}
		}
		words = append(words, "("+strings.Join(declared, " ")+")")
	}
	for _, part := range f.Parts {
		words = append(words, Format(part))
	}
	return model.Call(keyword, words...)
}
