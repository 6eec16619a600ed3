package repair

import (
	"context"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// Every atom can become true, so only a proof finds a precondition that disables the action.
func TestAnAnswerThatIsLostToALimitNamesTheLimit(t *testing.T) {
	request := requestFor(t, modify.Ground, `(define (domain d) (:predicates (a) (b))
		(:action first :precondition (a) :effect (and (not (a)) (b)))
		(:action second :precondition (a) :effect (and (not (a)) (b))))`,
		"(define (problem p) (:domain d) (:init (a)) (:goal (b)))")
	request.Objective = rank.Modifications
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result := Run(ctx, request, methodFunc(func(s *Session) error {
		s.Offers.Add(editspace.Set{s.Space.Preconditions(0, 0)[0].ID})
		cancel()
		return nil
	}))
	if len(result.Repairs) > 0 || limit.KindOf(result.Err) != limit.Cancelled {
		t.Errorf("got %+v", result)
	}
}
