// Package statespace is the state space of a task in the form that searches need:
// packed states, their successors, and a set that numbers them.
//
//	c := sp.NewCursor()
//	c.Load(m, sp.Initial)
//	for _, a := range c.Applicable(m) {
//		id, isNew := seen.Insert(m, c.Successor(m, a))
//	}
//
// The task must be in the normal form of package simplify.
package statespace

import (
	"math/bits"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// State is a packed state. It leaves out derived facts.
type State []uint64

// Variable is a set of facts of which at most one holds, stored in one bit
// field: 0 for none, i+1 for Facts[i].
type Variable struct {
	Facts []task.Fact
	word  int32
	shift uint8
	mask  uint64
}

// get returns the variable's value in s.
func (v *Variable) get(s State) int { return int(s[v.word] & v.mask >> v.shift) }

// field says that a fact holds where s[word]&mask == code. A derived fact has no mask.
type field struct {
	mask, code uint64
	word       int32
}

// Space never changes once built, so searches may share it.
type Space struct {
	Task    *task.Task
	Initial State
	// Variables starts with the groups given to New. Each other fact that is not derived has a variable of
	// its own.
	Variables []Variable

	fields []field
	groups int
	// Facts outside groups take one bit each, from bit firstSingle of the state on.
	firstSingle int
	singles     []task.Fact
	trie        trie
	// triggers gives, for each conditional effect of an action, a fact that it needs or -1.
	triggers budget.Index
	// dependents lists, for a derived fact, the axioms of its stratum that read it.
	dependents budget.Index
}

// New packs a task. Groups are disjoint sets of facts that are not derived and
// of which at most one holds in any reachable state; there may be none.
func New(m *budget.Meter, t *task.Task, groups [][]task.Fact) *Space {
	accept.StateSpace.Require(m, t)
	sp := &Space{Task: t, trie: newTrie(m, t), triggers: indexTriggers(m, t)}
	if len(t.Strata) > 0 {
		sp.dependents = indexAxioms(m, t)
	}
	sp.layOut(m, groups)
	return sp
}

// Repacked returns the same space with its states packed by other groups.
func (sp *Space) Repacked(m *budget.Meter, groups [][]task.Fact) *Space {
	other := *sp
	other.layOut(m, groups)
	return &other
}

func (sp *Space) layOut(m *budget.Meter, groups [][]task.Fact) {
	t := sp.Task
	sp.fields, sp.groups = budget.Make[field](m, len(t.Atoms)), len(groups)
	sp.Variables = budget.Make[Variable](m, len(t.Atoms))[:0]
	used := 0
	for _, group := range groups {
		used = sp.addVariable(group, used)
	}
	sp.firstSingle = used
	derived := Derived(t)
	sp.singles = make([]task.Fact, 0, len(t.Atoms))
	for f := range task.Fact(len(t.Atoms)) {
		if !derived[f] && sp.fields[f].mask == 0 {
			sp.singles = append(sp.singles, f)
			used = sp.addVariable(sp.singles[len(sp.singles)-1:], used)
		}
	}
	sp.Initial = make(State, max(1, (used+63)/64))
	sp.set(sp.Initial, t.Init)
}

// Derived marks the facts that axioms derive.
func Derived(t *task.Task) []bool {
	derived := make([]bool, len(t.Atoms))
	for _, stratum := range t.Strata {
		for i := range stratum {
			derived[stratum[i].Head] = true
		}
	}
	return derived
}

func (sp *Space) addVariable(facts []task.Fact, used int) int {
	width := bits.Len(uint(len(facts)))
	if used%64+width > 64 {
		used += 64 - used%64
	}
	v := Variable{Facts: facts, word: int32(used / 64), shift: uint8(used % 64), mask: (1<<width - 1) << (used % 64)}
	for i, f := range facts {
		sp.fields[f] = field{mask: v.mask, code: uint64(i+1) << v.shift, word: v.word}
	}
	sp.Variables = append(sp.Variables, v)
	return used + width
}

func (sp *Space) set(s State, facts []task.Fact) {
	for _, f := range facts {
		field := &sp.fields[f]
		s[field.word] = s[field.word]&^field.mask | field.code
	}
}

func (sp *Space) unset(s State, facts []task.Fact) {
	for _, f := range facts {
		if field := &sp.fields[f]; s[field.word]&field.mask == field.code {
			s[field.word] &^= field.mask
		}
	}
}

// has reports whether a fact that is not derived holds in s.
func (sp *Space) has(s State, f task.Fact) bool {
	field := &sp.fields[f]
	return s[field.word]&field.mask == field.code
}

// unpack appends the facts that hold in s, without the derived ones.
func (sp *Space) unpack(facts []task.Fact, s State) []task.Fact {
	for i := range sp.Variables[:sp.groups] {
		v := &sp.Variables[i]
		if value := v.get(s); value > 0 {
			facts = append(facts, v.Facts[value-1])
		}
	}
	skip := sp.firstSingle % 64
	for word := sp.firstSingle / 64; word < len(s); word++ {
		for rest := s[word] >> skip << skip; rest != 0; rest &= rest - 1 {
			facts = append(facts, sp.singles[64*word+bits.TrailingZeros64(rest)-sp.firstSingle])
		}
		skip = 0
	}
	return facts
}

func indexTriggers(m *budget.Meter, t *task.Task) budget.Index {
	return budget.NewIndex(m, len(t.Actions), func(add func(key, item int32)) {
		for a := range t.Actions {
			for i := range t.Actions[a].When {
				trigger := task.Fact(-1)
				if needed := t.Actions[a].When[i].If.True; len(needed) > 0 {
					trigger = needed[0]
				}
				add(int32(a), int32(trigger))
			}
		}
	})
}

func indexAxioms(m *budget.Meter, t *task.Task) budget.Index {
	level := budget.Make[int32](m, len(t.Atoms))
	return budget.NewIndex(m, len(t.Atoms), func(add func(key, item int32)) {
		for s, stratum := range t.Strata {
			for i := range stratum {
				level[stratum[i].Head] = int32(s + 1)
			}
			for i := range stratum {
				stratum[i].Body.Literals(func(f task.Fact, _ bool) {
					if level[f] == int32(s+1) {
						add(int32(f), int32(i))
					}
				})
			}
		}
	})
}
