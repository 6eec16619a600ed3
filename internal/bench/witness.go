package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
)

// Witness looks for a witness of each task in witness.tsv and replays it in the naive interpreter.
// If downward is the absolute path of fast-downward.py, its lama-first runs right after each task.
func Witness(ctx context.Context, c Config, downward string) (Report, error) {
	tasks, err := c.readTasks("witness.tsv", "verdict", "shortest")
	if err != nil {
		return Report{}, err
	}
	header := []string{"Verdict", "Steps", "Marked shortest", "Seconds", "lama-first seconds", "Times as fast"}
	runs, report, err := runAll(ctx, c, tasks, header, func(ctx context.Context, t task) (r witnessRun, err error) {
		r = witnessRun{name: t.name, peerSeconds: math.NaN()}
		if r.answer, r.verdict, err = c.check(ctx, t); err != nil {
			return r, err
		}
		r.mistake = cmp.Or(r.crash, r.contradiction(t.known["verdict"]), auditWitness(t, r.verdict))
		if downward != "" {
			r.peerSeconds, err = c.lamaFirst(ctx, downward, t)
		}
		return r, err
	})
	report.Summary = summarizeWitnesses(runs, "lama-first", downward != "")
	return report, err
}

type witnessRun struct {
	answer
	verdict
	name, mistake string
	peerSeconds   float64 // NaN without a plan
}

func (r witnessRun) solved() bool { return r.Verdict == reachable }

func (r witnessRun) peerSolved() bool { return !math.IsNaN(r.peerSeconds) }

// speedup is NaN unless both found a plan.
func (r witnessRun) speedup() float64 {
	if !r.solved() {
		return math.NaN()
	}
	return r.peerSeconds / r.seconds()
}

func (r witnessRun) cells() []string {
	return cells(r.Verdict, len(r.Plan), r.Shortest, r.seconds(), r.peerSeconds, r.speedup())
}

func (r witnessRun) failure() string { return r.mistake }

// auditWitness says what is wrong with a witness, if anything.
func auditWitness(t task, v verdict) string {
	if v.Verdict != reachable {
		return ""
	}
	if fewest, err := strconv.Atoi(t.known["shortest"]); err == nil && v.Shortest && len(v.Plan) != fewest {
		return fmt.Sprintf("a witness of %d steps is marked shortest, but that is %d", len(v.Plan), fewest)
	}
	return auditPlan(t, v)
}

// lamaFirst returns the seconds that Fast Downward takes to find a plan, or NaN.
func (c Config) lamaFirst(ctx context.Context, downward string, t task) (float64, error) {
	dir, err := os.MkdirTemp(c.Scratch, "downward")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(dir)
	p, err := run(ctx, dir, c.Timeout, downward, "--alias", "lama-first", t.domain, t.problem)
	// Its exit codes for a bad command line, a missing build and a broken installation.
	if slices.Contains([]int{1, 2, 35, 36, 37}, p.exitCode) {
		return 0, fmt.Errorf("%s failed with exit status %d: %.500s", downward, p.exitCode, p.stderr)
	}
	if p.exitCode != 0 {
		return math.NaN(), err
	}
	return p.seconds(), err
}

func summarizeWitnesses(runs []witnessRun, peer string, withPeer bool) []Table {
	solved := Table{Title: "Witnesses", Header: []string{"Planner", "Tasks", "Solved", "Median seconds", "Most seconds"}}
	ours := sampleOf(where(runs, witnessRun.solved), witnessRun.seconds)
	solved.add("pddl-shield", len(runs), len(ours), ours.median(), ours.max())
	if !withPeer {
		return []Table{solved}
	}
	theirs := sampleOf(where(runs, witnessRun.peerSolved), func(r witnessRun) float64 { return r.peerSeconds })
	solved.add(peer, len(runs), len(theirs), theirs.median(), theirs.max())

	both := where(where(runs, witnessRun.solved), witnessRun.peerSolved)
	speedups, worst := sampleOf(both, witnessRun.speedup), ""
	if len(both) > 0 {
		worst = slices.MinFunc(both, func(a, b witnessRun) int { return cmp.Compare(a.speedup(), b.speedup()) }).name
	}
	ratios := Table{
		Title:  "Times as fast as " + peer,
		Header: []string{"Solved by both", "Geometric mean", "Median", "Worst", "Worst task", "Solved by " + peer + " alone"},
	}
	ratios.add(len(both), speedups.geometricMean(), speedups.median(), speedups.quantile(0), worst, len(theirs)-len(both))
	return []Table{solved, ratios}
}
