package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// What a user's model may get, best first.
const (
	gotVerdict   = "verdict"
	gotError     = "error"
	gotConstruct = "named construct"
	gotUnknown   = "other unknown"
	gotCrash     = "crash"
)

var wildOutcomes = []string{gotVerdict, gotError, gotConstruct, gotUnknown, gotCrash}

// placeInFile tells a reason that points at a construct from one that names a limit.
var placeInFile = regexp.MustCompile(`:\d+:\d+`)

// Wild checks the models of wild.tsv, which users wrote, and says what each gets.
func Wild(ctx context.Context, c Config) (Report, error) {
	tasks, err := c.beside("public").readTasks("wild.tsv")
	if err != nil {
		return Report{}, err
	}
	for i, t := range tasks {
		tasks[i].group = t.known["domain"]
		tasks[i].name = strings.TrimSuffix(t.known["domain"]+" "+path.Base(t.known["problem"]), " -")
	}
	runs, report, err := runAll(ctx, c, tasks, withUsage("Outcome", "Detail", "Replayed", "Warnings"), c.checkWild)
	totals := Table{Title: "Users' models", Header: []string{"Outcome", "Problems", "Domains by their best problem", "Domains by their worst"}}
	best, worst := map[string]int{}, map[string]int{}
	for _, runs := range groupBy(runs, func(r wildRun) string { return r.domain }) {
		ranks := sampleOf(runs, func(r wildRun) float64 { return float64(slices.Index(wildOutcomes, r.outcome)) })
		best[wildOutcomes[int(ranks[0])]]++
		worst[wildOutcomes[int(ranks.max())]]++
	}
	for _, outcome := range wildOutcomes {
		totals.add(outcome, len(where(runs, func(r wildRun) bool { return r.outcome == outcome })), best[outcome], worst[outcome])
	}
	each := report.Rows
	each.Title = "Each problem"
	report.Summary = []Table{each, totals}
	return report, err
}

type wildRun struct {
	process
	domain, outcome, detail, mistake string
	replayed                         bool
	warnings                         []string // their codes, each once
}

func (r wildRun) cells() []string {
	return r.usage(r.outcome, r.detail, r.replayed, strings.Join(r.warnings, ", "))
}

func (r wildRun) failure() string { return r.mistake }

func (c Config) checkWild(ctx context.Context, t task) (r wildRun, err error) {
	if t.known["problem"] == "-" {
		if t.problem, err = c.emptyProblem(t.domain); err != nil {
			return r, err
		}
	}
	// No verdict is known, so one that comes too late counts as none.
	t.known = nil
	a, v, err := c.check(ctx, t)
	r = wildRun{process: a.process, domain: t.group}
	for _, d := range a.Diagnostics {
		if d.Severity == "warning" && !slices.Contains(r.warnings, d.Code) {
			r.warnings = append(r.warnings, d.Code)
		}
	}
	errs := where(a.Diagnostics, func(d diagnostic) bool { return d.Severity == "error" })
	switch {
	case a.exitCode == 2 && len(errs) > 0:
		r.outcome, r.detail = gotError, fmt.Sprintf("%s:%d:%d: %s", filepath.Base(errs[0].Path), errs[0].Line, errs[0].Column, errs[0].Message)
	case a.crash != "":
		r.outcome, r.mistake = gotCrash, a.crash
	case v.Verdict != unknown:
		r.outcome, r.detail = gotVerdict, cmp.Or(v.Proof, v.Verdict)
		r.replayed, r.mistake = replayIfInterpreted(t, v)
	case placeInFile.MatchString(v.Reason):
		r.outcome, r.detail = gotConstruct, strings.ReplaceAll(v.Reason, filepath.Dir(t.domain)+string(filepath.Separator), "")
	default:
		r.outcome, r.detail = gotUnknown, v.Reason
	}
	return r, err
}

// replayIfInterpreted passes over a model that is beyond the naive interpreter.
func replayIfInterpreted(t task, v verdict) (replayed bool, mistake string) {
	oracle, err := loadOracle(t)
	if err != nil || v.Verdict != reachable {
		return false, ""
	}
	err = replay(oracle, v)
	if errors.Is(err, naive.ErrNotInterpreted) {
		return false, ""
	}
	return err == nil, rejection(err)
}

// emptyProblem saves a problem of a domain with no objects, facts or goals, and returns its path.
func (c Config) emptyProblem(domain string) (string, error) {
	text, err := os.ReadFile(domain)
	if err != nil {
		return "", err
	}
	headers := sections(syntax.Parse(string(text)), "domain")
	if len(headers) == 0 || len(headers[0].Rest()) == 0 {
		return "", fmt.Errorf("%s defines no domain", domain)
	}
	const name = "empty.pddl"
	dir, err := c.writeScratch(map[string]string{name: fmt.Sprintf("(define (problem empty) (:domain %s) (:init) (:goal (and)))\n", headers[0].Rest()[0])})
	return filepath.Join(dir, name), err
}
