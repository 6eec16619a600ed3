package ground

import (
	"math"
	"slices"
)

// step is one level of a join: it binds variables from the rows of a relation,
// from an equality or from a type, and then applies the tests that became ground.
type step struct {
	// A scan takes the rows of index whose columns equal key.
	relation *relation
	index    *index
	key      []term
	columns  []column
	// Without a relation, slot takes the value of equalTo, or each of its extent.
	slot    term
	extent  *extent
	equalTo *term

	tests []pattern
}

// column says what to do with one place of a row: bind a slot, within extent,
// or without an extent compare it with a term.
type column struct {
	at     int
	term   term
	extent *extent
}

// join finds the bindings of some wanted variables under which a body holds.
type join struct {
	// seed binds the row that the join starts from, and holds the first tests.
	seed  step
	steps []step
	// decided is the number of steps after which the wanted variables are bound.
	decided int
}

type planner struct {
	g     *grounder
	body  *body
	bound []bool
	// atoms and filters are those not yet placed.
	atoms, filters []pattern
}

// plan orders a join greedily, the most selective atom first. The slots without
// an extent are bound already. seed is the atom of the starting row, or -1.
func (g *grounder) plan(b *body, wanted []term, seed int) *join {
	p := &planner{g, b, make([]bool, len(b.extents)), slices.Clone(b.atoms), slices.Clone(b.filters)}
	for slot, e := range b.extents {
		p.bound[slot] = e == nil
	}
	j := &join{}
	if seed >= 0 {
		p.atoms = slices.Delete(p.atoms, seed, seed+1)
		for at, t := range b.atoms[seed].terms {
			j.seed.columns = append(j.seed.columns, p.column(at, t))
		}
	}
	j.seed.tests = p.takeGround()
	for {
		if !p.allBound(wanted) {
			j.decided = len(j.steps) + 1
		}
		s, ok := p.next(wanted)
		if !ok {
			return j
		}
		s.tests = p.takeGround()
		j.steps = append(j.steps, s)
	}
}

func (p *planner) isBound(t term) bool { return t < 0 || p.bound[t] }

func (p *planner) allBound(terms []term) bool {
	return !slices.ContainsFunc(terms, func(t term) bool { return !p.isBound(t) })
}

func (p *planner) column(at int, t term) column {
	if p.isBound(t) {
		return column{at, t, nil}
	}
	p.bound[t] = true
	return column{at, t, p.body.extents[t]}
}

func (p *planner) takeGround() (tests []pattern) {
	take := func(atom pattern) bool {
		p.g.tick()
		if p.allBound(atom.terms) {
			tests = append(tests, atom)
			return true
		}
		return false
	}
	p.filters = slices.DeleteFunc(p.filters, take)
	p.atoms = slices.DeleteFunc(p.atoms, take)
	return tests
}

func (p *planner) next(wanted []term) (step, bool) {
	for _, filter := range p.filters {
		if filter.relation != nil || filter.comparison != nil || filter.negated {
			continue
		}
		for side, t := range filter.terms {
			if other := filter.terms[1-side]; p.isBound(other) {
				p.bound[t] = true
				return step{slot: t, extent: p.body.extents[t], equalTo: &other}, true
			}
		}
	}
	if len(p.atoms) > 0 {
		return p.scan(), true
	}
	for _, t := range wanted {
		if !p.isBound(t) {
			p.bound[t] = true
			return step{slot: t, extent: p.body.extents[t]}, true
		}
	}
	return step{}, false
}

func (p *planner) scan() step {
	best, fewest := 0, math.Inf(1)
	for i, atom := range p.atoms {
		if matches := p.estimate(atom); matches < fewest {
			best, fewest = i, matches
		}
	}
	atom := p.atoms[best]
	p.atoms = slices.Delete(p.atoms, best, best+1)
	s := step{relation: atom.relation}
	var keyColumns []int
	for at, t := range atom.terms {
		if p.isBound(t) {
			keyColumns, s.key = append(keyColumns, at), append(s.key, t)
		}
	}
	for at, t := range atom.terms {
		if !slices.Contains(keyColumns, at) {
			s.columns = append(s.columns, p.column(at, t))
		}
	}
	s.index = atom.relation.indexOn(keyColumns)
	return s
}

// estimate guesses how many rows match an atom under the present bindings.
func (p *planner) estimate(atom pattern) float64 {
	free, unbound := 1.0, 0
	for _, t := range atom.terms {
		if !p.isBound(t) {
			free *= float64(len(p.body.extents[t].objects))
			unbound++
		}
	}
	if !atom.relation.complete {
		return free
	}
	return min(free, math.Pow(float64(atom.relation.rows), float64(unbound)/float64(len(atom.terms))))
}

// matches binds a step's columns to a row, and applies its tests.
func (g *grounder) matches(s *step, row []int32) bool {
	for _, c := range s.columns {
		switch object := row[c.at]; {
		case c.extent == nil && object != g.value(c.term), c.extent != nil && !c.extent.has[object]:
			return false
		case c.extent != nil:
			g.env[c.term] = object
		}
	}
	for i := range s.tests {
		test := &s.tests[i]
		var holds bool
		switch {
		case test.relation != nil:
			row := test.relation.find(g.values(test.terms))
			holds = row >= 0 && row < test.relation.joined
		case test.comparison != nil:
			holds = g.passes(test) != test.negated
		default:
			holds = g.value(test.terms[0]) == g.value(test.terms[1])
		}
		if holds == test.negated {
			return false
		}
	}
	return true
}

// each calls found under the bindings of a join until it returns false, and
// reports whether it never did. A binding may come more than once if the body
// has variables that are not wanted.
func (g *grounder) each(j *join, seed []int32, found func() bool) bool {
	if !g.matches(&j.seed, seed) {
		return true
	}
	rest := j.steps[j.decided:]
	if len(rest) == 0 {
		return g.extend(j.steps, found)
	}
	// One way to bind the remaining variables is enough.
	return g.extend(j.steps[:j.decided], func() bool { return g.extend(rest, func() bool { return false }) || found() })
}

func (g *grounder) extend(steps []step, found func() bool) bool {
	g.tick()
	if len(steps) == 0 {
		return found()
	}
	s := &steps[0]
	switch {
	case s.relation != nil:
		key := s.index.keys.find(g.values(s.key))
		if key < 0 {
			return true
		}
		for row := s.index.first[key]; row >= 0; row = s.index.next[row] {
			g.tick()
			if g.matches(s, s.relation.row(int(row))) && !g.extend(steps[1:], found) {
				return false
			}
		}
	case s.equalTo != nil:
		g.env[s.slot] = g.value(*s.equalTo)
		return !s.extent.has[g.env[s.slot]] || !g.matches(s, nil) || g.extend(steps[1:], found)
	default:
		for _, object := range s.extent.objects {
			g.env[s.slot] = object
			g.tick()
			if g.matches(s, nil) && !g.extend(steps[1:], found) {
				return false
			}
		}
	}
	return true
}
