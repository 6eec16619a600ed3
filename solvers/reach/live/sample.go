package live

import (
	"math/rand/v2"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// Fate is what a search tells of a state.
type Fate int

// The fates. Lost needs a proof.
const (
	Undecided Fate = iota
	Winning
	Lost
)

// Sampler looks for traps by asking about single states.
type Sampler struct {
	Space *statespace.Space
	// Judge decides a task within an effort in steps, and charges that to the meter.
	Judge func(m *budget.Meter, t *task.Task, effort int64) Fate
}

const (
	walks = 1024
	// The effort for a state starts at firstEffort and doubles with each undecided one, up to mostEffort.
	firstEffort, mostEffort = 5_000, 500_000
)

func (s *Sampler) fate(m *budget.Meter, c *statespace.Cursor, effort int64) Fate {
	if c.AtGoal(m) {
		return Winning
	}
	return s.Judge(m, s.Space.Task.From(c.Values), effort)
}

// Find returns a trap, or nil. It takes random walks of many lengths, and asks
// only about their ends, since a goal that is lost stays lost.
func (s *Sampler) Find(m *budget.Meter) []int {
	accept.Sampling.Require(m, s.Space.Task)
	random, c := rand.New(rand.NewPCG(1, 2)), s.Space.NewCursor() //nolint:gosec // Runs must repeat.
	asked, effort := statespace.NewSet(len(s.Space.Initial)), int64(firstEffort)
	for i := range walks {
		walk, state := []int{}, s.Space.Initial
		c.Load(m, state)
		for range 2 << (i % 10) {
			applicable := c.Applicable(m)
			if len(applicable) == 0 {
				break
			}
			a := applicable[random.IntN(len(applicable))]
			walk, state = append(walk, int(a)), c.Successor(m, a)
			c.Load(m, state)
		}
		if _, isNew := asked.Insert(m, state); !isNew {
			continue
		}
		switch s.fate(m, c, effort) {
		case Lost:
			return walk
		case Undecided:
			effort = min(2*effort, mostEffort)
		case Winning:
		}
	}
	return nil
}

// Trim drops needless steps of a trap, in ever smaller runs, each with the later steps
// that cannot run without it. It reports each improvement, so that a limit loses none.
func (s *Sampler) Trim(m *budget.Meter, trap []int, improved func(trap []int)) {
	c := s.Space.NewCursor()
	for run := (len(trap) + 1) / 2; run > 0; run /= 2 {
		for end := len(trap); end > 0; end = min(end-run, len(trap)) {
			rest := []int{}
			c.Load(m, s.Space.Initial)
			for _, a := range slices.Concat(trap[:max(0, end-run)], trap[end:]) {
				if c.Holds(m, &s.Space.Task.Actions[a].Pre) {
					c.Load(m, c.Successor(m, int32(a)))
					rest = append(rest, a)
				}
			}
			if s.fate(m, c, 4*firstEffort) == Lost {
				trap = rest
				improved(trap)
			}
		}
	}
}

// Shortest asks about the states after the first, nearest first, until the given work is
// done. It returns trap or a shorter one, and whether it proved that none is shorter still.
func (s *Sampler) Shortest(m *budget.Meter, trap []int, ticks int64) (shorter []int, isShortest bool) {
	seen, c, probe, start := s.Space.NewTree(m), s.Space.NewCursor(), s.Space.NewCursor(), m.Ticks()
	isShortest = true
	for id, depth := int32(0), 1; depth < len(trap); depth++ {
		for end := seen.Len(); id < end; id++ {
			c.Load(m, seen.At(id))
			for _, a := range c.Applicable(m) {
				if m.Ticks()-start > ticks {
					return trap, false
				}
				child, isNew := seen.Add(m, c.Successor(m, a), id, a)
				if !isNew {
					continue
				}
				probe.Load(m, seen.At(child))
				fate := s.fate(m, probe, min(mostEffort, 1+ticks/budget.Microsecond))
				if fate == Lost {
					return seen.PlanTo(child), isShortest
				}
				isShortest = isShortest && fate == Winning
			}
		}
	}
	return trap, isShortest
}
