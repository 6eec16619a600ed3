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

// NativeHiGHS returns the paths of the HiGHS executables that scripts/install-tools unpacks.
func NativeHiGHS(t testing.TB) (paths []string) {
	t.Helper()
	for _, suite := range []string{"trixie", "sid"} {
		path := filepath.Join(Root(t), ".tools", suite, "bin", "highs")
		if _, err := os.Stat(path); err != nil {
			Missing(t, path+" (run scripts/install-tools)")
		}
		paths = append(paths, path)
	}
	return paths
}

// PutHiGHSOnPath makes a shell script the first highs on PATH, and returns its path.
// The test cannot be parallel.
func PutHiGHSOnPath(t testing.TB, script string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "highs")
	if err := os.WriteFile(path, []byte("#!"+Tool(t, "sh")+"\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", filepath.Dir(path)+string(os.PathListSeparator)+os.Getenv("PATH"))
	return path
}
