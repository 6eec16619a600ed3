package naive

import (
	"math/big"
)

// A state keeps the value of a function that some effect changes as a fact: (= (fuel van) 1.5) is
// {"=fuel", "van", "3/2"}. An undefined value has no such fact. Values that never change are the task's.

// valueKey returns the words with which the fact for a fluent's value starts.
func valueKey(fluent fact) fact { return append(fact{"=" + fluent[0]}, fluent[1:]...) }

func valueFact(fluent fact, value *big.Rat) fact { return append(valueKey(fluent), value.RatString()) }

func (f fact) isValue() bool { return f[0][0] == '=' }

// text writes a fact or a value in PDDL.
func (f fact) text() string {
	if !f.isValue() {
		return parenthesize(f...)
	}
	last := len(f) - 1
	return parenthesize("=", parenthesize(append([]string{f[0][1:]}, f[1:last]...)...), Literal(number(f[last])))
}

// valueOf returns nil if the fluent is undefined.
func (t *Task) valueOf(fluent fact, s state) *big.Rat {
	if !t.domain.changed[fluent[0]] {
		return t.values[parenthesize(fluent...)]
	}
	if found := s.withPrefix(valueKey(fluent)); len(found) > 0 {
		return number(found[0][len(fluent)])
	}
	return nil
}

// readValues stores the initial values that never change, and returns the others as facts.
func (t *Task) readValues(init []*sexp) (facts []fact) {
	top := scope{domain: t.domain}
	t.values = map[string]*big.Rat{"(total-cost)": {}}
	for _, s := range init {
		if s.head() == "=" {
			t.values[parenthesize((*binding)(nil).fact(top.amount(s.at(1)).atom)...)] = t.value(top.amount(s.at(2)), nil, nil)
		}
	}
	for text, value := range t.values {
		if fluent := readFact(text); value != nil && t.domain.changed[fluent[0]] {
			facts = append(facts, valueFact(fluent, value))
		}
	}
	return facts
}

var numericEffects = []string{"assign", "increase", "decrease", "scale-up", "scale-down"}

// update is a numeric effect whose operand was computed.
type update struct {
	fluent  fact
	kind    string // assign, add or multiply
	operand *big.Rat
}

// update reads a numeric effect in the state before its action. It fails if that needs an undefined value.
func (t *Task) update(e *effect, s state, b *binding) (u update, defined bool) {
	fluent, operand := b.fact(e.atom), t.value(e.amount, s, b)
	switch {
	case operand == nil:
		return u, false
	case e.kind == "assign":
		return update{fluent, "assign", operand}, true
	case t.valueOf(fluent, s) == nil, e.kind == "scale-down" && operand.Sign() == 0:
		return u, false
	case e.kind == "increase":
		return update{fluent, "add", operand}, true
	case e.kind == "decrease":
		return update{fluent, "add", new(big.Rat).Neg(operand)}, true
	case e.kind == "scale-up":
		return update{fluent, "multiply", operand}, true
	}
	return update{fluent, "multiply", new(big.Rat).Inv(operand)}, true
}

// newValues returns the facts for the fluents that the updates change. Summands add up and factors
// multiply. It fails if the result would depend on their order, which PDDL 2.1 calls an invalid action.
func (t *Task) newValues(updates []update, s state) (facts []fact, valid bool) {
	results := map[string]update{}
	for _, u := range updates {
		key := parenthesize(u.fluent...)
		sofar, seen := results[key]
		if !seen {
			sofar = update{u.fluent, u.kind, t.valueOf(u.fluent, s)}
		}
		switch {
		case sofar.kind != u.kind, seen && u.kind == "assign" && sofar.operand.Cmp(u.operand) != 0:
			return nil, false
		case u.kind == "add":
			u.operand = new(big.Rat).Add(sofar.operand, u.operand)
		case u.kind == "multiply":
			u.operand = new(big.Rat).Mul(sofar.operand, u.operand)
		}
		results[key] = u
	}
	for _, u := range results {
		facts = append(facts, valueFact(u.fluent, u.operand))
	}
	return facts, true
}

// readFunctions notes the declared functions and their directives.
func (d *domain) readFunctions(declarations []*sexp) {
	d.functions, d.changed = map[string]*predicate{}, map[string]bool{}
	for _, s := range declarations {
		if name := s.head(); name != "" {
			_, frozen := s.directive("frozen")
			d.functions[name] = &predicate{name: name, parameters: typedList(s.rest()), frozen: frozen}
		}
	}
}

func (d *domain) function(name string) *predicate {
	if d.functions[name] == nil {
		fail("there is no function %q", name)
	}
	return d.functions[name]
}
