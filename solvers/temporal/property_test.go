package temporal_test

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/encode"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/forward"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/zones"
)

const effort = 60_000

// sample is a problem with the grid interpreter's answer. That it finds no plan is no proof, as a finer grid may have one.
type sample struct {
	task   *timed.Task
	role   timeline.Role
	oracle *naive.Task
	grid   naive.TimedResult
}

func load(t modeltest.T, domain, problem string, role timeline.Role) *sample {
	oracle, err := naive.Load(domain, problem)
	if err != nil {
		t.Fatalf("%v", err)
	}
	s := &sample{role: role, oracle: oracle, grid: searchGrid(t, oracle, role, gen.Grid)}
	if s.task, err = timed.Ground(context.Background(), modeltest.Problem(t, modeltest.Domain(t, domain), problem), timed.Options{}); err != nil {
		t.Fatalf("%v", err)
	}
	return s
}

func searchGrid(t modeltest.T, oracle *naive.Task, role timeline.Role, grid naive.Grid) naive.TimedResult {
	result, err := oracle.SearchGrid(map[timeline.Role]naive.Role{timeline.Flaw: naive.Flaw, timeline.Kept: naive.Kept}[role], grid)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return result
}

func (s *sample) hasPlan() bool { return s.grid.Ending == naive.Found }

// validate has the grid interpreter replay a witness.
func (s *sample) validate(w *schedule.Witness) error {
	var plan []naive.TimedStep
	for _, step := range w.Steps {
		plan = append(plan, naive.TimedStep{Step: step.Call(), Start: step.Start.Rat(), Duration: step.Duration.Rat()})
	}
	if s.role == timeline.Kept {
		return s.oracle.CheckKept(plan)
	}
	return s.oracle.CheckFlawRunning(plan, w.Running)
}

// tally counts how often something was seen, so that a test cannot pass by seeing nothing.
type tally map[string]int

func (counts tally) note(what string, seen bool) {
	if seen {
		counts[what]++
	}
}

func TestAgainstTheGrid(t *testing.T) {
	counts := tally{}
	testkit.Check(t, 120, func(rt *rapid.T) {
		features := gen.Temporal | gen.Disjunction | gen.ConditionalEffects
		if rapid.IntRange(0, 5).Draw(rt, "twins") == 5 {
			features |= gen.Twins
		}
		m := gen.Models(gen.Options{Time: true, Features: features, Flaws: 1, Kept: 1}).Draw(rt, "model")
		for role, problems := range [][]string{timeline.Flaw: m.Flaws, timeline.Kept: m.Kept} {
			for _, problem := range problems {
				s := load(rt, m.Domain, problem, timeline.Role(role))
				s.noteNeeds(rt, counts)
				if s.checkWhole(rt, counts).AnyDurations {
					checkRetimed(rt, m.Domain, problem, s.role)
				}
				s.checkReplay(rt)
				s.checkRelaxation(rt, counts)
				s.checkZones(rt, counts)
				s.checkForward(rt, counts)
			}
		}
	})
	t.Log(counts)
	for _, what := range []string{
		"needs self-overlap", "needs simultaneous events", "witness", "proof for any durations", "proof by timing",
		"proof by the relaxation", "proof by zones", "proof by symmetric zones", "proof by orders", "witness by zones", "witness by the network",
	} {
		if counts[what] == 0 && !t.Failed() {
			t.Errorf("no case of %q", what)
		}
	}
	if counts["unknown"]*20 > counts["problem"] {
		t.Errorf("%d of %d problems are undecided", counts["unknown"], counts["problem"])
	}
}

func (s *sample) noteNeeds(t *rapid.T, counts tally) {
	if counts["problem"]++; s.hasPlan() {
		single, apart := gen.Grid, gen.Grid
		single.Copies, apart.Apart = 1, true
		counts.note("needs self-overlap", searchGrid(t, s.oracle, s.role, single).Ending == naive.Exhausted)
		counts.note("needs simultaneous events", searchGrid(t, s.oracle, s.role, apart).Ending == naive.Exhausted)
	}
}

func (s *sample) checkWhole(t *rapid.T, counts tally) temporal.Result {
	result := temporal.Decide(context.Background(), s.task, s.role, reach.Options{Effort: 10 * effort})
	switch result.Verdict {
	case reach.Reachable:
		if err := s.validate(result.Witness); err != nil {
			t.Fatalf("role %d: the witness is not valid: %v", s.role, err)
		}
		counts["witness"]++
	case reach.Unreachable:
		s.refuseProof(t, result.Proof.Technique)
		counts.note("proof for any durations", result.AnyDurations)
		counts.note("proof by timing", !result.AnyDurations)
	case reach.Unknown:
		counts["unknown"]++
		t.Logf("role %d is undecided: %v", s.role, result.Stopped)
	}
	return result
}

var durationLine = regexp.MustCompile(`:duration .*`)

// checkRetimed looks for a plan with other durations, of which a proof for any says that there is none.
func checkRetimed(t *rapid.T, domain, problem string, role timeline.Role) {
	retimed := durationLine.ReplaceAllStringFunc(domain, func(string) string {
		return ":duration (= ?duration " + rapid.SampledFrom([]string{"0.5", "1", "2", "4"}).Draw(t, "duration") + ")"
	})
	load(t, retimed, problem, role).refuseProof(t, "ignoring durations, for"+retimed)
}

