package wide

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// moves turns the most promising situations into guards: for each threat those
// that stop it most cheaply, and those that stop the most threats for their score.
func (e *enumerator) moves() (moves []*move) {
	const perThreat, mostEfficient, keptAlike = 6, 500, 3
	type candidate struct {
		*situation
		stops bitset.Set
		// price is the score for each threat that it stops.
		price float64
	}
	var all []*situation
	for _, key := range e.order {
		all = append(all, e.best[key]...)
	}
	slices.SortStableFunc(all, func(a, b *situation) int { return cmp.Compare(a.score, b.score) })
	var chosen, others []candidate
	alike, stoppers := map[uint64]int{}, make([]int, maxThreats)
	for _, each := range all {
		c := candidate{situation: each, stops: bitset.New(maxThreats)}
		for row := range each.rows[:e.threatWords].All() {
			c.stops.Union(e.threatsAt[row])
		}
		e.meter.Tick(8 + each.rows[:e.threatWords].Count())
		if alike[c.stops.Hash()]++; alike[c.stops.Hash()] > keptAlike {
			continue
		}
		isNeeded := false
		for t := range c.stops.All() {
			stoppers[t]++
			isNeeded = isNeeded || stoppers[t] <= perThreat
		}
		if c.price = c.score / float64(c.stops.Count()); isNeeded {
			chosen = append(chosen, c)
		} else {
			others = append(others, c)
		}
	}
	slices.SortStableFunc(others, func(a, b candidate) int { return cmp.Compare(a.price, b.price) })
	for _, c := range append(chosen, others[:min(mostEfficient, len(others))]...) {
		moves = append(moves, e.move(c.situation, c.stops))
	}
	return moves
}

func (e *enumerator) move(forbidden *situation, stops bitset.Set) *move {
	variables := e.variables(forbidden.x, forbidden.y)
	padded := append(slices.Clone(variables), nil, nil)
	var literals []modify.Literal
	for _, l := range forbidden.literals {
		x, y := padded[0], padded[1]
		if l.swapped {
			x, y = y, x
		}
		literals = append(literals, e.literalOf(l.column, !l.negated, x, y))
	}
	e.meter.Spend(3)
	guard, sample, safe := modify.NewGuard(e.action, variables, literals), e.Ranking.Sample(), forbidden.rows[e.threatWords:]
	m := &move{modifications: []*modify.Modification{guard}, form: e.Ranking.Prior(guard), stops: stops, refused: sample.NewSet(), harm: e.harmOf(safe)}
	own, _ := sample.Of(m.refused, e.action.Index)
	copy(own, safe)
	if m.score = m.form + forbidden.score - forbidden.form; safe.IsEmpty() {
		m.harm = textHash(guard)
	}
	return m
}
