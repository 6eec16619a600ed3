package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

var record = flag.String("record", "", "the absolute `path` of a released program, whose runs replace those in testdata/released")

const releasedRuns = "testdata/released/runs.jsonl"

// recordedRun is what a program did when run among the files of models.txtar.
type recordedRun struct {
	Command string `json:"command"`
	Exit    int    `json:"exit"`
	// Changed lists the files that were written, and Output is that of --format json.
	Changed []string `json:"changed,omitempty"`
	Output  any      `json:"output,omitempty"`
}

// TestReleasedRunsStillHold compares today's program with recordings of the first release.
func TestReleasedRunsStillHold(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/released/models.txtar")
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, file := range archive.Files {
		files[file.Name] = string(file.Data)
	}
	var recorded bytes.Buffer
	for line := range strings.Lines(testkit.ReadFile(t, releasedRuns)) {
		var then recordedRun
		if err := json.Unmarshal([]byte(line), &then); err != nil {
			t.Fatal(err)
		}
		if *record != "" {
			if err := json.NewEncoder(&recorded).Encode(recordRun(t, *record, files, then.Command)); err != nil {
				t.Fatal(err)
			}
			continue
		}
		for _, broken := range brokenPromises(then, recordRun(t, testkit.Binary(t), files, then.Command)) {
			t.Errorf("%s: %s", then.Command, broken)
		}
	}
	if *record != "" {
		if err := os.WriteFile(releasedRuns, recorded.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func recordRun(t *testing.T, program string, files map[string]string, command string) recordedRun {
	t.Helper()
	folder := folderWith(t, files)
	result := runProgram(t, program, folder, strings.Fields(command)...)
	run := recordedRun{Command: command, Exit: result.exit}
	if strings.Contains(command, "--format json") {
		if err := json.Unmarshal([]byte(result.stdout), &run.Output); err != nil {
			t.Fatalf("%s: %v in %q", command, err, result.stdout)
		}
	}
	after := filesIn(t, folder)
	run.Changed = slices.DeleteFunc(slices.Sorted(maps.Keys(after)), func(name string) bool { return after[name] == files[name] })
	return run
}

func brokenPromises(then, now recordedRun) []string {
	var c comparison
	c.same("the exit code", then.Exit, now.Exit)
	c.same("the changed files", fmt.Sprint(then.Changed), fmt.Sprint(now.Changed))
	c.value("", then.Output, now.Output)
	return c.broken
}

// promised holds the fields that must keep their value. All others must keep only
// their type, since wording, and the choice among equally good answers, may change.
var promised = []string{
	"path", "name", "role", "verdict", "shortest", "outcomes", "limit", "status", "method", "level", "objective",
	"size", "cost", "lowerBound", "optimal", "verified", "solver", "conflict", "written",
}

type comparison struct{ broken []string }

func (c *comparison) same(what string, then, now any) bool {
	isSame := reflect.DeepEqual(then, now)
	if !isSame {
		c.broken = append(c.broken, fmt.Sprintf("%s was %v and is %v", what, then, now))
	}
	return isSame
}

func (c *comparison) value(at string, then, now any) {
	if !c.same("the type of "+at, fmt.Sprintf("%T", then), fmt.Sprintf("%T", now)) {
		return
	}
	switch then := then.(type) {
	case map[string]any:
		c.object(at, then, now.(map[string]any))
	case []any:
		c.list(at, then, now.([]any))
	}
}

func (c *comparison) object(at string, then, now map[string]any) {
	isOtherModification := then["literal"] != now["literal"] || then["action"] != now["action"] || then["kind"] != now["kind"]
	for key, value := range then {
		switch {
		case (key == "without" || key == "saves") && isOtherModification:
			// A modification has one or the other, by what it is for.
		case slices.Contains(promised, key):
			c.same(at+"."+key, value, now[key])
		default:
			c.value(at+"."+key, value, now[key])
		}
	}
	if plan, isList := now["plan"].([]any); isList && then["shortest"] == true {
		c.same("the length of "+at+".plan", len(then["plan"].([]any)), len(plan))
	}
}

func (c *comparison) list(at string, then, now []any) {
	switch at {
	case ".diagnostics":
		c.diagnostics(then, now)
		return
	case ".problems", ".modifications", ".alternatives":
		c.same("the length of "+at, len(then), len(now))
	}
	for i := range min(len(then), len(now)) {
		c.value(fmt.Sprintf("%s[%d]", at, i), then[i], now[i])
	}
}

// diagnostics wants each released one at its place, and allows further ones.
func (c *comparison) diagnostics(then, now []any) {
	identity := func(diagnostic any) string {
		d, _ := diagnostic.(map[string]any)
		return fmt.Sprintf("%#v", []any{d["path"], d["line"], d["column"], d["severity"], d["code"]})
	}
	for _, released := range then {
		if i := slices.IndexFunc(now, func(d any) bool { return identity(d) == identity(released) }); i >= 0 {
			c.value(".diagnostics[]", released, now[i])
		} else {
			c.broken = append(c.broken, "this diagnostic is gone: "+identity(released))
		}
	}
}

func TestBrokenPromisesAreNoticed(t *testing.T) {
	const released = `{"exit": 1, "changed": ["a"], "output": {"size": 1, "reason": "why",
		"problems": [{"verdict": "reachable", "shortest": true, "plan": ["(a)"]}], "diagnostics": [{"code": "syntax", "message": "m"}]}}`
	read := func(text string) (run recordedRun) {
		if err := json.Unmarshal([]byte(text), &run); err != nil {
			t.Fatal(err)
		}
		return run
	}
	for _, change := range []struct {
		from, to string
		breaks   bool
	}{
		{`"why"`, `"other words", "added": 1`, false},
		{`"(a)"`, `"(b)"`, false},
		{`"diagnostics": [`, `"diagnostics": [{"code": "new"}, `, false},
		{`"exit": 1`, `"exit": 0`, true},
		{`["a"]`, `[]`, true},
		{`"size": 1`, `"size": 2`, true},
		{`"reason"`, `"cause"`, true},
		{`"why"`, `["why"]`, true},
		{`"reachable"`, `"unknown"`, true},
		{`"(a)"`, `"(a)", "(b)"`, true},
		{`"(a)"`, `{"action": "a"}`, true},
		{`"syntax"`, `"parse"`, true},
		{`"message"`, `"text"`, true},
	} {
		broken := brokenPromises(read(released), read(strings.Replace(released, change.from, change.to, 1)))
		if (len(broken) > 0) != change.breaks {
			t.Errorf("from %s to %s: got %q", change.from, change.to, broken)
		}
	}
}
