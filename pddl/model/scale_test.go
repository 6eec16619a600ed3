package model_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

func TestEveryBenchmarkFileChecks(t *testing.T) {
	root := testkit.Shared(t, "benchmarks")
	seen := map[string]bool{}
	for _, table := range []string{"witness.tsv", "shielding.tsv", "proof.tsv"} {
		for _, row := range testkit.Table(t, table) {
			domain, problem := filepath.Join(root, row["domain"]), filepath.Join(root, row["problem"])
			if p := modeltest.Files(t, domain, problem); p.Unsupported != nil || p.Domain.Unsupported != nil {
				t.Errorf("%s: unsupported: %v, %v", problem, p.Unsupported, p.Domain.Unsupported)
			}
			seen[domain], seen[problem] = true, true
		}
	}
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".pddl") && !seen[filepath.Join(root, path)] {
			t.Errorf("%s is in no table, so it was not checked", path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// repeat writes a format n times, with its number for "#" and the next for "+".
func repeat(n int, format string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(strings.ReplaceAll(format, "#", fmt.Sprint(i)), "+", fmt.Sprint(i+1)))
	}
	return b.String()
}

func domainOf(sections string) string {
	return "(define (domain d) (:requirements :adl :derived-predicates) " + sections + ")"
}

func TestLimits(t *testing.T) {
	negations := func(n int) string {
		return domainOf("(:predicates (p)) (:action a :parameters () :precondition " + repeat(n, "(not ") + "(p)" + repeat(n, ")") + ")")
	}
	types := func(n int) string { return domainOf("(:types " + repeat(n-1, "t# - t+ ") + ")") }
	variables := func(n int) string { return domainOf("(:action a :parameters (" + repeat(n, "?x# ") + "))") }
	for name, c := range map[string]struct {
		text  func(int) string
		limit int
	}{"nesting": {negations, syntax.MaxDepth - 3}, "types": {types, 10_000}, "variables": {variables, 1000}} {
		if within := load(c.text(c.limit)); within.errors() > 0 {
			t.Errorf("%s at the limit: %v", name, within.diagnostics)
		}
		past := load(c.text(c.limit + 1)).diagnostics[0]
		if !slices.ContainsFunc(past, func(d source.Diagnostic) bool { return d.Code == syntax.CodeLimit && strings.Contains(d.Message, name) }) {
			t.Errorf("%s past the limit: %v", name, past)
		}
	}
}

// BenchmarkScale parses and checks texts of two sizes. The cost of a byte should be about the same.
func BenchmarkScale(b *testing.B) {
	problem := func(objects, facts string) string {
		return domainOf("(:predicates (p ?x ?y))") + "(define (problem q) (:domain d) (:objects " + objects + ") (:init " + facts + ") (:goal (and)))"
	}
	for _, c := range []struct {
		name string
		text func(n int) string
	}{
		{"objects", func(n int) string { return problem(repeat(n, "o#\n"), "") }},
		{"facts", func(n int) string { return problem(repeat(n+1, "o#\n"), repeat(n, "(p o# o+) (not (p o+ o#))\n")) }},
		{"one-line", func(n int) string { return problem(repeat(n+1, "o# "), repeat(n, "(p o# o+) ")) }},
		{"errors", func(n int) string { return problem(repeat(n, "object#\n"), repeat(n, "(p objcet# objcet+) (p)\n")) }},
		{"one-slip", func(n int) string { return problem("a", repeat(n, "(p a a)\n")+"(p a a"+repeat(n, "(p a a)\n")) }},
		{"slips", func(n int) string { return domainOf(repeat(n, "(:action a# :effect (and (p) (not (q))) ")) }},
		{"predicates", func(n int) string { return domainOf("(:predicates " + repeat(n, "; shield: frozen\n(p# ?x)\n") + ")") }},
		{"actions", func(n int) string {
			return domainOf("(:predicates (p ?x))" + repeat(n, "(:action a# :parameters (?x ?y) :precondition (p ?x) :effect (and (p ?y) (not (p ?x))))\n"))
		}},
		{"axioms", func(n int) string {
			return domainOf("(:predicates " + repeat(n+1, "(p#)") + ")" + repeat(n, "(:derived (p#) (not (p+)))\n"))
		}},
		{"types", func(n int) string {
			return domainOf("(:types " + repeat(n/5-1, "t+ - t#\n") + "t0) (:predicates (p ?x - t9))" + repeat(n/5, "(:action a# :parameters (?x - t#) :effect (p ?x))\n"))
		}},
	} {
		for _, n := range []int{5000, 50_000} {
			b.Run(fmt.Sprintf("%s/%d", c.name, n), func(b *testing.B) {
				text := c.text(n)
				for b.Loop() {
					load(text)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(text)), "ns/byte")
			})
		}
	}
}
