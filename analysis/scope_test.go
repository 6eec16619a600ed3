package analysis_test

import (
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/ide"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

func TestRenameRefusesWhereAProblemMayBelongToAnotherDomain(t *testing.T) {
	const domain = "(define (domain d) (:predicates (open)))"
	rename := func(domains ...string) ([]ide.Change, error) {
		documents := []*analysis.Document{{Path: "p.pddl", Text: "(define (problem p) (:domain d) (:init) (:goal (open)))", Standing: analysis.Workspace}}
		for _, path := range domains {
			documents = append(documents, &analysis.Document{Path: path, Text: domain, Standing: analysis.Open})
		}
		return ide.Rename(analysis.NewSnapshot(documents, model.Flaw).Scope("a.pddl"), strings.Index(domain, "open"), "ajar")
	}
	if changes, err := rename("a.pddl"); err != nil || len(changes) != 2 {
		t.Errorf("with one domain: %v, %v", changes, err)
	}
	if changes, err := rename("a.pddl", "b.pddl"); err == nil {
		t.Errorf("with two domains the rename made %v", changes)
	}
}
