package bench

import (
	"cmp"
	"context"
	"strconv"
)

// Proof checks the tasks of the 2016 Unsolvability IPC in proof.tsv, and counts proofs beside those
// that the competition's winner and blind search completed within the same time.
func Proof(ctx context.Context, c Config) (Report, error) {
	tasks, err := c.readTasks("proof.tsv", "verdict", "aidos_seconds", "blind_seconds")
	if err != nil {
		return Report{}, err
	}
	header := withUsage("Truth", "Verdict", "Proof or reason")
	runs, report, err := runAll(ctx, c, tasks, header, func(ctx context.Context, t task) (proofRun, error) {
		a, v, err := c.check(ctx, t)
		return proofRun{a, v, t}, err
	})
	unsolvable := where(runs, func(r proofRun) bool { return r.known["verdict"] == unreachable })

	domains := Table{Title: "Proofs by domain", Header: []string{"Domain", "Unsolvable", "Proved", "Aidos", "Blind search", "Peak MiB"}}
	for name, runs := range groupsAndAll(unsolvable, func(r proofRun) string { return r.group }) {
		domains.add(name, len(runs), len(where(runs, proofRun.proved)),
			c.publishedProofs(runs, "aidos_seconds"), c.publishedProofs(runs, "blind_seconds"), sampleOf(runs, proofRun.mebibytes).max())
	}

	techniques := Table{Title: "Proofs by technique", Header: []string{"Technique", "Proved", "Median seconds", "Most seconds"}}
	for technique, runs := range groupBy(where(unsolvable, proofRun.proved), func(r proofRun) string { return r.Proof }) {
		seconds := sampleOf(runs, proofRun.seconds)
		techniques.add(technique, len(runs), seconds.median(), seconds.max())
	}

	solvable := where(runs, func(r proofRun) bool { return r.known["verdict"] == reachable })
	controls := Table{Title: "Solvable tasks", Header: []string{"Tasks", "Witness found", "Called unreachable"}}
	controls.add(len(solvable), len(where(solvable, func(r proofRun) bool { return r.Verdict == reachable })), len(where(solvable, proofRun.proved)))

	report.Summary = []Table{domains, techniques, controls}
	return report, err
}

func (c Config) publishedProofs(runs []proofRun, column string) int {
	return len(where(runs, func(r proofRun) bool {
		seconds, err := strconv.ParseFloat(r.known[column], 64)
		return err == nil && seconds <= c.Timeout.Seconds()
	}))
}

type proofRun struct {
	answer
	verdict
	task
}

func (r proofRun) proved() bool { return r.Verdict == unreachable }

func (r proofRun) cells() []string {
	return r.usage(r.known["verdict"], r.Verdict, cmp.Or(r.Proof, r.Reason))
}

func (r proofRun) failure() string { return cmp.Or(r.crash, r.contradiction(r.known["verdict"])) }
