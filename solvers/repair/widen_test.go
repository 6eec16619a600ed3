package repair

import (
	"context"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

func wideRequest(t *testing.T) *Request {
	return requestFor(t, modify.Wide, `(define (domain d) (:predicates (in)) (:action enter :effect (in)))`,
		"(define (problem p) (:domain d) (:init) (:goal (in)))")
}

func offerAnything(s *Session) {
	id, _ := s.Space.Removal(0, 0, s.Space.Problems[0].Effects[0][0])
	s.Offers.Add(editspace.Set{id})
}

func TestSeedingGetsMoreEffortWhereAWitnessIsDear(t *testing.T) {
	for _, c := range []struct {
		witnessEffort int64
		goesOn        bool
	}{{10, false}, {2 * seedingEffort, true}} {
		Run(t.Context(), wideRequest(t), methodFunc(func(s *Session) error {
			s.Meter.Spend(c.witnessEffort)
			s.Raise(1)
			if s.Meter.Spend(2 * seedingEffort); (s.Ctx.Err() == nil) != c.goesOn {
				t.Errorf("with a witness that takes %d steps, the context says %v", c.witnessEffort, s.Ctx.Err())
			}
			offerAnything(s)
			if s.Meter.Spend(1); s.Ctx.Err() == nil {
				t.Error("seeding goes on past its effort, although it has an answer")
			}
			return nil
		}))
	}
}

func TestTheSeedIsTheAnswerIfALimitEndsTheWideSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result := Run(ctx, wideRequest(t), methodFunc(func(s *Session) error {
		offerAnything(s)
		cancel()
		return nil
	}))
	if len(result.Repairs) != 1 || limit.KindOf(result.Err) != limit.Cancelled {
		t.Errorf("got %+v", result)
	}
}

// ranker is a method that looks for the best of its repairs.
type ranker struct{ methodFunc }

func (ranker) Abilities() Abilities { return Abilities{Ranks: true} }

func TestSchemaLevelsBestIsTriedIfTheEffortRunsOutWithARepairThatKillsAnAction(t *testing.T) {
	const guard, killer = "require (paid) in ship", "require (shipped) in ship"
	request := requestFor(t, modify.Wide, `(define (domain d) (:requirements :adl) (:predicates (paid) (shipped))
		(:action pay :effect (paid)) (:action ship :effect (shipped)))`,
		"(define (problem p) (:domain d) (:init) (:goal (and (shipped) (not (paid)))))")
	var meter *effort.Meter
	var found []string
	request.Objective = rank.Modifications
	request.Improved = func(r *Repair) {
		found = append(found, r.Modifications[0].String())
		meter.Spend(2 * wideEffort)
	}
	Run(t.Context(), request, ranker{func(s *Session) error {
		meter = s.Meter
		wanted := killer
		if s.Ranks {
			wanted = guard
		}
		for _, edit := range s.Space.Preconditions(0, 1) {
			if s.Space.Modification(edit.ID).String() == wanted {
				s.Offers.Add(editspace.Set{edit.ID})
			}
		}
		return nil
	}})
	if want := []string{killer, guard}; !slices.Equal(found, want) {
		t.Errorf("got %q, want %q", found, want)
	}
}
