package ide

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

var update = flag.Bool("update", false, "write the results into the archives")

// An archive holds PDDL files with markers such as «name», and checks named
//
//	FEATURE MARKER [TYPED] [=> ARGUMENT]
//
// whose text is the expected result. TYPED is put in at the marker, with "|" for
// the cursor. Each check runs with every kind of line end.
func TestArchives(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no archives", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for i, entry := range archive.Files {
			if isPDDL(entry) {
				continue
			}
			t.Run(filepath.Base(path)+"/"+entry.Name, func(t *testing.T) {
				if *update {
					archive.Files[i].Data = []byte(check(t, archive, entry.Name, "\n"))
				}
				for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
					if diff := cmp.Diff(string(archive.Files[i].Data), check(t, archive, entry.Name, lineEnd)); diff != "" {
						t.Errorf("with line end %q (-want +got):\n%s", lineEnd, diff)
					}
				}
			})
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func isPDDL(entry txtar.File) bool { return strings.HasSuffix(entry.Name, ".pddl") }

var marker = regexp.MustCompile(`«[^»]*»`)

func check(t *testing.T, archive *txtar.Archive, command, lineEnd string) string {
	command, argument, _ := strings.Cut(command, " => ")
	feature, rest, _ := strings.Cut(command, " ")
	name, typed, _ := strings.Cut(rest, " ")
	typedBefore, typedAfter, _ := strings.Cut(typed, "|")
	r := request{t: t, argument: argument, lineEnd: lineEnd}
	var texts [][2]string
	current := -1
	for _, entry := range archive.Files {
		if !isPDDL(entry) {
			continue
		}
		before, after, found := strings.Cut(strings.ReplaceAll(string(entry.Data), "\n", lineEnd), "«"+name+"»")
		before, after = marker.ReplaceAllString(before, ""), marker.ReplaceAllString(after, "")
		if found {
			before, after = before+typedBefore, typedAfter+after
			current, r.offset = len(texts), len(before)
		}
		texts = append(texts, [2]string{entry.Name, before + after})
	}
	if current < 0 || features[feature] == nil {
		t.Fatalf("no marker %q or no feature %q", name, feature)
	}
	r.Scope = load(texts, current)
	var result strings.Builder
	for _, line := range features[feature](r) {
		result.WriteString(strings.TrimRight(strings.ReplaceAll(line, lineEnd, "\n"), " ") + "\n")
	}
	return result.String()
}

// load checks files, given as path and text, and pairs problems with domains by name.
func load(texts [][2]string, current int) Scope {
	var files []*File
	domains := map[string]*model.Domain{}
	objects := map[string][][]model.GivenObject{}
	for _, text := range texts {
		f := &File{Path: text[0], Outline: model.ReadOutline(syntax.Parse(text[1]))}
		for _, d := range f.Outline.Definitions {
			objects[syntax.Fold(d.DomainName.Name)] = append(objects[syntax.Fold(d.DomainName.Name)], d.GivenObjects())
		}
		files = append(files, f)
	}
	for _, f := range files {
		for _, d := range f.Outline.Definitions {
			if d.IsDomain {
				domain := model.CheckDomain(d, model.CheckDomain(d).Relevant(objects[syntax.Fold(d.Name)])...)
				_, isAmbiguous := domains[syntax.Fold(d.Name)]
				if f.Domains, domains[syntax.Fold(d.Name)] = append(f.Domains, domain), domain; isAmbiguous {
					domains[syntax.Fold(d.Name)] = nil
				}
			}
		}
	}
	for _, f := range files {
		for _, d := range f.Outline.Definitions {
			if domain := domains[syntax.Fold(d.DomainName.Name)]; domain != nil {
				f.Problems = append(f.Problems, model.CheckProblem(d, domain))
			}
		}
	}
	return Scope{files[current], slices.Delete(slices.Clone(files), current, current+1)}
}

type request struct {
	Scope
	t                 *testing.T
	offset            int
	argument, lineEnd string
}

var kindNames = strings.Fields("keyword domain problem type constant object predicate function action parameter variable section number comment directive preference")

