package analysis_test

import (
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

func TestAnOpenDomainFollowsTheObjectsOfItsProblemsOnDisk(t *testing.T) {
	domain := &analysis.Document{Path: "domain.pddl", Standing: analysis.Open, Text: `(define (domain d) (:requirements :adl)
		(:types key door) (:predicates (held ?k - key))
		(:action take :parameters (?k - key ?d - door) :precondition (= ?k ?d) :effect (held brass)))`}
	// The domain's document lives on from one snapshot to the next, as in an editor.
	for _, c := range []struct{ objects, want string }{
		{"", "warning wrong-type, error undeclared-object"},
		{"brass - key", "warning wrong-type, warning undeclared-constant"},
		{"brass - door", "warning wrong-type, warning undeclared-constant, error wrong-type"},
		{"brass - (either key door)", "warning undeclared-constant"},
		{"iron - (either key door)", "error undeclared-object"},
	} {
		problem := &analysis.Document{Path: "p.pddl", Standing: analysis.Workspace, Text: "(define (problem p) (:domain d) (:objects " + c.objects + "))"}
		var got []string
		for _, f := range analysis.NewSnapshot([]*analysis.Document{domain, problem}, model.Flaw).Diagnostics(domain.Path) {
			got = append(got, f.Severity.String()+" "+f.Code)
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("with %q: got %q, want %s", c.objects, got, c.want)
		}
	}
}

func TestMarkingAProblemLeavesTheOneBeforeItAlone(t *testing.T) {
	text := "(define (problem a) (:domain d)) (define (problem b) (:domain d))"
	snapshot := analysis.NewSnapshot([]*analysis.Document{{Path: "p.pddl", Standing: analysis.Open, Text: text}}, model.Flaw)
	marked := &analysis.Document{Text: snapshot.Intents("p.pddl", source.Span{Start: len(text) - 2, End: len(text) - 2})[0].Change.Text()}
	if both := marked.Outline().Definitions; both[0].Role != "" || both[1].Role != model.Ignore {
		t.Errorf("the wrong problem is marked in %q", marked.Text)
	}
}
