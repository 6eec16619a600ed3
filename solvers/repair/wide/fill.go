package wide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// matcher finds the patterns that stand for one fact at the steps of one ground action.
type matcher struct {
	*table
	*instance
	// values holds the object of each of the table's terms.
	values []int32
	// fact is the objects of the fact, and holds the rows in which it is true.
	fact  []int32
	holds bitset.Set
	// tried counts the patterns begun for the fact.
	tried int
	work  int
}

// fill adds an instance's rows to the columns, and returns the work in ticks.
func (t *table) fill(in *instance) (work int) {
	original, domain := in.world.Task(), in.world.Problem.Domain
	m := &matcher{table: t, instance: in, values: slices.Clone(original.Actions[in.action].Args)}
	for _, term := range t.terms[len(m.values):] {
		m.values = append(m.values, int32(term.Object.Index))
	}
	holds := t.newRows()
	for f, atom := range original.Atoms {
		if len(atom.Args) <= maxArity && !original.IsInternal(task.Fact(f)) && !domain.Predicates[atom.Predicate].Frozen && in.rowsWith(f, holds) {
			m.fact, m.holds, m.tried = atom.Args, holds, 0
			m.match(pattern{predicate: domain.Predicates[atom.Predicate]}, -1, -1)
		}
	}
	for object := range int32(len(in.world.Problem.Objects)) {
		m.fact, m.holds, m.tried = []int32{object, object}, in.rows, 0
		m.match(pattern{}, -1, -1)
	}
	return m.work
}

// match gives the pattern its next term in each way. x and y are the variables' objects so far, or -1.
func (m *matcher) match(p pattern, x, y int32) {
	m.tried++
	if m.tried > maxPatterns {
		return
	}
	if p.arity == len(m.fact) {
		m.record(p, x, y)
		return
	}
	object := m.fact[p.arity]
	extend := func(code uint8, x, y int32) {
		longer := p
		longer.codes[p.arity], longer.arity = code, p.arity+1
		// Each equality comes in one order only: variables first.
		if p.predicate != nil || p.arity == 0 || code != xCode && (p.codes[0] == xCode || code != yCode && p.codes[0] < code) {
			m.match(longer, x, y)
		}
	}
	for code, value := range m.values {
		if value == object && p.accepts(p.arity, m.terms[code]) {
			extend(uint8(code), x, y)
		}
	}
	if len(m.sorts) == 0 {
		return
	}
	if x < 0 || x == object {
		extend(xCode, object, y)
	}
	if m.hasPairs && x >= 0 && (y < 0 || y == object) {
		extend(yCode, x, object)
	}
}

func (p *pattern) accepts(place int, term model.Term) bool {
	return p.predicate == nil || p.predicate.Parameters[place].Types.Accepts(term)
}

// record marks a whole pattern as true, under each choice of sorts for its variables.
func (m *matcher) record(p pattern, x, y int32) {
	for _, p.x = range m.sortsFor(p, xCode, x) {
		for _, p.y = range m.sortsFor(p, yCode, y) {
			xRank, xCount := m.rankIn(p.x, x)
			yRank, yCount := m.rankIn(p.y, y)
			c := m.byPattern[p]
			m.work += 3
			if c == nil {
				if p.y != noSort && xCount*yCount > maxPairs || len(m.columns) == maxColumns {
					continue
				}
				c = &column{pattern: p, rows: make([]bitset.Set, xCount*yCount), yCount: yCount}
				m.byPattern[p], m.columns = c, append(m.columns, c)
			}
			rows := &c.rows[xRank*yCount+yRank]
			if *rows == nil {
				*rows = m.newRows()
			}
			rows.Union(m.holds)
		}
	}
}

func (m *matcher) rankIn(s int, object int32) (rank, count int) {
	if s == noSort {
		return 0, 1
	}
	return m.sorts[s].ranks[m.world][object], len(m.sorts[s].has)
}

// sortsFor lists the sorts that hold a variable's object and fit all its places in a pattern.
func (m *matcher) sortsFor(p pattern, code uint8, object int32) (sorts []int) {
	if object < 0 {
		return []int{noSort}
	}
	for i, s := range m.sorts {
		fits, term := s.ranks[m.world][object] >= 0, model.Term{Variable: &model.Variable{Types: s.types}}
		for place := 0; fits && place < p.arity; place++ {
			fits = p.codes[place] != code || p.accepts(place, term)
		}
		if fits {
			sorts = append(sorts, i)
		}
	}
	return sorts
}
