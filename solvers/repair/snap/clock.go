package snap

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// clock stands for the timed literals of all problems. Its n-th action makes those of a problem's n-th time
// happen. Problems share their domain, so static facts tell that action what to add and to delete.
type clock struct {
	// due holds the predicate that lets each of the actions run, and goesOn the one that says that another follows.
	due, goesOn []*model.Predicate
	agenda      map[entry]*model.Predicate
}

// entry is the n-th time making facts of a predicate true, or false.
type entry struct {
	n         int
	predicate *model.Predicate
	negated   bool
}

// entriesOf returns one for each timed literal of a problem, and the number of its times.
func entriesOf(p *model.Problem) (entries []entry, count int) {
	var times []*big.Rat
	for _, l := range p.TimedLiterals {
		times = append(times, l.Time)
	}
	for _, v := range p.TimedValues {
		times = append(times, v.Time)
	}
	slices.SortFunc(times, (*big.Rat).Cmp)
	times = slices.CompactFunc(times, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
	for _, l := range p.TimedLiterals {
		n, _ := slices.BinarySearchFunc(times, l.Time, (*big.Rat).Cmp)
		entries = append(entries, entry{n, l.Atom.Predicate, l.Negated})
	}
	return entries, len(times)
}

func (s *Split) addClock(problems []*model.Problem) {
	c := &s.clock
	c.agenda = map[entry]*model.Predicate{}
	var effects [][]*model.Effect
	slots := 0
	for _, p := range problems {
		entries, count := entriesOf(p)
		for n := len(c.due); n < count; n++ {
			c.due = append(c.due, s.addPredicate("due "+strconv.Itoa(n), nil, true))
			c.goesOn, effects = append(c.goesOn, s.addPredicate("goes on "+strconv.Itoa(n), nil, false)), append(effects, nil)
		}
		for _, e := range entries {
			if c.agenda[e] != nil {
				continue
			}
			c.agenda[e] = s.addPredicate("agenda "+strconv.Itoa(len(c.agenda)), e.predicate.Parameters, false)
			variables, change := freshVariables(e.predicate.Parameters), add
			if e.negated {
				change = del
			}
			each := when(holds(atomOver(c.agenda[e], variables)), change(atomOver(e.predicate, variables)))
			effects[e.n] = append(effects[e.n], parentOf(&model.Effect{Kind: model.ForEach, Variables: variables, Parts: []*model.Effect{each}}))
			slots = max(slots, len(variables))
		}
	}
	for n, effect := range effects {
		due := model.Atom{Predicate: c.due[n]}
		effect = append(effect, del(due))
		if n+1 < len(effects) {
			effect = append(effect, when(holds(model.Atom{Predicate: c.goesOn[n]}), add(model.Atom{Predicate: c.due[n+1]})))
		}
		s.addPart(&model.Action{Slots: slots}, model.AtStart, holds(due), all(effect...))
		s.parts[len(s.parts)-1].action = nil
	}
}

// factsOf returns the initial facts that stand for a problem's timed literals.
func (c *clock) factsOf(p *model.Problem) (facts []model.Atom) {
	entries, count := entriesOf(p)
	for i, e := range entries {
		facts = append(facts, model.Atom{Predicate: c.agenda[e], Terms: p.TimedLiterals[i].Atom.Terms})
	}
	for n := range count {
		if n == 0 {
			facts = append(facts, model.Atom{Predicate: c.due[0]})
		} else {
			facts = append(facts, model.Atom{Predicate: c.goesOn[n-1]})
		}
	}
	return facts
}
