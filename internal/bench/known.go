package bench

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"path/filepath"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/tsv"
)

// knownRun is a run on a task whose verdict is known.
type knownRun struct {
	proofRun
	mistake string
}

func (r knownRun) failure() string { return r.mistake }

func (r knownRun) right() bool { return r.Verdict == r.known["verdict"] && r.mistake == "" }

func (c Config) decideKnown(ctx context.Context, tasks []task) ([]knownRun, Report, error) {
	return runAll(ctx, c, tasks, withUsage("Truth", "Verdict", "Proof or reason"), func(ctx context.Context, t task) (knownRun, error) {
		a, v, err := c.check(ctx, t)
		r := proofRun{a, v, t}
		return knownRun{r, cmp.Or(r.failure(), auditPlan(t, v))}, err
	})
}

// Petri decides the coverability problems of petri.tsv.
func Petri(ctx context.Context, c Config) (Report, error) {
	tasks, err := c.beside("public").readTasks("petri.tsv", "verdict")
	if err != nil {
		return Report{}, err
	}
	for i, t := range tasks {
		tasks[i].group = path.Base(path.Dir(path.Dir(t.name)))
	}
	runs, report, err := c.decideKnown(ctx, tasks)
	families := Table{Title: "Petri nets", Header: []string{"Family", "Nets", "Decided", "Safe", "Proved safe", "Median seconds", "Most seconds", "Peak MiB"}}
	for family, runs := range groupsAndAll(runs, func(r knownRun) string { return r.group }) {
		right, safe := where(runs, knownRun.right), where(runs, func(r knownRun) bool { return r.known["verdict"] == unreachable })
		seconds := sampleOf(right, knownRun.seconds)
		families.add(family, len(runs), len(right), len(safe), len(where(safe, knownRun.right)),
			seconds.median(), seconds.max(), sampleOf(runs, knownRun.mebibytes).max())
	}
	techniques := Table{Title: "Proofs by technique", Header: []string{"Technique", "Proved", "Most seconds"}}
	for technique, runs := range groupBy(where(where(runs, knownRun.right), knownRun.proved), func(r knownRun) string { return r.Proof }) {
		techniques.add(technique, len(runs), sampleOf(runs, knownRun.seconds).max())
	}
	report.Summary = []Table{families, techniques}
	return report, err
}

// Semantics decides the small cases with certain answers: of numbers, of time, and of many objects.
func Semantics(ctx context.Context, c Config) (Report, error) {
	var tasks []task
	for _, set := range []struct{ folder, problem string }{
		{"semantics/numbers", "problem.pddl"}, {"semantics/time", "problem.pddl"}, {"many", "flaw.pddl"},
	} {
		cases, err := c.beside(set.folder).readCases(set.problem)
		if err != nil {
			return Report{}, err
		}
		tasks = append(tasks, cases...)
	}
	runs, report, err := c.decideKnown(ctx, tasks)
	totals := Table{Title: "Cases with certain answers", Header: []string{"Folder", "Cases", "Right", "Right within 1 s", "Most seconds"}}
	for folder, runs := range groupsAndAll(runs, func(r knownRun) string { return r.group }) {
		right := where(runs, knownRun.right)
		totals.add(folder, len(runs), len(right), len(where(right, func(r knownRun) bool { return r.elapsed <= time.Second })),
			sampleOf(right, knownRun.seconds).max())
	}
	each := report.Rows
	each.Title = "Each case"
	report.Summary = []Table{each, totals}
	return report, err
}

// readCases returns the tasks that a folder's expected.tsv lists, each in a folder of its name.
func (c Config) readCases(problem string) (tasks []task, err error) {
	folder, err := filepath.Abs(c.Benchmarks)
	if err != nil {
		return nil, err
	}
	rows, err := tsv.Read(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		return nil, fmt.Errorf("cannot read the cases (see --benchmarks): %w", err)
	}
	group := filepath.Base(folder)
	for _, row := range rows {
		if row["name"] == "" || row["verdict"] == "" {
			return nil, fmt.Errorf("a case in %s lacks a name or a verdict", folder)
		}
		tasks = append(tasks, task{
			name: group + "/" + row["name"], group: group, known: row,
			domain: filepath.Join(folder, row["name"], domainFile), problem: filepath.Join(folder, row["name"], problem),
		})
	}
	return tasks, nil
}
