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
			for _, name := range []string{model.DurativeActions, model.TimedLiterals, model.Processes, model.Events, model.HardConstraints} {
				if at, has := unit.FirstUse(name); has {
					diagnostics = append(diagnostics, source.Diagnostic{Span: at, Severity: source.Information, Code: "time", Message: name})
				}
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
					archive.Files[i].Data = []byte(check(path, archive.Files[0], entry, "\n"))
				}
				for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
					if diff := cmp.Diff(string(archive.Files[i].Data), check(path, archive.Files[0], entry, lineEnd)); diff != "" {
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

var heldConstructs = []string{
	model.NumericConditions, model.NumericEffects, model.DurativeActions, model.DelayedEffects, model.ContinuousEffects,
	model.TimedLiterals, model.TimedValues, model.Processes, model.Events, model.HardConstraints,
}

func check(path string, first, entry txtar.File, lineEnd string) string {
	base, _ := plain(first)
	text, showsModel := plain(entry)
	text = strings.ReplaceAll(text, "\n", lineEnd)
	c := load(base, text)
	var marks []source.Edit
	for _, d := range c.diagnostics[1] {
		// Where time comes in is the subject of one archive.
		if d.Code == "time" && filepath.Base(path) != "unsupported.txtar" {
			continue
		}
		marks = append(marks, source.Insert(d.Start, "«"), source.Insert(d.End, fmt.Sprintf("‹%s %s: %s›»", d.Severity, d.Code, d.Message)))
	}
	result := strings.ReplaceAll(source.Apply(text, marks), lineEnd, "\n")
	if showsModel {
		result += "==>\n"
		for _, d := range c.domains[1:] {
			result += describeDomain(d) + describeConstructs(&d.Unit)
		}
		for _, p := range c.problems {
			result += fmt.Sprintf("problem %s %q: objects %s; init %s; goal %s\n", p.Name, p.Role, describeObjects(p.Objects), p.Init, describeFormula(p.Goal))
			if len(p.Values) > 1 || len(p.TimedLiterals)+len(p.TimedValues) > 0 {
				result += fmt.Sprintln("values", p.Values, "timed", p.TimedLiterals, p.TimedValues)
			}
			if p.Metric != nil {
				result += fmt.Sprintln("metric", p.Metric.Value, "maximized:", p.Metric.Maximizes)
			}
			result += describeConstructs(&p.Unit)
			for _, file := range p.PlanFiles() {
				result += fmt.Sprintf("plan %q at %q\n", file.Name, p.File.Slice(file.At))
			}
		}
	}
	return result
}