var features = map[string]func(r request) []string{
	"complete": func(r request) []string {
		proposals, _ := Complete(r.Scope, r.offset, []string{"shop", "bank", "shop"})
		var labels []string
		for _, p := range proposals {
			labels = append(labels, p.Label)
			if p.Label == r.argument {
				edited := source.Apply(r.tree().Text, []source.Edit{p.Edit})
				return []string{lineAt(edited, p.Edit.Start), "snippet: " + p.Snippet, "detail: " + p.Detail, "documentation: " + p.Documentation}
			}
		}
		return []string{"[" + strings.Join(labels, ", ") + "]"}
	},
	"plans": func(r request) (lines []string) {
		for _, p := range CompletePlanFile(r.File, r.offset, func(folder string) []string { return []string{"in [" + folder + "].plan"} }) {
			lines = append(lines, lineAt(source.Apply(r.tree().Text, []source.Edit{p.Edit}), r.offset))
		}
		return lines
	},
	"signature": func(r request) []string {
		s := SignatureAt(r.Scope, r.offset)
		if s == nil {
			return []string{"none"}
		}
		if s.Active < len(s.Parameters) {
			return []string{bracket(s.Label, s.Parameters[s.Active]), s.Documentation}
		}
		return []string{s.Label}
	},
	"hover": func(r request) []string {
		text, at := Hover(r.Scope, r.offset)
		return []string{"[" + r.tree().Slice(at) + "]", text}
	},
	"definition": func(r request) []string { return r.show(Definition(r.Scope, r.offset)...) },
	"references": func(r request) []string { return r.show(References(r.Scope, r.offset, r.argument == "all")...) },
	"highlights": func(r request) (lines []string) {
		for _, h := range Highlights(r.Scope, r.offset) {
			lines = append(lines, fmt.Sprintf("write=%v %s", h.Write, r.show(Location{r.Path, h.Span})[0]))
		}
		return lines
	},
	"prepare": func(r request) []string {
		at, err := PrepareRename(r.Scope, r.offset)
		if err != nil {
			return []string{"refused: " + err.Error()}
		}
		return r.show(Location{r.Path, at})
	},
	"rename": func(r request) []string {
		changes, err := Rename(r.Scope, r.offset, r.argument)
		if err != nil {
			return []string{"refused: " + err.Error()}
		}
		return r.changedLines(changes)
	},
	"fixes": func(r request) (lines []string) {
		for _, fix := range QuickFixes(r.Scope, source.Span{Start: r.offset, End: r.offset}) {
			lines = append(lines, fmt.Sprintf("%s (%s, preferred=%v)", fix.Title, fix.Diagnostic.Code, fix.Preferred))
			lines = append(lines, r.changedLines(fix.Changes)...)
		}
		return lines
	},
	"symbols": func(r request) []string { return outline(Symbols(r.File), "") },
	"search": func(r request) (lines []string) {
		for _, m := range WorkspaceSymbols(r.files(), r.argument) {
			lines = append(lines, fmt.Sprintf("%s in %q %s", kindNames[m.Kind], m.Container, r.show(m.Location)[0]))
		}
		return lines
	},
	"folds": func(r request) (lines []string) {
		index := source.NewLines(r.tree().Text)
		for _, fold := range Folds(r.File) {
			lines = append(lines, fmt.Sprintf("%d-%d comment=%v", index.Line(fold.Start)+1, index.Line(fold.End)+1, fold.IsComment))
		}
		return lines
	},
	"tokens": func(r request) []string {
		var edits []source.Edit
		for _, token := range Tokens(r.File) {
			note := kindNames[token.Kind] + map[bool]string{true: "!"}[token.IsDeclaration] + map[bool]string{true: " static"}[token.Static]
			edits = append(edits, source.Insert(token.End, "‹"+note+"›"))
		}
		return []string{strings.TrimSpace(source.Apply(r.tree().Text, edits))}
	},
}

func outline(symbols []Symbol, indent string) (lines []string) {
	for _, s := range symbols {
		lines = append(lines, fmt.Sprintf("%s%s %s %s", indent, kindNames[s.Kind], s.Name, s.Detail))
		lines = append(lines, outline(s.Children, indent+"  ")...)
	}
	return lines
}

func bracket(text string, at source.Span) string {
	return source.Apply(text, []source.Edit{source.Insert(at.Start, "["), source.Insert(at.End, "]")})
}

func lineAt(text string, offset int) string {
	lines := source.NewLines(text)
	line := lines.Span(lines.Line(offset))
	return strings.TrimSpace(text[line.Start:line.End])
}

func (s Scope) text(path string) string {
	return s.files()[slices.IndexFunc(s.files(), func(f *File) bool { return f.Path == path })].tree().Text
}

func (r request) show(locations ...Location) (lines []string) {
	for _, l := range locations {
		lines = append(lines, l.Path+": "+lineAt(bracket(r.text(l.Path), l.Span), l.Start))
	}
	return lines
}

// changedLines returns the lines that are new after changes. A foreign line end would stay within one.
func (r request) changedLines(changes []Change) (lines []string) {
	for _, change := range changes {
		before := r.text(change.Path)
		for line := range strings.SplitSeq(source.Apply(before, change.Edits), r.lineEnd) {
			if strings.ContainsAny(line, "\r\n") {
				r.t.Errorf("mixed line ends in %q", line)
			}
			if !slices.Contains(strings.Split(before, r.lineEnd), line) {
				lines = append(lines, change.Path+": "+line)
			}
		}
	}
	return lines
}

func TestLongListsAreNarrowedByWhatIsTyped(t *testing.T) {
	var objects strings.Builder
	for i := range 3 * maxResults {
		fmt.Fprintf(&objects, "user%d ", i)
	}
	text := "(define (domain d) (:predicates (p ?x))) (define (problem q) (:domain d) (:objects " + objects.String() + ") (:init (p "
	for typed, want := range map[string]int{"": maxResults, "user1499": 1, "nobody": 0} {
		proposals, partial := Complete(load([][2]string{{"a.pddl", text + typed}}, 0), len(text+typed), nil)
		if len(proposals) != want || !partial {
			t.Errorf("after %q: %d proposals, partial=%v; want %d, partial", typed, len(proposals), partial, want)
		}
	}
}
