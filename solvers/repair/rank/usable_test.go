package rank_test

import (
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world/worldtest"
)

// The repair stops enter in the flaw's world, but in the other one it lets enter run for the first time.
func TestAnActionThatANewEffectEnablesElsewhereIsNotDead(t *testing.T) {
	worlds := worldtest.Set(t, gen.Model{
		Domain: `(define (domain d) (:predicates (badge) (open) (in))
			(:action knock :parameters () :effect (and))
			(:action enter :parameters () :precondition (open) :effect (in)))`,
		Flaws: []string{"(define (problem intruder) (:domain d) (:init (open)) (:goal (and (in) (not (badge)))))"},
		Kept:  []string{"(define (problem staff) (:domain d) (:init (badge)) (:goal (in)))"},
	})
	d := worlds.Domain
	ranking := rank.New(rank.NewForms(worlds.Flaws, worlds.Kept, modify.Wide), worlds, rank.Modifications)
	for _, effect := range ranking.SideEffects(ranking.Assess([]*modify.Modification{
		{Kind: model.AddEffect, Level: modify.Schema, Action: d.Action("knock"), Atom: model.Atom{Predicate: d.Predicate("open")}},
		{Kind: model.AddPrecondition, Level: modify.Schema, Action: d.Action("enter"), Atom: model.Atom{Predicate: d.Predicate("badge")}},
	})) {
		if effect.Kind == rank.DeadAction || effect.Kind == rank.IdleAction {
			t.Errorf("%s: %s", effect.Action.Name, effect.Kind)
		}
	}
}
