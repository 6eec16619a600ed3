package naive

import (
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// TimedStep is a step of a plan with times. The duration of a plain action is nil or 0.
type TimedStep struct {
	Step            string
	Start, Duration *big.Rat
}

// String writes the step as in a plan file, but with a fraction such as 1/3 where no decimal is exact.
func (s TimedStep) String() string {
	text := func(n *big.Rat) string {
		if _, exact := n.FloatPrec(); exact {
			return Literal(n)
		}
		return n.RatString()
	}
	if s.Duration == nil || s.Duration.Sign() == 0 {
		return text(s.Start) + ": " + s.Step
	}
	return fmt.Sprintf("%s: %s [%s]", text(s.Start), s.Step, text(s.Duration))
}

var timedLine = regexp.MustCompile(`^([\d./]+)\s*:\s*(\([^()]*\))\s*(?:\[\s*([\d./]+)\s*\])?$`)

// ReadTimedPlan reads lines such as "0.5: (move r a b) [2]".
func ReadTimedPlan(text string) (plan []TimedStep, err error) {
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, ";")
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		match := timedLine.FindStringSubmatch(line)
		if match == nil || number(match[1]) == nil || match[3] != "" && number(match[3]) == nil {
			return nil, fmt.Errorf("%q is no timed step", line)
		}
		plan = append(plan, TimedStep{match[2], number(match[1]), number(match[3])})
	}
	return plan, nil
}

// WithRoundedDurations returns the task for plans whose durations were rounded for printing. One that
// is within the tolerance of a bound counts as that bound, although the step ends when the plan says.
func (t *Task) WithRoundedDurations(tolerance *big.Rat) *Task {
	lenient := *t
	lenient.tolerance = tolerance
	return &lenient
}

// CheckKept returns nil if the whole plan can run, and the goal holds once all its steps have
// ended and all timed literals have happened.
func (t *Task) CheckKept(plan []TimedStep) (err error) {
	defer catch(&err)
	x := t.execute(plan)
	for _, now := range x.instants() {
		x.advance(now)
	}
	if !t.isGoal(x.state) {
		fail("the goal does not hold at the end")
	}
	return nil
}

// CheckFlaw returns nil if the goal holds after some instant by which all steps have started.
// What would come after that instant need not be possible.
func (t *Task) CheckFlaw(plan []TimedStep) error {
	return t.checkFlaw(plan, func([]int) bool { return true })
}

// CheckFlawRunning is CheckFlaw for an instant after which just these steps, counted from 1, still run.
func (t *Task) CheckFlawRunning(plan []TimedStep, running []int) error {
	return t.checkFlaw(plan, func(actual []int) bool { return slices.Equal(actual, slices.Sorted(slices.Values(running))) })
}

func (t *Task) checkFlaw(plan []TimedStep, accepts func(running []int) bool) (err error) {
	defer catch(&err)
	x := t.execute(plan)
	for _, now := range x.instants() {
		x.advance(now)
		allStarted := !slices.ContainsFunc(plan, func(s TimedStep) bool { return s.Start.Cmp(now) > 0 })
		if allStarted && t.isGoal(x.state) && accepts(x.runningSteps()) {
			return nil
		}
	}
	return fmt.Errorf("the goal holds at no such instant after the %d steps have started", len(plan))
}

// execution is a timed plan in progress. Its maps go by a step's number, from 1, or by a time as text.
type execution struct {
	*Task
	plan         []TimedStep
	starts, ends map[string][]int
	state        state
	running      map[int]run
}

func (t *Task) execute(plan []TimedStep) *execution {
	t.mustBeDiscrete()
	x := &execution{Task: t, plan: plan, starts: map[string][]int{}, ends: map[string][]int{}, state: t.init, running: map[int]run{}}
	for i, s := range plan {
		if s.Start.Sign() < 0 || s.Duration != nil && s.Duration.Sign() < 0 {
			fail("step %d, %s, has a negative time", i+1, s)
		}
		x.starts[s.Start.RatString()] = append(x.starts[s.Start.RatString()], i+1)
		if s.Duration != nil && s.Duration.Sign() > 0 {
			end := new(big.Rat).Add(s.Start, s.Duration).RatString()
			x.ends[end] = append(x.ends[end], i+1)
		}
	}
	return x
}

