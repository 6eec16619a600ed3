package timed

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
)

// splitter builds the plain model whose actions are the events of a problem with time.
type splitter struct {
	original *model.Problem
	domain   *model.Domain
	problem  *model.Problem
	// drift is empty unless it can decide what happens. Comparisons of it may then be true or false at will.
	drift        Drift
	anyDurations bool
	// duration is the function that stands for ?duration where nothing else can.
	duration *model.Function
	pieces   []piece
	// literals holds the schema of the timed literals of each of times.
	literals []*model.Action
	times    []number.Value
	relaxed  string
}

// piece is a plain action or a durative one. With (when (at start C) (at end E)) an action is two
// pieces: one requires C at its start and has E, and the other requires that C fails and lacks E.
type piece struct {
	schema     int
	start, end *model.Action
	overAll    *model.Formula
	bounds     []model.DurationConstraint
	// denied holds conditions that must fail at the start. An undefined comparison fails, although its negation does too.
	denied []*model.Formula
}

// maxAssumptions bounds the conditions by which one action is split into pieces. Others are true or false at will.
const maxAssumptions = 4

func split(p *model.Problem, anyDurations bool) *splitter {
	s := &splitter{original: p, domain: new(*p.Domain), problem: new(*p), anyDurations: anyDurations, relaxed: Inexact(p)}
	if drift := driftOf(p.Domain, true, anyDurations); drift.matters(p) {
		s.drift = drift
	}
	s.copySymbols()
	for _, a := range p.Domain.Actions {
		if a.Durative == nil {
			s.addPlain(a, a.Index)
		} else {
			s.addDurative(a)
		}
	}
	// An event must happen when it can. That it may is a relaxation.
	for _, event := range p.Domain.Events {
		s.addPlain(event, None)
	}
	s.addLiterals()
	for _, axiom := range p.Domain.Axioms {
		copied := *axiom
		copied.Predicate, copied.Body = s.domain.Predicates[axiom.Predicate.Index], s.rewriter().formula(axiom.Body, either)
		s.domain.Axioms = append(s.domain.Axioms, &copied)
	}
	s.problem.Goal = s.rewriter().formula(p.Goal, positive)
	return s
}

// copySymbols starts a domain without actions, in which what the problem sets later is not static.
func (s *splitter) copySymbols() {
	p, d := s.original, s.domain
	d.Unit, s.problem.Unit, s.problem.Domain = d.WithoutTime(), p.WithoutTime(), d
	d.Predicates, d.Functions, d.Actions, d.Events, d.Processes, d.Axioms = nil, nil, nil, nil, nil, nil
	for _, predicate := range p.Domain.Predicates {
		d.Predicates = append(d.Predicates, new(*predicate))
	}
	for _, function := range p.Domain.Functions {
		d.Functions = append(d.Functions, new(*function))
	}
	for _, l := range p.TimedLiterals {
		predicate := d.Predicates[l.Atom.Predicate.Index]
		predicate.Added, predicate.Deleted = predicate.Added || !l.Negated, predicate.Deleted || l.Negated
	}
	for _, v := range p.TimedValues {
		d.Functions[v.Value.Function.Index].Changed = true
	}
	s.duration = &model.Function{Named: model.Named{Name: "?duration"}, Index: len(d.Functions), Changed: true}
	d.Functions = append(d.Functions, s.duration)
	s.problem.Values = append(slices.Clip(p.Values), model.Value{Fluent: model.Fluent{Function: s.duration}, Number: big.NewRat(1, 1)})
	s.problem.TimedLiterals, s.problem.TimedValues = nil, nil
}

func (s *splitter) relax(construct string) { s.relaxed = cmp.Or(s.relaxed, construct) }

func (s *splitter) rewriter() *rewriter {
	duration := &model.Expression{Kind: model.FluentValue, Fluent: model.Fluent{Function: s.duration}}
	return &rewriter{splitter: s, variables: map[*model.Variable]*model.Variable{}, duration: duration}
}

// add appends a schema with the name and the parameters of another.
func (s *splitter) add(like *model.Action, precondition *model.Formula, effect *model.Effect) *model.Action {
	a := &model.Action{Named: like.Named, Index: len(s.domain.Actions), Parameters: like.Parameters, Slots: like.Slots, Precondition: precondition, Effect: effect}
	s.domain.Actions = append(s.domain.Actions, a)
	return a
}

func (s *splitter) addPlain(a *model.Action, schema int) {
	r := s.rewriter()
	start := s.add(a, r.formula(a.Precondition, positive), r.effect(a.Effect))
	s.pieces = append(s.pieces, piece{schema: schema, start: start})
}

func (s *splitter) addLiterals() {
	s.times = timeline.LiteralTimes(s.original)
	for range s.times {
		s.literals = append(s.literals, s.add(&model.Action{Named: model.Named{Name: "timed literals"}}, constant(true), &model.Effect{}))
	}
	r := s.rewriter()
	include := func(time *big.Rat, e *model.Effect) {
		at, _ := slices.BinarySearchFunc(s.times, number.FromRat(time), number.Value.Cmp)
		s.literals[at].Effect.Parts = append(s.literals[at].Effect.Parts, r.effect(e))
	}
	for _, l := range s.original.TimedLiterals {
		if l.Negated {
			include(l.Time, &model.Effect{Kind: model.Delete, Atom: l.Atom})
		} else {
			include(l.Time, &model.Effect{Kind: model.Add, Atom: l.Atom})
		}
	}
	// Grounding compares all pairs of assignments to one fluent, so repeats are left out.
	assigned := map[string]bool{}
	for _, v := range s.original.TimedValues {
		if key := v.Time.String() + v.Value.Fluent.String(); !assigned[key] {
			assigned[key] = true
			include(v.Time, &model.Effect{Kind: model.Numeric, Update: &model.Update{Operation: model.Assign, Target: v.Value.Fluent, Value: literal(v.Value.Number)}})
		}
	}
}
