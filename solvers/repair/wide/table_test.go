package wide

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world/worldtest"
)

// checkTables replays the threats and the safe steps under some of each schema's proposed guards, and counts those by their shape.
func checkTables(t modeltest.T, m gen.Model, shapes map[string]int) {
	const guardsPerSchema = 12
	worlds := worldtest.Set(t, m)
	s := searchOn(worlds)
	threats := s.threats.latest()
	for _, action := range worlds.Domain.Actions {
		table := s.newTable(action, threats)
		if table == nil || len(table.threatsAt) == maxThreatRows {
			continue
		}
		moves := s.guardMoves(table, 3)
		// The plainest come first, so the count runs from the end.
		for i := len(moves) - 1; i >= 0; i -= 1 + len(moves)/guardsPerSchema {
			move, guard := moves[i], moves[i].modifications[0]
			if got, want := slices.Collect(move.stops.All()), slices.Collect(s.stopped(move.modifications, threats).All()); !slices.Equal(got, want) {
				t.Fatalf("%v stops the threats %v, but its table says %v", guard, want, got)
			}
			if got, want := slices.Collect(move.refused.All()), slices.Collect(s.Ranking.Refused(s.Ranking.Lookup(move.modifications)).All()); !slices.Equal(got, want) {
				t.Fatalf("%v refuses the safe steps %v, but its table says %v", guard, want, got)
			}
			shapes[fmt.Sprint(len(guard.Variables), " variables")]++
			shapes[fmt.Sprint(len(guard.Literals()), " literals")]++
		}
	}
}

func requireAllShapes(t *testing.T, shapes map[string]int) {
	t.Helper()
	for _, shape := range []string{"0 variables", "1 variables", "2 variables", "1 literals", "2 literals", "3 literals"} {
		if shapes[shape] == 0 {
			t.Errorf("no guard had %s", shape)
		}
	}
}

func TestTablesAgreeWithPlainEvaluation(t *testing.T) {
	shapes := map[string]int{}
	testkit.Check(t, 60, func(t *rapid.T) {
		checkTables(t, gen.Models(gen.Options{Size: gen.Medium, Features: gen.All &^ gen.Directives, Flaws: 2, Kept: 2}).Draw(t, "model"), shapes)
	})
	requireAllShapes(t, shapes)
}

func TestTablesAgreeWithPlainEvaluationOnRealisticModels(t *testing.T) {
	shapes := map[string]int{}
	for _, name := range []string{"railway", "two-phase-commit", "role-admin"} {
		var m gen.Model
		paths, _ := filepath.Glob(filepath.Join("..", "..", "..", "testdata", "repairs", name, "*.pddl"))
		for _, path := range paths {
			switch text := modeltest.Read(t, path); {
			case filepath.Base(path) == "domain.pddl":
				m.Domain = text
			case strings.HasPrefix(filepath.Base(path), "keep"):
				m.Kept = append(m.Kept, text)
			default:
				m.Flaws = append(m.Flaws, text)
			}
		}
		checkTables(t, m, shapes)
	}
	requireAllShapes(t, shapes)
}

// With 30 parameters that name one object, a fact of 6 arguments can be written in a billion ways.
func TestATableStaysSmallWhereParametersRepeatAnObject(t *testing.T) {
	var parameters []string
	for i := range 30 {
		parameters = append(parameters, fmt.Sprint("?v", i))
	}
	worlds := worldtest.Set(t, gen.Model{
		Domain: fmt.Sprintf(`(define (domain d) (:predicates (r ?a ?b ?c ?d ?e ?f) (ready) (done))
			(:action act :parameters (%s) :precondition (ready) :effect (done)))`, strings.Join(parameters, " ")),
		Flaws: []string{"(define (problem p) (:domain d) (:objects o) (:init (r o o o o o o) (ready)) (:goal (done)))"},
	})
	s := searchOn(worlds)
	table := s.newTable(worlds.Domain.Actions[0], s.threats.latest())
	if table.byPattern[pattern{predicate: worlds.Domain.Predicate("ready"), x: noSort, y: noSort}] == nil {
		t.Error("one fact has left no room for the others")
	}
}

func TestATableNeedsNoMemoryForEachFactOfEachInstance(t *testing.T) {
	const size = 150
	var objects, facts []string
	for i := range size * size {
		if facts = append(facts, fmt.Sprintf("(near o%d o%d)", i/size, i%size)); i < size {
			objects = append(objects, fmt.Sprint("o", i))
		}
	}
	worlds := worldtest.Set(t, gen.Model{
		Domain: "(define (domain d) (:predicates (near ?x ?y) (at ?x)) (:action go :parameters (?x) :precondition (near ?x ?x) :effect (at ?x)))",
		Flaws:  []string{fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init %s) (:goal (at o1)))", strings.Join(objects, " "), strings.Join(facts, " "))},
	})
	s := searchOn(worlds)
	s.Ranking.Sample()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	table := s.newTable(worlds.Domain.Actions[0], s.threats.latest())
	runtime.ReadMemStats(&after)
	if mebibytes := (after.TotalAlloc - before.TotalAlloc) >> 20; table == nil || mebibytes > 64 {
		t.Errorf("the table took %d MiB", mebibytes)
	}
}

// searchOn returns a search that has gathered its first threats.
func searchOn(worlds *world.Set) *search {
	ranking := rank.New(rank.NewForms(worlds.Flaws, worlds.Kept, modify.Wide), worlds, rank.Modifications)
	s := newSearch(context.Background(), Request{Ranking: ranking, Effort: 400_000, Patience: math.MaxInt64})
	s.gatherThreats()
	return s
}
