package rewrite_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// Each archive has the fix that an engineer wrote for one of the realistic models, as modifications, and
// under "changed" the lines that the rewriter takes from (-) and gives to (+) its domain and flaw.
func TestEngineersFixes(t *testing.T) {
	paths, _ := filepath.Glob("testdata/realistic/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".txtar")
		t.Run(name, func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			folder := filepath.Join("..", "..", "testdata", "repairs", name)
			texts := func(pattern string) (texts []string) {
				paths, _ := filepath.Glob(filepath.Join(folder, pattern))
				for _, path := range paths {
					texts = append(texts, modeltest.Read(t, path))
				}
				return texts
			}
			p := modeltest.Problem(t, modeltest.Domain(t, texts("domain.pddl")[0]), texts("flaw*.pddl")[0])
			chosen := pick(t, p, modify.Wide, strings.Split(strings.TrimSpace(string(archive.Comment)), "\n")...)
			domainText, problemText := checkRewrite(t, p, chosen)
			before, after := p.Domain.File.Text+p.File.Text, domainText+problemText
			got := linesOnlyIn(before, after, "-") + linesOnlyIn(after, before, "+")
			if diff := cmp.Diff(string(archive.Files[0].Data), got); diff != "" {
				t.Errorf("%s\ngot:\n%s", diff, got)
			}
			set, err := naive.LoadSet(p.Domain.File.Text, texts("flaw*.pddl"), texts("keep*.pddl"))
			if err != nil {
				t.Fatal(err)
			}
			if err := set.CheckRepair(modeltest.ForOracle(chosen)); err != nil {
				t.Error(err)
			}
		})
	}
}

func linesOnlyIn(text, other, mark string) string {
	var only strings.Builder
	unmatched := map[string]int{}
	for line := range strings.Lines(other) {
		unmatched[line]++
	}
	for line := range strings.Lines(text) {
		unmatched[line]--
		if unmatched[line] < 0 {
			only.WriteString(mark + line)
		}
	}
	return only.String()
}
