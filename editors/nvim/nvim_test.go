// Package nvim_test runs the plugin and the built server in three versions of headless Neovim.
// Each test/*_spec.lua gets a Neovim of its own, in a folder with copies of the models.
package nvim_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

func TestNeovim(t *testing.T) {
	root := testkit.Root(t)
	t.Setenv("PDDL_SHIELD_TEST_SERVER", testkit.Binary(t))
	specs, err := filepath.Glob(filepath.Join(root, "editors", "nvim", "test", "*_spec.lua"))
	if err != nil || len(specs) == 0 {
		t.Fatalf("found no specs: %v", err)
	}
	// scripts/unpack-debian provides the last two: Neovim 0.10, and 0.12 or later.
	for _, version := range []struct{ name, program string }{
		{"installed", "nvim"},
		{"trixie", filepath.Join(root, ".tools", "trixie", "bin", "nvim")},
		{"sid", filepath.Join(root, ".tools", "sid", "bin", "nvim")},
	} {
		t.Run(version.name, func(t *testing.T) {
			nvim := testkit.Tool(t, version.program)
			for _, spec := range specs {
				name := strings.TrimSuffix(filepath.Base(spec), "_spec.lua")
				t.Run(name, func(t *testing.T) { runSpec(t, nvim, name) })
			}
		})
	}
}

func runSpec(t *testing.T, nvim, name string) {
	if name == "highs" {
		testkit.UseHiGHS(t)
	}
	root, home := testkit.Root(t), t.TempDir()
	// Neovim and the server escape these characters differently in URIs.
	work, checkout := filepath.Join(home, "modèles (1)"), filepath.Join(home, "checkout", "editors", "nvim")
	copyFolder(t, filepath.Join(root, "testdata", "examples"), work)
	copyFolder(t, filepath.Join(root, "editors", "testdata"), work)
	// go test caches a result until a file that the test read changes, so this copy also keeps results fresh.
	copyFolder(t, filepath.Join(root, "editors", "nvim"), checkout)
	for _, kind := range []string{"CONFIG", "DATA", "CACHE", "STATE"} {
		t.Setenv("XDG_"+kind+"_HOME", filepath.Join(home, kind))
	}
	t.Setenv("PDDL_SHIELD_TEST_SPEC", name+"_spec")

	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	run := exec.CommandContext(ctx, nvim, "--headless", "-u", "NORC", "-i", "NONE", "-n",
		"-S", filepath.Join(checkout, "test", "run.lua"))
	run.Dir = work
	output, err := run.CombinedOutput()
	if err != nil || !strings.Contains(string(output), "spec passed") || strings.Contains(string(output), "Error") {
		t.Fatalf("%v\n%s", err, output)
	}
}

func copyFolder(t *testing.T, from, to string) {
	t.Helper()
	if err := os.CopyFS(to, os.DirFS(from)); err != nil {
		t.Fatal(err)
	}
}
