package induction

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// solver splits formulas into the cubes that a frame does not exclude, by
// backtracking. Every state of the frame that satisfies the formulas is in one of the cubes.
type solver struct {
	*prover
	frame int32

	assumed []bool
	trail   []literal
	// taken says that a fact of a mutex group is assumed.
	taken []bool
	// pending holds the disjunctions that are still to be met.
	pending [][]task.Condition
}

// mark is a point to which the solver can return.
type mark struct{ trail, pending int }

func (s *solver) mark() mark { return mark{len(s.trail), len(s.pending)} }

func (s *solver) undo(to mark) {
	for _, l := range s.trail[to.trail:] {
		s.assumed[l] = false
		if !l.negated() {
			for _, g := range s.groupsOf.Of(int32(l.fact())) {
				s.taken[g] = false
			}
		}
	}
	s.trail, s.pending = s.trail[:to.trail], s.pending[:to.pending]
}

// crowdedOut reports whether another fact of one of f's groups is assumed.
func (s *solver) crowdedOut(f task.Fact) bool {
	for _, g := range s.groupsOf.Of(int32(f)) {
		if s.taken[g] {
			return !s.assumed[literalOf(f, false)]
		}
	}
	return false
}

// assume adds a literal to the cube, and reports whether the frame may still have a state in the cube.
func (s *solver) assume(l literal) bool {
	s.m.Spend(5)
	if s.assumed[l] {
		return true
	}
	f := l.fact()
	if s.assumed[l^1] || !l.negated() && s.crowdedOut(f) {
		return false
	}
	if !l.negated() {
		for _, g := range s.groupsOf.Of(int32(f)) {
			s.taken[g] = true
		}
	}
	s.assumed[l], s.trail = true, append(s.trail, l)
	if s.frame == 0 && s.initial[f] == l.negated() {
		return false
	}
	// A derived literal is replaced by its definition. If a recursive definition comes back to it, it is
	// taken to hold, which can only add states.
	if bodies := s.definitions[f]; bodies != nil {
		if l.negated() {
			return s.require(s.denial(f))
		}
		s.pending = append(s.pending, bodies)
		return true
	}
	return !s.excluded(l)
}

func (s *solver) denial(f task.Fact) *task.Condition {
	if s.denials[f] == nil {
		s.m.Reserve(300 * len(s.definitions[f]))
		s.denials[f] = new(task.NoneOf(s.definitions[f]))
	}
	return s.denials[f]
}

// excluded reports whether l, with the literals assumed so far, makes up a cube that a lemma of the
// frame excludes.
func (s *solver) excluded(l literal) bool {
	lemmas := s.mentions[l]
	s.m.Spend(2 * len(lemmas))
next:
	for _, lemma := range lemmas {
		if lemma.frame >= s.frame {
			for _, other := range lemma.cube {
				if !s.assumed[other] {
					continue next
				}
			}
			return true
		}
	}
	return false
}

// require assumes the literals of c and notes its disjunctions.
func (s *solver) require(c *task.Condition) bool {
	for _, f := range c.True {
		if !s.assume(literalOf(f, false)) {
			return false
		}
	}
	for _, f := range c.False {
		if !s.assume(literalOf(f, true)) {
			return false
		}
	}
	s.pending = append(s.pending, c.Any...)
	return true
}

// entailed reports whether the assumed literals, leaving out derived ones, make c true.
func (s *solver) entailed(c *task.Condition) bool {
	s.m.Spend(3)
	return len(c.Any) == 0 &&
		!slices.ContainsFunc(c.True, func(f task.Fact) bool { return !s.assumed[literalOf(f, false)] || s.definitions[f] != nil }) &&
		!slices.ContainsFunc(c.False, func(f task.Fact) bool { return !s.assumed[literalOf(f, true)] && !s.crowdedOut(f) })
}

// viable counts the options that are not refuted at once, up to two.
func (s *solver) viable(options []task.Condition) (count int) {
	for i := 0; i < len(options) && count < 2; i++ {
		before := s.mark()
		if s.require(&options[i]) {
			count++
		}
		s.undo(before)
	}
	return count
}

// split meets the disjunctions from pending[first] on in every way, and calls
// visit with each cube. It stops, returning false, once visit does.
func (s *solver) split(first int, visit func() bool) bool {
	if first == len(s.pending) {
		return visit()
	}
	// Forced choices come first, so that a conflict shows before any guess.
	chosen := first
	for i := first; i < len(s.pending) && first+1 < len(s.pending); i++ {
		if s.viable(s.pending[i]) < 2 {
			chosen = i
			break
		}
	}
	swap := func() { s.pending[first], s.pending[chosen] = s.pending[chosen], s.pending[first] }
	swap()
	defer swap()
	options := s.pending[first]
	if slices.ContainsFunc(options, func(option task.Condition) bool { return s.entailed(&option) }) {
		return s.split(first+1, visit)
	}
	for i := range options {
		before, learnt := s.mark(), s.learnt
		goOn := !s.require(&options[i]) || s.split(first+1, visit)
		s.undo(before)
		if !goOn {
			return false
		}
		if learnt != s.learnt && slices.ContainsFunc(s.trail, s.excluded) {
			break
		}
	}
	return true
}

// current returns the assumed literals, without the derived ones.
func (s *solver) current() []literal {
	return slices.DeleteFunc(slices.Clone(s.trail), func(l literal) bool { return s.definitions[l.fact()] != nil })
}
