package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

// start is an initial state, and what differs from it in each other reachable state, nearest first.
type start struct {
	init    []string
	changes [][]string
}

// model adds directives and problems to the domain. It gives up on one that is too large or too dull.
func (b *builder) model() (Model, bool) {
	from, ok := b.drawStart()
	if !ok || !b.addDirectives() {
		return Model{}, false
	}
	if b.has(WideDirectives) {
		b.addWideDirectives()
	}
	model := Model{Domain: b.domain()}
	var harmful []string
	for i := range b.between(1, max(1, b.Flaws)) {
		literals := b.literals(from.changes[len(from.changes)*2/3:], nil)
		harmful = append(harmful, literals...)
		model.Flaws = append(model.Flaws, b.problem("flaw", i, from.init, b.goal(literals)))
	}
	for i := range b.between(0, b.Kept) {
		if b.chance(30) {
			if other, ok := b.drawStart(); ok {
				from = other
			}
		}
		if literals := b.literals(from.changes, harmful); len(literals) > 0 {
			model.Kept = append(model.Kept, b.problem("keep", i, from.init, list(append([]string{"and"}, literals...)...)))
		}
	}
	// Half of all tiny models have no repair, the answer that costs brute force the most.
	return model, b.Size != Tiny || b.chance(25) || model.Oracle().BestRepair(b.Level, naive.Modifications, 3).Found
}

func (b *builder) oracle(init []string, goal string) *naive.Task {
	return Model{Domain: b.domain(), Flaws: []string{b.problem("flaw", 0, init, goal)}}.Oracle().Flaws[0]
}

func (b *builder) problemScope(preferred []*predicate) scope {
	return scope{builder: b, terms: slices.Concat(b.constants, b.objects), preferred: preferred}
}

func (b *builder) drawStart() (from start, ok bool) {
	from.init = repeat(b.between(1, 2+int(b.Size)), func() string { return b.problemScope(b.basic[:1]).atom(nil) })
	slices.Sort(from.init)
	from.init = slices.Compact(from.init)
	var initial []string
	states, depth := 0, 0
	for facts, distance := range b.oracle(from.init, "(and)").States {
		states++
		if states == []int{tinyStates, smallStates, MediumStates}[b.Size] {
			return from, false
		}
		if distance == 0 {
			initial = facts
		} else if changes := b.difference(initial, facts); len(changes) > 0 {
			from.changes, depth = append(from.changes, changes), distance
		}
	}
	return from, depth >= 2+int(b.Size)/2
}

// difference returns the literals that hold after and not before.
func (b *builder) difference(before, after []string) (literals []string) {
	for _, fact := range before {
		if b.has(Negation) && !slices.Contains(after, fact) {
			literals = append(literals, list("not", fact))
		}
	}
	return append(literals, without(after, before)...)
}

func without(words, others []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(others, word) })
}

// literals returns some of the changes in one state, mostly with the one of the latest stage.
func (b *builder) literals(changes [][]string, avoid []string) []string {
	choices := pick(b.dice, changes)
	if b.chance(85) {
		choices = without(choices, avoid)
	}
	if len(choices) == 0 {
		return nil
	}
	literals := repeat(b.between(1, 2+int(b.Size)/2), func() string { return pick(b.dice, choices) })
	if b.chance(60) {
		literals[0] = choices[len(choices)-1]
	}
	return slices.Compact(literals)
}

// goal builds a flaw on literals that can hold together. Random conditions bring in the model's
// features, and make some flaws unreachable or true at once.
func (b *builder) goal(literals []string) string {
	random := b.problemScope(b.basic[1:])
	switch {
	case b.chance([]int{15, 15, 55}[b.Size]):
		literals = append(literals, random.condition(2))
	case len(literals) > 1 && b.sometimes(Disjunction, 50):
		return list(append([]string{"or"}, literals...)...)
	case b.chance(5):
		return random.condition(2)
	}
	return list(append([]string{"and"}, literals...)...)
}

func (b *builder) problem(role string, number int, init []string, goal string) string {
	return fmt.Sprintf("; shield: %s\n(define (problem %[1]s%d)\n  (:domain random)\n  (:objects %s)\n  (:init %s)\n  (:goal %s))\n",
		role, number, strings.Join(declarations(b.objects), " "), strings.Join(init, " "), goal)
}
