// Package released_test holds the first release's Go API against today's. The
// command line's counterpart is TestReleasedRunsStillHold in cmd/pddl-shield.
package released_test

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"testing"

	shield "github.com/pddl-shield/pddl-shield"
)

// is compiles only if a value has exactly the given type.
func is[T any](*T) {}

// This compiles only while each released function, method and field keeps its name and type.
var _ = func(d shield.Diagnostic, e shield.InvalidError, p shield.Problem, o shield.RepairOptions, m shield.Modification, r shield.Repair) {
	is[func(...string) (*shield.Model, error)](new(shield.Load))
	is[func(*shield.Model, context.Context) []shield.Problem](new((*shield.Model).Check))
	is[func(*shield.Model, context.Context, shield.RepairOptions) (*shield.Repair, error)](new((*shield.Model).Repair))
	is[func(*shield.InvalidError) string](new((*shield.InvalidError).Error))
	_ = []*string{&d.Path, &d.Code, &d.Message, &p.Path, &p.Summary, &o.Method, &o.Level, &o.Objective, &m.Kind, &m.Action, &m.Literal, &r.Reason}
	_ = []*[]string{&p.Plan, &o.Freeze, &o.Allow, &m.Arguments, &r.SideEffects}
	_ = []*int{&d.Line, &d.Column}
	_ = []*bool{&p.Kept, &r.Minimal}
	is[[]shield.Diagnostic](&e.Diagnostics)
	is[shield.Verdict](&p.Verdict)
	is[shield.Status](&r.Status)
	is[[]shield.Modification](&r.Modifications)
	is[map[string][]byte](&r.Files)
	_ = map[shield.Diagnostic]bool{} // It is comparable.
}

func TestConstantsKeepTheirValues(t *testing.T) {
	for verdict, want := range map[shield.Verdict]string{shield.Reachable: "reachable", shield.Unreachable: "unreachable", shield.Unknown: "unknown"} {
		if string(verdict) != want {
			t.Errorf("the verdict %q was %q", verdict, want)
		}
	}
	for status, want := range map[shield.Status]string{
		shield.Repaired: "repaired", shield.AlreadySafe: "already-safe", shield.Impossible: "impossible",
		shield.Insufficient: "insufficient", shield.Undecided: "unknown",
	} {
		if string(status) != want {
			t.Errorf("the status %q was %q", status, want)
		}
	}
}

func TestOptionsKeepTheirMeaning(t *testing.T) {
	folder := filepath.Join("testdata", "separation-of-duty")
	model, err := shield.Load(folder)
	if err != nil {
		t.Fatal(err)
	}
	options := shield.RepairOptions{Method: "bfs", Level: "schema", Objective: "actions", Freeze: []string{"pay"}, Allow: []string{"add-precondition"}}
	repair, err := model.Repair(t.Context(), options)
	if err != nil || repair.Status != shield.Repaired || len(repair.Modifications) != 2 {
		t.Fatalf("got %+v, %v", repair, err)
	}
	edited := string(repair.Files[filepath.Join(folder, "domain.pddl")])
	for _, m := range repair.Modifications {
		if m.Action == "pay" || m.Kind != "add-precondition" || !strings.Contains(edited, m.Literal) {
			t.Errorf("got %+v in\n%s", m, edited)
		}
	}
}

func TestInvalidInputKeepsItsError(t *testing.T) {
	_, err := shield.Load("missing.pddl")
	if _, isInvalid := errors.AsType[*shield.InvalidError](err); !isInvalid || !strings.HasPrefix(err.Error(), "missing.pddl:1:1: ") {
		t.Errorf("got %v", err)
	}
}
