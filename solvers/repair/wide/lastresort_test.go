package wide

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world/worldtest"
)

// requestFor asks for the best repair of a model at wide level.
func requestFor(t *testing.T, m gen.Model, most int64) Request {
	worlds := worldtest.Set(t, m)
	ranking := rank.New(rank.NewForms(worlds.Flaws, worlds.Kept, modify.Wide), worlds, rank.Modifications)
	ranking.BySize = false
	return Request{Ranking: ranking, Wanted: 1, Effort: most, Patience: math.MaxInt64}
}

func bestOf(t *testing.T, result Result) string {
	t.Helper()
	if len(result.Repairs) == 0 {
		t.Fatalf("no repair was found: %v", result.Err)
	}
	return fmt.Sprint(result.Repairs[0].Modifications)
}

// shipping lets an order leave that was never paid for.
var shipping = gen.Model{
	Domain: `(define (domain d) (:requirements :adl) (:predicates (packed) (paid) (shipped) (cancelled))
		(:action pay :effect (paid))
		(:action cancel :effect (cancelled))
		(:action ship :precondition (packed) :effect (and (not (packed)) (shipped))))`,
	Flaws: []string{"(define (problem p) (:domain d) (:init (packed)) (:goal (and (shipped) (not (paid)))))"},
}

// repairsOfShipping returns a guard, and two repairs that stop the system.
func repairsOfShipping(request Request) (guard, disabling, removal []*modify.Modification) {
	worlds := request.Ranking.Worlds
	ship := worlds.Domain.Actions[2]
	requiring := func(predicate string) []*modify.Modification {
		atom := model.Atom{Predicate: worlds.Domain.Predicate(predicate)}
		return []*modify.Modification{{Kind: model.AddPrecondition, Level: modify.Schema, Action: ship, Atom: atom}}
	}
	return requiring("paid"), requiring("shipped"), worlds.Rules.Removals(ship)
}

func TestMoreSeedsAreTriedOnlyIfTheEffortRunsOutWithoutAGoodRepair(t *testing.T) {
	for _, c := range []struct {
		name      string
		seed      int
		effort    int64
		wantAsked bool
	}{
		{"the seed is good", 0, 0, false},
		{"the seed kills an action", 1, 0, true},
		{"the seed leaves an action no purpose", 2, 0, true},
		{"the search has the effort to do better", 1, effort.Quick, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			request, wasAsked := requestFor(t, shipping, c.effort), false
			guard, disabling, removal := repairsOfShipping(request)
			request.Seeds = [][]*modify.Modification{guard, disabling, removal}[c.seed : c.seed+1]
			request.MoreSeeds = func() [][]*modify.Modification {
				wasAsked = true
				return [][]*modify.Modification{guard}
			}
			if got, want := bestOf(t, Search(t.Context(), request)), fmt.Sprint(guard); got != want || wasAsked != c.wantAsked {
				t.Errorf("got %s, want %s; more seeds were asked for: %v", got, want, wasAsked)
			}
		})
	}
}

func TestAListOfMovesIsJudgedEvenIfMakingItPassedThePause(t *testing.T) {
	s := newSearch(t.Context(), requestFor(t, shipping, effort.Quick))
	s.gatherThreats()
	s.rounds(2, s.meter.Spent()-s.start+1)
	if len(s.repairs) == 0 {
		t.Error("the moves were thrown away")
	}
}

func TestAGuardRangesOverHundredsOfObjects(t *testing.T) {
	var users []string
	for i := range 200 {
		users = append(users, fmt.Sprint("u", i))
	}
	// Only a forall can say that nobody is logged on, since wipe has no parameter.
	problem := func(goal string) string {
		return fmt.Sprintf("(define (problem p) (:domain d) (:objects %s - user) (:init (guest u150) (guest u199)) (:goal %s))", strings.Join(users, " "), goal)
	}
	request := requestFor(t, gen.Model{
		Domain: `(define (domain d) (:requirements :adl) (:types user) (:predicates (guest ?u - user) (on ?u - user) (wiped))
			; shield: frozen
			(:action log-on :parameters (?u - user) :precondition (and (guest ?u) (not (wiped))) :effect (on ?u))
			; shield: frozen
			(:action log-off :parameters (?u - user) :precondition (on ?u) :effect (not (on ?u)))
			(:action wipe :effect (wiped)))`,
		Flaws: []string{problem("(and (wiped) (exists (?u - user) (on ?u)))")},
		Kept:  []string{problem("(wiped)")},
	}, effort.Quick)
	if got, want := bestOf(t, Search(t.Context(), request)), "[require (forall (?u - user) (not (on ?u))) in wipe]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
