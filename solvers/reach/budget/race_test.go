package budget

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// working returns a job that calls step for each microsecond of work and then answers with its name.
func working(name string, share, microseconds int, step func(m *Meter)) Job[string] {
	return Job[string]{Activity: name, Share: share, Run: func(m *Meter) (*string, []Job[string]) {
		for range microseconds {
			m.Spend(Microsecond)
			step(m)
		}
		return &name, nil
	}}
}

func idle(*Meter) {}

func hoard(m *Meter) { m.Reserve(1 << 20) }

func runRace(ctx context.Context, limits Limits, jobs ...Job[string]) (result string) {
	if err := Run(ctx, limits, func(m *Meter) {
		if winner, err := Race(m, math.MaxInt64, jobs); err != nil {
			result = string(limit.KindOf(err))
		} else {
			result = *winner
		}
	}); err != nil {
		return err.Error()
	}
	return result
}

func TestRace(t *testing.T) {
	const forever = math.MaxInt
	quitting := func(next ...Job[string]) Job[string] {
		return Job[string]{Share: 1, Run: func(*Meter) (*string, []Job[string]) { return nil, next }}
	}
	for name, c := range map[string]struct {
		limits Limits
		jobs   []Job[string]
		want   string
	}{
		"least work wins":        {jobs: []Job[string]{working("slow", 1, 9000, idle), working("fast", 1, 3000, idle)}, want: "fast"},
		"shares weigh":           {jobs: []Job[string]{working("fast", 1, 3000, idle), working("favoured", 8, 9000, idle)}, want: "favoured"},
		"order breaks ties":      {jobs: []Job[string]{working("first", 1, 3000, idle), working("second", 1, 3000, idle)}, want: "first"},
		"successors run":         {jobs: []Job[string]{quitting(working("heir", 1, 10, idle))}, want: "heir"},
		"all give up":            {jobs: []Job[string]{quitting()}, want: "size"},
		"effort ends":            {limits: Limits{Ticks: Millisecond}, jobs: []Job[string]{working("endless", 1, forever, idle)}, want: "effort"},
		"the hoarder drops out":  {jobs: []Job[string]{working("hoarder", 8, 5000, hoard), working("modest", 1, 9000000, idle)}, want: "modest"},
		"all run out of memory":  {jobs: []Job[string]{working("a", 1, forever, hoard), working("b", 1, forever, hoard)}, want: "memory"},
		"memory within a budget": {jobs: []Job[string]{working("hoarder", 1, 500, hoard)}, want: "hoarder"},
	} {
		if got := runRace(t.Context(), c.limits, c.jobs...); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestCancellingStopsWithinAMillisecondOfWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	const cancelAt = 200_000
	steps := 0
	got := runRace(ctx, Limits{}, working("other", 1, math.MaxInt, idle), working("canceller", 8, math.MaxInt, func(*Meter) {
		if steps++; steps == cancelAt {
			cancel()
		}
	}))
	if got != "cancelled" || steps > cancelAt+1000 {
		t.Errorf("got %q after %d steps", got, steps)
	}
}

func TestAJobsPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if text := fmt.Sprint(recover()); !strings.Contains(text, "boom, while crashing") {
			t.Errorf("recovered %q", text)
		}
	}()
	runRace(t.Context(), Limits{}, working("other", 2, math.MaxInt, idle), working("crashing", 1, math.MaxInt, func(m *Meter) {
		if m.Ticks() > 5*Millisecond {
			panic("boom")
		}
	}))
}

// A caller that gives its race turns, as reach does, takes "out of effort" to mean that the turn is over and starts
// the next. If that came from the cap of the whole run, which only the outermost race enforces, it would spin for ever.
func TestARaceWithinAJobIsNotCappedByTheWholeRun(t *testing.T) {
	const turn = 100 * Microsecond
	idleTurns := 0
	outer := Job[string]{Share: 16, Run: func(m *Meter) (*string, []Job[string]) {
		for idleTurns == 0 {
			before := m.Ticks()
			_, _ = Race(m, turn, []Job[string]{working("endless", 1, math.MaxInt, idle)}) // It can only run out of work.
			if m.Ticks() == before {
				idleTurns++
			}
			m.Check()
		}
		return nil, nil
	}}
	if got := runRace(t.Context(), Limits{Ticks: turn}, outer); got != "effort" || idleTurns > 0 {
		t.Errorf("got %q, and %d turns without any work", got, idleTurns)
	}
}
