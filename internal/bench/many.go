package bench

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/tsv"
)

// writtenSizes are the numbers of copies with which each safe case is also written out.
var writtenSizes = []int{30, 300}

// Many checks the protocols and policies of testdata/many for any number of objects, and the
// safe ones again with their copies written out. If z3 is on PATH, it must confirm each proof.
func Many(ctx context.Context, c Config) (Report, error) {
	tasks, err := c.manyTasks()
	if err != nil {
		return Report{}, err
	}
	header := withUsage("Truth", "Verdict", "Copies", "Formulas", "z3")
	runs, report, err := runAll(ctx, c, tasks, header, func(ctx context.Context, t task) (manyRun, error) {
		proofs := filepath.Join(c.Scratch, "proofs", t.name)
		a, v, err := c.check(ctx, t, "--proofs", proofs)
		return manyRun{a, v, t, secondOpinion(ctx, proofs)}, err
	})
	summary := Table{Title: "Many objects", Header: []string{"Objects", "Tasks", "Decided", "Confirmed by z3", "Median seconds", "Most seconds", "Peak MiB"}}
	for group, runs := range groupBy(runs, func(r manyRun) string { return r.group }) {
		seconds := sampleOf(runs, manyRun.seconds)
		summary.add(group, len(runs), len(where(runs, func(r manyRun) bool { return r.Verdict != unknown })),
			len(where(runs, func(r manyRun) bool { return r.z3 == confirmed })), seconds.median(), seconds.max(), sampleOf(runs, manyRun.mebibytes).max())
	}
	report.Summary = []Table{summary}
	return report, err
}

func (c Config) manyTasks() (tasks []task, err error) {
	folder, err := filepath.Abs(filepath.Join(c.Testdata, "many"))
	if err != nil {
		return nil, err
	}
	rows, err := tsv.Read(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		return nil, fmt.Errorf("cannot read the cases (see --testdata): %w", err)
	}
	for _, row := range rows {
		given := task{name: "any/" + row["name"], group: "any", known: row}
		given.domain, given.problem = filepath.Join(folder, row["name"], domainFile), filepath.Join(folder, row["name"], "flaw.pddl")
		tasks = append(tasks, given)
		if row["verdict"] != unreachable {
			continue
		}
		text, err := os.ReadFile(given.problem)
		if err != nil {
			return nil, err
		}
		for _, n := range writtenSizes {
			written, err := c.writeTask(fmt.Sprint(n), row["name"], "", writeOut(string(text), n))
			if err != nil {
				return nil, err
			}
			written.domain, written.known = given.domain, row
			tasks = append(tasks, written)
		}
	}
	return tasks, nil
}

const confirmed = "confirmed"

// secondOpinion is "confirmed", or else z3's first other answer. It is "" without a script or without z3.
func secondOpinion(ctx context.Context, folder string) string {
	scripts, _ := filepath.Glob(filepath.Join(folder, "*.smt2")) // The pattern is valid.
	z3, err := exec.LookPath("z3")
	if err != nil || len(scripts) == 0 {
		return ""
	}
	output, _ := exec.CommandContext(ctx, z3, "-T:60", scripts[0]).CombinedOutput() // A failure shows in the output.
	for _, answer := range strings.Split(strings.TrimSpace(string(output)), "\n") {
		answer = strings.TrimSpace(answer)
		if answer != "unsat" {
			return cmp.Or(answer, "no answer")
		}
	}
	return confirmed
}

type manyRun struct {
	answer
	verdict
	task
	z3 string
}

func (r manyRun) copies() string {
	var counts []string
	for _, name := range slices.Sorted(maps.Keys(r.Copies)) {
		counts = append(counts, fmt.Sprintf("%s=%d", name, r.Copies[name]))
	}
	return strings.Join(counts, ",")
}

func (r manyRun) cells() []string {
	return r.usage(r.known["verdict"], r.Verdict, r.copies(), len(r.Invariant), r.z3)
}

func (r manyRun) failure() string {
	if r.z3 != "" && r.z3 != confirmed {
		return "z3 does not confirm the proof: " + r.z3
	}
	return cmp.Or(r.crash, r.contradiction(r.known["verdict"]))
}
