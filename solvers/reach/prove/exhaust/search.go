package exhaust

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// visit is one way of reaching a state, with what it spent. A state is visited again only if that
// spends less of some resource than each earlier visit did.
type visit struct {
	spent amounts
	state int32
	// earlier is the previous visit of the state, or -1.
	earlier int32
	// operator led here from the visit parent. The first visit of the search has neither.
	parent, operator int32
}

// searcher is a search that can be resumed.
type searcher struct {
	*costed
	m      *budget.Meter
	cursor *statespace.Cursor
	// better relates each value to those that are at least as good, and together to those that may hold in
	// the same state.
	better, together finite.Relation
	tables           []*table

	states *statespace.Set
	latest budget.List[int32]
	visits budget.List[visit]
	open   budget.Queue[int32]

	// The state being expanded, in three forms: the value of each variable, the set of those values, and
	// its index in each table.
	values  []finite.Value
	held    bitset.Set
	after   bitset.Set
	indexes []int32
	// wanted holds the goal's values, and unmet counts those that the state lacks.
	wanted bitset.Set
	unmet  int
}

// run searches for the given work. If it ends sooner, it returns the steps to the goal, or nil if there is no way.
func (s *searcher) run(ticks int64) (steps [][]int32, ended bool) {
	s.indexes = make([]int32, len(s.tables))
	for end := s.m.Ticks() + ticks; s.open.Len() > 0; {
		if s.m.Ticks() > end {
			return nil, false
		}
		id, _ := s.open.Pop()
		v := *s.visits.At(id)
		s.m.Spend(8)
		if s.outdone(v, id) {
			continue
		}
		s.cursor.Load(s.m, s.states.At(v.state))
		if s.cursor.AtGoal(s.m) {
			return s.stepsTo(id), true
		}
		s.expand(id, v.spent)
	}
	return nil, true
}

func (s *searcher) stepsTo(id int32) [][]int32 {
	steps := [][]int32{}
	for ; id > 0; id = s.visits.At(id).parent {
		for _, step := range slices.Backward(s.recipes[s.Operators[s.visits.At(id).operator].Action].steps) {
			steps = append(steps, step)
		}
	}
	slices.Reverse(steps)
	return steps
}

// outdone reports whether a visit later than the given one costs no more than v.
func (s *searcher) outdone(v visit, given int32) bool {
	for id := *s.latest.At(v.state); id != given; id = s.visits.At(id).earlier {
		s.m.Spend(6)
		if s.visits.At(id).spent.within(v.spent) {
			return true
		}
	}
	return false
}

func (s *searcher) reach(state statespace.State, v visit) {
	id, isNew := s.states.Insert(s.m, state)
	if isNew {
		s.latest.Push(s.m, -1)
	} else if s.supply == 0 {
		return
	}
	v.state, v.earlier = id, *s.latest.At(id)
	if !s.outdone(v, -1) {
		*s.latest.At(id) = s.visits.Push(s.m, v)
		s.open.Push(s.m, s.priority(v), *s.latest.At(id))
	}
}

// priority takes cheap visits first, so that few states are visited twice.
// Without costs any order will do, and one that heads for the goal may find a plan.
func (s *searcher) priority(v visit) int {
	if s.supply > 0 || s.visits.Len() == 1 {
		return v.spent.total()
	}
	unmet := s.unmet
	for _, effect := range s.Operators[v.operator].Effects {
		if s.wanted.Has(effect) {
			unmet--
		} else if s.wanted.Has(s.values[s.Variable[effect]]) {
			unmet++
		}
	}
	return max(unmet, 0)
}

func (s *searcher) expand(id int32, spent amounts) {
	clear(s.held)
	s.unmet = len(s.Goals[0])
	for variable, f := range s.cursor.Facts {
		s.values[variable] = finite.Value(f)
		s.held.Add(finite.Value(f))
		if s.wanted.Has(finite.Value(f)) {
			s.unmet--
		}
	}
	s.m.Spend(len(s.values) + 8*len(s.tables))
	for i, tb := range s.tables {
		s.indexes[i] = tb.index(s.values)
	}
	if !s.affordable(nil, spent) {
		return
	}
	applicable := s.cursor.Applicable(s.m)
	if i := slices.IndexFunc(applicable, s.isPureGain); i >= 0 {
		applicable = applicable[i : i+1]
	}
	for _, o := range applicable {
		op := &s.Operators[o]
		if total := spent + s.cost(op); total.within(s.supply) && s.improves(op) && s.consistent(op) && s.affordable(op.Effects, total) {
			s.reach(s.cursor.Successor(s.m, o), visit{spent: total, parent: id, operator: o})
		}
	}
}

// improves reports whether the state after op may be better in any way.
func (s *searcher) improves(op *finite.Operator) bool {
	return slices.ContainsFunc(op.Effects, func(v finite.Value) bool { return !s.better.Row(v).Has(s.values[s.Variable[v]]) })
}

// isPureGain reports whether an operator costs nothing and leads to a strictly better state, so that no other needs trying.
func (s *searcher) isPureGain(o int32) bool {
	s.m.Spend(4)
	op := &s.Operators[o]
	return s.cost(op) == 0 &&
		!slices.ContainsFunc(op.Effects, func(v finite.Value) bool { return !s.better.Row(s.values[s.Variable[v]]).Has(v) }) && s.improves(op)
}

// consistent reports whether each effect may hold together with the rest of the new state.
func (s *searcher) consistent(op *finite.Operator) bool {
	s.m.Spend(4 + len(op.Effects)*(2+len(s.held)/3))
	copy(s.after, s.held)
	for _, v := range op.Effects {
		s.after.Remove(s.values[s.Variable[v]])
	}
	for _, v := range op.Effects {
		for i, allowed := range s.together.Row(v) {
			if s.after[i]&^allowed != 0 {
				return false
			}
		}
	}
	return true
}

// affordable reports whether, by every pattern database, the goal can still be reached within the
// supply after the effects.
func (s *searcher) affordable(effects []finite.Value, spent amounts) bool {
	left := (s.supply - spent).total()
	for i, tb := range s.tables {
		s.m.Spend(3 + len(effects) + min(len(tb.cost)>>18, 6))
		index := s.indexes[i]
		for _, v := range effects {
			index += tb.offset[v] - tb.offset[s.values[s.Variable[v]]]
		}
		if int(tb.cost[index]) > left {
			if tb.hits++; i > 0 && tb.hits > s.tables[i-1].hits {
				s.tables[i], s.tables[i-1] = s.tables[i-1], tb
				s.indexes[i], s.indexes[i-1] = s.indexes[i-1], s.indexes[i]
			}
			return false
		}
	}
	return true
}
