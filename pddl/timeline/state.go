package timeline

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Machine runs plans of one problem without errors. It is not safe for concurrent use.
// Its methods panic with number.ErrTooLarge at a value past that limit; see number.Catch.
type Machine struct {
	problem *model.Problem
	spend   func(ticks int)
	facts   map[string]bool
	values  map[string]number.Value
	extents map[*model.Variable][]*model.Object
	times   []number.Value
}

// New prepares a problem. If spend is not nil it is told of the work done, and may end it by a panic.
func New(p *model.Problem, spend func(ticks int)) *Machine {
	if spend == nil {
		spend = func(int) {}
	}
	m := &Machine{
		problem: p, spend: spend, facts: make(map[string]bool, len(p.Init)), values: make(map[string]number.Value, len(p.Values)),
		extents: map[*model.Variable][]*model.Object{}, times: LiteralTimes(p),
	}
	for _, atom := range p.Init {
		m.facts[binding(nil).fact(atom)] = true
	}
	for _, value := range slices.Backward(p.Values) {
		m.values[binding(nil).fluent(value.Fluent)] = number.FromRat(value.Number)
	}
	return m
}

// Times returns the problem's LiteralTimes.
func (m *Machine) Times() []number.Value { return m.times }

// LiteralTimes lists the times of a problem's timed literals and values, each once, in ascending order.
func LiteralTimes(p *model.Problem) (times []number.Value) {
	for _, literal := range p.TimedLiterals {
		times = append(times, number.FromRat(literal.Time))
	}
	for _, value := range p.TimedValues {
		times = append(times, number.FromRat(value.Time))
	}
	slices.SortFunc(times, number.Value.Cmp)
	return slices.CompactFunc(times, number.Value.Equal)
}

// binding holds the object of each variable, by slot.
type binding []*model.Object

func (b binding) object(t model.Term) *model.Object {
	if t.Object != nil {
		return t.Object
	}
	return b[t.Variable.Slot]
}

func (b binding) call(head string, terms []model.Term) string {
	var text strings.Builder
	text.Grow(48)
	text.WriteByte('(')
	text.WriteString(head)
	for _, t := range terms {
		text.WriteByte(' ')
		text.WriteString(b.object(t).Name)
	}
	text.WriteByte(')')
	return text.String()
}

func (b binding) fact(a model.Atom) string     { return b.call(a.Predicate.Name, a.Terms) }
func (b binding) fluent(f model.Fluent) string { return b.call(f.Function.Name, f.Terms) }

// each calls visit with b extended by each choice of objects for the variables, until it returns false.
func (m *Machine) each(variables []*model.Variable, b binding, visit func(binding) bool) bool {
	if len(variables) == 0 {
		return visit(b)
	}
	v := variables[0]
	objects, known := m.extents[v]
	if !known {
		objects = slices.DeleteFunc(slices.Clone(m.problem.Objects), func(o *model.Object) bool { return !v.Types.Holds(o) })
		m.extents[v] = objects
	}
	inner := make(binding, v.Slot+1)
	copy(inner, b)
	for _, inner[v.Slot] = range objects {
		m.spend(8)
		if !m.each(variables[1:], inner, visit) {
			return false
		}
	}
	return true
}

// Execution is a state in which events take place one by one.
type Execution struct {
	*Machine
	// changedFacts and changedValues override the initial state.
	changedFacts  map[string]bool
	changedValues map[string]number.Value
	derived       map[string]bool
	// setBy gives the event, from 1, of each fact's last change. events counts those so far.
	setBy  map[string]int
	events int
}

// Begin returns the state before the instant 0.
func (m *Machine) Begin() *Execution {
	x := &Execution{Machine: m, changedFacts: map[string]bool{}, changedValues: map[string]number.Value{}, setBy: map[string]int{}}
	x.derive()
	return x
}

func (x *Execution) has(fact string) bool {
	if holds, changed := x.changedFacts[fact]; changed {
		return holds
	}
	return x.facts[fact] || x.derived[fact]
}

func (x *Execution) valueOf(fluent string) number.Value {
	if value, changed := x.changedValues[fluent]; changed {
		return value
	}
	if value, given := x.values[fluent]; given {
		return value
	}
	return number.Undefined()
}

func (x *Execution) derive() {
	axioms, strata := x.problem.Domain.Axioms, 0
	if len(axioms) == 0 {
		return
	}
	for _, axiom := range axioms {
		strata = max(strata, axiom.Predicate.Stratum+1)
	}
	x.derived = map[string]bool{}
	for stratum := range strata {
		for before := -1; before < len(x.derived); {
			before = len(x.derived)
			for _, axiom := range axioms {
				if axiom.Predicate.Stratum == stratum {
					x.applyRule(axiom)
				}
			}
		}
	}
}

func (x *Execution) applyRule(axiom *model.Axiom) {
	x.each(axiom.Parameters, nil, func(b binding) bool {
		head := model.Call(axiom.Predicate.Name, model.Names(b)...)
		if !x.derived[head] && (reader{x, nil}).holds(axiom.Body, b, false) {
			x.derived[head] = true
		}
		return true
	})
}
