package rewrite_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/rewrite"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

func TestRewrittenTextMeansTheModifiedTask(t *testing.T) {
	for _, level := range []modify.Level{modify.Schema, modify.Ground} {
		t.Run(string(level), func(t *testing.T) {
			testkit.Check(t, 150, func(t *rapid.T) {
				m := gen.Scramble(t, gen.Models(gen.Options{Size: gen.Medium, Features: gen.All &^ gen.Directives}).Draw(t, "model"))
				problem := modeltest.Problem(t, modeltest.Domain(t, m.Domain), m.Flaws[0])
				var chosen []*modify.Modification
				for _, kind := range candidates(problem, level) {
					if len(kind) > 0 {
						chosen = append(chosen, rapid.SliceOfNDistinct(rapid.SampledFrom(kind), 0, min(3, len(kind)), rapid.ID).Draw(t, "modifications")...)
					}
				}
				domainText, problemText := checkRewrite(t, problem, chosen)
				want, err := m.Oracle().Flaws[0].Modify(modeltest.ForOracle(chosen)...)
				if err != nil {
					t.Fatal(err)
				}
				got, err := naive.Load(domainText, problemText)
				if err != nil {
					t.Fatal(err)
				}
				if diff := cmp.Diff(want.Graph(), got.Graph()); diff != "" {
					t.Fatalf("%v gave\n%s\n%s", chosen, domainText, diff)
				}
			})
		})
	}
}

// checkRewrite rewrites, and checks what must hold of any result.
func checkRewrite(t modeltest.T, p *model.Problem, chosen []*modify.Modification) (domainText, problemText string) {
	result, err := rewrite.Rewrite(p.Domain, []*model.Problem{p}, chosen)
	if err != nil {
		t.Fatalf("%v", err)
	}
	domainText, problemText = source.Apply(p.Domain.File.Text, result.Edits[p.Domain.File]), source.Apply(p.File.Text, result.Edits[p.File])
	after := modeltest.Problem(t, modeltest.Domain(t, domainText), problemText)
	if before, now := comments(p.Domain.File, p.File), comments(after.Domain.File, after.File); !slices.Equal(before, now) {
		t.Fatalf("the comments %q became %q", before, now)
	}
	for _, d := range after.Domain.Diagnostics {
		if d.Code == model.CodeMissingRequirement && !slices.ContainsFunc(p.Domain.Diagnostics, func(old source.Diagnostic) bool { return old.Suggestion == d.Suggestion }) {
			t.Fatalf("%s was not added:\n%s", d.Suggestion, domainText)
		}
	}
	for i, action := range after.Domain.Actions {
		if action.Allowed != p.Domain.Actions[i].Allowed {
			t.Fatalf("the directives of %s changed:\n%s", action.Name, domainText)
		}
	}
	if original := p.Domain.File.Text; strings.Count(original, "\r\n") == strings.Count(original, "\n") && strings.Contains(original, "\n") &&
		strings.Count(domainText, "\r\n") != strings.Count(domainText, "\n") {
		t.Fatalf("a CRLF file got a bare LF: %q", domainText)
	}
	checkStyle(t, p, after, chosen)
	untouched := []string{":goal", ":init"}
	if slices.ContainsFunc(chosen, func(m *modify.Modification) bool { return m.Kind == model.RemoveInitialFact }) {
		untouched = untouched[:1]
	}
	for _, section := range untouched {
		if old := p.Section(section); old != nil && p.File.Slice(old.Span) != after.File.Slice(after.Section(section).Span) {
			t.Fatalf("%s changed:\n%s", section, problemText)
		}
	}
	return domainText, problemText
}

func comments(files ...*syntax.File) (texts []string) {
	for _, file := range files {
		for _, comment := range file.Comments {
			texts = append(texts, file.Slice(comment))
		}
	}
	return texts
}

// candidates lists the modifications of a level by kind, at most some hundreds of each for an action.
func candidates(p *model.Problem, level modify.Level) (byKind [3][]*modify.Modification) {
	const most = 300
	var rules modify.Rules
	for _, action := range p.Domain.Actions {
		if level == modify.Ground {
			for _, m := range groundCandidates(p, action, most) {
				byKind[m.Kind] = append(byKind[m.Kind], m)
			}
			continue
		}
		byKind[model.RemoveAddEffect] = append(byKind[model.RemoveAddEffect], rules.Removals(action)...)
		for _, kind := range []model.Kind{model.AddPrecondition, model.AddDeleteEffect} {
			byKind[kind] = append(byKind[kind], first(rules.Additions(kind, p.Domain, action), most)...)
		}
	}
	return byKind
}

func first[T any](items func(yield func(T) bool), most int) (list []T) {
	for item := range items {
		list = append(list, item)
		if len(list) == most {
			break
		}
	}
	return list
}

func groundCandidates(p *model.Problem, action *model.Action, most int) (list []*modify.Modification) {
	var terms []model.Term
	for _, o := range p.Objects {
		terms = append(terms, model.Term{Object: o})
	}
	added := map[*model.Predicate]bool{}
	action.Effect.Walk(func(e *model.Effect) { added[e.Atom.Predicate] = added[e.Atom.Predicate] || e.Kind == model.Add })
	for _, instance := range first(modify.Atoms(&model.Predicate{Parameters: action.Parameters}, terms), 8) {
		var arguments []*model.Object
		for _, term := range instance.Terms {
			arguments = append(arguments, term.Object)
		}
		for _, predicate := range p.Domain.Predicates {
			for _, atom := range first(modify.Atoms(predicate, terms), most/8) {
				for kind, applies := range []bool{true, added[predicate], !predicate.Derived} {
					if applies {
						list = append(list, &modify.Modification{Kind: model.Kind(kind), Level: modify.Ground, Action: action, Arguments: arguments, Atom: atom})
					}
				}
			}
		}
	}
	return list
}
