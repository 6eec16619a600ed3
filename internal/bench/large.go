package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/pddl-shield/pddl-shield/internal/bench/largemodel"
)

// largeJob is one command on one size of a generated model.
type largeJob struct {
	model largemodel.Model
	// ask is "witness", "proof", "repair" or "repair-keeping", which has a kept goal too.
	ask  string
	size int
}

// Large checks and repairs access models that are too large to ground, in two sizes.
func Large(ctx context.Context, c Config) (Report, error) {
	var tasks []task
	jobs := map[string]largeJob{}
	for _, model := range largemodel.All {
		for _, ask := range []string{"witness", "proof", "repair", "repair-keeping"} {
			for _, size := range []int{3_000, 30_000} {
				name := fmt.Sprintf("%s/%s/%d", model.Name, ask, size)
				tasks, jobs[name] = append(tasks, task{name: name}), largeJob{model, ask, size}
			}
		}
	}
	runs, report, err := runAll(ctx, c, tasks, withUsage("Answer"), func(ctx context.Context, planned task) (largeRun, error) {
		return c.runLarge(ctx, jobs[planned.name])
	})
	table := Table{Title: "Too large to ground", Header: []string{"Model", "Task", "Size", "Seconds", "Times the row above", "Peak MiB", "Answer"}}
	for i, r := range runs {
		growth := math.NaN()
		if i > 0 && runs[i-1].model.Name == r.model.Name && runs[i-1].ask == r.ask {
			growth = r.seconds() / runs[i-1].seconds()
		}
		table.add(r.model.Name, r.ask, r.size, r.seconds(), growth, r.mebibytes(), r.summary)
	}
	report.Summary = []Table{table}
	return report, err
}

type largeRun struct {
	answer
	largeJob
	summary, wrong string
}

func (r largeRun) cells() []string { return r.usage(r.summary) }

func (r largeRun) failure() string { return cmp.Or(r.crash, r.wrong) }

func (c Config) runLarge(ctx context.Context, job largeJob) (largeRun, error) {
	r := largeRun{largeJob: job}
	t, err := c.writeTask(job.model.Name, fmt.Sprint(job.ask, job.size), job.model.Domain(), job.model.Flaw(job.size, job.ask != "proof"))
	if err != nil {
		return r, err
	}
	if want, isCheck := map[string]string{"witness": reachable, "proof": unreachable}[job.ask]; isCheck {
		var v verdict
		r.answer, v, err = c.check(ctx, t)
		r.summary, r.wrong = cmp.Or(v.Proof, v.Verdict), v.contradiction(want)
		if v.Verdict == reachable {
			r.summary = fmt.Sprintf("%d steps", len(v.Plan))
		}
		return r, err
	}
	if job.ask == "repair-keeping" {
		if err := os.WriteFile(filepath.Join(filepath.Dir(t.domain), "kept.pddl"), []byte(job.model.Kept(job.size)), 0o600); err != nil {
			return r, err
		}
	}
	r.answer, err = c.ask(ctx, "repair", filepath.Dir(t.domain))
	r.summary = r.Status
	switch r.Status {
	case repaired:
		r.summary = r.inWords()
	case "impossible", "already-safe":
		r.wrong = "the status is " + r.Status + ", but there is a repair"
	}
	return r, err
}
