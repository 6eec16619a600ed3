// Package mutex finds groups of facts of which at most one holds in any
// reachable state, such as the places of one truck.
//
// The shapes of atoms suggest candidates, such as "(at ?x *) and (in ?x *) for
// each ?x". Each instance is then proved by induction over the ground actions,
// so misleading atoms cost groups but never soundness. The task must be in the
// normal form of package simplify.
package mutex

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

const (
	candidatesPerSeed = 150
	// The work is capped at baseWork and workPerAction for each action.
	baseWork      = 20 * budget.Millisecond
	workPerAction = 4 * budget.Microsecond
)

// part is one predicate of a candidate, with the positions of the arguments that select the instance.
// In "(at ?x *) and (in ?x *) for each ?x", both parts have the position of ?x.
type part struct {
	predicate int32
	positions []int
}

// candidate is a guess at a family of mutex groups, with one group, or instance, for each choice of
// objects. Its parts have distinct predicates, in order, and equally many positions.
type candidate []part

type finder struct {
	m    *budget.Meter
	task *task.Task
	// facts and adders give a predicate's stored facts and the actions that add one.
	facts, adders budget.Index
	initial       task.State
	tried         map[string]bool
	groups        [][]task.Fact

	// instance gives each fact's index into members for the current candidate, or -1.
	instance []int32
	members  [][]task.Fact
	refuted  []bool
	added    []addition
}

// Groups returns sorted groups of two or more facts. They may overlap.
func Groups(m *budget.Meter, t *task.Task) [][]task.Fact {
	accept.MutexGroups.Require(m, t)
	f, predicates := newFinder(m, t)
	end := m.Ticks() + baseWork + int64(len(t.Actions))*workPerAction
	for p := range predicates {
		facts := f.facts.Of(p)
		if len(facts) == 0 {
			continue
		}
		for _, positions := range seedPositions(len(t.Atoms[facts[0]].Args)) {
			stack := []candidate{{{p, positions}}}
			for n := 0; n < candidatesPerSeed && len(stack) > 0 && m.Ticks() < end; n++ {
				c := stack[len(stack)-1]
				stack = append(stack[:len(stack)-1], f.try(c)...)
			}
		}
	}
	slices.SortFunc(f.groups, func(a, b []task.Fact) int { return cmp.Or(len(b)-len(a), slices.Compare(a, b)) })
	return slices.CompactFunc(f.groups, slices.Equal)
}

func newFinder(m *budget.Meter, t *task.Task) (f *finder, predicates int32) {
	f = &finder{m: m, task: t, initial: make(task.State, len(t.Atoms)), tried: map[string]bool{}, instance: budget.Make[int32](m, len(t.Atoms))}
	for i := range t.Atoms {
		predicates, f.instance[i] = max(predicates, t.Atoms[i].Predicate+1), -1
	}
	for _, fact := range t.Init {
		f.initial[fact] = true
	}
	derived := statespace.Derived(t)
	f.facts = budget.NewIndex(m, int(predicates), func(add func(key, item int32)) {
		for i := range t.Atoms {
			if !derived[i] {
				add(t.Atoms[i].Predicate, int32(i))
			}
		}
	})
	f.adders = budget.NewIndex(m, int(predicates), func(add func(key, item int32)) {
		last := make([]int32, predicates)
		for a := range int32(len(t.Actions)) {
			f.additions(&t.Actions[a], func(added addition) {
				if p := t.Atoms[added.fact].Predicate; last[p] != a+1 {
					last[p] = a + 1
					add(p, a)
				}
			})
		}
	})
	return f, predicates
}

// seedPositions lists the selecting arguments to try: all but one, all but two neighbours, and all.
func seedPositions(arity int) (choices [][]int) {
	all := make([]int, arity)
	for i := range all {
		all[i] = i
	}
	for counted := 1; counted <= 2; counted++ {
		for first := arity - counted; first >= 0; first-- {
			choices = append(choices, slices.Concat(all[:first], all[first+counted:]))
		}
	}
	return append(choices, all)
}

// try records the instances of c that are invariant, and returns new candidates that might mend another.
func (f *finder) try(c candidate) (refined []candidate) {
	open := f.instantiate(c)
	for _, p := range c {
		for _, a := range f.adders.Of(p.predicate) {
			if open == 0 {
				break
			}
			action := &f.task.Actions[a]
			for _, culprit := range f.unbalanced(action) {
				open--
				if len(refined) == 0 {
					refined = f.refine(c, action, culprit)
				}
			}
		}
	}
	for i, members := range f.members {
		for _, fact := range members {
			f.instance[fact] = -1
		}
		if !f.refuted[i] && len(members) > 1 {
			f.m.Reserve(24 + 4*cap(members))
			slices.Sort(members)
			f.groups = append(f.groups, members)
		}
	}
	return refined
}

// instantiate sorts the facts into instances, and counts those that the initial state does not refute.
func (f *finder) instantiate(c candidate) (open int) {
	f.members, f.refuted = f.members[:0], f.refuted[:0]
	ids := map[string]int32{}
	var key []byte
	for _, p := range c {
		for _, fact := range f.facts.Of(p.predicate) {
			f.m.Spend(24)
			key = key[:0]
			args := f.task.Atoms[fact].Args
			for _, position := range p.positions {
				if position < len(args) {
					key = binary.LittleEndian.AppendUint32(key, uint32(args[position]))
				}
			}
			id, known := ids[string(key)]
			if !known {
				id = int32(len(f.members))
				ids[string(key)], f.members = id, append(f.members, nil)
			}
			f.instance[fact], f.members[id] = id, append(f.members[id], task.Fact(fact))
		}
	}
	for _, members := range f.members {
		holding := 0
		for _, fact := range members {
			if f.initial[fact] {
				holding++
			}
		}
		f.refuted = append(f.refuted, holding > 1)
		if holding <= 1 {
			open++
		}
	}
	return open
}

// refine extends c by each predicate that the action deletes for the same objects. The most promising comes last.
func (f *finder) refine(c candidate, action *task.Action, culprit addition) (refined []candidate) {
	find := func(predicate int32) (int, bool) {
		return slices.BinarySearchFunc(c, predicate, func(p part, target int32) int { return int(p.predicate - target) })
	}
	added := f.task.Atoms[culprit.fact]
	own, _ := find(added.Predicate)
	for _, deleted := range slices.Concat(action.Del, culprit.effect.Del) {
		f.m.Spend(8)
		atom := f.task.Atoms[deleted]
		place, present := find(atom.Predicate)
		if present {
			continue
		}
		for _, positions := range matchings(added.Args, c[own].positions, atom.Args, nil) {
			larger := slices.Insert(slices.Clone(c), place, part{atom.Predicate, positions})
			f.m.Spend(100 * len(larger))
			if key := fmt.Sprint(larger); !f.tried[key] {
				f.tried[key] = true
				if slices.Contains(action.Pre.True, deleted) {
					refined = append(refined, larger)
				} else {
					refined = slices.Insert(refined, 0, larger)
				}
			}
		}
	}
	return refined
}

// matchings lists the first few ways to find, in target, the objects at the given positions of source.
func matchings(source []int32, positions []int, target []int32, chosen []int) (all [][]int) {
	if len(positions) == 0 {
		return [][]int{chosen}
	}
	for i, object := range target {
		if len(all) < 4 && positions[0] < len(source) && object == source[positions[0]] && !slices.Contains(chosen, i) {
			all = append(all, matchings(source, positions[1:], target, append(slices.Clip(chosen), i))...)
		}
	}
	return all
}
