package wide

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// A guard forbids a situation: "forall x: not (A and B)" forbids that A and B hold
// for some x. The enumerator builds situations literal by literal, and keeps those
// that occur at a step of some threat.

// role is what a literal does in a situation. Literals join one in this order.
type role int

const (
	// A positive literal ties a variable to the state.
	tiesBoth role = iota
	tiesX
	tiesY
	narrowsVariable
	plain
)

// literal is a column or its negation, in a situation over certain variables.
type literal struct {
	*column
	negated bool
	// swapped says that the column's x is the situation's y, and the other way round.
	swapped bool
	role    role
	form    float64
}

// slice is the rows in which a situation holds for one value of each variable.
type slice struct {
	x, y int
	rows bitset.Set
}

// situation is a candidate for a guard.
type situation struct {
	x, y        int
	literals    []literal
	rows        bitset.Set
	form, score float64
}

type enumerator struct {
	*search
	*table
	maxLiterals int
	// x and y are the sorts of the present situations' variables, and literals what those are made of.
	x, y     int
	literals []literal
	chosen   []literal
	// scratch holds room for the slices at each depth.
	scratch [4][]slice
	rows    bitset.Set
	// best holds the plainest few situations for each set of threat rows, and order those sets as they were met.
	best     map[uint64][]*situation
	order    []uint64
	maxScore float64
	deadline int64
}

// guardMoves lists the guards of one schema, those with fewer variables first while the effort lasts.
func (s *search) guardMoves(t *table, maxLiterals int) []*move {
	e := &enumerator{
		search: s, table: t, maxLiterals: maxLiterals, rows: t.newRows(), best: map[uint64][]*situation{},
		maxScore: s.bound(), deadline: s.meter.Spent() + s.Effort/16,
	}
	plains := e.plainLiterals()
	e.enumerate(noSort, noSort, plains)
	for x := range t.sorts {
		e.enumerate(x, noSort, plains)
	}
	for x := range t.sorts {
		for y := x; y < len(t.sorts) && len(t.sorts[x].has)*len(t.sorts[y].has) <= maxPairs; y++ {
			e.enumerate(x, y, plains)
		}
	}
	return e.moves()
}

func (e *enumerator) enumerate(x, y int, plains []literal) {
	e.x, e.y, e.literals = x, y, nil
	for _, c := range e.columns {
		if c.x == noSort {
			continue
		}
		if c.y == noSort && c.x == x {
			e.literals = append(e.literals, e.signed(c, false, tiesX)...)
		}
		if c.y == noSort && c.x == y {
			e.literals = append(e.literals, e.signed(c, true, tiesY)...)
		}
		if c.y != noSort && c.x == x && c.y == y {
			e.literals = append(e.literals, e.signed(c, false, tiesBoth)...)
		}
		if c.y != noSort && c.x == y && c.y == x && c.predicate != nil {
			e.literals = append(e.literals, e.signed(c, true, tiesBoth)...)
		}
	}
	slices.SortStableFunc(e.literals, func(a, b literal) int { return int(a.role - b.role) })
	e.literals = append(e.literals, plains...)
	everywhere := e.everywhere()
	for depth := range e.scratch {
		for len(e.scratch[depth]) < len(everywhere) {
			e.scratch[depth] = append(e.scratch[depth], slice{rows: e.newRows()})
		}
	}
	e.extend(everywhere, 0, rank.GuardForm(len(e.variables(x, y))))
}

// everywhere returns the slices of the situation that has no literal yet.
func (e *enumerator) everywhere() (all []slice) {
	has := func(s int) []bitset.Set {
		if s == noSort {
			return []bitset.Set{e.all}
		}
		return e.sorts[s].has
	}
	for x, hasX := range has(e.x) {
		for y, hasY := range has(e.y) {
			rows := slices.Clone(hasX)
			rows.Intersect(hasY)
			all = append(all, slice{x, y, rows})
		}
	}
	return all
}

// fits reports whether a literal may come next, and whether the situation then
// has a use for each variable. Two variables must both be tied to the state.
func (e *enumerator) fits(l literal) (fits, isWhole bool) {
	switch {
	case e.x == noSort:
		return true, true
	case e.y == noSort:
		return len(e.chosen) > 0 || l.role != plain, true
	case len(e.chosen) == 0:
		return l.role <= tiesX, l.role == tiesBoth
	case len(e.chosen) == 1 && e.chosen[0].role == tiesX:
		return l.role == tiesY, true
	}
	return true, true
}

