package compare

import (
	"math/big"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// Fluents lists some that an action can name, those that change first.
func (p *Proposals) Fluents(action *model.Action) (fluents []model.Fluent) {
	const perFunction, most = 4, 12
	for _, changed := range []bool{true, false} {
		for _, f := range p.Functions {
			count := 0
			for atom := range modify.Atoms(&model.Predicate{Parameters: f.Parameters}, modify.TermsOf(p.domain, action)) {
				count++
				if f.Changed != changed || count > perFunction || len(fluents) == most {
					break
				}
				fluents = append(fluents, model.Fluent{Function: f, Terms: atom.Terms})
			}
		}
	}
	return fluents
}

// compose relates each of an action's fluents to 0, to the others, and then to those of any one object.
func (p *Proposals) compose(l *list) {
	var plain []pattern
	relate := func(left, right *model.Expression) {
		for _, relation := range []model.Relation{model.AtMost, model.AtLeast, model.Less, model.Greater, model.Equal} {
			each := pattern{Comparison: &model.Comparison{Relation: relation, Left: left, Right: right}}
			// Where the samples cannot tell, the exact fit is allowed.
			if relation != model.AtMost && relation != model.AtLeast {
				each.guesses = 1
			}
			plain = append(plain, each)
		}
	}
	fluents := p.Fluents(l.action)
	for i, f := range fluents {
		relate(valueOf(f), literal(new(big.Rat)))
		for _, other := range fluents[i+1:] {
			relate(valueOf(f), valueOf(other))
		}
	}
	l.add(modify.Composed, plain...)
	for _, each := range plain {
		l.add(modify.Composed, each.regressed(l.action)...)
	}
	plain = nil
	for _, f := range p.Functions {
		if len(f.Parameters) != 1 {
			continue
		}
		ofAny := valueOf(model.Fluent{Function: f, Terms: []model.Term{{Variable: &model.Variable{Named: model.Named{Name: "#"}, Types: f.Parameters[0].Types}}}})
		relate(ofAny, literal(new(big.Rat)))
		for _, other := range fluents {
			relate(valueOf(other), ofAny)
		}
	}
	l.add(modify.Composed, plain...)
}

// Threshold returns the candidate that compares a fluent with a tuned constant.
func Threshold(f model.Fluent, relation model.Relation, constant *big.Rat) Candidate {
	c := model.Comparison{Relation: relation, Left: valueOf(f), Right: literal(constant)}
	return Candidate{Literal: modify.Literal{Comparison: &modify.Comparison{Comparison: c, Basis: modify.Tuned}}}
}
