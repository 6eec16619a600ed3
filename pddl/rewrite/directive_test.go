package rewrite_test

import (
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/rewrite"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

func TestMarkChangesTheRoleAndKeepsARemark(t *testing.T) {
	const problem = "(define (problem p) (:domain d) (:init) (:goal (and)))"
	for before, want := range map[string]string{
		"":                                     "; shield: keep\n",
		"; shield: flaw\n":                     "; shield: keep\n",
		";; SHIELD : Flaw  ; see: the audit\n": ";; SHIELD : keep  ; see: the audit\n",
		";shield:ignore;too slow\r\n":          ";shield:keep;too slow\r\n",
	} {
		definition := model.ReadOutline(syntax.Parse(before + problem)).Definitions[0]
		if got := source.Apply(before+problem, []source.Edit{rewrite.Mark(definition, model.Keep)}); got != want+problem {
			t.Errorf("%q became %q", before, got)
		}
	}
}