// instants returns 0 and each time at which something happens, in order.
func (x *execution) instants() []*big.Rat {
	times := []*big.Rat{{}}
	for _, text := range slices.AppendSeq(slices.Collect(maps.Keys(x.starts)), maps.Keys(x.ends)) {
		times = append(times, number(text))
	}
	for _, literals := range x.timed {
		times = append(times, literals.time)
	}
	slices.SortFunc(times, (*big.Rat).Cmp)
	return slices.CompactFunc(times, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

func (x *execution) runningSteps() []int { return slices.Sorted(maps.Keys(x.running)) }

// advance lets all events of an instant happen, and then tests the steps that go on.
func (x *execution) advance(now *big.Rat) {
	events := x.eventsAt(now)
	for i, a := range events {
		for _, b := range events[:i] {
			if interfere(a, b) {
				fail("at %s, %s interferes with %s", Literal(now), a.name, b.name)
			}
		}
	}
	x.state = x.after(events, x.state)
	for _, n := range x.runningSteps() {
		later, lasts := x.lastsIn(x.running[n], x.state)
		if !lasts {
			fail("step %d, %s, loses a condition over all at %s", n, x.plan[n-1], Literal(now))
		}
		x.running[n] = later
	}
}

func (x *execution) eventsAt(now *big.Rat) (events []*event) {
	for _, literals := range x.timed {
		if literals.time.Cmp(now) == 0 {
			events = append(events, x.timedEvent(literals, x.state))
		}
	}
	for _, n := range x.ends[now.RatString()] {
		r := x.running[n]
		end := x.event(r.step(r.action.end), x.state)
		if end == nil {
			fail("step %d, %s, cannot end", n, x.plan[n-1])
		}
		delete(x.running, n)
		events = append(events, end)
	}
	for _, n := range x.starts[now.RatString()] {
		events = append(events, x.begin(n))
	}
	return events
}

// begin returns the first event of a step. Of actions that share a name it takes the first that can run.
func (x *execution) begin(n int) *event {
	s := x.plan[n-1]
	call := read(s.Step).at(0)
	objects, isPlain := words(call.rest()), s.Duration == nil || s.Duration.Sign() == 0
	for _, a := range x.domain.actions {
		if isPlain && a.name == call.head() && x.fits(a, objects) {
			if e := x.event(step{action: a, objects: objects}, x.state); e != nil {
				return e
			}
		}
	}
	for _, a := range x.domain.duratives {
		if !isPlain && a.start.name == call.head() && x.fits(a.start, objects) {
			if e, r := x.start(x.unrounded(run{action: a, objects: objects, duration: s.Duration}), x.state); e != nil {
				x.running[n] = r
				return e
			}
		}
	}
	fail("step %d, %s, cannot start", n, s)
	return nil
}

func (x *execution) unrounded(r run) run {
	if x.tolerance == nil || x.applicable(r.step(r.action.start), x.state) {
		return r
	}
	for _, bound := range x.boundsOf(r, x.state) {
		if gap := new(big.Rat).Sub(bound, r.duration); gap.Abs(gap).Cmp(x.tolerance) <= 0 {
			r.duration = bound
			break
		}
	}
	return r
}

// boundsOf returns the values with which the duration is compared, as far as they are defined.
func (t *Task) boundsOf(r run, s state) (bounds []*big.Rat) {
	for _, bound := range r.action.bounds {
		if value := t.value(bound, s, r.step(r.action.start).binding()); value != nil {
			bounds = append(bounds, value)
		}
	}
	return bounds
}
