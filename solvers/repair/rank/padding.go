package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// demotePadded ranks a tried set behind a plainer one to which it adds nothing that shows in a run.
// The measures are estimates, and a needless literal or effect can flatter them.
func demotePadded(all []*Assessment) {
	for _, a := range all {
		for _, plain := range all {
			if a.isTried && plain.isTried && a.Score <= plain.Score && a.isPaddingOf(plain) {
				a.Score = plain.Score + literalWeight
			}
		}
	}
}

func (a *Assessment) isPaddingOf(plain *Assessment) bool {
	if a.doubt < plain.doubt || len(a.effects) < len(plain.effects) {
		return false
	}
	return a.holds(plain) && a.refusal >= plain.refusal || a.Behaviour == plain.Behaviour && a.allowed <= plain.allowed && a.weakens(plain)
}

// weakens reports whether a set is another with more literals in its guards.
func (a *Assessment) weakens(other *Assessment) bool {
	if a == other || len(a.Modifications) != len(other.Modifications) {
		return false
	}
	return !slices.ContainsFunc(other.Modifications, func(short *modify.Modification) bool {
		return !slices.ContainsFunc(a.Modifications, func(long *modify.Modification) bool {
			return textKey(long) == textKey(short) || hasMoreLiterals(long, short)
		})
	})
}

func hasMoreLiterals(long, short *modify.Modification) bool {
	if long.Action != short.Action || short.Kind != model.AddPrecondition || len(long.Or) <= len(short.Or) {
		return false
	}
	return !slices.ContainsFunc(short.Literals(), func(wanted modify.Literal) bool {
		return !slices.ContainsFunc(long.Literals(), func(l modify.Literal) bool {
			return l.Negated == wanted.Negated && l.Text() == wanted.Text()
		})
	})
}
