package gen

import (
	"regexp"
	"slices"
	"strings"
)

// twins are the objects of a temporal model that has any. Each has its own instance of some facts.
var twins = []term{{name: "o0"}, {name: "o1"}}

var bareAtom = regexp.MustCompile(`\([pt]\d+\)`)

// addTwins gives some predicates a parameter. Mostly the two objects start alike, which invites reasoning by symmetry.
func (s *schedule) addTwins() {
	s.objects = twins
	for _, fact := range slices.Concat(s.facts, s.tokens()) {
		if s.chance(50) {
			s.lifted = append(s.lifted, fact)
		}
	}
	s.init, s.literals = s.forEachTwin(s.init, 10), s.forEachTwin(s.literals, 5)
}

// about gives an argument to each atom in the text that takes one.
func (s *schedule) about(text, argument string) string {
	return bareAtom.ReplaceAllStringFunc(text, func(atom string) string {
		if !slices.Contains(s.lifted, atom) {
			return atom
		}
		return strings.TrimSuffix(atom, ")") + " " + argument + ")"
	})
}

// forEachTwin repeats the texts that need an object, but with the given chance leaves out the second.
func (s *schedule) forEachTwin(texts []string, leaveOut int) (ground []string) {
	for _, text := range texts {
		first, second := s.about(text, twins[0].name), s.about(text, twins[1].name)
		ground = append(ground, first)
		if first != second && !s.chance(leaveOut) {
			ground = append(ground, second)
		}
	}
	return ground
}

// withParameter gives an action a parameter if one of its atoms needs it.
func (s *schedule) withParameter(action string) string {
	lifted := s.about(action, "?x")
	if lifted == action {
		return action
	}
	return strings.Replace(lifted, ":parameters ()", ":parameters (?x)", 1)
}
