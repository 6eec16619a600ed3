package bench

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

// tolerance is how far apart VAL wants interfering events, and how far a printed duration may be off.
var tolerance = big.NewRat(1, 1000)

// valLimit is generous, as VAL's time is not measured.
const valLimit = 5 * time.Minute

// auditPlan says why the naive interpreter rejects the plan of a verdict, if it does.
func auditPlan(t task, v verdict) string {
	if v.Verdict != reachable {
		return ""
	}
	oracle, err := loadOracle(t)
	if err == nil {
		err = replay(oracle, v)
	}
	return rejection(err)
}

func rejection(err error) string {
	if err == nil {
		return ""
	}
	return "the witness does not replay: " + err.Error()
}

func loadOracle(t task) (*naive.Task, error) {
	domain, domainErr := os.ReadFile(t.domain)
	problem, problemErr := os.ReadFile(t.problem)
	if err := errors.Join(domainErr, problemErr); err != nil {
		return nil, err
	}
	return naive.Load(string(domain), string(problem))
}

func replay(oracle *naive.Task, v verdict) (err error) {
	for original, count := range v.Copies {
		for range count - 1 {
			if oracle, _, err = oracle.WithCopy(original); err != nil {
				return err
			}
		}
	}
	if !oracle.HasTime() {
		return oracle.Replay(v.Plan)
	}
	plan, err := v.timedPlan()
	if err != nil {
		return err
	}
	oracle = oracle.WithRoundedDurations(tolerance)
	if v.Role == "flaw" {
		return oracle.CheckFlawRunning(plan, v.Running)
	}
	return oracle.CheckKept(plan)
}

func (v verdict) timedPlan() (plan []naive.TimedStep, err error) {
	if len(v.Starts) != len(v.Plan) || len(v.Durations) != len(v.Plan) {
		return nil, fmt.Errorf("%d steps have %d starts and %d durations", len(v.Plan), len(v.Starts), len(v.Durations))
	}
	for i, step := range v.Plan {
		start, isStart := new(big.Rat).SetString(v.Starts[i].String())
		duration, isDuration := new(big.Rat).SetString(v.Durations[i].String())
		if !isStart || !isDuration {
			return nil, fmt.Errorf("step %d lacks a time", i+1)
		}
		plan = append(plan, naive.TimedStep{Step: step, Start: start, Duration: duration})
	}
	return plan, nil
}

// valSays is what VAL makes of a plan file.
type valSays struct {
	accepts bool
	// refusal is empty if VAL accepts the plan, or cannot read the task whatever the plan.
	refusal string
}

// auditPlanFile gives VAL the one plan file in a folder.
func auditPlanFile(ctx context.Context, val string, t task, plans string) (valSays, error) {
	files, _ := filepath.Glob(filepath.Join(plans, "*.plan"))
	if len(files) != 1 {
		return valSays{refusal: fmt.Sprintf("--plans wrote %d files for one plan", len(files))}, nil
	}
	p, err := run(ctx, plans, valLimit, val, "-t", naive.Literal(tolerance), t.domain, t.problem, files[0])
	if err != nil || p.exitCode == 0 && bytes.Contains(p.stdout, []byte("Plan valid")) {
		return valSays{accepts: err == nil}, err
	}
	if alone, err := run(ctx, plans, valLimit, val, t.domain, t.problem); err != nil || alone.exitCode != 0 && valCannotRead.Match(slices.Concat(alone.stdout, alone.stderr)) {
		return valSays{}, err
	}
	return valSays{refusal: fmt.Sprintf("VAL does not accept the plan (exit status %d): %.300s%.300s", p.exitCode, p.stdout, p.stderr)}, nil
}

var valCannotRead = regexp.MustCompile(`(?i)problem in domain|bad problem file|type problem|parser failed`)
