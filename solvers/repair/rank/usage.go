package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/snap"
)

// Forms judges modifications by their text alone, and by how the model uses each predicate.
type Forms struct {
	// Split is nil unless the problems stand for ones with time.
	Split *snap.Split

	problems []*model.Problem
	level    modify.Level
	// namedByFlaw holds those of the flaws' goals, and what the derived ones among them are made of.
	namedByFlaw map[*model.Predicate]bool
	// needed and avoided hold those that a condition of an action reads positively, and negatively.
	needed, avoided map[*model.Predicate]bool
	// initial holds those with a fact in some initial state.
	initial map[*model.Predicate]bool
	// wanted holds those that a kept goal names.
	wanted map[*model.Predicate]bool
	// siblingTraits and values remember what findSiblingTraits and isValue found.
	siblingTraits map[*model.Action]map[trait]bool
	values        map[*model.Predicate]bool
}

// NewForms returns the judge for the problems of one repair.
func NewForms(flaws, kept []*model.Problem, level modify.Level) *Forms {
	problems := slices.Concat(flaws, kept)
	domain := problems[0].Domain
	f := &Forms{
		problems: problems, level: level, namedByFlaw: map[*model.Predicate]bool{}, needed: map[*model.Predicate]bool{}, avoided: map[*model.Predicate]bool{},
		initial: map[*model.Predicate]bool{}, wanted: map[*model.Predicate]bool{}, values: map[*model.Predicate]bool{}, siblingTraits: map[*model.Action]map[trait]bool{},
	}
	for _, p := range problems {
		for _, fact := range p.Init {
			f.initial[fact.Predicate] = true
		}
	}
	for _, p := range kept {
		markRead(domain, p.Goal, f.wanted, f.wanted)
	}
	for _, flaw := range flaws {
		markRead(domain, flaw.Goal, f.namedByFlaw, f.namedByFlaw)
	}
	for _, action := range domain.Actions {
		markRead(domain, action.Precondition, f.needed, f.avoided)
		action.Effect.Walk(func(e *model.Effect) {
			if e.If != nil {
				markRead(domain, e.If, f.needed, f.avoided)
				markRead(domain, e.If, f.avoided, f.needed)
			}
		})
	}
	return f
}

// markRead notes the predicates that a condition reads, also through derived ones.
func markRead(domain *model.Domain, f *model.Formula, positive, negative map[*model.Predicate]bool) {
	f.Literals(func(atomic *model.Formula, negated bool) {
		same, opposite := positive, negative
		if negated {
			same, opposite = negative, positive
		}
		if read := atomic.Atom.Predicate; read != nil && !same[read] {
			same[read] = true
			for _, axiom := range domain.Axioms {
				if axiom.Predicate == read {
					markRead(domain, axiom.Body, same, opposite)
				}
			}
		}
	})
}

// IsAvoided reports whether making a predicate's facts true can stop an action or a flaw.
func (f *Forms) IsAvoided(p *model.Predicate) bool {
	return f.avoided[p] || f.namedByFlaw[p]
}
