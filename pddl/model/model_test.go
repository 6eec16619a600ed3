package model_test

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

// checked is some files. Each problem is checked against the domain before it.
type checked struct {
	outlines []*model.Outline
	domains  []*model.Domain
	problems []*model.Problem
	// diagnostics holds each file's, with its unsupported constructs as information.
	diagnostics [][]source.Diagnostic
}

func load(texts ...string) checked {
	var c checked
	for _, text := range texts {
		outline := model.ReadOutline(syntax.Parse(text))
		diagnostics := slices.Clone(outline.Diagnostics)
		for _, definition := range outline.Definitions {
			var unit *model.Unit
			if definition.IsDomain {
				c.domains = append(c.domains, model.CheckDomain(definition))
				unit = &c.domains[len(c.domains)-1].Unit
			} else if len(c.domains) > 0 {
				c.problems = append(c.problems, model.CheckProblem(definition, c.domains[len(c.domains)-1]))
				unit = &c.problems[len(c.problems)-1].Unit
			} else {
				continue
			}
			diagnostics = append(diagnostics, unit.Diagnostics...)
			if u := unit.Unsupported; u != nil {
				diagnostics = append(diagnostics, source.Diagnostic{Span: u.Span, Severity: source.Information, Code: "unsupported", Message: u.Name})
			}
		}
		c.outlines, c.diagnostics = append(c.outlines, outline), append(c.diagnostics, diagnostics)
	}
	return c
}

func (c checked) errors() int {
	return len(slices.DeleteFunc(slices.Concat(c.diagnostics...), func(d source.Diagnostic) bool { return d.Severity != source.Error }))
}

var (
	update = flag.Bool("update", false, "write the results into the archives")
	marker = regexp.MustCompile(`«|‹[^›]*›»`)
)

// An archive's entries are PDDL with each diagnostic marked as «text‹severity code: message›».
// An entry that holds only problems is checked against the archive's first entry.
// After "==>" follows the model that was read.
func TestArchives(t *testing.T) {
	for _, path := range archives(t) {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for i, entry := range archive.Files {
			t.Run(filepath.Base(path)+"/"+entry.Name, func(t *testing.T) {
				if *update {
					archive.Files[i].Data = []byte(check(archive.Files[0], entry, "\n"))
				}
				for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
					if diff := cmp.Diff(string(archive.Files[i].Data), check(archive.Files[0], entry, lineEnd)); diff != "" {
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

func archives(t testing.TB) []string {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no archives", err)
	}
	return paths
}

func plain(entry txtar.File) (text string, showsModel bool) {
	text, _, showsModel = strings.Cut(string(entry.Data), "==>\n")
	return marker.ReplaceAllString(text, ""), showsModel
}

func check(first, entry txtar.File, lineEnd string) string {
	base, _ := plain(first)
	text, showsModel := plain(entry)
	text = strings.ReplaceAll(text, "\n", lineEnd)
	c := load(base, text)
	var marks []source.Edit
	for _, d := range c.diagnostics[1] {
		marks = append(marks, source.Insert(d.Start, "«"), source.Insert(d.End, fmt.Sprintf("‹%s %s: %s›»", d.Severity, d.Code, d.Message)))
	}
	result := strings.ReplaceAll(source.Apply(text, marks), lineEnd, "\n")
	if showsModel {
		result += "==>\n"
		for _, d := range c.domains[1:] {
			result += describeDomain(d)
		}
		for _, p := range c.problems {
			result += fmt.Sprintf("problem %s %q: objects %s; init %s; goal %s\n", p.Name, p.Role, describeObjects(p.Objects), p.Init, describeFormula(p.Goal))
			if len(p.Values) > 1 || len(p.TimedLiterals)+len(p.TimedValues) > 0 {
				result += fmt.Sprintln("values", p.Values, "timed", p.TimedLiterals, p.TimedValues)
			}
			if p.Metric != nil {
				result += fmt.Sprintln("metric", p.Metric.Value, "maximized:", p.Metric.Maximizes)
			}
			for _, file := range p.PlanFiles() {
				result += fmt.Sprintf("plan %q at %q\n", file.Name, p.File.Slice(file.At))
			}
		}
	}
	return result
}

func describeDomain(d *model.Domain) string {
	var b strings.Builder
	for _, t := range d.Types[1:] {
		above := slices.DeleteFunc(slices.Clone(d.Types), func(other *model.Type) bool { return other == t || !t.Is(other) })
		fmt.Fprintf(&b, "type %s below %s\n", t.Name, model.Names(above))
	}
	for _, p := range d.Predicates {
		fmt.Fprintf(&b, "predicate %s%s%s\n", model.Signature(p.Name, p.Parameters),
			map[bool]string{true: " frozen"}[p.Frozen]+map[bool]string{true: " editable"}[p.Editable], map[bool]string{true: fmt.Sprint(" in stratum ", p.Stratum)}[p.Derived])
	}
	for _, a := range d.Actions {
		fmt.Fprintf(&b, "action %s: if %s then %s", model.Signature(a.Name, a.Parameters), describeFormula(a.Precondition), describeEffect(a.Effect))
		if a.Reads != nil {
			fmt.Fprint(&b, "; reads ", model.Names(a.Reads))
		}
		if a.Allowed != model.AllKinds {
			fmt.Fprint(&b, "; allows ", slices.DeleteFunc(slices.Clone(model.KindNames), func(name string) bool {
				kind, _ := model.ParseKind(name)
				return !a.Allowed.Has(kind)
			}))
		}
		b.WriteString("\n")
		if a.Durative != nil {
			fmt.Fprintln(&b, "  lasts", a.Durative.Constraints)
			for t := range model.AtEnd + 1 {
				fmt.Fprintf(&b, "  %s: if %s then %s\n", t, describeFormula(a.ConditionAt(t)), describeEffect(a.EffectAt(t)))
			}
		}
	}
	for _, a := range slices.Concat(d.Processes, d.Events) {
		fmt.Fprintf(&b, "%s %s: if %s then %s\n", a.Node.Head(), a.Name, describeFormula(a.Precondition), describeEffect(a.Effect))
	}
	return b.String()
}

func describeObjects(objects []*model.Object) (described []string) {
	for _, o := range objects {
		described = append(described, o.Name+":"+o.Types.String())
	}
	return described
}

func describeFormula(f *model.Formula) string {
	if f.Connective == model.Atomic {
		return f.Atom.String()
	}
	if f.Connective == model.Compare {
		return f.Comparison.String()
	}
	if f.Connective == model.Timed {
		return model.Call(f.Time.String(), describeFormula(f.Parts[0]))
	}
	parts := model.TypedNames(f.Variables)
	for _, part := range f.Parts {
		parts = append(parts, describeFormula(part))
	}
	return fmt.Sprint([]string{"and", "or", "not", "imply", "exists", "forall"}[f.Connective], parts)
}

func describeEffect(e *model.Effect) string {
	parts := model.TypedNames(e.Variables)
	switch e.Kind {
	case model.Add, model.Delete:
		parts = []string{e.Atom.String()}
	case model.At:
		return model.Call(e.Time.String(), describeEffect(e.Parts[0]))
	case model.Numeric, model.Continuous:
		return e.Update.String()
	case model.When:
		parts = []string{describeFormula(e.If)}
	case model.All, model.ForEach, model.OneOf:
	}
	for _, part := range e.Parts {
		parts = append(parts, describeEffect(part))
	}
	return fmt.Sprint([]string{"all", "add", "delete", "when", "each", "oneof"}[e.Kind], parts)
}
