package lsp_test

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

// The server chooses among several runs, so its preferred repair need not be the first of any one level.
func TestThePreferredRepairPassesTheProbes(t *testing.T) {
	domains, err := filepath.Glob(filepath.Join(testkit.Root(t), "testdata", "repairs", "*", "domain.pddl"))
	if must(t, err); len(domains) == 0 {
		t.Fatal("found no models")
	}
	for _, domain := range domains {
		name := filepath.Base(filepath.Dir(domain))
		t.Run(name, func(t *testing.T) {
			files := example(t, "repairs/"+name)
			e := lsptest.Start(t, lsptest.Config{Files: files})
			names := slices.Sorted(maps.Keys(files))
			flaw := names[slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, "flaw") })]
			e.Open(flaw)
			e.Open("domain.pddl")
			e.Settle()
			best := e.Actions(flaw, e.Find(flaw, "(:goal"))[0]
			if must(t, e.Run(best)); !best.IsPreferred {
				t.Fatalf("the first action is %+v", best)
			}
			for probe, text := range example(t, "repairs/"+name+"/probes") {
				// A probe has the model's policy, and so loses the same initial facts.
				for _, removal := range strings.Split(best.Title, "remove the initial fact ")[1:] {
					fact, _, _ := strings.Cut(removal, ")")
					text = strings.ReplaceAll(text, fact+")", "")
				}
				e.OpenWith("probe-"+probe, text)
				if e.Settle(); e.Status("probe-"+probe).State != "safe" {
					t.Errorf("after %q, %s is %+v", best.Title, probe, e.Status("probe-"+probe))
				}
			}
		})
	}
}
