package main

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func writeIn(t *testing.T, folder, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestAProofThatNoLongerHoldsIsRemoved(t *testing.T) {
	for name, c := range map[string]struct {
		old, with string
		exit      int
	}{
		"reachable": {"(:init (server-free))", "(:init (holding c))", 1},
		"errors":    {"(server-free)", "(server-fre)", 2},
		"no domain": {"(:domain lock-server)", "(:domain other)", 2},
		"ignored":   {"shield: many c", "shield: ignore", 0},
	} {
		t.Run(name, func(t *testing.T) {
			files := bundled(t, "many/lock-server")
			flaw := strings.Replace(files["flaw.pddl"], "; shield: flaw", "", 1)
			files["flaw.pddl"], files["twin/flaw.pddl"], files["flaw-3.pddl"] = flaw, flaw, flaw
			folder := folderWith(t, files)
			shieldJSON(t, folder, 0, "check", ".", "--proofs", "proofs")
			proofs := filepath.Join(folder, "proofs")
			first := filesIn(t, proofs)
			if got := slices.Sorted(maps.Keys(first)); !slices.Equal(got, []string{"flaw-2.smt2", "flaw-3.smt2", "flaw.smt2"}) {
				t.Fatalf("the first run wrote %q", got)
			}
			want := map[string]string{"flaw-3.smt2": first["flaw-3.smt2"], "flaw-backup.smt2": first["flaw.smt2"], "flaw-4.smt2": "(check-sat)\n"}
			for name, text := range want {
				writeIn(t, proofs, name, text)
			}
			writeIn(t, folder, "flaw.pddl", strings.Replace(flaw, c.old, c.with, 1))
			shieldJSON(t, folder, c.exit, "check", "flaw.pddl", "--proofs", "proofs")
			if got := filesIn(t, proofs); !maps.Equal(got, want) {
				t.Errorf("the second run left %q", slices.Sorted(maps.Keys(got)))
			}
		})
	}
}

func TestAProofNeverReplacesAFileOfTheUser(t *testing.T) {
	const own = "; my own attempt\n"
	files := bundled(t, "many/lock-server")
	files["proofs/flaw.smt2"] = own
	folder := folderWith(t, files)
	for range 2 {
		shieldJSON(t, folder, 0, "check", ".", "--proofs", "proofs")
		got := filesIn(t, filepath.Join(folder, "proofs"))
		if len(got) != 2 || got["flaw.smt2"] != own || !strings.Contains(got["flaw-2.smt2"], "(check-sat)") {
			t.Fatalf("the folder holds %.60q", got)
		}
	}
}
