package compare

import (
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// The guesses that a bound from a flaw's goal may hold.
const (
	// problemNumber is for a number other than 0, which another problem may not share.
	problemNumber = 1
	// doubtfulTerm is for a term in its place that has its value, but serves as the amount of an update.
	doubtfulTerm = 2
)

// readFlaws takes the negation of each comparison in a flaw's goal as a bound, for any objects.
func (p *Proposals) readFlaws(flaws []*model.Problem) {
	amounts := p.amounts()
	for _, flaw := range flaws {
		flaw.Goal.Comparisons(func(f *model.Formula, negated bool) {
			for _, bound := range boundsAgainst(f.Comparison, negated) {
				for _, variant := range withTermsForNumbers(bound, flaw, amounts) {
					p.bounds = append(p.bounds, p.lifted(variant))
				}
			}
		})
	}
	slices.SortStableFunc(p.bounds, func(a, b pattern) int { return a.guesses - b.guesses })
}

// boundsAgainst returns the ways to keep a comparison, or its negation, false. An equation is avoided from either side too.
func boundsAgainst(c *model.Comparison, negated bool) []pattern {
	bounds := []pattern{patternOf(c, !negated)}
	if bounds[0].isUnequal {
		bounds[0].guesses = 1
		for _, relation := range []model.Relation{model.Less, model.Greater} {
			bounds = append(bounds, pattern{Comparison: &model.Comparison{Relation: relation, Left: c.Left, Right: c.Right}})
		}
	}
	return bounds
}

// readDomain takes each comparison of the domain and its negation as one to repeat. The negation is
// a bound too where a repair cannot touch the comparison, since it may be what sets off the harm.
func (p *Proposals) readDomain(isFrozen func(*model.Action) bool) {
	read := func(condition *model.Formula, isTrigger bool) {
		condition.Comparisons(func(f *model.Formula, negated bool) {
			p.repeated = append(p.repeated, patternOf(f.Comparison, negated), patternOf(f.Comparison, !negated))
			if isTrigger {
				p.bounds = append(p.bounds, boundsAgainst(f.Comparison, negated)...)
			}
		})
	}
	for _, axiom := range p.domain.Axioms {
		// A derived predicate may name the harm, or its absence.
		read(axiom.Body, true)
		read(&model.Formula{Connective: model.Not, Parts: []*model.Formula{axiom.Body}}, true)
	}
	for _, action := range p.domain.Actions {
		read(action.Precondition, isFrozen(action))
		action.Effect.Walk(func(e *model.Effect) {
			if e.If != nil {
				read(e.If, true)
			}
		})
	}
	p.bounds, p.repeated = distinct(p.bounds), distinct(p.repeated)
}

// amounts tells the functions that say by how much something changes, and so are unlikely to be limits.
func (p *Proposals) amounts() map[*model.Function]bool {
	amounts := map[*model.Function]bool{}
	for _, action := range p.domain.Actions {
		for _, e := range updatesOf(action) {
			// What a fluent is filled up to is its limit.
			if e.Update.Operation != model.Assign {
				e.Update.Value.Walk(func(x *model.Expression) { amounts[x.Fluent.Function] = true })
			}
		}
	}
	return amounts
}

// withTermsForNumbers returns a bound, and the same with each static term that has the value of one of its numbers.
func withTermsForNumbers(bound pattern, flaw *model.Problem, amounts map[*model.Function]bool) (variants []pattern) {
	numbers := Numbers(bound.Comparison)
	for _, value := range flaw.Values {
		isValue := func(n *big.Rat) bool { return StandsFor(n, value) }
		if value.Function.Changed || !slices.ContainsFunc(numbers, isValue) || len(variants) == maxPatterns {
			continue
		}
		variant := bound.withLeaves(func(leaf *model.Expression) *model.Expression {
			if leaf.Kind != model.Literal || !isValue(leaf.Number) {
				return leaf
			}
			term := valueOf(sharingVariables(value.Fluent, bound))
			if leaf.Number.Sign() != value.Number.Sign() {
				return &model.Expression{Kind: model.Negation, Operands: []*model.Expression{term}}
			}
			return term
		})
		if amounts[value.Function] {
			variant.guesses += doubtfulTerm
		}
		variants = append(variants, variant)
	}
	if len(numbers) > 0 {
		bound.guesses += problemNumber
	}
	return append(variants, bound)
}

// StandsFor reports whether a number in a flaw's goal may stand for a value, or for its negative, as -50 does for an overdraft of 50.
func StandsFor(n *big.Rat, value model.Value) bool {
	return new(big.Rat).Abs(n).Cmp(new(big.Rat).Abs(value.Number)) == 0
}

// sharingVariables returns a ground fluent with a pattern's variable in place of each object that the variable may stand for.
func sharingVariables(f model.Fluent, p pattern) model.Fluent {
	f.Terms = slices.Clone(f.Terms)
	for i, t := range f.Terms {
		for _, v := range p.variables() {
			if own := (model.Term{Variable: v}); v.Types.Holds(t.Object) && f.Function.Parameters[i].Types.Accepts(own) && !slices.Contains(f.Terms, own) {
				f.Terms[i] = own
				break
			}
		}
	}
	return f
}

// Numbers lists a comparison's literals other than 0.
func Numbers(c *model.Comparison) (numbers []*big.Rat) {
	for _, side := range []*model.Expression{c.Left, c.Right} {
		side.Walk(func(x *model.Expression) {
			if x.Kind == model.Literal && x.Number.Sign() != 0 {
				numbers = append(numbers, x.Number)
			}
		})
	}
	return numbers
}

// lifted puts a variable in place of each object that the domain cannot name.
func (p *Proposals) lifted(bound pattern) pattern {
	variables := map[*model.Object]*model.Variable{}
	return bound.withLeaves(modify.InTerms(func(t model.Term) model.Term {
		if t.Object == nil {
			return t
		}
		if t.Object.Index < len(p.domain.Constants) {
			return model.Term{Object: p.domain.Constants[t.Object.Index]}
		}
		if variables[t.Object] == nil {
			variables[t.Object] = &model.Variable{Named: t.Object.Named, Types: t.Object.Types[:1]}
		}
		return model.Term{Variable: variables[t.Object]}
	}))
}
