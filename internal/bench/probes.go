package bench

import (
	"context"
	"path/filepath"
	"strings"
)

// Probes judges a change to each model at or below the folders, by default those of testdata/repairs.
// The judge is Config.JudgeFix, or Config.JudgeRepair at some level.
func Probes(ctx context.Context, c Config, folders []string, judge func(ctx context.Context, model string) (Judgement, error)) (Report, error) {
	if len(folders) == 0 {
		folders = []string{filepath.Join(c.Testdata, "repairs")}
	}
	models, err := ProbedModels(folders...)
	if err != nil {
		return Report{}, err
	}
	var tasks []task
	for _, model := range models {
		if model, err = filepath.Abs(model); err != nil {
			return Report{}, err
		}
		tasks = append(tasks, task{name: filepath.Base(model), domain: model})
	}
	header := withUsage("Judgement", "Repair", "Side effects")
	judgements, report, err := runAll(ctx, c, tasks, header, func(ctx context.Context, t task) (Judgement, error) { return judge(ctx, t.domain) })
	report.Rows.Title = "Probes"
	total := Table{Title: "Acceptable repairs", Header: []string{"Models", "Acceptable"}}
	total.add(len(judgements), len(where(judgements, Judgement.Acceptable)))
	report.Summary = []Table{report.Rows, total}
	return report, err
}

func (j Judgement) cells() []string {
	outcome := "acceptable"
	switch {
	case len(j.Failed) > 0:
		outcome = strings.Join(j.Failed, ", ")
	case !j.Acceptable():
		outcome = "no repair"
	}
	return j.repair.usage(outcome, j.Change, len(j.SideEffects))
}

func (j Judgement) failure() string { return j.Mistake }
