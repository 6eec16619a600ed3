package bench

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Examples repairs each bundled example and case. It then proves two repaired examples safe with
// many more objects.
func Examples(ctx context.Context, c Config) (Report, error) {
	var domains []string
	for _, folder := range []string{"cases", "examples"} {
		found, _ := filepath.Glob(filepath.Join(c.Testdata, folder, "*", domainFile))
		domains = append(domains, found...)
	}
	if len(domains) == 0 {
		return Report{}, fmt.Errorf("%s holds no examples (see --testdata)", c.Testdata)
	}
	var tasks []task
	for _, domain := range domains {
		folder := filepath.Dir(domain)
		tasks = append(tasks, task{name: filepath.Base(folder), domain: folder})
	}
	crowds := map[string]crowd{}
	for _, crowd := range crowdedExamples {
		crowds[crowd.name()] = crowd
		tasks = append(tasks, task{name: crowd.name()})
	}
	_, report, err := runAll(ctx, c, tasks, withUsage("Command", "Answer"), func(ctx context.Context, t task) (exampleRun, error) {
		if crowd, found := crowds[t.name]; found {
			return c.proveCrowd(ctx, crowd)
		}
		a, err := c.ask(ctx, "repair", t.domain)
		result := a.Status
		if a.Status == repaired {
			result = fmt.Sprintf("size %d, proved minimal: %v", a.Size, a.Optimal)
		}
		return exampleRun{a, "repair", result, a.crash}, err
	})
	report.Rows.Title = "Examples"
	report.Summary = []Table{report.Rows}
	return report, err
}

type exampleRun struct {
	answer
	command, result, mistake string
}

func (r exampleRun) cells() []string { return r.usage(r.command, r.result) }

func (r exampleRun) failure() string { return r.mistake }

// crowd is the flaw of an example with more people and things.
type crowd struct {
	example        string
	people, things int
	problem        func(people, things int) string
}

// crowdedExamples has each example with ten times its objects, and with 50 of each type.
var crowdedExamples = []crowd{
	{"separation-of-duty", 20, 10, paymentsFlaw}, {"separation-of-duty", 50, 50, paymentsFlaw},
	{"offboarding", 10, 10, offboardingFlaw}, {"offboarding", 50, 50, offboardingFlaw},
}

func (c crowd) name() string { return fmt.Sprintf("%s-%dx%d", c.example, c.people, c.things) }

func (c Config) proveCrowd(ctx context.Context, crowd crowd) (exampleRun, error) {
	out := filepath.Join(c.Scratch, "repaired", crowd.name())
	a, err := c.ask(ctx, "repair", filepath.Join(c.Testdata, "examples", crowd.example), "--out", out)
	if err != nil || a.Status != repaired {
		return exampleRun{a, "repair", a.Status, cmp.Or(a.crash, "the example was not repaired")}, err
	}
	domain, err := os.ReadFile(filepath.Join(out, domainFile))
	if err != nil {
		return exampleRun{}, err
	}
	t, err := c.writeTask("crowd", crowd.name(), string(domain), crowd.problem(crowd.people, crowd.things))
	if err != nil {
		return exampleRun{}, err
	}
	t.known = map[string]string{"verdict": unreachable}
	a, v, err := c.check(ctx, t)
	return exampleRun{a, "check", v.Verdict + ": " + cmp.Or(v.Proof, v.Reason), cmp.Or(a.crash, v.contradiction(unreachable))}, err
}

// numbered joins the text for each number from 0 to count-1.
func numbered(count int, text func(int) string) string {
	var all strings.Builder
	for i := range count {
		all.WriteString(text(i) + "\n")
	}
	return all.String()
}

// names joins count copies of a format, each with its number.
func names(count int, format string) string {
	return numbered(count, func(i int) string { return fmt.Sprintf(format, i) })
}

// paymentsFlaw makes every other clerk a manager and the next one their deputy. Any payment may be the fraud.
func paymentsFlaw(clerks, payments int) string {
	return fmt.Sprintf(`(define (problem crowd) (:domain payments)
(:objects %s - clerk %s - payment)
(:init %s %s)
(:goal (exists (?p - payment ?c - clerk) (and (paid ?p) (entered-by ?p ?c) (approved-by ?p ?c)))))
`, names(clerks, "c%d"), names(payments, "p%d"), names(payments, "(unused p%d)"),
		numbered(clerks/2, func(i int) string { return fmt.Sprintf("(manager c%d) (deputy c%d c%[1]d)", 2*i, 2*i+1) }))
}

// offboardingFlaw grants every resource to every user. Any resource may leak.
func offboardingFlaw(users, resources int) string {
	return fmt.Sprintf(`(define (problem crowd) (:domain offboarding)
(:objects %s - user %s - resource)
(:init %s %s)
(:goal (exists (?r - resource) (leaked ?r))))
`, names(users, "u%d"), names(resources, "r%d"), names(users, "(employed u%d)"),
		numbered(users*resources, func(i int) string { return fmt.Sprintf("(granted u%d r%d)", i/resources, i%resources) }))
}
