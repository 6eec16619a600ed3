package testkit

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

// Binary returns the path of pddl-shield, built from this checkout once for each test process.
func Binary(t testing.TB) string {
	t.Helper()
	Root(t)
	path, err := buildOnce()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

var buildOnce = sync.OnceValues(func() (string, error) {
	if err := dependOnSources(); err != nil {
		return "", err
	}
	dir := filepath.Join(root, "bin", "test")
	name := "pddl-shield"
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	// Test processes run side by side, so each builds under its own name and renames.
	private := filepath.Join(dir, fmt.Sprintf("%d-%s", os.Getpid(), name))
	build := exec.Command("go", "build", "-buildvcs=false", "-o", private, "./cmd/pddl-shield")
	build.Dir = root
	build.Env = startEnv
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building pddl-shield: %w\n%s", err, output)
	}
	path := filepath.Join(dir, name)
	return path, os.Rename(private, path)
})

// startEnv is the environment before any test changed it.
var startEnv = os.Environ()

// dependOnSources looks at every source folder, so that go test does not reuse a cached result
// after a change to the binary alone.
func dependOnSources() error {
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || path == root {
			return err
		}
		switch name := entry.Name(); {
		case strings.HasPrefix(name, "."), name == "node_modules", name == "testdata",
			name == "bin", name == "dist", name == "editors":
			return filepath.SkipDir
		}
		return nil
	})
}
