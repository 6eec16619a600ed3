// Package bench measures the pddl-shield program from outside, as a whole process read through its
// JSON output. Each suite returns a Report; docs/benchmarks.md describes them.
package bench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/pddl-shield/pddl-shield/internal/tsv"
)

// Config is what all suites share.
type Config struct {
	Binary string
	// Benchmarks is the folder with the task tables, and Testdata the one with examples and cases.
	Benchmarks, Testdata string
	// Scratch is an empty folder for generated tasks.
	Scratch string
	// Timeout and Memory, such as "2GiB", hold for each task.
	Timeout time.Duration
	Memory  string
	// Filter selects tasks by name.
	Filter *regexp.Regexp
	Jobs   int
	// Progress gets a line for each finished task.
	Progress io.Writer
}

// Report is the result of a suite.
type Report struct {
	Summary []Table
	// Rows has one row for each run.
	Rows Table
	// Failures lists wrong answers and crashes. Running out of time or memory is not one.
	Failures []string
	// Plot is an SVG image, where the suite has one.
	Plot string
}

// Build builds the program from the checkout that holds the working folder, as it is released.
func Build(ctx context.Context, dir string) (string, error) {
	path := filepath.Join(dir, "pddl-shield.exe")
	build := exec.CommandContext(ctx, "go", "build", "-o", path, "github.com/pddl-shield/pddl-shield/cmd/pddl-shield")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("cannot build pddl-shield (run in its checkout, or give --binary): %w\n%s", err, output)
	}
	return path, nil
}

// task is a problem to run, with what its table says about it.
type task struct {
	name, group     string
	domain, problem string
	known           map[string]string
	// kept makes the problem a kept goal, whatever its directives say.
	kept bool
}

// readTasks returns all the tasks of a table in the benchmark folder.
func (c Config) readTasks(table string, columns ...string) ([]task, error) {
	folder, err := filepath.Abs(c.Benchmarks)
	if err != nil {
		return nil, err
	}
	rows, err := tsv.Read(filepath.Join(folder, table))
	if err != nil {
		return nil, fmt.Errorf("cannot read the tasks (see --benchmarks): %w", err)
	}
	for _, column := range append(columns, "domain", "problem") {
		if _, found := rows[0][column]; !found {
			return nil, fmt.Errorf("%s has no column %q", table, column)
		}
	}
	var tasks []task
	for _, row := range rows {
		tasks = append(tasks, task{
			name: row["problem"], group: filepath.Base(filepath.Dir(row["problem"])), known: row,
			domain: filepath.Join(folder, row["domain"]), problem: filepath.Join(folder, row["problem"]),
		})
	}
	return tasks, nil
}

// writeTask saves a generated task in the scratch folder.
func (c Config) writeTask(group, name, domain, problem string) (task, error) {
	dir := filepath.Join(c.Scratch, group, name)
	t := task{name: group + "/" + name, group: group, domain: filepath.Join(dir, domainFile), problem: filepath.Join(dir, "problem.pddl")}
	return t, errors.Join(os.MkdirAll(dir, 0o700), os.WriteFile(t.domain, []byte(domain), 0o600), os.WriteFile(t.problem, []byte(problem), 0o600))
}

// result is one line of a report.
type result interface {
	cells() []string
	// failure says what was wrong with the answer, if anything.
	failure() string
}

// runAll measures the tasks that the filter selects, and starts a report with their rows.
func runAll[R result](ctx context.Context, c Config, tasks []task, header []string, measure func(context.Context, task) (R, error)) ([]R, Report, error) {
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(t task) bool { return !c.Filter.MatchString(t.name) })
	if len(tasks) == 0 {
		return nil, Report{}, fmt.Errorf("no task's name matches %q", c.Filter)
	}
	results := make([]R, len(tasks))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(c.Jobs)
	var progress sync.Mutex // guards c.Progress
	for i, t := range tasks {
		group.Go(func() (err error) {
			if results[i], err = measure(ctx, t); err == nil {
				progress.Lock()
				defer progress.Unlock()
				fmt.Fprintf(c.Progress, "%d/%d %s %v\n", i+1, len(tasks), t.name, results[i].cells())
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, Report{}, err
	}
	report := Report{Rows: Table{Header: append([]string{"Task"}, header...)}}
	for i, r := range results {
		report.Rows.Rows = append(report.Rows.Rows, append([]string{tasks[i].name}, r.cells()...))
		if failure := r.failure(); failure != "" {
			report.Failures = append(report.Failures, tasks[i].name+": "+failure)
		}
	}
	return results, report, nil
}

// answer is one run of the program, with the parts of its JSON that the suites read.
type answer struct {
	process
	crash string

	Status   string
	Size     int
	Optimal  bool
	Solver   string
	Problems []verdict
	offer
	Alternatives []offer
	Diagnostics  []diagnostic
}

type diagnostic struct {
	Path, Severity, Code, Message string
	Line, Column                  int
}

type verdict struct {
	Role, Verdict, Proof, Reason string
	Plan                         []string
	Shortest                     bool
	Starts, Durations            []json.Number
	Running                      []int
	Invariant                    []string
	Copies                       map[string]int
}

// grace is how long after its own time limit the program is killed.
const grace = 5 * time.Second

func (c Config) ask(ctx context.Context, arguments ...string) (answer, error) {
	arguments = append(arguments, "--format", "json", "--timeout", c.Timeout.String(), "--memory", c.Memory)
	p, err := run(ctx, "", c.Timeout+grace, c.Binary, arguments...)
	a := answer{process: p}
	switch {
	case p.killed:
		a.crash = fmt.Sprintf("still running %v after its time limit", grace)
	case json.Unmarshal(p.stdout, &a) != nil || p.exitCode == 2:
		a.crash = fmt.Sprintf("exit status %d: %.300s%.300s", p.exitCode, p.stderr, p.stdout)
	}
	a.stdout = nil
	return a, err
}

// check returns the verdict on one problem. One that came after the time limit is unknown.
func (c Config) check(ctx context.Context, t task, flags ...string) (answer, verdict, error) {
	problem := []string{t.problem}
	if t.kept {
		problem = []string{"--keep", t.problem}
	}
	a, err := c.ask(ctx, slices.Concat([]string{"check", t.domain}, problem, flags)...)
	if len(a.Problems) != 1 {
		return a, verdict{Verdict: unknown}, err
	}
	v := a.Problems[0]
	if v.Verdict != unknown && a.elapsed > c.Timeout && (t.known == nil || v.Verdict == t.known["verdict"]) {
		v = verdict{Verdict: unknown, Reason: "the answer came too late"}
	}
	return a, v, err
}

// The verdicts.
const (
	reachable   = "reachable"
	unreachable = "unreachable"
	unknown     = "unknown"
)

// meetsRole reports whether a flaw is unreachable, or any other goal reachable.
func (v verdict) meetsRole() bool {
	if v.Role == "flaw" {
		return v.Verdict == unreachable
	}
	return v.Verdict == reachable
}

// contradiction says how a verdict differs from the true one, if it does.
func (v verdict) contradiction(truth string) string {
	if v.Verdict == unknown || v.Verdict == truth {
		return ""
	}
	return fmt.Sprintf("called %s, but it is %s", v.Verdict, truth)
}
