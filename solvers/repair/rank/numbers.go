package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// comparisonForm is what a comparison adds to the Form of a guard, beyond that of a literal.
func comparisonForm(c *modify.Comparison) float64 {
	return basisWeights[c.Basis] + guessWeight*float64(c.Guesses) + fluentWeight*float64(len(modify.Fluents(&c.Comparison)))
}

// onlyKeepsBounds reports whether a set refuses just the steps that break a bound. That
// nothing is left to do once the money or the room has run out is then no fault of its.
func (a *Assessment) onlyKeepsBounds() bool {
	return !slices.ContainsFunc(a.Modifications, func(m *modify.Modification) bool {
		return !slices.ContainsFunc(m.Literals(), func(l modify.Literal) bool { return l.Comparison != nil && l.Comparison.Basis <= modify.Foreseen })
	})
}
