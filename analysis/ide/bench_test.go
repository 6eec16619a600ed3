package ide

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkFeatures asks about the goal of problems with many objects and as many facts.
func BenchmarkFeatures(b *testing.B) {
	for _, n := range []int{5000, 50_000} {
		var objects, facts strings.Builder
		for i := range n {
			fmt.Fprintf(&objects, "o%d ; Number %d.\n", i, i)
			fmt.Fprintf(&facts, "(p o%d)\n", i)
		}
		text := "(define (problem q) (:domain d) (:objects " + objects.String() + ") (:init " + facts.String() + ") (:goal (p o1)))"
		s := load([][2]string{{"d.pddl", "(define (domain d) (:predicates (p ?x)))"}, {"p.pddl", text}}, 1)
		predicate, object := strings.LastIndex(text, "p o1"), strings.LastIndex(text, ")))")
		for _, feature := range []struct {
			name string
			ask  func()
		}{
			{"hover", func() { Hover(s, object) }},
			{"complete", func() { Complete(s, object, nil) }},
			{"highlights", func() { Highlights(s, predicate) }},
			{"rename", func() { _, _ = Rename(s, predicate, "r") }},
			{"tokens", func() { Tokens(s.File) }},
		} {
			b.Run(fmt.Sprintf("%s/%d", feature.name, n), func(b *testing.B) {
				for b.Loop() {
					feature.ask()
				}
			})
		}
	}
}
