package rank_test

import (
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

func TestRemovingAnActionsOnlyAddEffectRanksBehindEveryPlainGuard(t *testing.T) {
	for effect, removesPurpose := range map[string]bool{
		"(and (sent) (not (packed)))":          true,
		"(sent)":                               true,
		"(and (sent) (billed) (not (packed)))": false,
		"(and (sent) (not (billed)))":          false,
	} {
		domain := modeltest.Domain(t, `(define (domain d) (:predicates (packed) (sent) (billed) (lost))
			(:action send :precondition (packed) :effect `+effect+`)
			(:action lose :precondition (sent) :effect (lost)))`)
		flaw := modeltest.Problem(t, domain, "(define (problem p) (:domain d) (:init (packed)) (:goal (lost)))")
		removal := (&modify.Rules{}).Removals(domain.Actions[0])[0]
		// The longest guard that the wide search proposes has three literals.
		isBehind := rank.NewForms([]*model.Problem{flaw}, nil, modify.Wide).Form(removal) > rank.PlainGuardForm(3)
		if removal.RemovesPurpose() != removesPurpose || isBehind != removesPurpose {
			t.Errorf("%s with the effect %s: removes the purpose: %v, ranks behind: %v", removal, effect, removal.RemovesPurpose(), isBehind)
		}
	}
}
