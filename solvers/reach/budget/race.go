package budget

import (
	"fmt"
	"iter"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/limit"
)

// Job is a technique in a race.
type Job[T any] struct {
	// Activity says what the job does, for progress reports.
	Activity string
	// Share is the job's weight when work is handed out; at least 1.
	Share int
	// Run returns an answer, or nil and any jobs that take its place.
	Run func(m *Meter) (answer *T, next []Job[T])
}

// The work for one share in one round grows with the age of the race, so that
// little is wasted after an early answer and long races seldom synchronise.
const (
	firstSlice    = 25 * Microsecond
	parallelSlice = 60 * Microsecond
	longestSlice  = 5 * Millisecond
	reportEvery   = 250 * time.Millisecond
)

type runner[T any] struct {
	Job[T]
	meter  Meter
	resume func() (struct{}, bool)
	stop   func()
	// granted is the memory held when the last round began.
	granted int64

	done   bool
	answer *T
	next   []Job[T]
	crash  any
	// stopped is what unwound the job, if anything did.
	stopped error
}

type race[T any] struct {
	parent     *Meter
	runners    []*runner[T]
	lastReport time.Time
	// kept is the memory that finished jobs passed on to their successors.
	kept int64
	// refusal is the reason of the first job that did not accept the task, or met a fixed cap.
	refusal error
}

// Race runs jobs in rounds on all cores and returns the first answer: that of
// the earliest round, and within it of the earliest job. A job that runs out of
// memory, or refuses the task, drops out. If no job is left, or a limit is reached
// or the given work done, it returns a *limit.Error. A job's panic is raised again in the caller.
func Race[T any](m *Meter, ticks int64, jobs []Job[T]) (*T, error) {
	end := m.ticks + min(ticks, m.limits.Ticks-m.ticks)
	r := &race[T]{parent: m, lastReport: time.Now()}
	defer func() {
		for _, runner := range r.runners {
			runner.stop()
		}
	}()
	r.enter(jobs)
	gaveUp := limit.Size
	for age := int64(0); len(r.runners) > 0; {
		slice := min(firstSlice+age/6, longestSlice)
		age += slice
		if m.ticks >= end {
			return nil, &limit.Error{Kind: limit.Effort}
		}
		r.round(slice)
		if answer := r.collect(); answer != nil {
			return answer, nil
		}
		if err := limit.Check(m.ctx); err != nil {
			return nil, err
		}
		if m.pause != nil {
			m.Check() // A race within a job gives way to the other jobs.
		}
		if r.grantMemory() {
			gaveUp = limit.Memory
		}
		r.report(age)
	}
	if r.refusal != nil && gaveUp != limit.Memory {
		return nil, r.refusal
	}
	return nil, &limit.Error{Kind: gaveUp}
}

func (r *race[T]) enter(jobs []Job[T]) {
	for _, job := range jobs {
		run := &runner[T]{Job: job}
		run.meter = Meter{ctx: r.parent.ctx, limits: r.parent.limits, allowed: r.parent.limits.memoryStep()}
		// Only the outermost race reports, and enforces the cap on work: a job just waits for its next slice.
		run.meter.limits.Progress, run.meter.limits.Ticks = nil, math.MaxInt64
		run.resume, run.stop = iter.Pull(run.body)
		r.runners = append(r.runners, run)
	}
}

func (run *runner[T]) body(pause func(struct{}) bool) {
	defer func() {
		run.done = true
		if crash := recover(); crash != nil {
			run.crash = fmt.Errorf("%v, while %s\n%s", crash, run.Activity, debug.Stack())
		}
	}()
	run.meter.pause = pause
	run.stopped = catch(func() { run.answer, run.next = run.Run(&run.meter) })
}

// round gives each runner one slice of work for each of its shares.
func (r *race[T]) round(slice int64) {
	for _, run := range r.runners {
		r.parent.ticks -= run.meter.ticks
		run.meter.sliceEnd += slice * int64(run.Share)
	}
	order := slices.Clone(r.runners)
	slices.SortStableFunc(order, func(a, b *runner[T]) int { return b.Share - a.Share })
	var taken atomic.Int32
	work := func() {
		for i := taken.Add(1); int(i) <= len(order) && r.parent.ctx.Err() == nil; i = taken.Add(1) {
			order[i-1].resume()
		}
	}
	var helpers sync.WaitGroup
	if slice >= parallelSlice {
		for range min(runtime.GOMAXPROCS(0), len(order)) - 1 {
			helpers.Go(work)
		}
	}
	work()
	helpers.Wait()
	for _, run := range r.runners {
		r.parent.ticks += run.meter.ticks
		r.parent.Expansions += run.meter.Expansions
		run.meter.Expansions = 0
	}
}

// collect returns the round's answer, or replaces finished jobs by their successors.
func (r *race[T]) collect() *T {
	for _, run := range r.runners {
		if run.crash != nil {
			panic(run.crash)
		}
	}
	var next []Job[T]
	for _, run := range r.runners {
		if run.answer != nil {
			return run.answer
		}
		if r.refusal == nil && run.stopped != nil && slices.Contains([]limit.Kind{limit.Unsupported, limit.Size}, limit.KindOf(run.stopped)) {
			r.refusal = run.stopped
		}
		if len(run.next) > 0 {
			r.kept += run.meter.held
			next = append(next, run.next...)
		}
	}
	r.runners = slices.DeleteFunc(r.runners, func(run *runner[T]) bool { return run.done })
	r.enter(next)
	return nil
}

// grantMemory serves the runners that wait for memory, dropping the largest
// runners until the rest fit. It reports whether it dropped any.
func (r *race[T]) grantMemory() (dropped bool) {
	limits := &r.parent.limits
	for len(r.runners) > 0 {
		total, fresh, largest := r.parent.held+r.kept, int64(0), 0
		for i, run := range r.runners {
			total += run.meter.held
			if run.meter.held > run.meter.allowed {
				fresh += run.meter.held - run.granted
			}
			if run.meter.held > r.runners[largest].meter.held {
				largest = i
			}
		}
		if fresh == 0 || limits.fits(total, fresh) {
			break
		}
		r.runners[largest].stop()
		r.runners = slices.Delete(r.runners, largest, largest+1)
		dropped = true
	}
	for _, run := range r.runners {
		run.granted = run.meter.held
		if run.meter.held > run.meter.allowed {
			run.meter.allowed = run.meter.held + limits.memoryStep()
		}
	}
	return dropped
}

// report names the running jobs in turn.
func (r *race[T]) report(turn int64) {
	if progress := r.parent.limits.Progress; progress != nil && len(r.runners) > 0 && time.Since(r.lastReport) >= reportEvery {
		r.lastReport = time.Now()
		progress(r.runners[int(turn/(40*longestSlice))%len(r.runners)].Activity, r.parent.Expansions)
	}
}
