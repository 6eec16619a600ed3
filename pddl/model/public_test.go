package model_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

func TestKnownSlipsAreErrorsAtTheirPlace(t *testing.T) {
	for folder, want := range map[string][]string{
		"typo-in-function":        {"onn", "heet", "haet"},
		"typo-in-durative-action": {"parkd"},
		"overall-for-over-all":    {"overall"},
		"typo-in-process":         {"onn", "heet"},
	} {
		path := filepath.Join(testkit.Shared(t, "faults"), folder)
		texts := []string{modeltest.Read(t, filepath.Join(path, "domain.pddl")), modeltest.Read(t, filepath.Join(path, "problem.pddl"))}
		var got []string
		for i, diagnostics := range load(texts...).diagnostics {
			for _, d := range diagnostics {
				if d.Severity != source.Information {
					got = append(got, texts[i][d.Start:d.End])
				}
				if d.Severity == source.Warning {
					t.Errorf("%s: %s", folder, d.Message)
				}
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: errors at %q, want %q", folder, got, want)
		}
	}
}

// plant calls try with each way to damage one word or list within n.
func plant(n *syntax.Node, try func(source.Edit)) {
	if _, isTimed := model.TimeOf(n); isTimed {
		try(source.Edit{Span: source.Span{Start: n.Start + 1, End: n.Child(1).End}, Text: "and"})
	}
	for i, child := range n.Children {
		if child.IsList() {
			plant(child, try)
			continue
		}
		try(source.Insert(child.End, "zq"))
		if i > 0 {
			try(source.Edit{Span: child.Span})
		}
	}
}

// Every word of a duration, a condition or an effect is misspelt and left out in
// turn, and so is every time specifier.
func TestPlantedSlipsAreErrors(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testkit.Shared(t, "semantics"), "*", "*", "domain.pddl"))
	tried := 0
	for _, path := range paths {
		text := modeltest.Read(t, path)
		sound := load(text)
		if sound.errors() > 0 {
			t.Fatalf("%s: %v", path, sound.diagnostics)
		}
		for _, a := range sound.domains[0].Actions {
			parts := []*syntax.Node{a.Precondition.Node, a.Effect.Node}
			if a.Durative != nil {
				parts = append(parts, a.Durative.Node)
			}
			for _, part := range slices.DeleteFunc(parts, func(n *syntax.Node) bool { return n == nil }) {
				plant(part, func(edit source.Edit) {
					tried++
					damaged := source.Apply(text, []source.Edit{edit})
					if checked := load(damaged); checked.errors() == 0 && !isLoneOperand(checked, text, edit) {
						t.Errorf("%s: no error for %+v in %s", path, edit, part)
					}
				})
			}
		}
	}
	t.Log(tried, "slips")
	if tried < 500 {
		t.Error("too few slips")
	}
}

// isLoneOperand reports whether leaving out a number gave arithmetic that still has a meaning: (- X), or (+ X) with a warning.
func isLoneOperand(c checked, text string, edit source.Edit) bool {
	list := text[strings.LastIndex(text[:edit.Start], "(-")+1 : edit.Start]
	isNegation := strings.HasPrefix(list, "-") && strings.Count(list, "(") == strings.Count(list, ")")
	return edit.Text == "" && (isNegation || slices.ContainsFunc(c.diagnostics[0], func(d source.Diagnostic) bool { return strings.Contains(d.Message, "two operands") }))
}

func TestPublicDomainsHaveNoErrors(t *testing.T) {
	for _, folder := range []string{"numeric", "temporal"} {
		paths, _ := filepath.Glob(filepath.Join(testkit.Shared(t, "public"), folder, "*", "domain.pddl"))
		if len(paths) == 0 {
			t.Fatal("no domains in", folder)
		}
		for _, path := range paths {
			if c := load(modeltest.Read(t, path)); c.errors() > 0 || !c.domains[0].IsFullyRead() {
				t.Errorf("%s: %v", path, c.diagnostics)
			}
		}
	}
}

func TestLongNumbersAreRefused(t *testing.T) {
	for digits, want := range map[int]int{1000: 0, 1001: 1, 1_000_000: 1} {
		c := load("(define (domain d) (:functions (f)) (:action a :precondition (< (f) -0." + strings.Repeat("7", digits-1) + ")))")
		if c.errors() != want {
			t.Errorf("%d digits give %d errors, want %d", digits, c.errors(), want)
		}
	}
}

func TestWhatMakesTheTotalCostMatter(t *testing.T) {
	for _, c := range []struct {
		effect, rest string
		isMereCost   bool
	}{
		{"", "(:goal (p)) (:metric minimize (total-cost))", true},
		{"(increase (total-cost) (total-cost))", "(:goal (and (p) (preference (< (total-cost) 3))))", true},
		{"", "(:goal (< (total-cost) 3))", false},
		{"(when (< (total-cost) 3) (p))", "(:goal (p))", false},
		{"(assign (f) (total-cost))", "(:goal (p))", false},
		{"(increase (total-cost) (/ 1 (total-cost)))", "(:goal (p))", false},
		{"(assign (total-cost) 0)", "(:goal (p))", false},
	} {
		checked := load("(define (domain d) (:predicates (p)) (:functions (total-cost) (f)) (:action a :effect (and (increase (total-cost) 1) "+c.effect+")))",
			"(define (problem q) (:domain d) (:init) "+c.rest+")")
		if got := checked.problems[0].IsMereCost(checked.domains[0].Actions[0].Effect.Parts[0].Update); got != c.isMereCost || checked.errors() > 0 {
			t.Errorf("%+v: got %v with %v", c, got, checked.diagnostics)
		}
	}
}
