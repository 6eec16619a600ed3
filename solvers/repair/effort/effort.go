// Package effort counts the work of a repair in steps of about a microsecond. The
// count is the same on every machine, so a budget in steps keeps a run reproducible.
package effort

import (
	"context"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/limit"
)

// Quick caps a search whose answer is welcome but not needed.
const Quick = 200_000

// Usability caps each search for whether a schema can run, or can change a state.
const Usability = 20_000

// MaxSchemas is the most schemas for which ranking looks into each. Generated domains, whose schemas are ground actions, have more.
const MaxSchemas = 100

// ticksPerStep says how many passes through a simple inner loop make one step.
const ticksPerStep = 16

// Meter adds up work. The zero value has counted none.
type Meter struct {
	ticks int64
	// ring, unless nil, is called once ticks pass alarm.
	alarm int64
	ring  func()
}

// After has the meter call ring once, when so many more steps have been spent.
func (m *Meter) After(steps int64, ring func()) { m.alarm, m.ring = m.ticks+steps*ticksPerStep, ring }

// Spend counts steps.
func (m *Meter) Spend(steps int64) {
	m.ticks += steps * ticksPerStep
	if m.ring != nil && m.ticks > m.alarm {
		m.ring()
		m.ring = nil
	}
}

// Tick counts passes through a simple inner loop.
func (m *Meter) Tick(passes int) { m.ticks += int64(passes) }

// Spent returns the steps so far.
func (m *Meter) Spent() int64 { return m.ticks / ticksPerStep }

// RanOut reports whether err only says that a search needs more effort.
func RanOut(err error) bool { return limit.KindOf(err) == limit.Effort }

// RankingShare is the share of its time within which a method looks for better repairs of a proved size.
const RankingShare = 0.5

// WithShareOfTime ends a context after a share of the time that it has left, so that
// work which only improves an answer leaves time to verify it.
func WithShareOfTime(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	deadline, hasDeadline := ctx.Deadline()
	if !hasDeadline {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
}
