package rewrite_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/rewrite"
)

// A case is an archive whose comment is the level and then one modification to a
// line. It holds domain.pddl and problem.pddl, and as want/… those that change.
// See readWide for the form of a wide modification.
type rewriteCase struct {
	name, domain, problem, wantDomain, wantProblem string
	level                                          modify.Level
	modifications                                  []string
}

func readCases(t testing.TB) (cases []rewriteCase) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files := map[string]string{"problem.pddl": "(define (problem p) (:domain d) (:init) (:goal (and)))\n"}
		for _, file := range archive.Files {
			files[file.Name] = string(file.Data)
		}
		lines := strings.Split(strings.TrimSpace(string(archive.Comment)), "\n")
		c := rewriteCase{filepath.Base(path), files["domain.pddl"], files["problem.pddl"], files["want/domain.pddl"], files["want/problem.pddl"], modify.Level(lines[0]), lines[1:]}
		if c.wantDomain == "" {
			c.wantDomain = c.domain
		}
		if c.wantProblem == "" {
			c.wantProblem = c.problem
		}
		cases = append(cases, c)
	}
	return cases
}

func pick(t *testing.T, p *model.Problem, level modify.Level, descriptions ...string) (chosen []*modify.Modification) {
	byKind := candidates(p, level)
	all := slices.Concat(byKind[:]...)
	for _, description := range descriptions {
		at := slices.IndexFunc(all, func(m *modify.Modification) bool { return m.String() == description })
		if at < 0 && level == modify.Wide {
			chosen = append(chosen, readWide(t, p, description))
			continue
		}
		if at < 0 {
			t.Fatalf("%q is no candidate", description)
		}
		chosen = append(chosen, all[at])
	}
	return chosen
}

func TestLayout(t *testing.T) {
	for _, c := range readCases(t) {
		for name, lineEnd := range map[string]string{"LF": "\n", "CRLF": "\r\n", "CR": "\r"} {
			t.Run(c.name+"/"+name, func(t *testing.T) {
				convert := strings.NewReplacer("\n", lineEnd).Replace
				problem := modeltest.Problem(t, modeltest.Domain(t, convert(c.domain)), convert(c.problem))
				gotDomain, gotProblem := checkRewrite(t, problem, pick(t, problem, c.level, c.modifications...))
				if diff := cmp.Diff(convert(c.wantDomain+c.wantProblem), gotDomain+gotProblem); diff != "" {
					t.Error(diff)
				}
			})
		}
	}
}

func TestRefusesAnObjectOfAnotherType(t *testing.T) {
	domain := modeltest.Domain(t, `(define (domain d) (:types a b) (:predicates (p ?x - a)) (:action go :parameters (?x - a) :effect (p ?x)))`)
	first := modeltest.Problem(t, domain, `(define (problem first) (:domain d) (:objects o - a) (:init) (:goal (p o)))`)
	second := modeltest.Problem(t, domain, `(define (problem second) (:domain d) (:objects O - b) (:init) (:goal (and)))`)
	_, err := rewrite.Rewrite(domain, []*model.Problem{first, second}, pick(t, first, modify.Ground, "stop adding (p o) in (go o)"))
	if want := "o must become a constant of type a, but problem second gives it the type b"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
