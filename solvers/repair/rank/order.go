// Package rank decides which of two repairs is the better, and finds what a
// repair does beside stopping the flaws.
package rank

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
)

// Ranking compares the sets of modifications of one space.
type Ranking struct {
	Objective Objective

	ctx   context.Context
	space *editspace.Space
	plans *plans.Finder
	meter *effort.Meter
	flaws []*model.Problem

	namedByFlaws map[*model.Predicate]bool
	original     *behaviour
	assessments  map[string]*assessment
}

// New returns the ranking for the flaws of a space.
func New(ctx context.Context, space *editspace.Space, finder *plans.Finder, meter *effort.Meter, objective Objective) *Ranking {
	r := &Ranking{Objective: objective, ctx: ctx, space: space, plans: finder, meter: meter}
	for _, flaw := range finder.Flaws {
		r.flaws = append(r.flaws, space.Problems[flaw.Problems[0]].Model)
	}
	return r
}

// Behaviour returns a number that is equal for sets that behave alike.
func (r *Ranking) Behaviour(set editspace.Set) uint64 { return r.assess(set).signature }

// IsClean reports whether a set neither hides a flaw nor makes a schema unusable.
func (r *Ranking) IsClean(set editspace.Set) bool {
	a := r.assess(set)
	return !a.hides && len(a.killed) == 0
}

// Compare puts the smaller repair first, and among equals the one that does not
// hide the flaw, leaves every schema usable, changes fewer effects, and loses less.
func (r *Ranking) Compare(x, y editspace.Set) int {
	if bySize := r.CompareSize(x, y); bySize != 0 {
		return bySize
	}
	a, b := r.assess(x), r.assess(y)
	return cmp.Or(
		rankOf(a.hides)-rankOf(b.hides),
		rankOf(len(a.killed) > 0)-rankOf(len(b.killed) > 0),
		a.effectEdits-b.effectEdits,
		len(a.idle)-len(b.idle),
		a.foreign-b.foreign,
		a.lostActions+a.lostFacts-b.lostActions-b.lostFacts,
		r.negations(x)-r.negations(y),
		strings.Compare(a.description, b.description),
	)
}

// describe breaks ties by the text, which unlike an ID does not depend on the
// order in which modifications were met.
func (r *Ranking) describe(set editspace.Set) string {
	parts := make([]string, len(set))
	for i, id := range set {
		m := r.space.Modification(id)
		parts[i] = fmt.Sprintf("%06d %s", m.Action.Index, m)
	}
	slices.Sort(parts)
	return strings.Join(parts, "\n")
}

func (r *Ranking) negations(set editspace.Set) (count int) {
	for _, id := range set {
		count += rankOf(r.space.Modification(id).Negated)
	}
	return count
}

func rankOf(worse bool) int {
	if worse {
		return 1
	}
	return 0
}
