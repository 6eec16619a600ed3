package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// wide has as many ground actions as objects to the sixth power.
func wide(objects int) map[string]string {
	var names strings.Builder
	for i := range objects {
		fmt.Fprintf(&names, " o%d", i)
	}
	return map[string]string{
		"domain.pddl": `(define (domain d) (:predicates (p ?a ?b ?c ?d ?e ?f))
			(:action go :parameters (?a ?b ?c ?d ?e ?f) :effect (p ?a ?b ?c ?d ?e ?f)))`,
		"p.pddl": "(define (problem p) (:domain d) (:objects" + names.String() + ") (:init) (:goal (p o0 o1 o2 o3 o4 o5)))",
	}
}

func TestLimitsGiveUnknownAndAreNamed(t *testing.T) {
	// The goal needs every action, so that no smaller problem can stand in.
	files := wide(60)
	files["p.pddl"] = strings.Replace(files["p.pddl"], "(p o0 o1 o2 o3 o4 o5)", "(forall (?a ?b ?c ?d ?e ?f) (p ?a ?b ?c ?d ?e ?f))", 1)
	folder := folderWith(t, files)
	for flag, want := range map[string]string{
		"--memory=32MiB": "the memory limit was reached while grounding: the ground task is too large; raise it with --memory (now 32MiB)",
		"--timeout=10ms": "the time limit was reached while grounding; raise it with --timeout (now 10ms)",
	} {
		if p := shieldJSON(t, folder, 3, "check", ".", flag).Problems[0]; p.Verdict != "unknown" || p.Reason != want {
			t.Errorf("check %s: %s: %s", flag, p.Verdict, p.Reason)
		}
		if out := shieldJSON(t, folder, 3, "repair", ".", flag); out.Status != "unknown" || out.Reason != want {
			t.Errorf("repair %s: %s: %s", flag, out.Status, out.Reason)
		}
	}
}

func nested(depth int) string {
	return "(define (domain d) (:requirements :adl) (:predicates (g))" +
		"(:action go :parameters () :precondition " + strings.Repeat("(or (g) ", depth) + "(not (g))" + strings.Repeat(")", depth) +
		" :effect " + strings.Repeat("(and ", depth) + "(g)" + strings.Repeat(")", depth) + "))" +
		"(define (problem p) (:domain d) (:init) (:goal (g)))"
}

func TestRefusals(t *testing.T) {
	folder := folderWith(t, map[string]string{"binary.pddl": "\x7fELF\x02\x01\x00\x00", "deep.pddl": nested(100_000), "huge.pddl": "", "fine.pddl": nested(990)})
	if err := os.Truncate(filepath.Join(folder, "huge.pddl"), 64<<20+1); err != nil {
		t.Fatal(err)
	}
	for file, want := range map[string]string{"binary.pddl": "binary file", "deep.pddl": "nesting limit of 1,000", "huge.pddl": "file size limit of 64 MiB"} {
		if r := shield(t, folder, "check", file); r.exit != 2 || !strings.Contains(r.stdout, want) {
			t.Errorf("%s: exit %d:\n%.500s%.500s", file, r.exit, r.stdout, r.stderr)
		}
	}
	if out := shieldJSON(t, folder, 0, "repair", "fine.pddl"); out.Size != 1 {
		t.Errorf("just below the nesting limit the repair is %s", out.jsonAnswer)
	}
}

func TestExplanationsOfAHugeRepairAreBounded(t *testing.T) {
	files := wide(5)
	files["p.pddl"] = strings.Replace(files["p.pddl"], "(p o0 o1 o2 o3 o4 o5)", "(exists (?a ?b ?c ?d) (p ?a ?b ?c ?d o3 o4))", 1)
	r := shield(t, folderWith(t, files), "repair", ".", "--level=ground", "--method=aga", patient)
	if explained := strings.Count(r.stdout, "without it"); r.exit != 0 || explained == 0 || explained > 100 || !strings.Contains(r.stdout, "625 modifications (verified") {
		t.Errorf("exit %d, %d explanations:\n%.500s", r.exit, explained, r.stdout)
	}
}
