// Package testkit gives tests what lies outside their package: the shared benchmarks, other
// programs, the built binary and seeded property checks.
//
// What is missing skips the test and says so, except with CI=true, where it fails.
package testkit

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/tsv"
)

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	if rootErr != nil {
		t.Fatal(rootErr)
	}
	return root
}

// Found at start-up, because a test may change the working folder.
var root, rootErr = findRoot()

func findRoot() (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for {
		_, err := os.Stat(filepath.Join(dir, "go.mod"))
		if err == nil || dir == filepath.Dir(dir) {
			return dir, err
		}
		dir = filepath.Dir(dir)
	}
}

// Missing ends a test that lacks something: a skip, or a failure with CI=true.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is missing, and nothing is skipped with CI=true", what)
	}
	t.Skipf("skipped: %s is missing", what)
}

// Shared returns a path under the folder "shared" beside the repository.
func Shared(t testing.TB, elem ...string) string {
	t.Helper()
	path := filepath.Join(filepath.Dir(Root(t)), "shared", filepath.Join(elem...))
	if _, err := os.Stat(path); err != nil {
		Missing(t, path)
	}
	return path
}

// Tool returns the path of an executable on PATH.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, "the program "+name)
	}
	return path
}

// Table returns the rows of a table in shared/benchmarks, keyed by column name. Paths in it are
// relative to that folder: pass them to Shared(t, "benchmarks", path).
func Table(t testing.TB, name string) []map[string]string {
	t.Helper()
	rows, err := tsv.Read(Shared(t, "benchmarks", name))
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// ReadFile returns the text of a file.
func ReadFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
