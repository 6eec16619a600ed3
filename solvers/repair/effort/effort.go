// Package effort counts the work of a repair in steps of about a microsecond. The
// count is the same on every machine, so a budget in steps keeps a run reproducible.
package effort

import "github.com/pddl-shield/pddl-shield/internal/limit"

// Quick caps a search whose answer is welcome but not needed.
const Quick = 200_000

// ticksPerStep says how many passes through a simple inner loop make one step.
const ticksPerStep = 16

// Meter adds up work. The zero value has counted none.
type Meter struct{ ticks int64 }

// Spend counts steps.
func (m *Meter) Spend(steps int64) { m.ticks += steps * ticksPerStep }

// Tick counts passes through a simple inner loop.
func (m *Meter) Tick(passes int) { m.ticks += int64(passes) }

// Spent returns the steps so far.
func (m *Meter) Spent() int64 { return m.ticks / ticksPerStep }

// RanOut reports whether err only says that a search needs more effort.
func RanOut(err error) bool { return limit.KindOf(err) == limit.Effort }
