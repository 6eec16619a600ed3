package rewrite_test

import (
	"fmt"
	"math/rand/v2"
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

var wideKinds = []model.Kind{model.AddPrecondition, model.AddDeleteEffect, model.AddEffect, model.RemoveInitialFact}

func TestWideRewriteMeansTheModifiedTask(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		m := gen.Models(gen.Options{Size: gen.Small, Features: gen.All | gen.WideDirectives, Kept: 2}).Draw(t, "model")
		m = gen.Scramble(t, gen.Irregular(t, m))
		texts, oracle := slices.Concat(m.Flaws, m.Kept), m.Oracle()
		domain := modeltest.Domain(t, m.Domain)
		var problems []*model.Problem
		for _, text := range texts {
			problems = append(problems, modeltest.Problem(t, domain, text))
		}
		chosen := drawMix(t, problems[0])
		result, err := rewrite.Rewrite(domain, problems, chosen)
		if err != nil {
			t.Fatal(err)
		}
		domainText := source.Apply(m.Domain, result.Edits[domain.File])
		for i, original := range slices.Concat(oracle.Flaws, oracle.Kept) {
			checkRewrite(t, problems[i], chosen)
			want, err := original.Modify(forOracle(chosen)...)
			if err != nil {
				t.Fatal(err)
			}
			problemText := source.Apply(texts[i], result.Edits[problems[i].File])
			got, err := naive.Load(domainText, problemText)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(want.Graph(), got.Graph()); diff != "" {
				t.Fatalf("%v gave\n%s\n%s\n%s", chosen, domainText, problemText, diff)
			}
		}
		checkInOneFile(t, problems[0], chosen)
	})
}

// drawMix draws wide modifications and those of the schema level, in any order.
func drawMix(t *rapid.T, p *model.Problem) (chosen []*modify.Modification) {
	// rapid's own choices favour small numbers, and so the first action and predicate.
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	byKind := candidates(p, modify.Schema)
	for range rapid.IntRange(1, 10).Draw(t, "count") {
		m := modeltest.Wide(p, wideKinds[random.IntN(len(wideKinds))], random.IntN)
		if plain := byKind[random.IntN(len(byKind))]; len(plain) > 0 && random.IntN(3) == 0 {
			m = plain[random.IntN(len(plain))]
		}
		if m != nil && !slices.Contains(chosen, m) {
			chosen = append(chosen, m)
		}
	}
	return chosen
}

// forOracle spells a guard as a plain "or", so that the oracle does not depend on the wording under test.
func forOracle(chosen []*modify.Modification) []naive.Modification {
	converted := modeltest.ForOracle(chosen)
	for i, m := range chosen {
		if m.Kind != model.AddPrecondition {
			continue
		}
		// The variables get names that cannot clash, whatever theirs are.
		names := map[*model.Variable]*model.Variable{}
		for j, v := range m.Variables {
			names[v] = &model.Variable{Named: model.Named{Name: fmt.Sprint("?fresh", j)}}
		}
		var literals []string
		for _, l := range m.Literals() {
			l.Atom.Terms = slices.Clone(l.Atom.Terms)
			for j, term := range l.Atom.Terms {
				if fresh := names[term.Variable]; fresh != nil {
					l.Atom.Terms[j].Variable = fresh
				}
			}
			literals = append(literals, (&modify.Modification{Atom: l.Atom, Negated: l.Negated}).Literal())
		}
		converted[i].Literal = model.Call("or", literals...)
		for _, v := range m.Variables {
			converted[i].Literal = fmt.Sprintf("(forall (%s - %s) %s)", names[v].Name, v.Types, converted[i].Literal)
		}
	}
	return converted
}

// checkInOneFile moves the modifications to one file with the domain and the problem, which must change as the two do.
func checkInOneFile(t *rapid.T, p *model.Problem, chosen []*modify.Modification) {
	lineEnd := source.LineEndAt(p.Domain.File.Text, 0)
	file := syntax.Parse(p.Domain.File.Text + lineEnd + p.File.Text)
	definitions := model.ReadOutline(file).Definitions
	domain := model.CheckDomain(definitions[0])
	var moved []*modify.Modification
	for _, m := range chosen {
		there := m.In(domain)
		if back := there.In(p.Domain); back.String() != m.String() || back.Action != m.Action || !slices.Equal(back.Effects, m.Effects) {
			t.Fatalf("%v came back as %v", m, back)
		}
		for _, l := range there.Literals() {
			if own := l.Atom.Predicate; own != nil && (own != domain.Predicate(own.Name) || !l.Atom.IsTypeCorrect()) {
				t.Fatalf("%v does not belong to the other domain", there)
			}
		}
		moved = append(moved, there)
	}
	result, err := rewrite.Rewrite(domain, []*model.Problem{model.CheckProblem(definitions[1], domain)}, moved)
	if err != nil {
		t.Fatal(err)
	}
	domainText, problemText := checkRewrite(t, p, chosen)
	if diff := cmp.Diff(domainText+lineEnd+problemText, source.Apply(file.Text, result.Edits[file])); diff != "" {
		t.Fatal(diff)
	}
}

// readWide reads a case's line: "guard ACTION (VARIABLES) LITERAL…", "delete ACTION (VARIABLES) ATOM",
// "add ACTION () ATOM" or "remove ATOM".
func readWide(t *testing.T, p *model.Problem, line string) *modify.Modification {
	nodes := syntax.Parse(line).Nodes
	if nodes[0].Text == "remove" {
		at := slices.IndexFunc(p.Init, func(a model.Atom) bool { return strings.EqualFold(a.String(), nodes[1].String()) })
		return &modify.Modification{Kind: model.RemoveInitialFact, Level: modify.Schema, Atom: p.Init[at]}
	}
	action := p.Domain.Action(nodes[1].Text)
	if action == nil {
		t.Fatalf("%q is no modification", line)
	}
	var variables []*model.Variable
	for _, entry := range model.TypedList(nodes[2].Children) {
		variables = append(variables, &model.Variable{Named: model.Named{Name: entry.Name.Text}, Types: model.TypeSet{p.Domain.Type(entry.Type.Text)}})
	}
	var literals []modify.Literal
	for _, n := range nodes[3:] {
		l := modify.Literal{Negated: n.Head() == "not"}
		if l.Negated {
			n = n.Child(1)
		}
		l.Atom.Predicate = p.Domain.Predicate(n.Head())
		for _, word := range n.Rest() {
			term := model.Term{Object: p.Domain.Constant(word.Text)}
			for _, v := range slices.Concat(action.Parameters, variables) {
				if v.Name == word.Text {
					term.Variable = v
				}
			}
			l.Atom.Terms = append(l.Atom.Terms, term)
		}
		literals = append(literals, l)
	}
	switch nodes[0].Text {
	case "guard":
		return modify.NewGuard(action, variables, literals)
	case "delete":
		return modify.NewDelete(action, variables, literals[0].Atom)
	}
	return &modify.Modification{Kind: model.AddEffect, Level: modify.Schema, Action: action, Atom: literals[0].Atom}
}
