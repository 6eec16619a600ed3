package system

import (
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

// Here a and b are taken for copies whatever their facts, as after a collision of hashes.
func TestFoldTrustsNoLikeness(t *testing.T) {
	for init, isExact := range map[string]bool{
		"(link a h) (link b h) (link a a) (link b b)": true,
		"(link a h) (link a h)":                       false,
		"(link a h) (link h b)":                       false,
		"(link a b) (link b a)":                       false,
		"(link a a) (link a b)":                       false,
	} {
		domain := modeltest.Domain(t, "(define (domain d) (:predicates (link ?a ?b)))")
		p := modeltest.Problem(t, domain, strings.Replace("(define (problem p) (:domain d) (:objects a b h) (:init FACTS) (:goal (link h h)))", "FACTS", init, 1))
		a, h := p.Object("a"), p.Object("h")
		l := &Likeness{p, []*model.Object{a, a, h}, map[*model.Object]int{a: 2, h: 1}}
		if _, ok := l.Fold(2); ok != isExact {
			t.Errorf("%s: got %v", init, ok)
		}
	}
}
