package infer

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// sampledCopies is the most copies of each object that the first samples have.
const sampledCopies = 4

// sample walks in instances with a few copies, the smallest first. It stops if it notices the goal in one.
func (s *search) sample(ticks int64) (meetsGoal bool) {
	var sizes [][]int
	for n := 1; n <= sampledCopies; n++ {
		sizes = append(sizes, slices.Repeat([]int{n}, len(s.Many)))
		// What holds only while an object has no copy shows in mixed sizes alone.
		for i := 0; n == 2 && i < len(s.Many) && len(s.Many) > 1; i++ {
			sizes = append(sizes, slices.Repeat([]int{n}, len(s.Many)))
			sizes[len(sizes)-1][i] = 1
		}
	}
	for _, counts := range sizes {
		share := ticks / sampledCopies
		if slices.Min(counts) < slices.Max(counts) {
			share /= int64(len(counts))
		}
		set := s.instance(counts)
		if set == nil {
			continue
		}
		s.worlds = append(s.worlds, set)
		// An easy goal then costs next to nothing.
		for _, part := range []int64{share / 8, share - share/8} {
			set.explore(s.random, 0, part)
			if set.meetsGoal(part / 8) {
				return true
			}
		}
	}
	s.require(len(s.worlds) > 0, "the number of atoms")
	s.largest = sampledCopies
	return false
}

// meetsGoal tries the goal on the latest states, until ticks are spent.
func (set *samples) meetsGoal(ticks int64) bool {
	end := set.m.Ticks() + ticks
	for i := len(set.states) - 1; i >= 0 && set.m.Ticks() < end; i-- {
		if set.holds(state(set.states[i]), set.goal.body, nil) {
			return true
		}
	}
	return false
}

// SeenToRun returns the actions that random walks of about so many ticks find applicable.
func SeenToRun(m *budget.Meter, sys *system.System, ticks int64) map[*model.Action]bool {
	s := newSearch(m, sys, Style{})
	s.goal = newBlock(0, nil, &formula{operator: disjunction})
	s.sample(ticks)
	runs := map[*model.Action]bool{}
	for _, a := range s.actions {
		runs[a.schema] = runs[a.schema] || a.hasRun
	}
	return runs
}

// find returns a sample in which a cube holds, or nil.
func (s *search) find(c *cube) *occurrence {
	for _, set := range s.worlds {
		if seen := set.find(c); seen != nil {
			return seen
		}
	}
	if s.whole != nil {
		return s.findInitially(c)
	}
	// A cube with more variables than there are copies could hold initially and not be seen.
	copies := 0
	for _, o := range s.Many {
		count := 0
		if slices.Contains(s.named, o) {
			count++
		}
		for _, set := range c.variables {
			if set&s.sortOf[o] != 0 {
				count++
			}
		}
		copies = max(copies, min(count, maxVariables+1))
	}
	if copies <= s.largest {
		return nil
	}
	s.largest = copies
	set := s.instance(slices.Repeat([]int{copies}, len(s.Many)))
	if set == nil {
		return nil
	}
	set.explore(s.random, 0, 5*budget.Millisecond)
	s.worlds = append(s.worlds, set)
	return set.find(c)
}

func (s *search) isRefuted(c *cube) bool {
	if len(s.refuted) == 0 {
		return false
	}
	s.m.Spend(300 * len(c.literals))
	return s.refuted[c.renamings()[0].key()]
}

// isUnseen reports whether nothing is known against a lemma that excludes a cube.
func (s *search) isUnseen(c *cube) bool { return s.find(c) == nil && !s.isRefuted(c) }

// withInputs returns the state with the inputs that a cause needs.
func (o *occurrence) withInputs(c *cause) state {
	s := slices.Clone(o.state)
	for _, l := range c.inputs {
		if atom := o.atom(l.predicate, l.terms, o.values); atom >= 0 && !l.negated {
			s[atom] = 1
		}
	}
	return s
}

// follow takes a cause's step from the sample in which it was seen, to get a sample of the cube that it leads into.
func (s *search) follow(c *cause, seen *occurrence, target *cube) {
	before := seen.withInputs(c)
	var arguments []element
	for _, t := range c.arguments {
		arguments = append(arguments, valueOf(t, seen.values))
	}
	if seen.holds(before, c.action.body, arguments) && seen.add(seen.successor(before, c.action, arguments)) && seen.isReal {
		seen.explore(s.random, len(seen.states)-1, budget.Millisecond/2)
	}
	if s.showsDefined || seen.find(target) != nil {
		return
	}
	// A forall failed for an element that the cause does not involve. Lemmas without nested
	// quantifiers hold in each part of a state, so they also have to allow the step without that element.
	part, within, renumbered := seen.restricted(before, seen.values)
	for i, e := range arguments {
		arguments[i] = renumbered[e]
	}
	at := slices.IndexFunc(s.worlds, func(set *samples) bool { return !set.isReal && slices.Equal(set.elements, part.elements) })
	if at < 0 {
		at, s.worlds = len(s.worlds), append(s.worlds, newSamples(part, false))
	}
	s.worlds[at].add(part.successor(within, c.action, arguments))
}
