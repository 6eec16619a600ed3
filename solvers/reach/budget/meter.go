// Package budget is the one place where the engine's limits are checked.
//
// A technique is straight-line code that reports its work and its memory to a
// Meter. When a limit is reached the meter unwinds the technique, so that no
// half-finished proof can return:
//
//	err := budget.Run(ctx, limits, func(m *budget.Meter) {
//		for ... { m.Spend(len(actions)) }
//	})
//
// Race runs several techniques side by side in slices that are counted in work,
// not time, so its winner does not depend on the machine.
package budget

import (
	"context"
	"math"
	"runtime"
	"runtime/metrics"

	"github.com/pddl-shield/pddl-shield/internal/limit"
)

// Work is counted in ticks, each about one pass through a simple inner loop.
// These constants give amounts of work by the time that they roughly take.
const (
	Microsecond = 256
	Millisecond = 1000 * Microsecond
)

const checkEvery = Millisecond / 2

// Limits bounds one Run.
type Limits struct {
	// Memory is in bytes; 0 means limit.DefaultMemory.
	Memory int64
	// Ticks caps the work; 0 means no cap.
	Ticks int64
	// Progress may be nil.
	Progress func(activity string, expansions int64)
}

// Meter counts the work and memory of one technique. Only one goroutine may use it at a time.
type Meter struct {
	// Expansions counts expanded states. Searches add to it.
	Expansions int64

	ctx    context.Context
	limits Limits

	ticks, nextCheck, sliceEnd int64
	// held is the memory reserved; up to allowed, reserving more needs no check.
	held, allowed int64
	// pause hands control back to the race, and is nil outside one.
	pause func(struct{}) bool
}

// unwind is the panic value that carries a limit up to Run or Race.
type unwind struct{ error }

// Run calls work with a fresh meter. It returns the *limit.Error that cut the work short, or nil.
func Run(ctx context.Context, limits Limits, work func(m *Meter)) error {
	if limits.Memory <= 0 {
		limits.Memory = limit.DefaultMemory
	}
	if limits.Ticks <= 0 {
		limits.Ticks = math.MaxInt64
	}
	m := &Meter{ctx: ctx, limits: limits, sliceEnd: limits.Ticks, allowed: limits.memoryStep()}
	m.nextCheck = min(checkEvery, m.sliceEnd)
	return catch(func() { work(m) })
}

// Unlimited returns a meter that never stops the work.
func Unlimited() *Meter {
	const never = math.MaxInt64
	return &Meter{ctx: context.Background(), limits: Limits{Memory: never, Ticks: never}, nextCheck: never, sliceEnd: never, allowed: never}
}

func catch(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case unwind:
			err = r.error
		case *limit.Error: // Arithmetic has no meter at hand; see number.ErrTooLarge.
			err = r
		default:
			panic(r)
		}
	}()
	work()
	return nil
}

// Ticks returns the work done so far.
func (m *Meter) Ticks() int64 { return m.ticks }

// Spend counts work. It does not return if a limit is reached.
func (m *Meter) Spend(ticks int) {
	m.ticks += int64(ticks)
	if m.ticks >= m.nextCheck {
		m.checkpoint()
	}
}

// checkpoint also lets other goroutines run, so that background work does not delay requests.
func (m *Meter) checkpoint() {
	runtime.Gosched()
	m.Check()
}

// Check does not return if time or effort is used up.
func (m *Meter) Check() {
	if err := limit.Check(m.ctx); err != nil {
		panic(unwind{err})
	}
	for m.ticks >= m.sliceEnd {
		m.wait(limit.Effort)
	}
	m.nextCheck = min(m.ticks+checkEvery, m.sliceEnd)
}

// Stop unwinds the work, as a limit does, with the given reason.
func (m *Meter) Stop(reason error) { panic(unwind{reason}) }

// wait asks the race for more of a resource. Outside a race there is no more.
func (m *Meter) wait(resource limit.Kind) {
	if m.pause == nil || !m.pause(struct{}{}) {
		panic(unwind{&limit.Error{Kind: resource}})
	}
}

// Reserve counts memory that is about to be allocated. It does not return if there is none left.
func (m *Meter) Reserve(bytes int) {
	m.held += int64(bytes)
	if m.held <= m.allowed {
		return
	}
	if m.pause == nil && m.limits.fits(m.held, int64(bytes)) {
		m.allowed = m.held + m.limits.memoryStep()
		return
	}
	m.wait(limit.Memory)
}

// Release gives back memory that is no longer referenced.
func (m *Meter) Release(bytes int) {
	m.held -= int64(bytes)
	m.allowed = min(m.allowed, m.held+m.limits.memoryStep())
}

// Scratch runs work and then releases all that it reserved.
func (m *Meter) Scratch(work func()) {
	before := m.held
	work()
	m.Release(int(m.held - before))
}

// memoryStep is how much may be reserved between two checks.
func (l *Limits) memoryStep() int64 { return min(l.Memory/64, 8<<20) }

// fits reports whether there is room for the total reserved, of which fresh
// bytes are not yet allocated. A quarter of the budget is left for garbage and
// the runtime. The heap is consulted too, since the process holds other data.
func (l *Limits) fits(total, fresh int64) bool {
	if total > l.Memory/4*3 {
		return false
	}
	room := l.Memory/8*7 - fresh
	if heapBytes() <= room {
		return true
	}
	runtime.GC()
	return heapBytes() <= room
}

func heapBytes() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
