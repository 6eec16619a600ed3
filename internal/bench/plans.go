package bench

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
)

// Peers holds the absolute paths of other programs. Each may be empty.
type Peers struct{ VAL, Planner string }

// planner is a peer that looks for plans.
type planner struct {
	name string
	// column is the one of the task table that holds its seconds from an earlier run.
	column string
	// attempts returns command lines, each tried with the whole time limit until one finds a plan.
	attempts func(task) [][]string
	// success is what it then prints.
	success string
}

var enhsp = planner{
	name: "ENHSP", column: "enhsp_seconds", success: "Problem Solved",
	attempts: func(t task) [][]string {
		return [][]string{
			{"-o", t.domain, "-f", t.problem, "-planner", "sat-hmrphj"},
			{"-o", t.domain, "-f", t.problem, "-planner", "sat-hadd"},
		}
	},
}

var popf = planner{
	name: "POPF", column: "popf_seconds", success: "Solution Found",
	attempts: func(t task) [][]string { return [][]string{{t.domain, t.problem}} },
}

// beside returns the settings with another folder of tables, next to the classical one.
func (c Config) beside(folder ...string) Config {
	c.Benchmarks = filepath.Join(c.Benchmarks, "..", filepath.Join(folder...))
	return c
}

// Numeric looks for a plan of each task in numeric.tsv, side by side with ENHSP.
func Numeric(ctx context.Context, c Config, peers Peers) (Report, error) {
	tasks, err := c.keptTasks("numeric.tsv", enhsp)
	if err != nil {
		return Report{}, err
	}
	return c.comparePlans(ctx, tasks, enhsp, peers)
}

// Temporal does the same for temporal.tsv with POPF, and tries to prove that the tasks
// of match-cellar-impossible have no plan.
func Temporal(ctx context.Context, c Config, peers Peers) (Report, error) {
	tasks, err := c.keptTasks("temporal.tsv", popf)
	if err != nil {
		return Report{}, err
	}
	const group = "match-cellar-impossible"
	folder, err := filepath.Abs(c.beside("public", "temporal", group).Benchmarks)
	if err != nil {
		return Report{}, err
	}
	problems, _ := filepath.Glob(filepath.Join(folder, "instance-*.pddl"))
	if len(problems) == 0 {
		return Report{}, fmt.Errorf("%s holds no tasks (see --benchmarks)", folder)
	}
	for _, problem := range problems {
		tasks = append(tasks, task{
			name: "temporal/" + group + "/" + filepath.Base(problem), group: group,
			domain: filepath.Join(folder, domainFile), problem: problem, kept: true, known: map[string]string{"verdict": unreachable},
		})
	}
	return c.comparePlans(ctx, tasks, popf, peers)
}

// keptTasks reads tasks from a competition, which have a plan unless the table gives another verdict.
func (c Config) keptTasks(table string, peer planner) ([]task, error) {
	tasks, err := c.beside("public").readTasks(table, peer.column)
	for i, t := range tasks {
		tasks[i].kept, t.known["verdict"] = true, cmp.Or(t.known["verdict"], reachable)
	}
	return tasks, err
}

// planRun is a run on a kept goal. Its peer's seconds are those to the true answer, a plan or a proof.
type planRun struct {
	witnessRun
	group, truth string
	// listed says that the table has a time for the peer within the limit.
	listed    bool
	validated bool
}

func (r planRun) answered() bool { return r.Verdict == r.truth && r.mistake == "" }

func (r planRun) cells() []string {
	return append(r.usage(r.Verdict, cmp.Or(r.Proof, r.Reason), len(r.Plan), r.validated), cells(r.peerSeconds, r.speedup())...)
}

