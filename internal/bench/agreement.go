package bench

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Agreement repairs each bundled model at each level, and has Fast Downward decide every rewritten
// problem. downward is the absolute path of fast-downward.py, followed by any options of its driver.
func Agreement(ctx context.Context, c Config, downward []string) (Report, error) {
	var tasks []task
	for _, folder := range []string{"cases", "examples", "repairs"} {
		domains, _ := filepath.Glob(filepath.Join(c.Testdata, folder, "*", domainFile))
		for _, domain := range slices.DeleteFunc(domains, isBeyondDownward) {
			for _, level := range []string{"wide", "schema", "ground"} {
				model := filepath.Dir(domain)
				tasks = append(tasks, task{name: folder + "/" + filepath.Base(model) + "/" + level, group: level, domain: model})
			}
		}
	}
	if len(tasks) == 0 {
		return Report{}, fmt.Errorf("%s holds no examples (see --testdata)", c.Testdata)
	}
	counts := []string{"Problems", "Both reachable", "Both unreachable", "Undecided", "Unread or contradicted"}
	runs, report, err := runAll(ctx, c, tasks, append([]string{"Status"}, counts...), func(ctx context.Context, t task) (comparison, error) {
		return c.compareRewritten(ctx, t, downward)
	})
	total := Table{Title: "Agreement with Fast Downward", Header: append([]string{"Level", "Models", "Repaired"}, counts...)}
	for level, runs := range groupBy(runs, func(r comparison) string { return r.level }) {
		var sum comparison
		for _, r := range runs {
			sum.verdicts = append(sum.verdicts, r.verdicts...)
		}
		total.add(append([]any{level, len(runs), len(where(runs, func(r comparison) bool { return r.status == repaired }))}, sum.counts()...)...)
	}
	report.Summary = []Table{total}
	return report, err
}

// comparison is how one rewritten model fared.
type comparison struct {
	level, status string
	// verdicts holds for each problem the one that both gave, or unknown, or disputed.
	verdicts []string
	mistakes []string
}

const disputed = "disputed"

func (r comparison) counts() []any {
	counts := []any{len(r.verdicts)}
	for _, kind := range []string{reachable, unreachable, unknown, disputed} {
		counts = append(counts, len(where(r.verdicts, func(v string) bool { return v == kind })))
	}
	return counts
}

func (r comparison) cells() []string { return cells(append([]any{r.status}, r.counts()...)...) }

func (r comparison) failure() string { return strings.Join(r.mistakes, "; ") }

var roleDirective = regexp.MustCompile(`(?i)shield:\s*(flaw|keep|live|ignore)`)

func (c Config) compareRewritten(ctx context.Context, t task, downward []string) (comparison, error) {
	r := comparison{level: t.group}
	a, files, err := c.rewritten(ctx, t.domain, t.group)
	r.status = a.Status
	if a.crash != "" {
		r.mistakes = append(r.mistakes, a.crash)
	}
	if err != nil || a.Status != repaired {
		return r, err
	}
	// As a flaw, any goal gets the plain verdict that a planner gives.
	for name, text := range files {
		files[name] = roleDirective.ReplaceAllString(text, "shield: flaw")
	}
	dir, err := c.writeScratch(files)
	if err != nil {
		return r, err
	}
	delete(files, domainFile)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		a, ours, err := c.checkIn(ctx, dir, name)
		if err != nil {
			return r, err
		}
		theirs, refusal, err := c.askDownward(ctx, downward, dir, name)
		if err != nil {
			return r, err
		}
		mistake := cmp.Or(a.crash, refusal)
		if mistake == "" && theirs != unknown {
			mistake = ours.contradiction(theirs)
		}
		switch {
		case mistake != "":
			r.verdicts, r.mistakes = append(r.verdicts, disputed), append(r.mistakes, name+": "+mistake)
		case theirs == unknown:
			r.verdicts = append(r.verdicts, unknown)
		default:
			r.verdicts = append(r.verdicts, ours.Verdict)
		}
	}
	return r, nil
}

// rewritten returns a model's files after a repair. Its probes are marked as
// ignored, so that they have no say in the repair but are rewritten with it.
func (c Config) rewritten(ctx context.Context, model, level string) (answer, map[string]string, error) {
	folders := []string{"."}
	if _, err := os.Stat(filepath.Join(model, probesFolder)); err == nil {
		folders = append(folders, probesFolder)
	}
	files, err := readPDDL(model, folders...)
	if err != nil {
		return answer{}, nil, err
	}
	for name, text := range files {
		if filepath.Dir(name) == probesFolder {
			files[name] = "; shield: ignore\n" + roleDirective.ReplaceAllString(text, "")
		}
	}
	dir, err := c.writeScratch(files)
	if err != nil {
		return answer{}, nil, err
	}
	a, err := c.ask(ctx, "repair", dir, "--level", level, "--write")
	if err != nil {
		return a, nil, err
	}
	files, err = readPDDL(dir, folders...)
	return a, files, err
}

// askDownward returns the verdict of a blind search, which is complete and accepts axioms and
// conditional effects, or else why Fast Downward did not read the task.
func (c Config) askDownward(ctx context.Context, downward []string, dir, problem string) (verdict, refusal string, err error) {
	arguments := slices.Concat(downward[1:], []string{domainFile, problem, "--search", "astar(blind())"})
	p, err := run(ctx, dir, c.Timeout, downward[0], arguments...)
	switch code := p.exitCode; {
	case err != nil:
		return unknown, "", err
	case code == 0:
		return reachable, "", nil
	// A search that has seen every state still exits with 12, and says so only in its log.
	case code == 10 || code == 11 || code == 12 && bytes.Contains(p.stdout, []byte("Completely explored state space")):
		return unreachable, "", nil
	case p.killed || code == 12 || code >= 20 && code <= 24: // It gave up, or ran out of time or memory.
		return unknown, "", nil
	case code >= 30 && code <= 34:
		output := strings.TrimSpace(string(p.stdout) + string(p.stderr))
		return unknown, fmt.Sprintf("Fast Downward refuses it with exit status %d: %s", code, output[max(0, len(output)-400):]), nil
	}
	return unknown, "", fmt.Errorf("%s failed with exit status %d: %.500s", downward[0], p.exitCode, p.stderr)
}

// isBeyondDownward reports whether a domain file has numbers or time, which Fast Downward does not read.
func isBeyondDownward(path string) bool {
	text, _ := os.ReadFile(path) // The run reports a file that cannot be read.
	return slices.ContainsFunc([]string{":fluents", ":numeric-fluents", ":durative-action"}, func(word string) bool { return strings.Contains(string(text), word) })
}
