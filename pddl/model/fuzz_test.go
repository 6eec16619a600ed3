package model_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// addSeeds adds the archives' entries that hold a kind of definition, each with its archive's first entry.
func addSeeds(f *testing.F, kind string, add func(base, text string)) {
	for _, path := range archives(f) {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		base, _ := plain(archive.Files[0])
		for _, entry := range archive.Files {
			if text, _ := plain(entry); strings.Contains(text, "("+kind) {
				add(base, text)
			}
		}
	}
}

func FuzzCheckDomain(f *testing.F) {
	addSeeds(f, "domain", func(_, text string) { f.Add(text) })
	f.Fuzz(func(t *testing.T, text string) { checkInvariants(t, text) })
}

func FuzzCheckProblem(f *testing.F) {
	addSeeds(f, "problem", func(base, text string) { f.Add(base, text) })
	f.Fuzz(func(t *testing.T, base, text string) { checkInvariants(t, base, text) })
}

// checkInvariants tests that places lie in the text, and that a model which could
// get a verdict holds every atom that was written.
func checkInvariants(t *testing.T, texts ...string) {
	c := load(texts...)
	isSound := c.errors() == 0
	for i, diagnostics := range c.diagnostics {
		for _, d := range diagnostics {
			if d.Start < 0 || d.End < d.Start || d.End > len(texts[i]) {
				t.Fatalf("%v is out of place", d)
			}
			isSound = isSound && d.Code != "unsupported"
		}
	}
	for _, d := range c.domains {
		describeDomain(d)
		checkUses(t, &d.Unit)
		for _, a := range d.Actions {
			read := countAtoms(a.Precondition) + countEffectAtoms(a.Effect)
			if sorted := countSorted(a); isSound && sorted < read {
				t.Fatalf("action %s has %d atoms, of which %d have a time", a.Name, read, sorted)
			}
			if written := countWritten(d, a.Node); isSound && read < written {
				t.Fatalf("action %s has %d atoms, of which %d were read", a.Name, written, read)
			}
		}
	}
	for _, p := range c.problems {
		checkUses(t, &p.Unit)
		if read, written := countAtoms(p.Goal), countWritten(p.Domain, p.Section(":goal")); isSound && read < written {
			t.Fatalf("the goal has %d atoms, of which %d were read", written, read)
		}
	}
}

func checkUses(t *testing.T, unit *model.Unit) {
	for _, use := range unit.Uses {
		if name := use.Symbol.Declaration().Name; syntax.Fold(unit.File.Slice(use.Span)) != syntax.Fold(name) {
			t.Fatalf("%q is taken for %q", unit.File.Slice(use.Span), name)
		}
	}
}

func countAtoms(f *model.Formula) (count int) {
	f.Literals(func(*model.Formula, bool) { count++ })
	return count
}

func countEffectAtoms(root *model.Effect) (count int) {
	root.Walk(func(e *model.Effect) {
		switch e.Kind {
		case model.Add, model.Delete:
			count++
		case model.When:
			count += countAtoms(e.If)
		case model.All, model.ForEach, model.OneOf, model.Numeric, model.At, model.Continuous:
		}
	})
	return count
}

func countSorted(a *model.Action) (count int) {
	for time := range model.AtEnd + 1 {
		count += countAtoms(a.ConditionAt(time)) + countEffectAtoms(a.EffectAt(time))
	}
	return count
}

// countWritten counts the lists within n that can only be atoms.
func countWritten(d *model.Domain, n *syntax.Node) (count int) {
	if n == nil || n.Head() == "preference" {
		return 0
	}
	head := n.Head()
	if _, isTimed := model.TimeOf(n); !isTimed && d.Predicate(head) != nil && d.Function(head) == nil && !slices.Contains([]string{"+", "*", "/", "total-cost"}, head) && strings.Trim(head, "0123456789.e+") != "" {
		count++
	}
	for _, child := range n.Children {
		count += countWritten(d, child)
	}
	return count
}
