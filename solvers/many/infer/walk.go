package infer

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// instance returns the samples, so far only the initial state, of the problem in which Many[i] has counts[i]
// copies. It returns nil if that is too large.
func (p *program) instance(counts []int) *samples {
	originals := slices.Clone(p.named)
	for _, o := range p.Objects {
		if !slices.Contains(p.named, o) {
			originals = append(originals, o)
		}
	}
	for i, o := range p.Many {
		originals = append(originals, slices.Repeat([]*model.Object{o}, counts[i]-1)...)
	}
	var others []sorts
	for _, o := range originals[len(p.named):] {
		others = append(others, p.sortOf[o])
	}
	w := p.newWorld(others)
	if w == nil {
		return nil
	}
	initial := make(state, w.atoms)
	for _, fact := range p.Init {
		if p.bySource[fact.Predicate].fixed != nil {
			continue
		}
		var arguments tuple
		var choose func(i int)
		choose = func(i int) {
			p.m.Spend(len(originals))
			if i == len(fact.Terms) {
				initial[w.atom(p.bySource[fact.Predicate], inOrder, arguments[:])] = 1
				return
			}
			first := slices.Index(fact.Terms, fact.Terms[i])
			for e, o := range originals {
				if o == fact.Terms[i].Object && (first == i || arguments[first] == element(e)) {
					arguments[i] = element(e)
					choose(i + 1)
				}
			}
		}
		choose(0)
	}
	set := newSamples(w, true)
	set.add(initial)
	return set
}

// explore adds the states of random walks from those numbered from on, until ticks are spent or little is new.
func (set *samples) explore(random *rand.Rand, from int, ticks int64) {
	const patience, longestWalk = 40, 60
	end := set.m.Ticks() + ticks
	for idle := 0; idle < patience && set.m.Ticks() < end; idle++ {
		// Each walk has its own favourite actions, so that those that undo progress are sometimes rare.
		var choices []*action
		for _, a := range set.actions {
			choices = append(choices, slices.Repeat([]*action{a}, []int{1, 3, 9}[random.IntN(3)])...)
		}
		set.m.Spend(20 * len(set.actions))
		start := from
		if random.IntN(3) > 0 {
			start += random.IntN(len(set.states) - from)
		}
		s := state(set.states[start])
		for steps := 5 + random.IntN(longestWalk); steps > 0 && s != nil && set.m.Ticks() < end; steps-- {
			if s = set.randomStep(random, s, choices); s != nil && set.add(s) {
				idle = 0
			}
		}
	}
}

// randomStep returns a successor that differs from s, or nil if it finds none.
func (w *world) randomStep(random *rand.Rand, s state, choices []*action) (next state) {
	for _, q := range w.predicates {
		if q.isInput {
			w.fill(s, q, func(*predicate, tuple) bool { return random.IntN(2) == 0 })
		}
	}
	shuffled := func(set sorts) []element {
		extent := slices.Clone(w.extent(set))
		w.m.Spend(15 + 3*len(extent))
		random.Shuffle(len(extent), func(i, j int) { extent[i], extent[j] = extent[j], extent[i] })
		return extent
	}
	for len(choices) > 0 {
		const maxIdle = 4
		a, idle := choices[random.IntN(len(choices))], 0
		arguments := a.frame(nil)
		found := w.solve(s, a.block, arguments, 0, shuffled, func() bool {
			a.hasRun = true
			if next = w.successor(s, a, arguments); slices.Equal(next, s) {
				next, idle = nil, idle+1
			}
			return next != nil || idle == maxIdle
		})
		if found && next != nil {
			return next
		}
		w.m.Spend(20 + len(choices))
		choices = slices.DeleteFunc(slices.Clone(choices), func(other *action) bool { return other == a })
	}
	return nil
}

// restricted returns the world of the named elements and some others, with the part of a state that is about them.
// renumbered gives each of those its new number.
func (w *world) restricted(s state, kept []element) (part *world, within state, renumbered map[element]element) {
	var old []element
	for e := range w.named {
		old = append(old, element(e))
	}
	kept = slices.DeleteFunc(slices.Clone(kept), func(e element) bool { return int(e) < len(w.named) })
	slices.SortStableFunc(kept, func(a, b element) int { return cmp.Compare(w.elements[a], w.elements[b]) })
	var others []sorts
	for _, e := range kept {
		old, others = append(old, e), append(others, w.elements[e])
	}
	part, renumbered = w.newWorld(others), map[element]element{}
	for i, e := range old {
		renumbered[e] = element(i)
	}
	within = part.newState(func(q *predicate, arguments tuple) bool {
		for i := range q.arguments {
			arguments[i] = old[arguments[i]]
		}
		return w.isTrue(s, q, arguments)
	})
	return part, within, renumbered
}
