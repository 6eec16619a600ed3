package format

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"
	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// check formats text and tests what must hold for any input. It returns "" for a refused one.
func check(t modeltest.T, text string, options Options) string {
	t.Helper()
	edits, err := Edits(syntax.Parse(text), options)
	if errors.Is(err, ErrSyntax) && edits == nil {
		return ""
	} else if err != nil {
		t.Fatalf("%v", err)
	}
	for _, edit := range edits {
		old := text[edit.Start:edit.End]
		if old == edit.Text || strings.TrimFunc(old+edit.Text, syntax.IsSpace) != "" {
			t.Fatalf("the edit of %q to %q is idle or touches more than white space", old, edit.Text)
		}
		for _, at := range []int{edit.Start, edit.End} {
			if strings.HasSuffix(text[:at], "\r") && strings.HasPrefix(text[at:], "\n") {
				t.Fatalf("an edit splits the line end at %d", at)
			}
		}
	}
	formatted := source.Apply(text, edits)
	if again, err := Edits(syntax.Parse(formatted), options); len(again) > 0 || err != nil {
		t.Fatalf("not idempotent (%v):\n%s", err, cmp.Diff(formatted, source.Apply(formatted, again)))
	}
	return formatted
}

func examples(t testing.TB) []txtar.File {
	archive, err := txtar.ParseFile("testdata/layout.txtar")
	if err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

func TestLayout(t *testing.T) {
	files := examples(t)
	for i := 0; i < len(files); i += 2 {
		var options Options
		if strings.Contains(files[i].Name, "tabs") {
			options = Options{TabSize: 4, UseTabs: true}
		}
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			text, want := strings.ReplaceAll(string(files[i].Data), "\n", lineEnd), strings.ReplaceAll(string(files[i+1].Data), "\n", lineEnd)
			if diff := cmp.Diff(want, check(t, text, options)); diff != "" {
				t.Errorf("%s with %q (-want +got):\n%s", files[i].Name, lineEnd, diff)
			}
		}
	}
}

func TestEditsAreSmall(t *testing.T) {
	edits, err := Edits(syntax.Parse("(define (domain d)\r\n   (:types a  b))\r\n"), Options{})
	want := []source.Edit{{Span: source.Span{Start: 22, End: 23}}, {Span: source.Span{Start: 33, End: 34}}}
	if diff := cmp.Diff(want, edits); diff != "" || err != nil {
		t.Error(diff, err)
	}
}

func TestDoubtfulFilesAreLeftAlone(t *testing.T) {
	for _, text := range []string{"(define  (domain d)", "(define  (domain d)))", "(pay  ann)", "(define (problem p) (:init {{ f(x) }}))"} {
		if edits, err := Edits(syntax.Parse(text), Options{}); edits != nil || !errors.Is(err, ErrSyntax) {
			t.Errorf("%s: got %v, %v", text, edits, err)
		}
	}
}

func TestSharedCasesAreInShape(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testkit.Shared(t, "cases"), "*", "*.pddl"))
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		text := modeltest.Read(t, path)
		if diff := cmp.Diff(strings.ReplaceAll(text, " )", ")"), check(t, text, Options{})); diff != "" {
			t.Errorf("%s (-file +formatted):\n%s", path, diff)
		}
	}
}

func TestBenchmarkDomains(t *testing.T) {
	err := filepath.WalkDir(testkit.Shared(t, "benchmarks")+"/", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && strings.Contains(entry.Name(), "dom") && !entry.IsDir() && check(t, modeltest.Read(t, path), Options{}) == "" {
			t.Errorf("%s was refused", path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestRandomLayouts(t *testing.T) {
	words := rapid.SampledFrom([]string{"and", "forall", "?x", "-", "-t", ":init-like", "𝒷", strings.Repeat("long", 9)})
	gaps := rapid.SampledFrom([]string{" ", " ", " ", "\t", "\u00a0", "\n", "\r\n  ", "\r \n\n", " ; c\n", "\n\n;; d \r"})
	var list func(t *rapid.T, depth int) string
	list = func(t *rapid.T, depth int) string {
		text := "("
		for range rapid.IntRange(0, 5).Draw(t, "length") {
			text += gaps.Draw(t, "gap")
			if depth > 0 && rapid.Bool().Draw(t, "nested") {
				text += list(t, depth-1)
			} else {
				text += words.Draw(t, "word")
			}
		}
		return text + gaps.Draw(t, "gap") + ")"
	}
	testkit.Check(t, 2000, func(t *rapid.T) {
		text := "(define (domain d) (:init " + list(t, 3) + ")" + gaps.Draw(t, "gap") + "(:action a :effect" + gaps.Draw(t, "gap") + list(t, 3) + "))"
		if check(t, text, Options{rapid.IntRange(0, 8).Draw(t, "size"), rapid.Bool().Draw(t, "tabs")}) == "" {
			t.Fatalf("refused %q", text)
		}
	})
}

func FuzzFormat(f *testing.F) {
	for _, file := range examples(f) {
		f.Add(string(file.Data), 2, false)
	}
	f.Fuzz(func(t *testing.T, text string, tabSize int, useTabs bool) { check(t, text, Options{tabSize, useTabs}) })
}

func TestPublicDomains(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testkit.Shared(t, "public"), "*", "*", "*dom*.pddl"))
	err := filepath.WalkDir(filepath.Join(testkit.Shared(t, "public"), "wild"), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".pddl" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatal("no files", err)
	}
	for _, path := range paths {
		text := modeltest.Read(t, path)
		if isTemplate := strings.Contains(text, "!pre-parsing:"); (check(t, text, Options{}) == "") != isTemplate {
			t.Errorf("%s must be refused if and only if it is a template", path)
		}
	}
}