func (e *enumerator) extend(current []slice, from int, form float64) {
	for i := from; i < len(e.literals) && e.meter.Spent() < e.deadline; i++ {
		l := e.literals[i]
		fits, isWhole := e.fits(l)
		if !fits || form+l.form >= e.maxScore {
			continue
		}
		next, isUseful := e.and(current, l)
		if !isUseful {
			continue
		}
		e.chosen = append(e.chosen, l)
		// A situation that never occurs at a safe step cannot be improved by narrowing it.
		if (!isWhole || e.keep(next, form+l.form)) && len(e.chosen) < e.maxLiterals {
			e.extend(next, i+1, form+l.form)
		}
		e.chosen = e.chosen[:len(e.chosen)-1]
	}
}

func (l *literal) at(s slice) bitset.Set {
	if l.swapped {
		return l.column.at(s.y, s.x)
	}
	return l.column.at(s.x, s.y)
}

// and narrows slices by a literal. It is of use if it changes them and leaves some threat row.
func (e *enumerator) and(current []slice, l literal) (next []slice, isUseful bool) {
	e.meter.Tick(1 + len(current)/4)
	if !slices.ContainsFunc(current, func(s slice) bool { return leavesAny(s.rows[:e.threatWords], l.at(s), l.negated) }) {
		return nil, false
	}
	e.meter.Tick(len(current) * (4 + e.words) / 24)
	// A guard of one literal that is false at every step changes no slice.
	next, isUseful = e.scratch[len(e.chosen)][:0], len(e.chosen) == 0 && e.x == noSort
	for _, s := range current {
		holds := l.at(s)
		if holds == nil && !l.negated {
			isUseful = true
			continue
		}
		narrowed := &next[:len(next)+1][len(next)]
		narrowed.x, narrowed.y = s.x, s.y
		switch copy(narrowed.rows, s.rows); {
		case holds == nil:
		case l.negated:
			narrowed.rows.Subtract(holds)
		default:
			narrowed.rows.Intersect(holds)
		}
		if isUseful = isUseful || !slices.Equal(narrowed.rows, s.rows); !narrowed.rows.IsEmpty() {
			next = next[:len(next)+1]
		}
	}
	return next, isUseful
}

func leavesAny(rows, holds bitset.Set, negated bool) bool {
	switch {
	case holds == nil:
		return negated && !rows.IsEmpty()
	case negated:
		return !holds[:len(rows)].Includes(rows)
	}
	return rows.Meets(holds)
}

// keep notes the chosen situation if it is among the best for its threat rows. It
// reports whether the situation occurs at a safe step.
func (e *enumerator) keep(current []slice, form float64) (refusesSafeSteps bool) {
	const keptAlike = 2
	e.meter.Tick(2 + len(current)*e.words/32)
	clear(e.rows)
	for _, s := range current {
		e.rows.Union(s.rows)
	}
	safe, key := e.rows[e.threatWords:], e.rows[:e.threatWords].Hash()
	refused := safe.Count()
	if e.y != noSort && !slices.ContainsFunc(e.chosen, func(l literal) bool { return l.y != noSort }) {
		form += rank.UnrelatedVariablesWeight
	}
	if e.x != noSort && len(e.action.Parameters) > 0 && !slices.ContainsFunc(e.chosen, e.namesParameter) {
		form += rank.GlobalWeight
	}
	score := form + e.Ranking.Sample().SchemaScore(e.action.Index, refused)
	alike, known := e.best[key]
	if score >= e.maxScore || len(alike) == keptAlike && score >= alike[keptAlike-1].score {
		return refused > 0
	}
	if harm := e.harmOf(safe); refused > 0 && e.harmful[[2]uint64{harm, harm}] {
		return true
	}
	// Guards that agree on all samples are one.
	if same := slices.IndexFunc(alike, func(other *situation) bool { return slices.Equal(other.rows, e.rows) }); same >= 0 {
		if alike[same].score <= score {
			return refused > 0
		}
		alike = slices.Delete(alike, same, same+1)
	}
	alike = append(alike, &situation{e.x, e.y, slices.Clone(e.chosen), slices.Clone(e.rows), form, score})
	slices.SortStableFunc(alike, func(a, b *situation) int { return cmp.Compare(a.score, b.score) })
	if e.best[key] = alike[:min(keptAlike, len(alike))]; !known {
		e.order = append(e.order, key)
	}
	e.meter.Tick(8)
	return refused > 0
}

func (e *enumerator) namesParameter(l literal) bool {
	if l.comparison != nil {
		return slices.ContainsFunc(l.comparison.Terms(), func(t model.Term) bool { return slices.Contains(e.action.Parameters, t.Variable) })
	}
	return slices.ContainsFunc(l.codes[:l.arity], func(code uint8) bool { return int(code) < len(e.action.Parameters) })
}

func (e *enumerator) harmOf(safe bitset.Set) uint64 { return safe.Hash() + uint64(e.action.Index) }
