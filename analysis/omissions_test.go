package analysis_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

func TestAnOmissionIsToldToTheLikelyDomainOnly(t *testing.T) {
	for _, c := range []struct{ path, comment, domain, want string }{
		{"far/k.pddl", "shield: keep", "paymnts", "payments"},
		{"a/k.pddl", "shield: keep", "unheard-of", "payments"},
		{"a/b/k.pddl", "shield: flaw", "unheard-of", "railway"},
		{"far/k.pddl", "shield: keep", "unheard-of", ""},
		{"a/k.pddl", "shield: ignore", "paymnts", ""},
		{"a/k.pddl", "unmarked", "paymnts", ""},
		{"a/k.pddl", "a remark on the shield", "payments", ""},
		{"a/k.pddl", "shield: many x", "payments", ""},
		{"a/k.pddl", "shield: keeps", "railway", "railway"},
	} {
		snapshot := analysis.NewSnapshot([]*analysis.Document{
			{Path: "a/domain.pddl", Standing: analysis.Open, Text: "(define (domain payments))"},
			{Path: "a/b/domain.pddl", Standing: analysis.Open, Text: "(define (domain railway))"},
			{Path: c.path, Standing: analysis.Workspace, Text: "; " + c.comment + "\n(define (problem k) (:domain " + c.domain + ") (:objects x))"},
		}, model.Flaw)
		got := ""
		for _, set := range snapshot.Sets() {
			isNear := func(path string) bool {
				return strings.HasPrefix(path, filepath.ToSlash(filepath.Dir(set.Document.Path)))
			}
			if len(snapshot.Omissions(set, isNear)) > 0 {
				got += set.Domain.Name
			}
		}
		if got != c.want {
			t.Errorf("%+v is an omission of %q", c, got)
		}
	}
}
