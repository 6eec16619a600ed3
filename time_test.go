package shield_test

import (
	"path/filepath"
	"slices"
	"testing"

	shield "github.com/pddl-shield/pddl-shield"
)

func TestCheckGivesTimes(t *testing.T) {
	check := func(name string) shield.Problem {
		m, err := shield.Load(filepath.Join("testdata", "semantics", "time", name))
		if err != nil {
			t.Fatal(err)
		}
		return m.Check(t.Context())[0]
	}
	p := check("crane-mid-action-flaw")
	if !slices.Equal(p.Starts, []float64{0}) || !slices.Equal(p.Durations, []float64{4}) || !slices.Equal(p.Running, []int{1}) {
		t.Errorf("got %+v", p)
	}
	for name, want := range map[string]bool{"airlock-safe-by-durations": false, "robots-safe-any-durations": true} {
		if p := check(name); p.Verdict != shield.Unreachable || p.AnyDurations != want {
			t.Errorf("%s: got %+v", name, p)
		}
	}
}
