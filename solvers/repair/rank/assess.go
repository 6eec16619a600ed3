package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
)

// assessment is what a set costs beside its size.
type assessment struct {
	hides bool
	// killed holds the schemas that could run before and are proved not to now.
	killed []*model.Action
	// idle holds the modified schemas that still run, but no longer change any state.
	idle        []*model.Action
	effectEdits int
	// foreign counts the mentions of objects that some problem would gain as constants.
	foreign int
	// lostActions and lostFacts count what is no longer reachable.
	lostActions, lostFacts int
	// signature is equal for sets that behave alike.
	signature uint64
	// description breaks the last ties.
	description string
}

// isNamedByFlaw looks through derived predicates to what they are made of.
func (r *Ranking) isNamedByFlaw(p *model.Predicate) bool {
	if r.namedByFlaws == nil {
		r.namedByFlaws = map[*model.Predicate]bool{}
		var name func(atomic *model.Formula, _ bool)
		name = func(atomic *model.Formula, _ bool) {
			if read := atomic.Atom.Predicate; !r.namedByFlaws[read] {
				r.namedByFlaws[read] = true
				for _, axiom := range r.space.Domain.Axioms {
					if axiom.Predicate == read {
						axiom.Body.Literals(name)
					}
				}
			}
		}
		for _, flaw := range r.flaws {
			flaw.Goal.Literals(name)
		}
	}
	return r.namedByFlaws[p]
}

// Drawback orders single modifications as repairs are ranked.
func (r *Ranking) Drawback(id editspace.ID) int {
	switch {
	case r.Hides(id):
		return 2
	case r.space.Modification(id).Kind != model.AddPrecondition:
		return 1
	}
	return 0
}

func (r *Ranking) assess(set editspace.Set) *assessment {
	if a := r.assessments[set.Key()]; a != nil {
		return a
	}
	if r.assessments == nil {
		r.assessments, r.original = map[string]*assessment{}, r.behaviourUnder(nil)
	}
	now := r.behaviourUnder(set)
	a := &assessment{signature: now.signature, description: r.describe(set)}
	a.lostActions, a.lostFacts = r.original.lostIn(now)
	for _, goal := range r.plans.Usable() {
		if r.isKilled(goal, set, now) {
			a.killed = append(a.killed, goal.Schema)
		}
	}
	for _, id := range set {
		m := r.space.Modification(id)
		a.hides = a.hides || r.Hides(id)
		if m.Kind != model.AddPrecondition {
			a.effectEdits++
		}
		if i := m.Action.Index; r.original.acts[i] && now.runs[i] && !now.acts[i] && !slices.Contains(a.idle, m.Action) {
			a.idle = append(a.idle, m.Action)
		}
		for _, term := range m.Atom.Terms {
			if term.Object != nil && !slices.Contains(m.Arguments, term.Object) && !r.space.IsShared(term.Object) {
				a.foreign++
			}
		}
		// Static facts are what problems vary, so preconditions on them are different
		// repairs even where the problems at hand cannot tell them apart.
		onInput := m.Kind == model.AddPrecondition && m.Atom.Predicate != nil && m.Atom.Predicate.Static()
		if (onInput || !now.exact) && !slices.Contains(a.killed, m.Action) {
			a.signature += mix(uint64(id) + 1)
		}
	}
	r.assessments[set.Key()] = a
	return a
}

func (r *Ranking) isKilled(goal *plans.Goal, set editspace.Set, now *behaviour) bool {
	if now.exact || !now.runs[goal.Schema.Index] {
		return !now.runs[goal.Schema.Index]
	}
	plan, err := r.plans.Find(goal, set, plans.UsabilityEffort)
	return plan == nil && err == nil
}