func (c Config) comparePlans(ctx context.Context, tasks []task, peer planner, peers Peers) (Report, error) {
	header := append(withUsage("Verdict", "Proof or reason", "Steps", "VAL accepts"), peer.name+" seconds", "Times as fast")
	runs, report, err := runAll(ctx, c, tasks, header, func(ctx context.Context, t task) (planRun, error) {
		return c.findPlan(ctx, t, peer, peers)
	})
	solvable := where(runs, func(r planRun) bool { return r.truth == reachable })
	if len(solvable) > 0 {
		var witnesses []witnessRun
		for _, r := range solvable {
			witnesses = append(witnesses, r.witnessRun)
		}
		report.Summary = append(summarizeWitnesses(witnesses, peer.name, peers.Planner != ""), plansByDomain(solvable, peer, peers))
	}
	if impossible := where(runs, func(r planRun) bool { return r.truth == unreachable }); len(impossible) > 0 {
		proved := where(impossible, planRun.answered)
		table := Table{Title: "Tasks without a plan", Header: []string{"Tasks", "Proved", "Most seconds", peer.name + " exhausts"}}
		table.add(len(impossible), len(proved), sampleOf(proved, planRun.seconds).max(), countIfRun(peers.Planner, impossible, planRun.peerSolved))
		report.Summary = append(report.Summary, table)
	}
	return report, err
}

func (c Config) findPlan(ctx context.Context, t task, peer planner, peers Peers) (r planRun, err error) {
	seconds, parseErr := strconv.ParseFloat(t.known[peer.column], 64)
	r = planRun{group: t.group, truth: t.known["verdict"], listed: parseErr == nil && seconds <= c.Timeout.Seconds()}
	r.name, r.peerSeconds = t.name, math.NaN()
	dir, err := os.MkdirTemp(c.Scratch, "plans-")
	if err != nil {
		return r, err
	}
	defer os.RemoveAll(dir)
	if r.answer, r.verdict, err = c.check(ctx, t, "--plans", dir); err != nil {
		return r, err
	}
	r.mistake = cmp.Or(r.crash, r.contradiction(r.truth), auditPlan(t, r.verdict))
	if peers.VAL != "" && r.solved() {
		val, err := auditPlanFile(ctx, peers.VAL, t, dir)
		if err != nil {
			return r, err
		}
		r.mistake, r.validated = cmp.Or(r.mistake, val.refusal), val.accepts
	}
	if peers.Planner != "" {
		r.peerSeconds, err = c.timePeer(ctx, peers.Planner, peer, t, dir)
	}
	return r, err
}

// timePeer returns the seconds of the attempt in which a peer claims the true answer, or NaN.
func (c Config) timePeer(ctx context.Context, path string, peer planner, t task, dir string) (float64, error) {
	claim := peer.success
	if t.known["verdict"] == unreachable {
		claim = "Problem unsolvable"
	}
	for _, arguments := range peer.attempts(t) {
		p, err := run(ctx, dir, c.Timeout, path, arguments...)
		switch {
		case err != nil:
			return 0, err
		// A peer that cannot even start must not pass for one that solves nothing.
		case p.exitCode > 0 && len(p.stdout) == 0:
			return 0, fmt.Errorf("%s failed with exit status %d: %.500s", path, p.exitCode, p.stderr)
		case !p.killed && bytes.Contains(p.stdout, []byte(claim)):
			return p.seconds(), nil
		}
	}
	return math.NaN(), nil
}

func plansByDomain(runs []planRun, peer planner, peers Peers) Table {
	table := Table{Title: "Plans by domain", Header: []string{"Domain", "Tasks", "Plans", "VAL accepts", peer.name, peer.name + " in the table", "Peak MiB"}}
	for name, runs := range groupsAndAll(runs, func(r planRun) string { return r.group }) {
		table.add(name, len(runs), len(where(runs, planRun.answered)),
			countIfRun(peers.VAL, runs, func(r planRun) bool { return r.validated }), countIfRun(peers.Planner, runs, planRun.peerSolved),
			len(where(runs, func(r planRun) bool { return r.listed })), sampleOf(runs, planRun.mebibytes).max())
	}
	return table
}

// countIfRun leaves the cell of a program that was not given empty.
func countIfRun(path string, runs []planRun, counts func(planRun) bool) string {
	if path == "" {
		return ""
	}
	return strconv.Itoa(len(where(runs, counts)))
}
