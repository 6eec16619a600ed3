package gen

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// ManyModel is a domain and a flaw in which some objects stand for any number.
type ManyModel struct {
	Model
	Many []string
}

// ManyModels returns a generator of models whose flaw is mostly unreachable without copies, so that the verdict turns on them.
func ManyModels(options Options) *rapid.Generator[ManyModel] {
	return rapid.Custom(func(t *rapid.T) ManyModel {
		random := drawDice(t)
		for {
			if model, ok := newBuilder(random, options).manyModel(); ok {
				return model
			}
		}
	})
}

func (b *builder) manyModel() (m ManyModel, ok bool) {
	from, ok := b.drawStart()
	if !ok {
		return m, false
	}
	for range b.between(1, 2) {
		if name := pick(b.dice, slices.Concat(b.objects, b.objects, b.constants)).name; !slices.Contains(m.Many, name) {
			m.Many = append(m.Many, name)
		}
	}
	const tries = 8
	for range tries {
		goal := b.goalOfMany(from)
		if _, isReachable := b.oracle(from.init, goal).Shortest(); !isReachable || b.chance(2) {
			flaw := "; shield: many " + strings.Join(m.Many, " ") + "\n" + b.problem("flaw", 0, from.init, goal)
			m.Model = Model{Domain: b.domain(), Flaws: []string{flaw}}
			return m, true
		}
	}
	return m, false
}

// goalOfMany joins what holds in two reachable states, with variables for most objects. These often have to differ.
func (b *builder) goalOfMany(from start) string {
	var variables []term
	conjuncts := []string{"and"}
	for part := range 2 {
		text := strings.Join(b.literals(from.changes, nil), " ")
		for _, object := range slices.Concat(b.constants, b.objects) {
			if !strings.Contains(text, " "+object.name) || b.chance(20) {
				continue
			}
			v := term{fmt.Sprintf("?g%d-%s", part, object.name[1:]), object.pddlType}
			for _, earlier := range variables {
				if earlier.pddlType == v.pddlType && b.chance(60) {
					conjuncts = append(conjuncts, list("not", list("=", earlier.name, v.name)))
				}
			}
			text, variables = strings.ReplaceAll(text, " "+object.name, " "+v.name), append(variables, v)
		}
		conjuncts = append(conjuncts, text)
	}
	if b.chance(40) {
		inside := b.problemScope(b.basic)
		inside.terms = append(inside.terms, variables...)
		conjuncts = append(conjuncts, inside.condition(2))
	}
	return list("exists", list(declarations(variables)...), list(conjuncts...))
}