func (s *sample) refuseProof(t *rapid.T, technique any) {
	if s.hasPlan() {
		t.Fatalf("role %d: %+v gives a proof, but there is the plan %v", s.role, technique, s.grid.Plan)
	}
}

// checkReplay compares the two replays on the grid's plan, and on that plan with each step moved or left out.
func (s *sample) checkReplay(t *rapid.T) {
	p := s.task.Problem
	var steps []timeline.Step
	for _, step := range s.grid.Plan {
		words := strings.Fields(strings.Trim(step.Step, "()"))
		next := timeline.Step{Action: p.Domain.Action(words[0]), Start: number.FromRat(step.Start), Duration: number.FromRat(step.Duration)}
		for _, word := range words[1:] {
			next.Arguments = append(next.Arguments, p.Object(word))
		}
		steps = append(steps, next)
	}
	variants := [][]timeline.Step{steps}
	for i := range steps {
		later, longer := slices.Clone(steps), slices.Clone(steps)
		later[i].Start = later[i].Start.Add(number.Fraction(int64(1+i%3), 2))
		longer[i].Duration = longer[i].Duration.Mul(number.Fraction(3, 2))
		variants = append(variants, later, longer, slices.Delete(slices.Clone(steps), i, i+1))
	}
	for _, variant := range variants {
		trace, failure := timeline.New(p, nil).Replay(variant, s.role, number.Value{})
		if failure == nil {
			if err := s.validate(&schedule.Witness{Steps: variant, Trace: trace}); err != nil {
				t.Fatalf("role %d: %v replays, but %v", s.role, variant, err)
			}
		} else if s.validate(&schedule.Witness{Steps: variant, Trace: &timeline.Trace{}}) == nil {
			t.Fatalf("role %d: %v is valid, but %s", s.role, variant, failure.Message)
		}
	}
	if _, failure := timeline.New(p, nil).Replay(steps, s.role, number.Value{}); s.hasPlan() && failure != nil {
		t.Fatalf("role %d: %v does not replay: %s", s.role, s.grid.Plan, failure.Message)
	}
}

func briefly(work func(m *budget.Meter)) {
	_ = budget.Run(context.Background(), budget.Limits{Ticks: effort * budget.Microsecond / 4}, work) // Giving up is allowed.
}

// relaxations lists the tasks in which no action reads its duration.
func (s *sample) relaxations(t *rapid.T) []*timed.Task {
	general, err := s.task.ForAnyDurations(context.Background(), 0)
	if err != nil {
		t.Fatal(err)
	}
	if bracketed := s.task.Bracketed(); bracketed != nil && bracketed != general {
		return []*timed.Task{general, bracketed}
	}
	return []*timed.Task{general}
}

func (s *sample) checkRelaxation(t *rapid.T, counts tally) {
	for _, task := range s.relaxations(t) {
		for _, way := range []encode.Counting{encode.Once, encode.Roughly, encode.Exactly} {
			briefly(func(m *budget.Meter) {
				e := encode.Untimed(m, task, s.role, encode.GuardsOf(m, task), slices.Repeat([]encode.Counting{way}, len(task.Actions)))
				if reach.Within(context.Background(), m, e.Task, reach.Options{AnyWitness: true}).Verdict == reach.Unreachable {
					s.refuseProof(t, []any{"the relaxation that counts in way", way})
					counts["proof by the relaxation"]++
				}
			})
		}
	}
}

func (s *sample) checkZones(t *rapid.T, counts tally) {
	search := func(task *timed.Task, opts zones.Options, what string) {
		if opts.Exact && slices.ContainsFunc(task.Actions, func(a timed.Action) bool { return a.Schema == timed.None }) {
			return
		}
		briefly(func(m *budget.Meter) {
			outcome := zones.Search(m, task, s.role, encode.GuardsOf(m, task), opts, func(sequence schedule.Sequence) bool {
				counts.note("witness by zones", s.schedules(t, m, sequence))
				return true
			})
			if outcome.Proved {
				s.refuseProof(t, opts)
				counts[what]++
				counts.note("proof by symmetric zones", outcome.Symmetric)
			}
		})
	}
	for _, exact := range []bool{false, true} {
		search(s.task, zones.Options{Exact: exact, Copies: 1}, "proof by zones")
		search(s.task, zones.Options{Exact: exact, Copies: 2}, "proof by zones")
		for _, task := range s.relaxations(t) {
			if search(task, zones.Options{Exact: exact, Copies: 1, AnyDurations: true}, "proof by orders"); task != s.task {
				search(task, zones.Options{Exact: exact, Copies: 2}, "proof by zones")
			}
		}
	}
}

func (s *sample) checkForward(t *rapid.T, counts tally) {
	briefly(func(m *budget.Meter) {
		forward.Search(m, s.task, s.role, encode.Envelopes(m, s.task, s.role), func(sequence schedule.Sequence) bool {
			counts.note("witness by the network", s.schedules(t, m, sequence))
			return true
		})
	})
}

func (s *sample) schedules(t *rapid.T, m *budget.Meter, sequence schedule.Sequence) bool {
	w := schedule.Plan(m, s.task.Problem, s.role, sequence)
	if w == nil {
		return false
	}
	if err := s.validate(w); err != nil {
		t.Fatalf("role %d: a scheduled plan is not valid: %v", s.role, err)
	}
	return true
}
