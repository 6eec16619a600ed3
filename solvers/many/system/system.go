// Package system reads a problem as a first-order transition system, whose formulas mean the same
// for any number of objects. Both the search for an invariant and its check start from it.
//
// What first-order logic cannot say is replaced by an input: a new predicate that may have any value
// in each state. That covers numeric comparisons, recursive derived predicates and the choice of a
// oneof's branch. The system thus has every run of the problem, and perhaps more.
package system

import (
	"slices"
	"strconv"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// System is a problem with flat effects. Its formulas have only classical connectives.
type System struct {
	Problem *model.Problem
	Population
	Actions []*Action
	Goal    *model.Formula
	// Rules defines the derived predicates that are not recursive.
	Rules map[*model.Predicate][]*model.Axiom
	// Inputs holds the predicates that may have any value in each state. Their Parameters give their arity.
	Inputs map[*model.Predicate]bool
	// IsWeakened says that it may have runs that the problem has not.
	IsWeakened bool
	// Ignores names what it leaves out, such as "numbers", to tell the user why a proof may have failed.
	Ignores []string

	refusal error
}

// Action is an Event with flat effects.
type Action struct {
	Schema       *model.Action
	Time         model.Time
	Precondition *model.Formula
	Changes      []*Change
}

// Change adds or deletes its atom for all values of its variables under which If holds before the action.
// Each of the variables occurs in the atom. An atom that is both added and deleted ends up true.
type Change struct {
	Atom      model.Atom
	Adds      bool
	Variables []*model.Variable
	If        *model.Formula
}

// New translates a problem without errors. The error is a *limit.Error that names what it cannot translate.
func New(p *model.Problem, population Population) (*System, error) {
	s := &System{Problem: p, Population: population, Rules: map[*model.Predicate][]*model.Axiom{}, Inputs: map[*model.Predicate]bool{}}
	s.refuseOtherConstructs()
	isRecursive := Recursive(p.Domain)
	for _, axiom := range p.Domain.Axioms {
		if isRecursive[axiom.Predicate.Index] {
			s.Inputs[axiom.Predicate] = true
			s.ignore("recursive derived predicates")
			continue
		}
		rule := *axiom
		rule.Body = s.condition(axiom.Body)
		s.Rules[rule.Predicate] = append(s.Rules[rule.Predicate], &rule)
	}
	for _, event := range Events(p.Domain) {
		a := &Action{Schema: event.Schema, Time: event.Time, Precondition: s.condition(event.Condition)}
		s.flatten(a, event.Effect, nil, nil)
		if event.Schema.Durative != nil {
			s.ignore("which actions are running")
		}
		s.Actions = append(s.Actions, a)
	}
	s.Goal = s.condition(p.Goal)
	if s.refusal != nil {
		return nil, s.refusal
	}
	return s, nil
}

func (s *System) ignore(what string) {
	s.IsWeakened = true
	if !slices.Contains(s.Ignores, what) {
		s.Ignores = append(s.Ignores, what)
	}
}

func (s *System) refuse(what string) {
	if s.refusal == nil {
		s.refusal = &limit.Error{Kind: limit.Unsupported, Detail: "the proof for any number of objects does not support " + what}
	}
}

// input returns the atom of a new input predicate.
func (s *System) input(variables []*model.Variable) *model.Formula {
	p := &model.Predicate{Named: model.Named{Name: "input-" + strconv.Itoa(len(s.Inputs))}, Parameters: variables}
	s.Inputs[p] = true
	return &model.Formula{Connective: model.Atomic, Atom: model.Atom{Predicate: p, Terms: model.TermsOf(variables)}}
}

// condition replaces each comparison by an input of its own. That also covers an undefined
// value, under which the comparison fails in whichever polarity it is read.
func (s *System) condition(f *model.Formula) *model.Formula {
	switch f.Connective {
	case model.Atomic:
		return f
	case model.Compare:
		s.ignore("numbers")
		return s.input(f.FreeVariables())
	case model.And, model.Or, model.Not, model.Imply, model.Exists, model.Forall:
		copied := &model.Formula{Connective: f.Connective, Variables: f.Variables}
		for _, part := range f.Parts {
			copied.Parts = append(copied.Parts, s.condition(part))
		}
		return copied
	case model.Timed:
	}
	s.refuse("this kind of condition")
	return f
}

// flatten collects the changes of an effect that stands under some quantified variables and conditions.
func (s *System) flatten(a *Action, e *model.Effect, variables []*model.Variable, conditions []*model.Formula) {
	switch e.Kind {
	case model.Add, model.Delete:
		a.Changes = append(a.Changes, newChange(e, variables, conditions))
		return
	case model.Numeric:
		// At most it keeps the action from running, by reading an undefined value.
		s.IsWeakened = true
		return
	case model.OneOf:
		// The first branch whose input holds is taken, or else the last.
		for i, branch := range e.Parts {
			chosen := &model.Formula{Connective: model.And}
			if i < len(e.Parts)-1 {
				chosen = s.input(variables)
			}
			s.flatten(a, branch, variables, append(slices.Clip(conditions), chosen))
			conditions = append(slices.Clip(conditions), Negation(chosen))
		}
		return
	case model.When:
		conditions = append(slices.Clip(conditions), s.condition(e.If))
	case model.ForEach:
		variables = slices.Concat(variables, e.Variables)
	case model.All:
	case model.At, model.Continuous:
		fallthrough
	default:
		s.refuse("this kind of effect")
	}
	for _, part := range e.Parts {
		s.flatten(a, part, variables, conditions)
	}
}

func newChange(e *model.Effect, variables []*model.Variable, conditions []*model.Formula) *Change {
	c := &Change{Atom: e.Atom, Adds: e.Kind == model.Add, If: &model.Formula{Connective: model.And, Parts: conditions}}
	var others []*model.Variable
	for _, v := range variables {
		if slices.Contains(e.Atom.Terms, model.Term{Variable: v}) {
			c.Variables = append(c.Variables, v)
		} else {
			others = append(others, v)
		}
	}
	c.If = Quantified(model.Exists, others, c.If)
	return c
}

// ToRun returns the system whose goal is that one of an action's instances can run.
func (s *System) ToRun(a *Action) *System {
	other := *s
	other.Goal = Quantified(model.Exists, a.Schema.Parameters, a.Precondition)
	return &other
}
