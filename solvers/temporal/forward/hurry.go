package forward

import (
	"math"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/encode"
)

// hurry is a relaxed plan in which each fact comes from its earliest achiever within the windows. It
// reads only the plain facts that actions require and add. Its times are floats, since it only guides.
type hurry struct {
	*clock
	needs, readers budget.Index
	goals          []task.Fact
	// lengths and slots are each action's duration in the initial state, and the times at which it can then start.
	lengths []float64
	slots   [][][2]float64

	times, changeable []float64
	achievers         []int32
	missing           []int32
	open              budget.Heap[task.Fact]
	// An action is in the last relaxed plan if its mark is stamp.
	marks  []uint32
	stamp  uint32
	needed []task.Fact
}

func newHurry(c *clock, initial task.Situation) *hurry {
	m, e := c.m, c.encoding
	facts, actions := len(e.Atoms), len(e.Actions)
	h := &hurry{
		clock: c, lengths: budget.Make[float64](m, actions), slots: budget.Make[[][2]float64](m, actions),
		times: budget.Make[float64](m, facts), changeable: budget.Make[float64](m, facts), achievers: budget.Make[int32](m, facts),
		missing: budget.Make[int32](m, actions), marks: budget.Make[uint32](m, actions),
	}
	each := func(visit func(action int32, f task.Fact)) {
		for a := range int32(actions) {
			for _, f := range e.Actions[a].Pre.True {
				if c.subjects.IsBasic(f) {
					visit(a, f)
				}
			}
		}
	}
	h.needs = budget.NewIndex(m, actions, func(add func(_, _ int32)) { each(func(a int32, f task.Fact) { add(a, int32(f)) }) })
	h.readers = budget.NewIndex(m, facts, func(add func(_, _ int32)) { each(func(a int32, f task.Fact) { add(int32(f), a) }) })
	for _, f := range e.Goal.True {
		if c.subjects.IsBasic(f) {
			h.goals = append(h.goals, f)
		}
	}
	for a, move := range e.Moves {
		m.Spend(64)
		h.lengths[a], h.slots[a] = h.timing(move, initial.Values)
	}
	return h
}

func (h *hurry) timing(move encode.Move, values []number.Value) (length float64, slots [][2]float64) {
	always := [][2]float64{{0, math.Inf(1)}}
	if move.Part == encode.Literals {
		return 0, [][2]float64{{h.encoding.Of.Literals[move.Index].Time.Float(), math.Inf(1)}}
	}
	if move.Part == encode.End {
		return 0, always
	}
	duration := shortest(h.encoding.Of.Actions[move.Index].Evaluate(model.AtStart, values)).Float()
	slots = always
	for _, w := range h.windows[move.Index] {
		var narrowed [][2]float64
		for _, open := range w.open {
			from, to := open.from.Float(), math.Inf(1)
			if open.to.IsDefined() {
				to = open.to.Float()
			}
			if w.at == model.AtEnd {
				from -= duration
			}
			if w.at != model.AtStart {
				to -= duration
			}
			for _, slot := range slots {
				if both := [2]float64{max(from, slot[0]), min(to, slot[1])}; both[0] <= both[1] {
					narrowed = append(narrowed, both)
				}
			}
		}
		slots = narrowed
	}
	if move.Part != encode.Whole {
		return 0, slots
	}
	return duration, slots
}

// estimate returns the relaxed plan's length, and the sum of the times of the goal's facts. It reports false if one is out of reach.
func (h *hurry) estimate(state task.State) (steps int, lateness float64, possible bool) {
	h.open.Clear()
	h.m.Spend(2*len(h.times) + 2*len(h.missing))
	for f, holds := range state {
		h.times[f], h.changeable[f], h.achievers[f] = math.Inf(1), 0, -1
		if holds && f < len(h.encoding.Of.Events.Atoms) {
			h.m.Spend(30)
			h.times[f], h.changeable[f] = h.order.Free(timed.Subject(f))
		} else if holds {
			h.times[f] = 0
		}
		if holds {
			h.open.Push(h.m, math.Float64bits(h.times[f]), task.Fact(f))
		}
	}
	for a := range int32(len(h.missing)) {
		if h.missing[a] = int32(len(h.needs.Of(a))); h.missing[a] == 0 {
			h.fire(a, 0, state)
		}
	}
	for h.open.Len() > 0 {
		f, key := h.open.Pop(h.m)
		if key != math.Float64bits(h.times[f]) {
			continue
		}
		h.m.Spend(2 * len(h.readers.Of(int32(f))))
		for _, a := range h.readers.Of(int32(f)) {
			if h.missing[a]--; h.missing[a] == 0 {
				h.fire(a, h.times[f], state)
			}
		}
	}
	for _, f := range h.goals {
		lateness += h.times[f]
	}
	return h.extract(), lateness, !math.IsInf(lateness, 1)
}

func (h *hurry) fire(a int32, ready float64, state task.State) {
	action := &h.encoding.Actions[a]
	h.m.Spend(12)
	for _, f := range action.Del {
		ready = max(ready, h.changeable[f])
	}
	for _, slot := range h.slots[a] {
		if ready > slot[1] {
			continue
		}
		time := max(ready, slot[0]) + h.lengths[a]
		give := func(facts []task.Fact) {
			for _, f := range facts {
				if time < h.times[f] && !state[f] {
					h.times[f], h.achievers[f] = time, a
					h.open.Push(h.m, math.Float64bits(time), f)
				}
			}
		}
		give(action.Add)
		for i := range action.When {
			give(action.When[i].Add)
		}
		return
	}
}

func (h *hurry) extract() (steps int) {
	h.stamp++
	h.needed = append(h.needed[:0], h.goals...)
	for i := 0; i < len(h.needed); i++ {
		if a := h.achievers[h.needed[i]]; a >= 0 && h.marks[a] != h.stamp {
			h.marks[a], steps = h.stamp, steps+1
			for _, f := range h.needs.Of(a) {
				h.needed = append(h.needed, task.Fact(f))
			}
		}
	}
	return steps
}

func (h *hurry) prefers(a int32) bool { return h.marks[a] == h.stamp }
