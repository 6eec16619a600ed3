package infer

import (
	"math/bits"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// samples holds states of one world that no lemma may exclude.
type samples struct {
	*world
	// isReal says that the states are reachable, and not only parts of reachable ones or successors of those.
	isReal bool
	// objects is set for an excerpt, and holds what each element is.
	objects []*model.Object
	states  []string
	known   map[string]bool
	// columns holds for each atom a bit for each state, in stride words.
	columns []uint64
	stride  int
}

func newSamples(w *world, isReal bool) *samples {
	return &samples{world: w, isReal: isReal, known: map[string]bool{}}
}

// add stores a state whose defined atoms may be stale, and reports whether it is new.
func (set *samples) add(s state) bool {
	for _, q := range set.predicates {
		if q.isInput {
			clear(s[set.tables[q.index].first:set.tables[q.index].end])
		}
	}
	set.derive(s)
	set.m.Spend(20 + len(s)/16)
	if set.known[string(s)] {
		return false
	}
	set.m.Spend(100 + len(s)/2)
	set.m.Reserve(80 + len(s) + len(s)/4)
	at, text := len(set.states), string(s)
	set.states, set.known[text] = append(set.states, text), true
	if at == 64*set.stride {
		set.widen()
	}
	for atom, value := range s {
		if value == 1 {
			set.columns[atom*set.stride+at/64] |= 1 << (at % 64)
		}
	}
	return true
}

func (set *samples) widen() {
	stride := max(1, 2*set.stride)
	columns := make([]uint64, set.atoms*stride)
	for atom := range set.atoms {
		copy(columns[atom*stride:], set.columns[atom*set.stride:(atom+1)*set.stride])
	}
	set.columns, set.stride = columns, stride
}

// occurrence is a state in which a cube holds, with the values of its variables.
type occurrence struct {
	*samples
	state  state
	values []element
}

// find returns an occurrence of a cube, or nil. It reads 64 states at a time.
func (set *samples) find(c *cube) *occurrence {
	words := (len(set.states) + 63) / 64
	stages := c.stages()
	values := make([]element, len(c.variables))
	// left holds, for each number of bound variables, the states that meet the literals so far.
	left := make([]uint64, words*(len(stages)+1))
	for i := range words {
		left[i] = 1<<min(64, len(set.states)-64*i) - 1
	}
	set.m.Spend(100 + len(left)/4)
	var search func(bound int) bool
	search = func(bound int) bool {
		here := left[words*(bound+1):][:words]
		copy(here, left[words*bound:])
		set.m.Spend(8 + words/4)
		for _, l := range stages[bound] {
			if !set.narrow(here, l, values) {
				return false
			}
		}
		return bound == len(values) || slices.ContainsFunc(set.extent(c.variables[bound]), func(e element) bool {
			values[bound] = e
			return search(bound + 1)
		})
	}
	if words == 0 || !search(0) {
		return nil
	}
	found := left[words*len(stages):]
	word := slices.IndexFunc(found, func(w uint64) bool { return w != 0 })
	return &occurrence{set, state(set.states[64*word+bits.TrailingZeros64(found[word])]), values}
}

// narrow keeps the states in which a literal holds, and reports whether there are any.
func (set *samples) narrow(states []uint64, l literal, values []element) bool {
	if l.predicate == nil {
		return (valueOf(l.terms[0], values) == valueOf(l.terms[1], values)) != l.negated
	}
	if l.predicate.fixed != nil {
		return set.isTrue(nil, l.predicate, tupleOf(l.terms, values)) != l.negated
	}
	atom := set.atom(l.predicate, l.terms, values)
	if atom < 0 {
		return l.negated
	}
	set.m.Spend(6 + len(states)/3)
	var flip, some uint64
	if l.negated {
		flip = ^flip
	}
	for i, word := range set.columns[atom*set.stride:][:len(states)] {
		states[i] &= word ^ flip
		some |= states[i]
	}
	return some != 0
}
