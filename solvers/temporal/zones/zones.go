// Package zones explores a task with time symbolically. A node is a situation, the actions that run,
// and a zone: all the ages that these may have, with the time itself while timed literals are to come.
//
// Every plan is followed by some path, so exhausting the nodes is a proof. A path to the
// goal is only a candidate, for these are approximated:
//
//   - Unless Options.Exact is set, events that interfere may be no time apart.
//   - Of the running copies of one action only the oldest and the youngest few have clocks. Copies with equal
//     bounds can be taken to end in the order of their starts, so the others end between those.
package zones

import (
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/encode"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/packed"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// Options sets the precision of a search.
type Options struct {
	// Exact keeps events that interfere apart. That takes many more nodes, and uses no symmetry.
	Exact bool
	// Copies is how many running copies of one action have clocks; at least 1.
	Copies int
	// AnyDurations does without clocks, so that only the order of events counts. No action may then read ?duration.
	AnyDurations bool
}

// Outcome is how a search ended.
type Outcome struct {
	// Proved says that no plan reaches the goal.
	Proved bool
	// Nodes counts those that were kept.
	Nodes int
	// Symmetric says that nodes which differ only in interchangeable objects were counted as one.
	Symmetric bool
	// Skipped names a construct for which some plans were left out, and Doubted one for which some were added. Each may be "".
	Skipped, Doubted string
}

// run is a running copy of an action.
type run struct {
	action int32
	span
	// crowded says that copies without clocks run too, which started before this one and after the one before it.
	crowded bool
	// duration is undefined unless the action reads it.
	duration number.Value
}

func (r *run) isLike(other *run) bool {
	return r.action == other.action && r.span == other.span && r.duration.Equal(other.duration)
}

// state is a node but for its situation.
type state struct {
	// runs is in the order of their starts. Their clocks come last in the zone.
	runs []run
	// stage counts the timed literals that have happened.
	stage int
	zone  zone
	// instant is what the events of the present instant use, with Options.Exact.
	instant timed.Footprint
	phase   phase
}

// timeClock is the clock for the time itself, which a zone has while timed literals are to come.
const timeClock = 1

// phase is how far an instant has come. Its ends are taken first; see encode.Guard.
type phase uint8

const (
	noEvent phase = iota
	onlyEnds
	pastEnds
)

// move is the event that led to a node.
type move struct {
	kind timeline.Kind
	// run is the copy that starts or ends, and nth which of those like it ends.
	run run
	nth int
}

type node struct {
	state
	key    string
	values []number.Value
	parent *node
	move   move
	// renamed maps the objects after the move to those of the node, or is nil.
	renamed []int32
	// covered says that a larger zone has taken its place.
	covered bool
}

type search struct {
	Options
	Outcome
	m        *budget.Meter
	task     *timed.Task
	role     timeline.Role
	guards   *encode.Guards
	subjects *timed.Subjects
	scale    scale
	symmetry *symmetry
	found    func(schedule.Sequence) bool

	seen  map[string][]*node
	queue []*node
	// before is the situation of the node being expanded, and after that of a successor.
	before, after task.Situation
	key           []byte
	// reached says that some path met the goal, and stopped that found wants no more.
	reached, stopped bool
}

// Search goes breadth first, and gives found each path to the goal until it returns true.
func Search(m *budget.Meter, t *timed.Task, role timeline.Role, guards *encode.Guards, opts Options, found func(schedule.Sequence) (stop bool)) Outcome {
	if opts.AnyDurations && slices.ContainsFunc(t.Actions, func(a timed.Action) bool { return a.ReadsDuration }) {
		panic("zones: an action reads its duration, which the relaxation does not keep")
	}
	s := &search{
		Options: opts, m: m, task: t, role: role, guards: guards, subjects: t.Subjects(), scale: scaleOf(m, t), found: found,
		seen: map[string][]*node{}, before: t.Events.Start(), after: t.Events.Start(),
	}
	m.Scratch(func() {
		if !opts.Exact {
			s.symmetry = newSymmetry(m, t)
		}
		first := state{zone: zone{1, []bound{atMostZero}}}
		if len(t.Literals) > 0 && !opts.AnyDurations {
			first.zone = first.zone.withClock()
		}
		s.arrive(nil, move{}, first)
		for ; len(s.queue) > 0 && !s.stopped; s.queue = s.queue[1:] {
			if n := s.queue[0]; !n.covered {
				s.expand(n)
			}
		}
	})
	s.Proved, s.Symmetric = !s.reached && s.Skipped == "", s.symmetry != nil
	return s.Outcome
}

// arrive takes the state just after an event, whose situation is s.after, and lets time pass if it can.
func (s *search) arrive(parent *node, by move, st state) {
	canWait := !slices.ContainsFunc(st.runs, func(r run) bool { return !s.lasts(&r) })
	n := &node{state: st, parent: parent, move: by}
	if s.symmetry != nil && parent != nil {
		n.renamed = s.symmetry.normalise(s.after, n.runs)
	}
	if s.AnyDurations {
		slices.SortStableFunc(n.runs, func(a, b run) int { return int(a.action - b.action) })
	}
	if s.Exact || !canWait {
		s.keep(new(*n))
	}
	if !canWait {
		return
	}
	n.zone, n.instant, n.phase = n.zone.clone(), nil, noEvent
	n.zone.delay(s.Exact)
	if !s.meetDeadlines(&n.state, n.zone, false) {
		return
	}
	s.extrapolate(&n.state)
	if s.isGoal(&n.state) {
		s.reached, s.stopped = true, s.stopped || s.found(s.sequence(n))
	}
	s.keep(n)
}

// lasts reports whether a run's condition over all holds in s.after.
func (s *search) lasts(r *run) bool {
	a := &s.task.Actions[r.action]
	s.m.Spend(4 + len(a.OverAll.True) + 8*len(a.OverAll.Any))
	if a.ReadsDuration {
		s.task.SetDuration(s.after, r.duration)
		defer s.task.SetDuration(s.after, number.Int(1))
	}
	return a.OverAll.Holds(s.after.Facts)
}

// meetDeadlines narrows a zone to the times at which no end or timed literal is overdue, or if strictly,
// none is even due. It reports whether any are left.
func (s *search) meetDeadlines(st *state, z zone, strictly bool) bool {
	s.m.Spend(len(z.bounds) * z.size)
	for clock := 1; clock < z.size; clock++ {
		most := s.spanOf(st, clock).most
		if strictly {
			most = most.strictly()
		}
		if !z.constrain(clock, 0, most) {
			return false
		}
	}
	return true
}

func (s *search) isGoal(st *state) bool {
	if s.role == timeline.Kept && (len(st.runs) > 0 || st.stage < len(s.task.Literals)) {
		return false
	}
	return s.task.Events.Goal.Holds(s.after.Facts) && s.meetDeadlines(st, st.zone.clone(), true)
}

func (s *search) keep(n *node) {
	key := binary.AppendUvarint(packed.Append(s.key[:0], s.after), uint64(n.stage)<<2|uint64(n.phase))
	key = binary.AppendUvarint(key, uint64(len(n.runs)))
	for _, r := range n.runs {
		key = binary.AppendVarint(binary.AppendVarint(binary.AppendUvarint(key, uint64(r.action)), int64(r.least)), int64(r.most))
		key = append(r.duration.AppendKey(key), 0)
		if r.crowded {
			key[len(key)-1] = 1
		}
	}
	for _, use := range n.instant {
		key = append(binary.AppendUvarint(key, uint64(use.Subject)), byte(use.Access))
	}
	s.key = key
	others := s.seen[string(key)]
	s.m.Spend(100 + len(s.after.Facts)/2 + 2*len(key) + len(others)*(4+len(n.zone.bounds)/4))
	if slices.ContainsFunc(others, func(other *node) bool { return other.zone.includes(n.zone) }) {
		return
	}
	if len(others) > 0 {
		n.key, n.values = others[0].key, others[0].values
	} else {
		s.m.Reserve(96 + len(key) + 24*len(s.after.Values))
		n.key, n.values = string(key), slices.Clone(s.after.Values)
	}
	s.m.Reserve(288 + 8*len(n.zone.bounds) + 64*len(n.runs) + 8*len(n.instant) + 4*len(n.renamed))
	s.seen[n.key] = append(slices.DeleteFunc(others, func(other *node) bool {
		other.covered = n.zone.includes(other.zone)
		return other.covered
	}), n)
	s.queue, s.Nodes = append(s.queue, n), s.Nodes+1
}
