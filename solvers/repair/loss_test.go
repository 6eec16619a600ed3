package repair

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

type methodFunc func(*Session) error

func (f methodFunc) Solve(s *Session) error { return f(s) }

func (methodFunc) Abilities() Abilities { return Abilities{} }

// requestFor has one problem, whose goal is the session's only flaw.
func requestFor(t modeltest.T, level modify.Level, domain, problem string) *Request {
	p := modeltest.Problem(t, modeltest.Domain(t, domain), problem)
	return &Request{Flaws: []*model.Problem{p}, Level: level, Objective: rank.Predicates, Memory: limit.DefaultMemory}
}

// allModifications lists the effect edits and the preconditions that matter to the first problem.
func allModifications(sp *editspace.Space) (effects, preconditions editspace.Set) {
	for action, literals := range sp.Problems[0].Effects {
		for _, edit := range sp.Preconditions(0, action) {
			preconditions = preconditions.With(edit.ID)
		}
		for _, edit := range sp.Deletes(0, action) {
			effects = effects.With(edit.ID)
		}
		for _, l := range literals {
			if l.Delete {
				continue
			}
			if id, allowed := sp.Removal(0, action, l); allowed {
				effects = effects.With(id)
			}
		}
	}
	return effects, preconditions
}

func subset(t *rapid.T, of editspace.Set, most int) editspace.Set {
	if len(of) == 0 {
		return nil
	}
	return editspace.Set(nil).With(rapid.SliceOfN(rapid.SampledFrom(of), 0, most).Draw(t, "modifications")...)
}

func reachesNaively(t *rapid.T, oracle *naive.Task, sp *editspace.Space, set editspace.Set) bool {
	var modifications []*modify.Modification
	for _, id := range set {
		modifications = append(modifications, sp.Modification(id))
	}
	modified, err := oracle.Modify(modeltest.ForOracle(modifications)...)
	if err != nil {
		t.Fatal(err)
	}
	_, reachable := modified.Shortest()
	return reachable
}

func TestALossAppliesToItsSetAndHoldsForAllThatItCovers(t *testing.T) {
	withHelpers, withOptional := 0, 0
	testkit.Check(t, 200, func(t *rapid.T) {
		level := rapid.SampledFrom([]naive.Level{naive.Schema, naive.Ground}).Draw(t, "level")
		m := gen.Models(gen.Options{Size: gen.Small, Features: gen.All, Level: level}).Draw(t, "model")
		oracle := m.Oracle().Flaws[0]
		Run(context.Background(), requestFor(t, modify.Level(level), m.Domain, m.Flaws[0]), methodFunc(func(s *Session) error {
			effects, preconditions := allModifications(s.Space)
			for range 6 {
				set := subset(t, effects, 5).With(subset(t, preconditions, 2)...)
				if reachesNaively(t, oracle, s.Space, set) {
					continue
				}
				loss, err := s.Plans.Explain(s.Plans.Flaws[0], set)
				if err != nil || !set.Holds(loss.Causes) || slices.ContainsFunc(loss.Helpers, set.Has) {
					t.Fatalf("%+v (%v) does not apply to %v", loss, err, set)
				}
				withHelpers += min(1, len(loss.Helpers))
				optional := slices.DeleteFunc(s.Space.Helpers(0, loss.Causes), loss.Helpers.Has)
				withOptional += min(1, len(optional))
				for range 3 {
					covered := loss.Causes.With(subset(t, optional, 4)...).With(subset(t, slices.DeleteFunc(slices.Clone(effects), loss.Helpers.Has), 2)...)
					if reachesNaively(t, oracle, s.Space, covered) {
						t.Fatalf("%+v covers %v, under which the goal is reachable", loss, covered)
					}
				}
			}
			return nil
		}))
	})
	if withHelpers < 10 || withOptional < 10 {
		t.Errorf("only %d losses had helpers, and %d ruled one out", withHelpers, withOptional)
	}
}

// While finish cannot run, removing (locked) is of no use; once it can, it is.
func TestALossDoesNotCountOnAHelperThatItsSetHolds(t *testing.T) {
	request := requestFor(t, modify.Schema, `(define (domain d) (:requirements :negative-preconditions) (:predicates (begun) (locked) (done))
		(:action begin :effect (and (begun) (locked)))
		(:action finish :precondition (and (begun) (not (locked))) :effect (done)))`,
		"(define (problem p) (:domain d) (:init) (:goal (done)))")
	ran := Run(t.Context(), request, methodFunc(func(s *Session) error {
		effects, preconditions := allModifications(s.Space)
		set := slices.DeleteFunc(effects.With(preconditions...), func(id editspace.ID) bool {
			return !slices.Contains([]string{"stop adding (locked) in begin", "require (locked) in finish"}, s.Space.Modification(id).String())
		})
		loss, err := s.Plans.Explain(s.Plans.Flaws[0], set)
		if len(set) != 2 || slices.ContainsFunc(loss.Helpers, set.Has) {
			t.Errorf("%+v does not apply to %v", loss, set)
		}
		return err
	}))
	if ran.Err != nil {
		t.Fatal(ran.Err)
	}
}
