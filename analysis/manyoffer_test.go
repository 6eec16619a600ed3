package analysis_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// offeredAsMany returns the objects that the intent names at the first occurrence of a text in a problem.
func offeredAsMany(domain, problem, place string) string {
	problem = regexp.MustCompile(`; shield: many.*`).ReplaceAllString(problem, "")
	documents := []*analysis.Document{{Path: "d.pddl", Text: domain}, {Path: "p.pddl", Text: problem, Standing: analysis.Open}}
	at := strings.Index(problem, place) + 1
	for _, intent := range analysis.NewSnapshot(documents, model.Flaw).Intents("p.pddl", source.Span{Start: at, End: at}) {
		if names, isMany := strings.CutPrefix(intent.Title, "Check for any number of objects like "); isMany {
			return strings.TrimSuffix(names, " (shield: many)")
		}
	}
	return ""
}

func TestManyIsOfferedOnlyForObjectsWorthCopying(t *testing.T) {
	for _, c := range []struct{ problem, place, want string }{
		{"examples/railway/flaw-collision.pddl", "(:domain", ""},
		{"examples/railway/flaw-derail.pddl", "(:domain", "t2"},
		{"examples/railway/flaw-collision.pddl", "reverse - position", "reverse"},
		{"examples/patrol/flaw.pddl", "(:domain", "r2"},
		{"examples/separation-of-duty/flaw.pddl", "(:domain", "bob and invoice"},
		{"many/admin-ladder/flaw.pddl", "(:domain", "newcomer"},
		{"many/bucket-brigade/flaw.pddl", "(:domain", "other"},
		{"many/clearance-levels/flaw.pddl", "(:domain", "officer and plan"},
		{"many/ring-signals/flaw.pddl", "(:domain", "t"},
		{"many/trap-voucher-pool/flaw.pddl", "(:domain", "a"},
	} {
		path := filepath.Join(testkit.Root(t), "testdata", c.problem)
		domain := testkit.ReadFile(t, filepath.Join(filepath.Dir(path), "domain.pddl"))
		if got := offeredAsMany(domain, testkit.ReadFile(t, path), c.place); got != c.want {
			t.Errorf("%s at %s: %q is offered, want %q", c.problem, c.place, got, c.want)
		}
	}
}

func TestManyIsNotOfferedForValues(t *testing.T) {
	const turn = `(:action turn :parameters (?l - lamp ?a ?b - colour) :effect (and (not (shows ?l ?a)) (shows ?l ?b)))`
	for name, c := range map[string]struct{ domain, objects, want string }{
		"exchanged": {`(:types lamp colour) (:predicates (shows ?l - lamp ?c - colour))` + turn, "hall - lamp red green - colour", "hall"},
		"constants": {`(:types lamp colour) (:constants red - colour) (:predicates (shows ?l - lamp ?c - colour))`, "hall - lamp green - colour", "hall"},
		"untyped":   {`(:predicates (shows ?l ?c))`, "hall green", ""},
	} {
		problem := "(define (problem p) (:domain d) (:objects " + c.objects + ") (:init (shows hall green)) (:goal (not (shows hall green))))"
		if got := offeredAsMany("(define (domain d) (:requirements :adl) "+c.domain+")", problem, "(:domain"); got != c.want {
			t.Errorf("%s: %q is offered", name, got)
		}
	}
}
