package bench

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
)

// Seeded drops each literal of correct domains in turn, and counts how often a repair at a level puts
// it back. If casesDir is not empty, the cases that count are saved there.
func Seeded(ctx context.Context, c Config, level, casesDir string) (Report, error) {
	tasks, cases, err := c.seededTasks(ctx)
	if err != nil {
		return Report{}, err
	}
	header := withUsage("Outcome", "First repair", "Side effects")
	runs, report, err := runAll(ctx, c, tasks, header, func(ctx context.Context, t task) (seededRun, error) {
		r, err := c.runSeeded(ctx, t, cases[t.name], level)
		if err == nil && r.counts() && casesDir != "" {
			err = writeFiles(filepath.Join(casesDir, t.name), cases[t.name].files())
		}
		return r, err
	})
	report.Summary = seededTables(runs)
	return report, err
}

// seededTasks generates every case, and confirms the models of those that the filter selects.
func (c Config) seededTasks(ctx context.Context) ([]task, map[string]seededCase, error) {
	paths, _ := filepath.Glob(filepath.Join(c.Testdata, "seeded", "*.sexp"))
	if len(paths) == 0 {
		return nil, nil, fmt.Errorf("%s holds no invariants (see --testdata)", filepath.Join(c.Testdata, "seeded"))
	}
	var tasks []task
	cases := map[string]seededCase{}
	for _, path := range paths {
		model, err := c.readIntactModel(path)
		if err != nil {
			return nil, nil, err
		}
		selected := false
		for _, s := range model.cases() {
			name := s.name()
			for cases[name].model != nil {
				name += ".again"
			}
			cases[name] = s
			tasks = append(tasks, task{name: name, group: model.name})
			selected = selected || c.Filter.MatchString(name)
		}
		if !selected {
			continue
		}
		if err := c.confirmIntact(ctx, model); err != nil {
			return nil, nil, err
		}
	}
	return tasks, cases, nil
}

func (c Config) confirmIntact(ctx context.Context, m *intactModel) error {
	dir, err := c.writeScratch(m.filesWith(m.domain.Text))
	if err != nil {
		return err
	}
	for _, problem := range []string{flawFile, keepFile} {
		a, v, err := c.checkIn(ctx, dir, problem)
		if err != nil {
			return err
		}
		if !v.meetsRole() {
			return fmt.Errorf("%s: with the intact domain, %s is %s %s", m.name, problem, v.Verdict, cmp.Or(a.crash, v.Reason))
		}
	}
	return nil
}

// The outcomes of a case that counts.
const (
	restoredFirst = "restored first"
	offeredLater  = "offered later"
	notOffered    = "not offered"
)

type seededRun struct {
	// answer is the repair with default flags.
	answer
	task
	// outcome is one of the constants above, or why the case does not count.
	outcome, mistake string
}

func (c Config) runSeeded(ctx context.Context, t task, s seededCase, level string) (seededRun, error) {
	r := seededRun{task: t}
	dir, err := c.writeScratch(s.files())
	if err != nil {
		return r, err
	}
	for _, problem := range []struct{ file, role string }{{flawFile, "flaw"}, {keepFile, "kept goal"}} {
		a, v, err := c.checkIn(ctx, dir, problem.file)
		if err != nil || v.Verdict != reachable {
			r.outcome, r.mistake = "the "+problem.role+" is "+v.Verdict, a.crash
			return r, err
		}
	}
	r.answer, err = c.ask(ctx, "repair", dir, "--level", level)
	r.outcome, r.mistake = restoredFirst, r.crash
	if err != nil || r.Status == repaired && s.restoredBy(r.offer) {
		return r, err
	}
	longer, err := c.ask(ctx, "repair", dir, "--level", level, "--alternatives", "10")
	r.outcome, r.mistake = notOffered, cmp.Or(r.crash, longer.crash)
	if longer.Status == repaired && slices.ContainsFunc(append(longer.Alternatives, longer.offer), s.restoredBy) {
		r.outcome = offeredLater
	}
	return r, err
}

func (r seededRun) first() bool { return r.outcome == restoredFirst }

func (r seededRun) offered() bool { return r.first() || r.outcome == offeredLater }

func (r seededRun) counts() bool { return r.offered() || r.outcome == notOffered }

func (r seededRun) firstRepair() string {
	if r.Status != repaired {
		return r.Status
	}
	return r.inWords()
}

func (r seededRun) cells() []string { return r.usage(r.outcome, r.firstRepair(), len(r.SideEffects)) }

func (r seededRun) failure() string { return r.mistake }

func seededTables(runs []seededRun) []Table {
	domains := Table{Title: "Forgotten literals", Header: []string{
		"Domain", "Generated", "Cases", "Restored first", "Offered", "Restored first with a side effect", "Median seconds", "Most seconds",
	}}
	for name, generated := range groupsAndAll(runs, func(r seededRun) string { return r.group }) {
		cases := where(generated, seededRun.counts)
		first := where(cases, seededRun.first)
		warned := where(first, func(r seededRun) bool { return len(r.SideEffects) > 0 })
		seconds := sampleOf(cases, seededRun.seconds)
		domains.add(name, len(generated), len(cases), len(first), len(where(cases, seededRun.offered)), len(warned), seconds.median(), seconds.max())
	}

	others := Table{Title: "Generated cases that do not count", Header: []string{"Reason", "Cases"}}
	uncounted := where(runs, func(r seededRun) bool { return !r.counts() })
	for reason, runs := range groupBy(uncounted, func(r seededRun) string { return r.outcome }) {
		others.add(reason, len(runs))
	}

	misses := Table{Title: "Misses", Header: []string{"Case", "Outcome", "First repair"}}
	for _, r := range runs {
		if r.counts() && !r.first() {
			misses.add(r.name, r.outcome, r.firstRepair())
		}
	}
	return []Table{domains, others, misses}
}
