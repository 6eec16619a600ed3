package main

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

func oracleOf(t *testing.T, files map[string]string) *naive.Set {
	var flaws, kept []string
	for name, text := range files {
		if strings.HasPrefix(name, "flaw") {
			flaws = append(flaws, text)
		} else if strings.HasPrefix(name, "keep") {
			kept = append(kept, text)
		}
	}
	set, err := naive.LoadSet(files["domain.pddl"], flaws, kept)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func TestKnownAnswers(t *testing.T) {
	for _, c := range []struct {
		name          string
		witness, size int
		// first is the best repair where that is settled; smallest counts those of its size.
		first    string
		smallest int
	}{
		{"examples/approval", 3, 1, "add-precondition direct_approval (safe_client)", 2},
		{"examples/separation-of-duty", 3, 1, "add-precondition pay (not (entered-by ?p ?c))", 3},
		{"examples/offboarding", 3, 2, "add-delete-effect offboard (session ?u); add-delete-effect offboard (api-key ?u)", 1},
		{"cases/two-sources", 3, 2, "remove-add-effect build (debug-on); remove-add-effect test (debug-on)", 1},
		{"cases/backfire", 3, 1, "", 1},
		{"cases/no-repair", 2, 0, "", 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			files := bundled(t, c.name)
			folder := folderWith(t, files)
			if flaw := shieldJSON(t, folder, 1, "check", "flaw.pddl").Problems[0]; len(flaw.Plan) != c.witness || !flaw.Shortest {
				t.Errorf("the witness is %v (shortest: %v), want %d steps", flaw.Plan, flaw.Shortest, c.witness)
			}
			for _, method := range []string{"exact", "bfs"} {
				if c.size == 0 {
					if out := shieldJSON(t, folder, 1, "repair", ".", "--method", method); out.Status != "impossible" {
						t.Errorf("%s: %s", method, out.Status)
					}
					continue
				}
				out := shieldJSON(t, folder, 0, "repair", ".", "--method", method, "--alternatives", "4")
				if out.Size != c.size || out.LowerBound != c.size || !out.Optimal || c.first != "" && out.String() != c.first {
					t.Errorf("%s: %s, lower bound %d", method, out.jsonAnswer, out.LowerBound)
				}
				all := append([]jsonAnswer{out.jsonAnswer}, out.Alternatives...)
				for _, answer := range all {
					if err := oracleOf(t, files).CheckRepair(answer.Modifications); err != nil {
						t.Errorf("%s: %s: %v", method, answer, err)
					}
				}
				if smallest := slices.DeleteFunc(all, func(a jsonAnswer) bool { return a.Size > c.size }); len(smallest) != c.smallest {
					t.Errorf("%s: the smallest repairs are %v, want %d", method, smallest, c.smallest)
				}
			}
		})
	}
}

func TestLargeExamplesAreRepairedReproducibly(t *testing.T) {
	for _, name := range []string{"examples/cloud-access", "examples/robot-cell"} {
		t.Run(name, func(t *testing.T) {
			files := bundled(t, name)
			folder := folderWith(t, files)
			first := shieldJSON(t, folder, 0, "repair", ".", "--timeout", "10m")
			// In each, one kept goal's shortest plan made use of the very gap that the repair closes.
			others := slices.DeleteFunc(slices.Clone(first.SideEffects), func(effect string) bool { return strings.Contains(effect, " now needs ") })
			if err := oracleOf(t, files).CheckRepair(first.Modifications); err != nil || !first.Optimal || len(others) > 0 || len(first.SideEffects) != 1 {
				t.Errorf("%s, optimal: %v, %v: %v", first.jsonAnswer, first.Optimal, first.SideEffects, err)
			}
			t.Setenv("GOMAXPROCS", "1")
			if again := shieldJSON(t, folder, 0, "repair", ".", "--timeout", "10m", "--write"); !reflect.DeepEqual(first, again) {
				t.Errorf("a second run gave %s, not %s", again.jsonAnswer, first.jsonAnswer)
			}
			shieldJSON(t, folder, 0, "check", ".")
		})
	}
}
