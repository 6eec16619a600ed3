package testkit

import (
	"os"
	"path/filepath"
	"testing"
)

// UseHiGHS lets the test and its child processes find the npm package highs that "npm ci" installs
// in the repository. It sets NODE_PATH, so the test cannot be parallel.
func UseHiGHS(t testing.TB) {
	t.Helper()
	Tool(t, "node")
	modules := filepath.Join(Root(t), "node_modules")
	if _, err := os.Stat(filepath.Join(modules, "highs")); err != nil {
		Missing(t, `the npm package highs (run "npm ci")`)
	}
	t.Setenv("NODE_PATH", modules)
}
