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
	a.does(edge, list("increase", "(level)", amount))
	if edge == naive.AtStart && s.chance(50) {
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
