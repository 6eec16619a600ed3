package plans

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/circuit"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// Loss says that a goal is lost under every set that holds all of Causes and none
// of Helpers. A helper deletes a fact that is read negatively, which may open a
// way round, or it may stop a trap or mend a pinned plan.
type Loss struct {
	Causes, Helpers editspace.Set
	// Wider, if set, applies to all those sets and to more.
	Wider *Conditional
}

// Conditional is a loss that applies only to the sets under which a node holds.
type Conditional struct {
	While circuit.Node
	Loss
}

// trialEffort caps each search that only makes a loss more general.
const trialEffort = 20_000

// generalize takes a set under which a goal is proved unreachable after the effects
// of a trap, which may be empty. It returns as many sets as it can for which that holds too.
func (f *Finder) generalize(goal *Goal, trap []int, set editspace.Set) (Loss, error) {
	g := &generalizer{Finder: f, goal: goal, trap: trap, causes: set}
	for _, id := range set {
		rest := g.causes.Without(id)
		if len(trap) == 0 && f.Known(goal, rest) != nil {
			continue
		}
		if optional := g.helpersAmong(set, rest); g.isLost(rest, optional) {
			g.causes, g.optional = rest, optional
		}
	}
	// Trying helpers one by one is dear, and is worth it only for a predicate of
	// which a useless helper was just chosen.
	refine := map[*model.Predicate]bool{}
	for _, id := range g.optional {
		refine[g.predicate(id)] = true
	}
	helpers := slices.DeleteFunc(g.helpers(g.causes), g.optional.Has)
	slices.SortStableFunc(helpers, func(a, b editspace.ID) int { return g.predicate(a).Index - g.predicate(b).Index })
	return Loss{Helpers: editspace.Set(nil).With(g.useful(helpers, refine)...), Causes: g.causes}, f.space.Err()
}

// generalizer widens a loss. At all times the goal is proved unreachable under
// causes, together with any choice of the helpers in optional.
type generalizer struct {
	*Finder
	goal             *Goal
	trap             []int
	causes, optional editspace.Set
}

func (g *generalizer) predicate(id editspace.ID) *model.Predicate {
	return g.space.Modification(id).Atom.Predicate
}

func (g *generalizer) helpers(set editspace.Set) (helpers editspace.Set) {
	for _, problem := range g.goal.Problems {
		g.meter.Spend(int64(len(g.space.Problems[problem].Actions)))
		helpers = helpers.With(g.space.Helpers(problem, set)...)
	}
	return helpers
}

// helpersAmong returns the members of a set that are helpers to a part of it.
// One that was dropped as harmless may become a helper when another is dropped.
func (g *generalizer) helpersAmong(set, part editspace.Set) editspace.Set {
	if !slices.ContainsFunc(set, func(id editspace.ID) bool {
		return g.space.Modification(id).Kind != model.AddPrecondition && !part.Has(id)
	}) {
		return nil
	}
	return slices.DeleteFunc(g.helpers(part), func(id editspace.ID) bool { return !set.Has(id) })
}

func (g *generalizer) isLost(causes, optional editspace.Set) bool {
	if g.ctx.Err() != nil {
		return false
	}
	if len(optional) == 0 && len(g.trap) == 0 {
		plan, err := g.Search(g.goal, causes, trialEffort)
		return plan == nil && err == nil
	}
	return !slices.ContainsFunc(g.goal.Problems, func(problem int) bool {
		t := after(g.space.Optimistic(problem, causes, optional), g.trap)
		g.meter.Spend(int64(2 * len(t.Actions)))
		return g.decide(g.goal, t, trialEffort).Verdict != reach.Unreachable
	})
}

// useful makes as many helpers optional as it can, by halving, and returns the
// others. They come grouped by predicate.
func (g *generalizer) useful(helpers []editspace.ID, refine map[*model.Predicate]bool) []editspace.ID {
	if len(helpers) == 0 {
		return nil
	}
	if optional := g.optional.With(helpers...); g.isLost(g.causes, optional) {
		g.optional = optional
		return nil
	}
	half := len(helpers) / 2
	middle := g.predicate(helpers[half])
	switch {
	case g.predicate(helpers[0]) != middle:
		half = slices.IndexFunc(helpers, func(id editspace.ID) bool { return g.predicate(id) == middle })
	case g.predicate(helpers[len(helpers)-1]) != middle:
		half = slices.IndexFunc(helpers, func(id editspace.ID) bool { return g.predicate(id) != middle })
	case len(helpers) == 1 || !refine[middle] || g.ctx.Err() != nil:
		return helpers
	}
	return slices.Concat(g.useful(helpers[:half], refine), g.useful(helpers[half:], refine))
}
