package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

// durative is a durative action in the making.
type durative struct {
	conditions, effects []string
	duration            string
	// once says that it takes a token of its own, so that it runs at most once.
	once bool
}

func (a *durative) needs(time, condition string) *durative {
	a.conditions = append(a.conditions, list(time, condition))
	return a
}

func (a *durative) does(time, effect string) *durative {
	a.effects = append(a.effects, list(time, effect))
	return a
}

// schedule makes one temporal model out of patterns in which timing matters, and then disturbs them.
type schedule struct {
	*builder
	facts, init, literals []string
	duratives             []*durative
	// lengths are what the placeholders L0, L1 and so on stand for, so that others can be tried.
	lengths []int
	plain   []string
	// lifted holds the facts and tokens of which each twin has its own.
	lifted []string
}

var times = []string{naive.AtStart, naive.OverAll, naive.AtEnd}

func not(condition string) string { return list("not", condition) }

func newSchedule(d dice, options Options) *schedule {
	options.Features = options.Features&Features(d.Uint()|d.Uint()) | Negation
	s := &schedule{builder: &builder{dice: d, Options: options}}
	patterns := []func(){s.race, s.race, s.overlap, s.together, s.resource, s.random}
	pick(d, patterns)()
	if len(s.duratives) < 3 && d.chance(35) {
		s.randomAction(s.action(true))
	}
	for range pick(d, []int{0, 0, 1, 1, 2, 3}) {
		s.disturb(pick(d, s.duratives))
	}
	if s.sometimes(PlainActions, 50) {
		s.plain = append(s.plain, fmt.Sprintf("(:action b0\n    :parameters ()\n    :precondition (and %s)\n    :effect (and %s %s))",
			s.condition(), s.newFact(), s.change()))
	}
	if s.sometimes(TimedLiterals, 25) {
		s.addTimedLiteral()
	}
	if s.has(Quantities) {
		s.addQuantities()
	}
	if s.has(Twins) {
		s.addTwins()
	}
	return s
}

// addTimedLiteral leaves a fact alone that has some already, as two at one time could contradict each other.
func (s *schedule) addTimedLiteral() {
	time, change := fmt.Sprint(s.between(0, 4)), s.change()
	if !strings.Contains(strings.Join(s.literals, ""), bareAtom.FindString(change)) {
		s.literals = append(s.literals, list("at", time, change))
	}
}

func (s *schedule) newFact() string {
	s.facts = append(s.facts, list(fmt.Sprint("p", len(s.facts))))
	return s.facts[len(s.facts)-1]
}

func (s *schedule) newLength() string {
	s.lengths = append(s.lengths, s.between(1, 3))
	return fmt.Sprint("L", len(s.lengths)-1)
}

func (s *schedule) action(once bool) *durative {
	length := s.newLength()
	a := &durative{once: once, duration: list("=", "?duration", length)}
	if s.sometimes(DurationInequalities, 30) && once {
		a.duration = list("and", list(">=", "?duration", pick(s.dice, []string{"1", length})), list("<=", "?duration", list("+", length, "1")))
	}
	if once {
		token := fmt.Sprintf("(t%d)", len(s.duratives))
		s.init = append(s.init, token)
		a.needs(naive.AtStart, token).does(naive.AtStart, not(token))
	}
	s.duratives = append(s.duratives, a)
	return a
}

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
	if first.does(naive.AtEnd, done); s.chance(50) {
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

func (s *schedule) change() string {
	if s.chance(40) {
		return not(pick(s.dice, s.facts))
	}
	return pick(s.dice, s.facts)
}

func (s *schedule) condition() string {
	if s.sometimes(Disjunction, 25) {
		return list("or", s.change(), s.change())
	}
	return s.change()
}

func (s *schedule) disturb(a *durative) {
	edge := pick(s.dice, []string{naive.AtStart, naive.AtEnd})
	switch {
	case s.sometimes(ConditionalEffects|SpanningEffects, 25):
		a.effects = append(a.effects, list("when", list(pick(s.dice, times[:2]), s.condition()), list(naive.AtEnd, s.change())))
	case s.sometimes(ConditionalEffects, 25):
		a.effects = append(a.effects, list("when", list(edge, s.condition()), list(edge, s.change())))
	case s.chance(45):
		a.needs(pick(s.dice, times), s.condition())
	default:
		a.does(edge, s.change())
	}
}

// addQuantities brings in a level that stays bounded, and a pace that sets a duration.
func (s *schedule) addQuantities() {
	s.init = append(s.init, "(= (level) 0)", list("=", "(pace)", s.newLength()))
	a, b := pick(s.dice, s.duratives), pick(s.dice, s.duratives)
	edge, amount := pick(s.dice, []string{naive.AtStart, naive.AtEnd}), "1"
	if !a.once {
		a.needs(naive.AtStart, "(< (level) 2)")
	} else if s.chance(50) {
		amount = "?duration"
	}
	if a.does(edge, list("increase", "(level)", amount)); edge == naive.AtStart && s.chance(50) {
		a.does(naive.AtEnd, list("decrease", "(level)", amount))
	}
	if s.chance(50) {
		b.needs(pick(s.dice, times), list(pick(s.dice, comparisons), "(level)", fmt.Sprint(s.between(0, 2))))
	}
	if s.chance(40) {
		b.duration = "(= ?duration (pace))"
		if a.once {
			a.does(edge, list("assign", "(pace)", s.newLength()))
		}
	}
}

// timed fills in the placeholders.
func timed(text string, lengths []int) string {
	var pairs []string
	for i, length := range slices.Backward(lengths) {
		if i+1 < len(lengths) {
			pairs = append(pairs, fmt.Sprintf("L%d+L%d", i, i+1), fmt.Sprint(length+lengths[i+1]))
		}
		pairs = append(pairs, fmt.Sprint("L", i), fmt.Sprint(length))
	}
	return strings.NewReplacer(pairs...).Replace(text)
}
