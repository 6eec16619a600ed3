package disk

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

const (
	domainText  = "(define (domain d) (:predicates (p)))"
	problemText = "(define (problem f) (:domain d) (:init) (:goal (p)))"
)

func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for path, text := range files {
		check(t, errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)))
	}
}

// ignoreCase makes F.pddl another spelling of f.pddl. Where the file system minds
// case, a hard link plays that part, and each rename onto one spelling renews the other.
func ignoreCase(t *testing.T) error {
	if _, err := os.Stat("F.pddl"); err == nil {
		return nil
	}
	t.Cleanup(func() { rename = os.Rename })
	rename = func(from, to string) error {
		other := map[string]string{"f.pddl": "F.pddl", "F.pddl": "f.pddl"}[filepath.Base(to)]
		return errors.Join(os.Rename(from, to), os.Remove(other), os.Link(to, other))
	}
	return os.Link("f.pddl", "F.pddl")
}

func TestAFileWithTwoPathsIsLoadedAndEditedOnce(t *testing.T) {
	for other, create := range map[string]func(*testing.T) error{
		"symbolic.pddl": func(*testing.T) error { return os.Symlink("f.pddl", "symbolic.pddl") },
		"folder/f.pddl": func(*testing.T) error { return os.Symlink(".", "folder") },
		"hard.pddl":     func(*testing.T) error { return os.Link("f.pddl", "hard.pddl") },
		"F.pddl":        ignoreCase,
	} {
		t.Run(other, func(t *testing.T) {
			inFolderWith(t, map[string]string{"d.pddl": domainText, "f.pddl": problemText})
			check(t, create(t))
			goals := Load([]string{"d.pddl", "f.pddl", other}, nil).Goals()
			if len(goals) != 1 {
				t.Fatalf("there are %d goals", len(goals))
			}
			check(t, Apply([]analysis.Change{{Document: goals[0].Document, Edits: []source.Edit{source.Insert(0, "; new\n")}}}))
			for _, path := range []string{"f.pddl", other} {
				if got := testkit.ReadFile(t, path); got != "; new\n"+problemText {
					t.Errorf("%s holds %q", path, got)
				}
			}
			if left, _ := filepath.Glob(".pddl-shield-*"); len(left) > 0 || Identify("f.pddl") != Identify(other) {
				t.Errorf("the paths are two files now, or %v is left", left)
			}
		})
	}
}

func TestALinkedProblemIsCheckedAgainstTheDomainBesideEachPath(t *testing.T) {
	for _, link := range []func(target, path string) error{os.Symlink, os.Link} {
		inFolderWith(t, map[string]string{"a/d.pddl": domainText, "b/d.pddl": domainText, "a/f.pddl": problemText})
		check(t, link(resolve("a/f.pddl"), "b/f.pddl"))
		var domains []string
		for _, goal := range Load([]string{"a", "b"}, nil).Goals() {
			domains = append(domains, filepath.ToSlash(goal.Set.Document.Path))
		}
		if got := strings.Join(domains, " "); got != "a/d.pddl b/d.pddl" {
			t.Errorf("the problem is checked against %s", got)
		}
	}
}

func TestALinkedProblemThatGetsNoVerdictUnderOnePathIsAnError(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"with the domain in " + filepath.FromSlash("b/d.pddl"): {"b/d.pddl": "(define (domain d) (:predicates (q)))"},
		"several domains are named d":                          {"b/d.pddl": domainText, "b/e.pddl": domainText},
	} {
		t.Run(want, func(t *testing.T) {
			files["a/d.pddl"], files["a/f.pddl"] = domainText, problemText
			inFolderWith(t, files)
			check(t, os.Symlink("../a/f.pddl", "b/f.pddl"))
			findings := Load([]string{"."}, nil).AllDiagnostics()
			if !slices.ContainsFunc(findings, func(f analysis.Finding) bool { return f.Severity == source.Error && strings.Contains(f.Message, want) }) {
				t.Errorf("the findings are %v", findings)
			}
		})
	}
}

func TestALinkedDomainIsNearUnderEachPath(t *testing.T) {
	inFolderWith(t, map[string]string{"a/d.pddl": domainText, "b/d.pddl": domainText, "b/c/f.pddl": problemText})
	check(t, os.Symlink(resolve("a/d.pddl"), "b/c/d.pddl"))
	if got := Load([]string{"."}, nil).Goals()[0].Set.Document.Path; Identify(got) != Identify("a/d.pddl") {
		t.Errorf("the domain is %s", got)
	}
}

func TestExportRefusesAnInputUnderAnotherPath(t *testing.T) {
	inFolderWith(t, map[string]string{"d.pddl": domainText, "f.pddl": problemText, "out/other": ""})
	check(t, os.Link("f.pddl", "out/f.pddl"))
	set, err := Load([]string{"d.pddl", "f.pddl"}, nil).OnlySet()
	check(t, err)
	if _, err := Export("out", set, nil); err == nil || !strings.Contains(err.Error(), "one of the model's own files") {
		t.Errorf("the error is %v", err)
	}
}
