package bench

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/bench/synth"
)

// Shield repairs the paper's 90 tasks at ground level with each method. A method may carry its
// parameter, as in allmin:10 or dfs:15. highs is the program's --highs setting.
func Shield(ctx context.Context, c Config, methods []string, highs string) (Report, error) {
	flags := map[string][]string{}
	for _, method := range methods {
		var err error
		if flags[method], err = methodFlags(method); err != nil {
			return Report{}, err
		}
	}
	tasks, err := c.paperTasks()
	if err != nil {
		return Report{}, err
	}
	var all []repairRun
	var report Report
	for _, method := range methods {
		header := withUsage("Method", "Status", "Size", "Optimum", "Proved minimal", "Solver")
		runs, part, err := runAll(ctx, c, tasks, header, func(ctx context.Context, t task) (repairRun, error) {
			a, err := c.ask(ctx, append([]string{"repair", t.domain, t.problem, "--level", "ground", "--highs=" + highs}, flags[method]...)...)
			optimum, _ := strconv.Atoi(t.known["optimum"])
			return repairRun{a, method, t.group, optimum}, err
		})
		if err != nil {
			return Report{}, err
		}
		all = append(all, runs...)
		report.Rows = Table{Header: part.Rows.Header, Rows: append(report.Rows.Rows, part.Rows.Rows...)}
		report.Failures = append(report.Failures, part.Failures...)
	}
	report.Summary, report.Plot = summarizeRepairs(all), plotSuccesses(all, len(all)/len(methods), c.Timeout)
	return report, nil
}

func methodFlags(method string) ([]string, error) {
	name, parameter, given := strings.Cut(method, ":")
	flag := map[string]string{"allmin": "--max-plans", "dfs": "--max-depth", "mcts": "--alpha"}[name]
	if _, err := strconv.ParseFloat(parameter, 64); given && flag != "" && err == nil {
		return []string{"--method", name, flag, parameter}, nil
	}
	if given || !slices.Contains([]string{"exact", "aga", "bfs", "dfs", "mcts", "allmin"}, name) {
		return nil, fmt.Errorf("%q is no method; use exact, aga, bfs, dfs[:DEPTH], mcts[:ALPHA] or allmin[:PLANS]", method)
	}
	return []string{"--method", name}, nil
}

// paperTasks returns ten graphs of each shape, then the competition tasks.
func (c Config) paperTasks() ([]task, error) {
	var tasks []task
	for _, shape := range synth.PaperShapes {
		for seed := range uint64(10) {
			graph := synth.Generate(shape, seed)
			domain, problem := graph.PDDL()
			t, err := c.writeTask(fmt.Sprint("synth", shape.Longest), fmt.Sprint("seed", seed), domain, problem)
			if err != nil {
				return nil, err
			}
			t.known = map[string]string{"optimum": strconv.Itoa(graph.MinimumCut())}
			tasks = append(tasks, t)
		}
	}
	competition, err := c.readTasks("shielding.tsv", "optimum")
	return append(tasks, competition...), err
}

type repairRun struct {
	answer
	method, group string
	optimum       int
}

func (r repairRun) succeeded() bool { return r.Status == repaired }

// completed is the paper's word for a run that returns modifications, whether or not they suffice.
func (r repairRun) completed() bool { return r.succeeded() || r.Status == "insufficient" }

func (r repairRun) cells() []string {
	return r.usage(r.method, r.Status, r.Size, r.optimum, r.Optimal, r.Solver)
}

func (r repairRun) failure() string {
	switch {
	case r.crash != "":
		return r.method + ": " + r.crash
	case r.Status == "impossible" || r.Status == "already-safe":
		return fmt.Sprintf("%s says %s, but the optimum is %d", r.method, r.Status, r.optimum)
	case r.succeeded() && (r.Size < r.optimum || r.Optimal && r.Size > r.optimum):
		return fmt.Sprintf("%s claims size %d (minimal: %v), but the optimum is %d", r.method, r.Size, r.Optimal, r.optimum)
	}
	return ""
}

func summarizeRepairs(all []repairRun) []Table {
	columns := []string{
		"Tasks", "Completed", "Successes", "At the optimum", "Proved minimal", "Mean size",
		"Mean seconds", "Median seconds", "Most seconds", "Peak MiB",
	}
	totals := Table{Title: "All tasks", Header: append([]string{"Method"}, columns...)}
	groups := Table{Title: "By domain", Header: append([]string{"Method", "Domain"}, columns...)}
	for method, runs := range groupBy(all, func(r repairRun) string { return r.method }) {
		for solver := range groupBy(runs, func(r repairRun) string { return r.Solver }) {
			if solver != "" {
				method += " (" + solver + ")"
			}
		}
		totals.add(append([]any{method}, repairFigures(runs)...)...)
		for group, runs := range groupBy(runs, func(r repairRun) string { return r.group }) {
			groups.add(append([]any{method, group}, repairFigures(runs)...)...)
		}
	}
	return []Table{totals, groups}
}

// repairFigures takes sizes and times over the successes, as the paper does, and memory over all runs.
func repairFigures(runs []repairRun) []any {
	successes := where(runs, repairRun.succeeded)
	seconds := sampleOf(successes, repairRun.seconds)
	return []any{
		len(runs), len(where(runs, repairRun.completed)), len(successes),
		len(where(successes, func(r repairRun) bool { return r.Size == r.optimum })),
		len(where(successes, func(r repairRun) bool { return r.Optimal })),
		sampleOf(successes, func(r repairRun) float64 { return float64(r.Size) }).mean(),
		seconds.mean(), seconds.median(), seconds.max(), sampleOf(runs, repairRun.mebibytes).max(),
	}
}
