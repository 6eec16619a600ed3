package gen

import "github.com/pddl-shield/pddl-shield/internal/testkit/naive"

// window returns a fact that holds for a while, once.
func (s *schedule) window() string {
	open := s.newFact()
	if s.sometimes(TimedLiterals, 50) {
		opens, closes := s.newLength(), s.newLength()
		s.literals = append(s.literals, list("at", opens, open), list("at", opens+"+"+closes, not(open)))
	} else {
		s.action(true).does(naive.AtStart, open).does(naive.AtEnd, not(open))
	}
	return open
}

// race has one action, or two in a row, that may or may not fit into a window.
func (s *schedule) race() {
	open := s.window()
	first, done := s.action(s.chance(80)).needs(pick(s.dice, times[:2]), open), s.newFact()
	first.does(naive.AtEnd, done)
	if s.chance(50) {
		s.action(true).needs(pick(s.dice, times[:2]), done).needs(pick(s.dice, times), open).does(naive.AtEnd, s.newFact())
	} else if s.chance(50) {
		first.needs(naive.AtEnd, pick(s.dice, []string{open, not(open)}))
	}
}

// overlap has an action that starts only in a window, and does more if it runs twice.
func (s *schedule) overlap() {
	open := s.window()
	a, first, second := s.action(false).needs(naive.AtStart, open), s.newFact(), s.newFact()
	switch {
	case s.sometimes(ConditionalEffects, 60):
		time := pick(s.dice, []string{naive.AtStart, naive.AtEnd, naive.AtEnd})
		a.effects = append(a.effects, list(time, first), list("when", list(time, first), list(time, second)))
	case s.chance(50):
		// The end of one copy clears what the other has set.
		a.does(naive.AtStart, first).does(naive.AtEnd, not(first)).does(naive.AtEnd, second)
		s.action(true).needs(naive.AtStart, second).needs(naive.AtStart, not(open)).does(naive.AtStart, not(second)).does(naive.AtEnd, s.newFact())
	default:
		// Each end gives the fact anew, after another action has used it up.
		a.does(naive.AtEnd, first)
		s.action(true).needs(naive.AtStart, first).does(naive.AtStart, not(first)).does(naive.AtStart, second)
	}
}

// together has two actions that must start, or end, at one instant.
func (s *schedule) together() {
	a, b, left, right := s.action(true), s.action(true), s.newFact(), s.newFact()
	a.needs(naive.OverAll, right).does(naive.AtEnd, s.newFact())
	b.needs(naive.OverAll, left).does(naive.AtEnd, s.newFact())
	starts := s.chance(60)
	if starts {
		a.does(naive.AtStart, left)
		b.does(naive.AtStart, right)
	} else {
		s.init = append(s.init, left, right)
	}
	if !starts || s.chance(40) {
		a.does(naive.AtEnd, not(left))
		b.does(naive.AtEnd, not(right))
	}
}

// resource has two actions that share a lock, and may take it late or give it back early.
func (s *schedule) resource() {
	free := s.newFact()
	s.init = append(s.init, free)
	for range 2 {
		a, busy := s.action(s.chance(50)).needs(naive.AtStart, free), s.newFact()
		a.does(naive.AtStart, busy).does(naive.AtEnd, not(busy))
		if s.chance(75) {
			a.does(naive.AtStart, not(free)).does(naive.AtEnd, free)
		} else {
			a.needs(pick(s.dice, times[1:]), free).does(naive.AtEnd, not(free))
		}
	}
}

func (s *schedule) random() {
	s.init = append(s.init, s.newFact())
	s.newFact()
	for i := range s.between(2, 3) {
		s.randomAction(s.action(i > 0 || s.chance(50)))
	}
}

func (s *schedule) randomAction(a *durative) {
	a.needs(pick(s.dice, times), s.condition()).does(naive.AtEnd, s.newFact())
	s.disturb(a)
	s.disturb(a)
}
