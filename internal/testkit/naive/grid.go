package naive

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"
)

// Grid bounds a search with time, in which all events fall on multiples of a tick. What it finds is a plan in
// dense time too. What it exhausts may still have a plan on a finer grid, or with more copies.
type Grid struct {
	// Ticks is their number in one unit of time.
	Ticks int
	// Copies is how many of one ground action may run, or start, at once.
	Copies int
	// MaxStates counts states with their clocks.
	MaxStates int
	// Apart allows only one event at each instant, to tell whether a goal needs simultaneous ones.
	Apart bool
}

// Role says when a goal must hold.
type Role int

// The roles.
const (
	// Flaw is reached after any instant, also while actions run.
	Flaw Role = iota
	// Kept is reached when nothing runs and all timed literals have happened.
	Kept
)

// TimedResult is the answer of a search on a grid. It gave up also if it met a duration off the grid.
type TimedResult struct {
	Ending Ending
	Plan   []TimedStep
}

// SearchGrid looks for the earliest time at which the goal is reached.
func (t *Task) SearchGrid(role Role, grid Grid) (result TimedResult, err error) {
	defer catch(&err)
	g := t.onGrid(grid)
	last := g.search(func(m *moment) bool { return m.place.isGoal && (role == Flaw || g.isAtRest(m)) })
	if last == nil {
		return TimedResult{Ending: g.ending}, nil
	}
	for m := last; m.before != nil; m = m.before {
		for _, o := range slices.Backward(m.started) {
			result.Plan = append(result.Plan, TimedStep{o.step, g.time(m.tick), g.time(o.ticks)})
		}
	}
	slices.Reverse(result.Plan)
	result.Ending = Found
	return result, nil
}

// Reached holds a task as it would start in each state in which a goal of either role would count.
type Reached struct {
	ByRole [2][]*Task
	// All says that the grid was exhausted.
	All bool
}

// ReachedOnGrid returns the states that a search on the grid meets, earliest first.
func (t *Task) ReachedOnGrid(grid Grid) (reached Reached, err error) {
	defer catch(&err)
	g, listed := t.onGrid(grid), [2]map[*place]bool{{}, {}}
	g.search(func(m *moment) bool {
		for role, counts := range []bool{Flaw: true, Kept: g.isAtRest(m)} {
			if counts && !listed[role][m.place] {
				moved := *t
				moved.init, listed[role][m.place] = m.place.state, true
				reached.ByRole[role] = append(reached.ByRole[role], &moved)
			}
		}
		return false
	})
	reached.All = g.ending == Exhausted
	return reached, nil
}

// moment is the situation after all events of one tick, and the way to it.
type moment struct {
	place   *place
	clocks  []clock // sorted
	tick    int
	started []*option
	before  *moment
}

// clock is a running step, by its index in gridSearch.runs, and the ticks until its end.
type clock struct{ run, left int }

type gridSearch struct {
	*Task
	Grid
	ending    Ending
	identify  func(state) string
	places    map[string]*place
	runs      []run
	runIndex  map[string]int
	runSteps  []string // of each run, without its duration
	timedAt   map[int]timedLiterals
	lastTimed int // the tick, or -1
}

func (t *Task) onGrid(grid Grid) *gridSearch {
	t.mustBeDiscrete()
	if min(grid.Ticks, grid.Copies, grid.MaxStates) < 1 {
		fail("the grid %+v allows nothing", grid)
	}
	g := &gridSearch{
		Task: t, Grid: grid, ending: Exhausted, identify: t.identity(),
		places: map[string]*place{}, runIndex: map[string]int{}, timedAt: map[int]timedLiterals{}, lastTimed: -1,
	}
	for _, literals := range t.timed {
		tick, exact := g.ticks(literals.time)
		if !exact {
			fail("the time %s is off the grid", Literal(literals.time))
		}
		g.timedAt[tick], g.lastTimed = literals, tick
	}
	return g
}

func (g *gridSearch) time(ticks int) *big.Rat { return big.NewRat(int64(ticks), int64(g.Ticks)) }

// ticks rounds toward zero.
func (g *gridSearch) ticks(time *big.Rat) (ticks int, exact bool) {
	scaled := new(big.Rat).Mul(time, big.NewRat(int64(g.Ticks), 1))
	approximate, _ := scaled.Float64()
	return int(min(approximate, 1<<30)), scaled.IsInt()
}

func (g *gridSearch) isAtRest(m *moment) bool { return len(m.clocks) == 0 && m.tick >= g.lastTimed }

// key leaves out the time once all timed literals have happened.
func (g *gridSearch) key(m *moment) string {
	key := binary.AppendUvarint(nil, uint64(m.place.index))
	key = binary.AppendVarint(key, int64(min(m.tick, g.lastTimed)))
	for _, c := range m.clocks {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(c.run)), uint64(c.left))
	}
	return string(key)
}

// search goes breadth first from just before the instant 0, which itself is no moment at which a goal counts.
func (g *gridSearch) search(isGoal func(*moment) bool) *moment {
	seen := map[string]bool{}
	for queue := []*moment{{place: g.place(g.init), tick: -1}}; len(queue) > 0; queue = queue[1:] {
		for _, h := range g.happenings(queue[0]) {
			next := g.next(queue[0], h)
			if next == nil {
				continue
			}
			switch key := g.key(next); {
			case seen[key]:
			case len(seen) >= g.MaxStates:
				g.ending = GaveUp
				return nil
			case isGoal(next):
				return next
			default:
				seen[key], queue = true, append(queue, next)
			}
		}
	}
	return nil
}

// next returns the moment one tick later, or nil if a step that then runs has too many copies or loses a condition.
func (g *gridSearch) next(m *moment, h happening) *moment {
	var clocks []clock
	for _, c := range m.clocks {
		if c.left > 1 {
			clocks = append(clocks, clock{c.run, c.left - 1})
		}
	}
	for _, o := range h.started {
		if o.ticks > 0 {
			clocks = append(clocks, clock{o.run, o.ticks})
		}
	}
	for i, c := range clocks {
		copies := 1
		for _, other := range clocks[:i] {
			if g.runSteps[other.run] == g.runSteps[c.run] {
				copies++
			}
		}
		if clocks[i].run = g.lasting(c.run, h.place); clocks[i].run < 0 || copies > g.Copies {
			return nil
		}
	}
	slices.SortFunc(clocks, func(a, b clock) int { return cmp.Or(cmp.Compare(a.run, b.run), cmp.Compare(a.left, b.left)) })
	return &moment{h.place, clocks, m.tick + 1, h.started, m}
}
