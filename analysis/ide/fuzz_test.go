package ide

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// seeds returns the first domain and problem of each archive.
func seeds(t testing.TB) (pairs [][2]string) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		plain := func(i int) string { return marker.ReplaceAllString(string(archive.Files[i].Data), "") }
		pairs = append(pairs, [2]string{plain(0), plain(1)})
	}
	return pairs
}

func FuzzFeatures(f *testing.F) {
	for _, pair := range seeds(f) {
		f.Add(pair[0], pair[1], uint16(len(pair[0])/2), "new")
	}
	f.Fuzz(func(t *testing.T, domain, problem string, offset uint16, name string) {
		texts := [][2]string{{"d.pddl", domain}, {"p.pddl", problem}}
		for current, text := range texts {
			s := load(texts, current)
			askAboutFile(t, s, name)
			askAt(t, s, int(offset)%(len(text[1])+1), name)
		}
	})
}

func TestEveryOffsetAndEveryPrefix(t *testing.T) {
	for _, pair := range seeds(t) {
		for current, text := range pair {
			texts := [][2]string{{"d.pddl", pair[0]}, {"p.pddl", pair[1]}}
			whole := load(texts, current)
			for offset := range text {
				askAt(t, whole, offset, "?q")
				askAt(t, whole, offset, "paid")
				texts[current][1] = text[:offset]
				halfTyped := load(texts, current)
				askAboutFile(t, halfTyped, "")
				askAt(t, halfTyped, offset, "new")
			}
		}
	}
}

func askAboutFile(t *testing.T, s Scope, query string) {
	text, done := s.tree().Text, 0
	for _, token := range Tokens(s.File) {
		if token.Start < done || token.Start == token.End || strings.ContainsAny(text[token.Start:token.End], "\r\n") {
			t.Fatalf("the token %v is out of place in %q", token, text)
		}
		done = token.End
	}
	var checkSymbols func(symbols []Symbol, within source.Span)
	checkSymbols = func(symbols []Symbol, within source.Span) {
		for _, symbol := range symbols {
			if symbol.Name == "" || !within.Contains(symbol.Span.End) || !symbol.Span.Contains(symbol.At.Start) || !symbol.Span.Contains(symbol.At.End) {
				t.Fatalf("the symbol %v is out of place in %q", symbol, text)
			}
			checkSymbols(symbol.Children, symbol.Span)
		}
	}
	checkSymbols(Symbols(s.File), source.Span{End: len(text)})
	for _, fold := range Folds(s.File) {
		if !strings.ContainsAny(text[fold.Start:fold.End], "\r\n") {
			t.Fatalf("the fold %v is on one line of %q", fold, text)
		}
	}
	WorkspaceSymbols(s.files(), query)
	for _, fix := range QuickFixes(s, source.Span{End: len(text)}) {
		apply(s, fix.Changes)
	}
}

func askAt(t *testing.T, s Scope, offset int, name string) {
	text := s.tree().Text
	proposals, _ := Complete(s, offset, []string{"d"})
	for _, p := range proposals {
		if !p.Edit.Contains(offset) || strings.ContainsAny(text[p.Edit.Start:p.Edit.End], "()\r\n") {
			t.Fatalf("at %d of %q, completion replaces %v", offset, text, p.Edit.Span)
		}
	}
	SignatureAt(s, offset)
	Hover(s, offset)
	Highlights(s, offset)
	for _, l := range append(Definition(s, offset), References(s, offset, true)...) {
		if l.End > len(s.text(l.Path)) {
			t.Fatalf("%v is out of place", l)
		}
	}
	changes, err := Rename(s, offset, name)
	if _, refusal := PrepareRename(s, offset); err == nil && refusal != nil {
		t.Fatalf("renamed in spite of %v", refusal)
	}
	if err == nil && len(s.tree().Diagnostics)+len(s.Related[0].tree().Diagnostics) == 0 {
		if before, after := bindingsOf(s), bindingsOf(apply(s, changes)); before != after {
			t.Fatalf("renaming at %d of %q to %s changes what names stand for", offset, text, name)
		}
	}
}

func apply(s Scope, changes []Change) Scope {
	var texts [][2]string
	for _, f := range s.files() {
		text := f.tree().Text
		for _, change := range changes {
			if change.Path == f.Path {
				text = source.Apply(text, change.Edits)
			}
		}
		texts = append(texts, [2]string{f.Path, text})
	}
	return load(texts, 0)
}

// bindingsOf numbers the symbols by their first mention, and lists every mention.
func bindingsOf(s Scope) string {
	numbers := map[model.Symbol]rune{}
	var mentions []rune
	for _, f := range s.files() {
		for _, u := range f.units() {
			for use := range u.uses {
				if numbers[use.Symbol] == 0 {
					numbers[use.Symbol] = rune(len(numbers) + 1)
				}
				mentions = append(mentions, numbers[use.Symbol])
			}
		}
	}
	return string(mentions)
}
