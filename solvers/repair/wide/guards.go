package wide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// A guard forbids a situation: "forall x: not (A and B)" forbids that A and B hold
// for some x. The enumerator builds situations literal by literal, and keeps those
// that occur at a step of some threat.

// valuation is the rows in which a situation holds for one value of each variable.
type valuation struct {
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
	// scratch holds room for the valuations at each depth.
	scratch [4][]valuation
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
			e.scratch[depth] = append(e.scratch[depth], valuation{rows: e.newRows()})
		}
	}
	e.extend(everywhere, 0, rank.GuardForm(len(e.variables(x, y))))
}

// everywhere returns the valuations of the situation that has no literal yet.
func (e *enumerator) everywhere() (all []valuation) {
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
			all = append(all, valuation{x, y, rows})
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

func (e *enumerator) extend(current []valuation, from int, form float64) {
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

// and narrows valuations by a literal. It is of use if it changes them and leaves some threat row.
func (e *enumerator) and(current []valuation, l literal) (next []valuation, isUseful bool) {
	e.meter.Tick(1 + len(current)/4)
	if !slices.ContainsFunc(current, func(s valuation) bool { return leavesAny(s.rows[:e.threatWords], l.at(s), l.negated) }) {
		return nil, false
	}
	e.meter.Tick(len(current) * (4 + e.words) / 24)
	// A guard of one literal that is false at every step changes no valuation.
	next, isUseful = e.scratch[len(e.chosen)][:0], len(e.chosen) == 0 && e.x == noSort
	for _, s := range current {
		holds := l.at(s)
		if holds == nil && !l.negated {
			isUseful = true
			continue
		}
		narrowed := &next[:len(next)+1][len(next)]
		narrowed.x, narrowed.y = s.x, s.y
		copy(narrowed.rows, s.rows)
		switch {
		case holds == nil:
		case l.negated:
			narrowed.rows.Subtract(holds)
		default:
			narrowed.rows.Intersect(holds)
		}
		isUseful = isUseful || !slices.Equal(narrowed.rows, s.rows)
		if !narrowed.rows.IsEmpty() {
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
