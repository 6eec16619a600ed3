package shield_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	shield "github.com/pddl-shield/pddl-shield"
)

func TestAWideRepairNamesTheVariablesOfAUniversalDelete(t *testing.T) {
	path := filepath.Join(t.TempDir(), "dial.pddl")
	const text = `(define (domain dial) (:requirements :typing) (:types mode) (:predicates (set ?m - mode))
  (:action turn :parameters (?to - mode) :effect (set ?to)))
(define (problem both) (:domain dial) (:objects low high - mode) (:init) (:goal (and (set low) (set high))))`
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	m, err := shield.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	got, err := m.Repair(t.Context(), shield.RepairOptions{Level: "wide", Allow: []string{"add-delete-effect"}})
	if err != nil {
		t.Fatal(err)
	}
	want := []shield.Modification{{Kind: "add-delete-effect", Action: "turn", Arguments: []string{}, Literal: "(set ?m)", Variables: []string{"?m - mode"}}}
	if diff := cmp.Diff(want, got.Modifications); diff != "" || got.Status != shield.Repaired {
		t.Fatalf("%s\n%s", got.Status, diff)
	}
	if written := string(got.Files[path]); !strings.Contains(written, "(forall (?m - mode) (not (set ?m)))") {
		t.Errorf("the file becomes\n%s", written)
	}
}
