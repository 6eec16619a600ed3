package naive

import (
	"fmt"
	"slices"
)

// Level says whether modifications change schemas or single instances.
type Level string

// The levels.
const (
	Schema Level = "schema"
	Ground Level = "ground"
)

// Candidates returns the modifications of a level that the directives allow, but for those that
// repeat an unconditional precondition or delete effect. Ground ones are over the task's objects.
// It lists no comparisons, of which there is no end.
func (t *Task) Candidates(level Level) []Modification {
	var all []Modification
	for _, a := range t.domain.parts() {
		if level == Schema {
			all = append(all, t.schemaCandidates(a)...)
			continue
		}
		for objects := range t.tuples(a.parameters) {
			all = append(all, t.groundCandidates(step{action: a, objects: objects})...)
		}
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(all, func(m Modification) bool {
		key := fmt.Sprint(m)
		repeated := seen[key]
		seen[key] = true
		return repeated || !t.isCandidate(t.readEdit(m))
	})
}

func (t *Task) isCandidate(e edit) bool {
	a := e.action
	if !slices.Contains(a.allowed, e.Kind) || !t.mayMention(a, e.Kind, e.literal.atom) {
		return false
	}
	if e.literal.isComparison() {
		return t.isTypeCorrect(e.literal.atom) || e.Ground
	}
	st := step{action: a, objects: e.Arguments}
	if !e.Ground {
		st.objects = nil
		for _, parameter := range a.parameters {
			st.objects = append(st.objects, parameter.name)
		}
	}
	b := st.binding()
	same := func(other atom) bool { return slices.Equal(b.fact(other), b.fact(e.literal.atom)) }
	switch e.Kind {
	case AddPrecondition:
		return !a.precondition.requires(e.literal.kind, same)
	case AddDeleteEffect:
		return !a.effect.alwaysDeletes(same)
	}
	return true
}

func (f *formula) requires(kind string, same func(atom) bool) bool {
	return f.kind == kind && same(f.atom) ||
		f.kind == "and" && slices.ContainsFunc(f.parts, func(part *formula) bool { return part.requires(kind, same) })
}

func (e *effect) alwaysDeletes(same func(atom) bool) bool {
	return e.kind == "delete" && same(e.atom) ||
		e.kind == "and" && slices.ContainsFunc(e.parts, func(part *effect) bool { return part.alwaysDeletes(same) })
}

// atoms yields the text of each atom whose arguments are among the terms of their type.
func (d *domain) atoms(termsOf func(types []string) []string) func(yield func(*predicate, string) bool) {
	return func(yield func(*predicate, string) bool) {
		for _, p := range d.predicates {
			choices := [][]string{{p.name}}
			for _, parameter := range p.parameters {
				choices = append(choices, termsOf(parameter.types))
			}
			for words := range product(choices) {
				if !yield(p, parenthesize(words...)) {
					return
				}
			}
		}
	}
}

func (t *Task) schemaCandidates(a *action) (all []Modification) {
	d := t.domain
	require := func(atom string) {
		all = append(all,
			Modification{Kind: AddPrecondition, Action: a.name, Definition: a.definition, When: a.when, Literal: atom},
			Modification{Kind: AddPrecondition, Action: a.name, Definition: a.definition, When: a.when, Literal: parenthesize("not", atom)})
	}
	for p, atom := range d.atoms(func(types []string) []string { return d.termsOf(a.parameters, types) }) {
		require(atom)
		if !p.derived {
			all = append(all, Modification{Kind: AddDeleteEffect, Action: a.name, Definition: a.definition, When: a.when, Literal: atom})
		}
	}
	for i, parameter := range a.parameters {
		for _, other := range a.parameters[i+1:] {
			if t.overlap(parameter.types, other.types) {
				require(parenthesize("=", parameter.name, other.name))
			}
		}
		for _, constant := range d.termsOf(nil, parameter.types) {
			require(parenthesize("=", parameter.name, constant))
		}
	}
	for _, add := range a.adds {
		all = append(all, Modification{Kind: RemoveAddEffect, Action: a.name, Definition: a.definition, When: a.when, Literal: add.text, Occurrence: add.occurrence})
	}
	return all
}

// termsOf returns the parameters and constants that are sure to belong to the types.
func (d *domain) termsOf(parameters []*variable, types []string) (terms []string) {
	for _, parameter := range parameters {
		if d.allWithin(parameter.types, types) {
			terms = append(terms, parameter.name)
		}
	}
	for _, constant := range d.constants {
		if d.anyWithin(constant.types, types) {
			terms = append(terms, constant.name)
		}
	}
	return terms
}

func (t *Task) groundCandidates(st step) (all []Modification) {
	offer := func(kind, atom string) {
		all = append(all, Modification{Kind: kind, Action: st.action.name, Definition: st.action.definition, When: st.action.when, Arguments: st.objects, Literal: atom, Ground: true})
	}
	for p, atom := range t.domain.atoms(t.objectsOf) {
		offer(AddPrecondition, atom)
		if !p.derived {
			offer(AddDeleteEffect, atom)
		}
	}
	for _, added := range t.possibleAdds(st.action.effect, st.binding()) {
		offer(RemoveAddEffect, parenthesize(added...))
	}
	return all
}

func (t *Task) possibleAdds(e *effect, b *binding) (facts []fact) {
	if e.kind == "add" {
		return []fact{b.fact(e.atom)}
	}
	for objects := range t.tuples(e.variables) {
		for _, part := range e.parts {
			facts = append(facts, t.possibleAdds(part, b.with(e.variables, objects))...)
		}
	}
	return facts
}
