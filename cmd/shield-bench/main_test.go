//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

func execute(arguments ...string) string {
	var output strings.Builder
	cmd := newCommand()
	cmd.SetArgs(arguments)
	cmd.SetOut(&output)
	cmd.SetErr(io.Discard)
	err := cmd.Execute()
	return fmt.Sprintf("%serror: %v", &output, err)
}

func write(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
		t.Fatal(err)
	}
	return path
}

// benchmarks has a task of one step, which proof.tsv also lists as unsolvable.
func benchmarks(t *testing.T) string {
	dir := t.TempDir()
	write(t, dir, "toy/d.pddl", "(define (domain d) (:predicates (p)) (:action a :effect (p)))")
	write(t, dir, "toy/p.pddl", "(define (problem p) (:domain d) (:init) (:goal (p)))")
	const header, files = "domain\tproblem\t", "\ntoy/d.pddl\ttoy/p.pddl\t"
	write(t, dir, "shielding.tsv", header+"optimum"+files+"1")
	write(t, dir, "witness.tsv", header+"verdict\tshortest"+files+"reachable\t1")
	write(t, dir, "proof.tsv", header+"verdict\taidos_seconds\tblind_seconds"+files+"unreachable\t9.5\t-")
	return dir
}

func TestAnswersAreCountedAndAudited(t *testing.T) {
	dir := benchmarks(t)
	peer := write(t, dir, "peer", "#!/bin/sh\n")
	for _, c := range []struct{ command, answer, want string }{
		{"shield --filter synth4", `{"status": "repaired", "size": 6, "optimal": true}`, "| exact | 10 | 10 | 10 | 10 | 10 | 6.00 |"},
		{"shield --filter toy --methods allmin:10", `{"status": "insufficient", "solver": "highs"}`, "| allmin:10 (highs) | 1 | 1 | 0 | 0 | 0 | - |"},
		{"shield --filter synth8/seed0", `{"status": "repaired", "size": 10}`, "claims size 10 (minimal: false), but the optimum is 11"},
		{"shield --filter toy", `{"status": "repaired", "size": 2, "optimal": true}`, "but the optimum is 1"},
		{"shield --filter toy", `panic`, "toy/p.pddl: exact: exit status 0: panic"},
		{"shield --methods bfs:3", ``, `"bfs:3" is no method`},
		{"shield --filter nothing", ``, "no task's name matches"},
		{"witness --downward " + peer, `{"problems": [{"verdict": "reachable", "plan": ["(a)"]}]}`, "| lama-first | 1 | 1 |"},
		{"witness", `{"problems": [{"verdict": "reachable", "plan": []}]}`, "the witness does not replay"},
		{"witness", `{"problems": [{"verdict": "reachable", "plan": ["(a)", "(a)"], "shortest": true}]}`, "marked shortest, but that is 1"},
		{"witness", `{"problems": [{"verdict": "unreachable"}]}`, "called unreachable, but it is reachable"},
		{"proof", `{"problems": [{"verdict": "unreachable", "proof": "luck"}]}`, "| toy | 1 | 1 | 1 | 0 |"},
		{"proof --timeout 1ns", `{"problems": [{"verdict": "unreachable"}]}`, "| toy | 1 | 0 | 0 | 0 |"},
		{"proof --timeout 1ns", `{"problems": [{"verdict": "reachable"}]}`, "called reachable, but it is unreachable"},
	} {
		mock := write(t, t.TempDir(), "mock", "#!/bin/sh\necho '"+c.answer+"'\n")
		if got := execute(append(strings.Fields(c.command), "--binary", mock, "--benchmarks", dir)...); !strings.Contains(got, c.want) {
			t.Errorf("%s, answered by %s: want %q in\n%s", c.command, c.answer, c.want, got)
		}
	}
}

func TestRowsAndPlotAreSaved(t *testing.T) {
	dir := benchmarks(t)
	mock := write(t, dir, "mock", "#!/bin/sh\necho '{\"status\": \"repaired\", \"size\": 1}'\n")
	rows, plot := filepath.Join(dir, "rows.tsv"), filepath.Join(dir, "plot.svg")
	execute("shield", "--filter", "toy", "--methods", "aga,dfs:5", "--binary", mock, "--benchmarks", dir, "--tsv", rows, "--plot", plot)
	if got := testkit.ReadFile(t, rows); !strings.Contains(got, "\ntoy/p.pddl\tdfs:5\trepaired\t1\t1\t") {
		t.Errorf("the rows are\n%s", got)
	}
	if got := testkit.ReadFile(t, plot); !strings.Contains(got, ">aga</text>") || strings.Contains(got, "NaN") {
		t.Errorf("the plot is\n%s", got)
	}
}

func TestSuitesReadTheRealProgram(t *testing.T) {
	common := []string{"--binary", testkit.Binary(t), "--benchmarks", benchmarks(t), "--testdata", filepath.Join(testkit.Root(t), "testdata")}
	for command, want := range map[string]string{
		"shield --filter synth4/seed0 --methods allmin:10 --highs none": "| allmin:10 (builtin) | 1 | 1 | 1 | 1 | 1 | 6.00 |",
		"witness --timeout 1m":                "| pddl-shield | 1 | 1 |",
		"examples --filter approval":          "| approval | repair | size 1, proved minimal: true |",
		"examples --filter duty-20x10":        "| separation-of-duty-20x10 | check | unreachable: ",
		"examples --filter offboarding-10x10": "| offboarding-10x10 | check | unreachable: ",
		"scaling --filter /1x":                "| reachable |",
	} {
		if got := execute(append(strings.Fields(command), common...)...); !strings.Contains(got, want) || !strings.HasSuffix(got, "error: <nil>") {
			t.Errorf("%s: want %q in\n%s", command, want, got)
		}
	}
}
