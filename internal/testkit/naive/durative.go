package naive

import (
	"cmp"
	"errors"
	"maps"
	"math/big"
	"slices"
)

// The times of a durative action's conditions and effects.
const (
	AtStart = "at start"
	OverAll = "over all"
	AtEnd   = "at end"
)

// continuously is the time of the effects that have no time specifier.
const continuously = "continuously"

// durative is a durative action as three plain ones with the same parameters, of which during changes nothing.
// The constraints on the duration are among the preconditions.
type durative struct {
	start, during, end *action
	// bounds are the amounts with which the duration is compared at the start.
	bounds []*amount
}

// durationVariable is bound to the duration, as text.
var durationVariable = &variable{name: "?duration"}

// timedLiterals holds all that the problem makes happen at one time.
type timedLiterals struct {
	time   *big.Rat
	effect *effect
}

func listOf(head string, items ...*sexp) *sexp {
	return &sexp{items: append([]*sexp{{word: head}}, items...)}
}

// time returns the time specifier that s starts with, or "".
func (s *sexp) time() string {
	if len(s.items) == 3 && slices.Contains([]string{AtStart, OverAll, AtEnd}, s.head()+" "+s.items[1].word) {
		return s.head() + " " + s.items[1].word
	}
	return ""
}

// partAt returns the part of a condition or effect that belongs to one time, or an empty list.
// other gives that of anything but a conjunction, a forall or a time specifier.
func partAt(s *sexp, time string, other func(*sexp) *sexp) *sexp {
	switch {
	case s.time() == time:
		return s.at(2)
	case s.time() != "" || s.isEmptyList() || s.head() == "preference":
		return &sexp{}
	case s.head() == "and":
		var parts []*sexp
		for _, item := range s.rest() {
			parts = append(parts, partAt(item, time, other))
		}
		if parts = slices.DeleteFunc(parts, (*sexp).isEmptyList); len(parts) > 0 {
			return listOf("and", parts...)
		}
		return &sexp{}
	case s.head() == "forall":
		body := partAt(s.operands(2)[1], time, other)
		if body.isEmptyList() {
			return body
		}
		return listOf("forall", s.at(1), body)
	}
	return other(s)
}

func conditionAt(s *sexp, time string) *sexp {
	return partAt(s, time, func(s *sexp) *sexp {
		fail("%s has no time specifier", s)
		return nil
	})
}

func durationAt(s *sexp, time string) *sexp {
	return partAt(s, time, func(s *sexp) *sexp {
		if time == AtStart {
			return s
		}
		return &sexp{}
	})
}

// effectAt writes a conditional effect at the end that also reads earlier states as
// (:armed CONDITION-AT-START CONDITION-OVER-ALL EFFECT).
func (d *domain) effectAt(s *sexp, time string) *sexp {
	return partAt(s, time, func(s *sexp) *sexp {
		if s.head() != "when" {
			return d.continuousEffectAt(s, time)
		}
		body := d.effectAt(s.operands(2)[1], time)
		first, during, last := conditionAt(s.at(1), AtStart), conditionAt(s.at(1), OverAll), conditionAt(s.at(1), AtEnd)
		switch {
		case body.isEmptyList():
			return body
		case time == continuously && !first.isEmptyList():
			return &sexp{}
		case time == continuously:
			return listOf("when", during, body)
		case time == AtEnd:
			return listOf(":armed", first, during, listOf("when", last, body))
		case !during.isEmptyList() || !last.isEmptyList():
			fail("%s makes the start depend on what comes later", s)
		}
		return listOf("when", first, body)
	})
}

// continuousEffectAt keeps of a continuous effect only that its values must be defined while its action runs.
// That is all that matters if nothing reads the fluent, which mustBeDiscrete sees to.
func (d *domain) continuousEffectAt(s *sexp, time string) *sexp {
	isElapsed := func(item *sexp) bool { return item.word == "#t" }
	if s.head() != "increase" && s.head() != "decrease" || !isElapsed(s.at(2)) && !slices.ContainsFunc(s.at(2).items, isElapsed) {
		fail("%s has no time specifier", s)
	}
	if time != continuously {
		return &sexp{}
	}
	d.continuous = append(d.continuous, cmp.Or(s.at(1).word, s.at(1).head()))
	rate := slices.DeleteFunc(slices.Clone(s.at(2).rest()), isElapsed)
	return listOf("increase", s.at(1), listOf("*", append(rate, &sexp{word: "0"})...))
}

