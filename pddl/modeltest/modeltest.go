// Package modeltest builds checked models for tests.
package modeltest

import (
	"os"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// T is what testing.TB and rapid.T share.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Domain checks a domain's text, and fails the test on an error.
func Domain(t T, text string) *model.Domain {
	t.Helper()
	domain := model.CheckDomain(definition(t, text))
	noErrors(t, text, domain.Diagnostics)
	return domain
}

// Problem checks a problem's text, and fails the test on an error.
func Problem(t T, domain *model.Domain, text string) *model.Problem {
	t.Helper()
	problem := model.CheckProblem(definition(t, text), domain)
	noErrors(t, text, problem.Diagnostics)
	return problem
}

// Files checks a problem's file against a domain's file.
func Files(t T, domainPath, problemPath string) *model.Problem {
	t.Helper()
	return Problem(t, Domain(t, Read(t, domainPath)), Read(t, problemPath))
}

// Read returns a file's decoded text.
func Read(t T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v", err)
	}
	text, _, err := source.Decode(data)
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return text
}

func definition(t T, text string) *model.Definition {
	t.Helper()
	outline := model.ReadOutline(syntax.Parse(text))
	noErrors(t, text, outline.Diagnostics)
	if len(outline.Definitions) == 0 {
		t.Fatalf("no definition in %q", text)
	}
	return outline.Definitions[0]
}

func noErrors(t T, text string, diagnostics []source.Diagnostic) {
	t.Helper()
	for _, d := range diagnostics {
		if d.Severity == source.Error {
			line, column := source.NewLines(text).Position(d.Start)
			t.Fatalf("%d:%d: %s\n%.2000s", line, column, d.Message, text)
		}
	}
}
