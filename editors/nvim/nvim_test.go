// Package nvim_test runs the plugin and the built server in headless Neovim. Each test/*_spec.lua
// gets a Neovim of its own, in a folder with copies of the models.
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
	nvim, root := testkit.Tool(t, "nvim"), testkit.Root(t)
	plugin := filepath.Join(root, "editors", "nvim")
	t.Setenv("PDDL_SHIELD_TEST_SERVER", testkit.Binary(t))
	specs, err := filepath.Glob(filepath.Join(plugin, "test", "*_spec.lua"))
	if err != nil || len(specs) == 0 {
		t.Fatalf("found no specs: %v", err)
	}
	for _, spec := range specs {
		name := strings.TrimSuffix(filepath.Base(spec), "_spec.lua")
		t.Run(name, func(t *testing.T) {
			if name == "highs" {
				testkit.UseHiGHS(t)
			}
			home := t.TempDir()
			// Neovim and the server escape these characters differently in URIs.
			work, checkout := filepath.Join(home, "modèles (1)"), filepath.Join(home, "checkout", "editors", "nvim")
			copyFolder(t, filepath.Join(root, "testdata", "examples"), work)
			copyFolder(t, filepath.Join(root, "editors", "testdata"), work)
			// Reading the plugin also keeps go test from reusing a result after it changed.
			copyFolder(t, plugin, checkout)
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
		})
	}
}

func copyFolder(t *testing.T, from, to string) {
	t.Helper()
	if err := os.CopyFS(to, os.DirFS(from)); err != nil {
		t.Fatal(err)
	}
}
