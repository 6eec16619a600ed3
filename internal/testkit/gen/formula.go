package gen

import (
	"fmt"
	"slices"
)

// scope draws atoms, conditions and effects over some terms.
type scope struct {
	*builder
	terms     []term
	preferred []*predicate
	// recursive is the predicate being defined, which may occur only outside any negation.
	recursive *predicate
	// bound names the quantified variables among the terms.
	bound []string
}

// atom returns an atom of a basic predicate or of one of the others.
func (sc scope) atom(others []*predicate) string {
	for {
		p := pick(sc.dice, slices.Concat(sc.basic, others, others, others))
		if sc.chance(70) {
			p = pick(sc.dice, sc.preferred)
		}
		words := []string{p.name}
		for _, parameter := range p.parameters {
			fitting := slices.DeleteFunc(slices.Clone(sc.terms), func(t term) bool { return t.members&^parameter.members != 0 })
			if len(fitting) > 0 {
				words = append(words, pick(sc.dice, fitting).name)
			}
		}
		if len(words) == 1+len(p.parameters) {
			return list(words...)
		}
	}
}

func (sc scope) conjunction(count int) string {
	return list(append([]string{"and"}, repeat(count, func() string { return sc.condition(2) })...)...)
}

func (sc scope) condition(depth int) string {
	negated := sc
	negated.recursive = nil
	switch {
	case sc.sometimes(Negation, 20):
		if depth > 0 && sc.has(Disjunction) {
			return list("not", negated.condition(depth-1))
		}
		return list("not", negated.literal())
	case depth == 0:
	case sc.sometimes(Disjunction, 15):
		return list("or", sc.condition(depth-1), sc.condition(depth-1))
	case sc.sometimes(Disjunction|Negation, 5):
		return list("imply", negated.condition(depth-1), sc.condition(depth-1))
	case sc.sometimes(Quantifiers, 20):
		inner, declared := sc.quantified()
		return list(pick(sc.dice, []string{"exists", "forall"}), declared, inner.condition(depth-1))
	case sc.chance(10):
		return list("and", sc.condition(depth-1), sc.condition(depth-1))
	}
	return sc.literal()
}

// literal returns an atom, an equality or a comparison.
func (sc scope) literal() string {
	if len(sc.functions) > 0 && sc.chance(40) {
		return sc.comparison()
	}
	if len(sc.terms) > 1 && sc.sometimes(Equality, 25) {
		a, b := pick(sc.dice, sc.terms), pick(sc.dice, sc.terms)
		if a.name[0] == '?' && a != b && a.members&b.members&^bothBit != 0 {
			return list("=", a.name, b.name)
		}
	}
	if sc.recursive != nil {
		return sc.atom(append(slices.Clip(sc.derived), sc.recursive))
	}
	return sc.atom(sc.derived)
}

// quantified returns a scope with one more variable, which is likelier than other terms.
func (sc scope) quantified() (inner scope, declared string) {
	variable := sc.variables(fmt.Sprintf("?v%d", len(sc.terms)), 1)
	sc.terms = slices.Concat(sc.terms, variable, variable)
	sc.bound = append(slices.Clip(sc.bound), variable[0].name)
	return sc, list(declarations(variable)...)
}

func (sc scope) effect(depth int) string {
	switch {
	case depth == 0:
	case sc.sometimes(ConditionalEffects, 25):
		return sc.when()
	case sc.sometimes(UniversalEffects, 20):
		inner, declared := sc.quantified()
		if sc.sometimes(ConditionalEffects, 50) {
			return list("forall", declared, inner.when())
		}
		return list("forall", declared, inner.simpleEffects())
	case sc.sometimes(OneOf, 20):
		return list("oneof", sc.effect(depth-1), sc.simpleEffects())
	}
	if len(sc.functions) > 0 && sc.chance(35) {
		if effect := sc.numericEffect(); effect != "" {
			return effect
		}
	}
	if sc.chance(15) {
		return list("not", sc.atom(nil))
	}
	return sc.atom(nil)
}

func (sc scope) when() string {
	reads := sc
	reads.preferred = sc.basic
	return list("when", reads.condition(1), sc.simpleEffects())
}

func (sc scope) simpleEffects() string {
	if sc.chance(70) {
		return sc.effect(0)
	}
	return list("and", sc.effect(0), sc.effect(0))
}
