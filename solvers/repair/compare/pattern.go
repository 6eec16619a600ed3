package compare

import (
	"slices"
	"strconv"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// pattern is a comparison whose variables stand for any terms.
type pattern struct {
	*model.Comparison
	// isUnequal says that it is the negation of its equation.
	isUnequal bool
	guesses   int
	// through is the action under which it was last regressed, or nil.
	through *model.Action
}

// patternOf returns a comparison or its negation.
func patternOf(c *model.Comparison, negated bool) pattern {
	switch {
	case !negated:
		return pattern{Comparison: c}
	case c.Relation == model.Equal:
		return pattern{Comparison: c, isUnequal: true}
	}
	opposite := [...]model.Relation{model.Less: model.AtLeast, model.AtMost: model.Greater, model.AtLeast: model.Less, model.Greater: model.AtMost}
	return pattern{Comparison: &model.Comparison{Relation: opposite[c.Relation], Left: c.Left, Right: c.Right}}
}

func (p pattern) withLeaves(image func(*model.Expression) *model.Expression) pattern {
	p.Comparison = modify.WithLeaves(p.Comparison, image)
	return p
}

// with puts the terms of a binding in place of its variables.
func (p pattern) with(binding map[*model.Variable]model.Term) pattern {
	return p.withLeaves(modify.InTerms(bound(binding)))
}

func bound(binding map[*model.Variable]model.Term) func(model.Term) model.Term {
	return func(t model.Term) model.Term {
		if image, isBound := binding[t.Variable]; isBound {
			return image
		}
		return t
	}
}

func (p pattern) variables() (variables []*model.Variable) {
	for _, f := range modify.Fluents(p.Comparison) {
		for _, t := range f.Terms {
			if t.Variable != nil && !slices.Contains(variables, t.Variable) {
				variables = append(variables, t.Variable)
			}
		}
	}
	return variables
}

// renamed gives all variables but some new ones, which are numbered in the order of the text.
func (p pattern) renamed(kept []*model.Variable) pattern {
	binding := map[*model.Variable]model.Term{}
	for _, v := range p.variables() {
		if !slices.Contains(kept, v) {
			binding[v] = model.Term{Variable: &model.Variable{Named: model.Named{Name: "#" + strconv.Itoa(len(binding))}, Slot: -1, Types: v.Types}}
		}
	}
	return p.with(binding)
}

// key is equal for patterns that differ only in the names of their variables, other than some.
func (p pattern) key(kept []*model.Variable) string {
	return p.renamed(kept).String() + strconv.FormatBool(p.isUnequal)
}

// distinct tidies patterns, gives them variables of their own, and keeps the first of those that are alike.
func distinct(patterns []pattern) (kept []pattern) {
	seen := map[string]bool{}
	for _, p := range patterns {
		if p, readsFluent := p.tidied(); readsFluent && !seen[p.key(nil)] && len(kept) < maxPatterns {
			seen[p.key(nil)], kept = true, append(kept, p.renamed(nil))
		}
	}
	return kept
}

// bindings returns the pattern with distinct, type-correct terms for its variables, in each way. A variable may also stay.
func (p pattern) bindings(terms []model.Term) (all []pattern) {
	const most = 48
	variables, binding := p.variables(), map[*model.Variable]model.Term{}
	var extend func(next int, free []model.Term)
	extend = func(next int, free []model.Term) {
		if len(all) == most {
			return
		}
		if next == len(variables) {
			all = append(all, p.with(binding))
			return
		}
		for i, t := range free {
			if p.accepts(variables[next], t) {
				binding[variables[next]] = t
				extend(next+1, slices.Delete(slices.Clone(free), i, i+1))
			}
		}
		delete(binding, variables[next])
		extend(next+1, free)
	}
	extend(0, terms)
	return all
}

// accepts reports whether a term fits each place of a variable.
func (p pattern) accepts(v *model.Variable, t model.Term) bool {
	for _, f := range modify.Fluents(p.Comparison) {
		for i, own := range f.Terms {
			if own.Variable == v && !f.Function.Parameters[i].Types.Accepts(t) {
				return false
			}
		}
	}
	return true
}