func (d *domain) readDurative(s *sexp, allowed []string) *durative {
	inner, parameters := scope{domain: d}.declare(s.field(":parameters").items)
	part := func(time string) *action {
		condition := listOf("and", conditionAt(s.field(":condition"), time), durationAt(s.field(":duration"), time))
		effect := d.effectAt(s.field(":effect"), time)
		if time == OverAll && !effect.isEmptyList() {
			fail("%s is an effect over all", effect)
		}
		if time == OverAll {
			effect = d.effectAt(s.field(":effect"), continuously)
		}
		a := newAction(s, allowed, parameters, inner.formula(condition, true), inner.effect(effect))
		a.when = time
		if time == OverAll {
			a.allowed = slices.DeleteFunc(slices.Clone(a.allowed), func(kind string) bool { return kind != AddPrecondition })
		}
		return a
	}
	if !slices.Contains(words(s.items), ":duration") {
		fail("%s has no duration", s.at(1))
	}
	action := &durative{start: part(AtStart), during: part(OverAll), end: part(AtEnd)}
	for literal := range inner.formula(durationAt(s.field(":duration"), AtStart), true).literals {
		action.bounds = append(action.bounds, slices.DeleteFunc(slices.Clone(literal.sides), (*amount).isDuration)...)
	}
	return action
}

func (a *amount) isDuration() bool { return a.predicate == durationVariable.name }

// parts returns the plain actions, and the three parts of each durative one.
func (d *domain) parts() []*action {
	parts := slices.Clip(d.actions)
	for _, a := range d.duratives {
		parts = append(parts, a.start, a.during, a.end)
	}
	return parts
}

// takeTimedLiterals reads the likes of (at 5 (open)), and returns the rest of an initial state.
func (t *Task) takeTimedLiterals(init []*sexp) (rest []*sexp) {
	byTime := map[string][]*sexp{}
	for _, s := range init {
		if s.head() != "at" || len(s.items) != 3 || s.at(2).word != "" || number(s.at(1).word) == nil {
			rest = append(rest, s)
			continue
		}
		literal, time := s.at(2), number(s.at(1).word).RatString()
		if literal.head() == "=" {
			literal = listOf("assign", literal.rest()...)
		}
		byTime[time] = append(byTime[time], literal)
	}
	if len(byTime) > 0 {
		// A timed value makes a function change in this problem alone.
		own := *t.domain
		own.changed = maps.Clone(own.changed)
		t.domain = &own
	}
	for time, literals := range byTime {
		t.timed = append(t.timed, timedLiterals{number(time), scope{domain: t.domain}.effect(listOf("and", literals...))})
	}
	slices.SortFunc(t.timed, func(a, b timedLiterals) int { return a.time.Cmp(b.time) })
	return rest
}

// ErrNotInterpreted is within the error for a valid construct to which the interpreter gives no meaning.
var ErrNotInterpreted = errors.New("not interpreted")

// HasTime reports whether the task has durative actions or timed literals.
func (t *Task) HasTime() bool { return len(t.domain.duratives)+len(t.timed) > 0 }

// mustBeDiscrete fails if the task has change or constraints that the interpreter would overlook.
func (t *Task) mustBeDiscrete() {
	if t.unknown != "" {
		fail("%s is %w", t.unknown, ErrNotInterpreted)
	}
	for _, name := range t.domain.continuous {
		if !slices.Contains(t.unread(), "="+name) {
			fail("%s changes continuously and is read, which is %w", name, ErrNotInterpreted)
		}
	}
}

// mustBeUntimed keeps a search without time from calling a goal unreachable that needs it.
func (t *Task) mustBeUntimed() {
	t.mustBeDiscrete()
	if t.HasTime() {
		fail("the task has time: use SearchGrid, CheckFlaw or CheckKept")
	}
}
