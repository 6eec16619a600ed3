package wide

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// keep notes the chosen situation if it is among the best for its threat rows. It
// reports whether the situation occurs at a safe step.
func (e *enumerator) keep(current []valuation, form float64) (refusesSafeSteps bool) {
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
	e.best[key] = alike[:min(keptAlike, len(alike))]
	if !known {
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

// harmOf is the harm of a guard that refuses some safe steps; see move.
func (e *enumerator) harmOf(safe bitset.Set) uint64 { return safe.Hash() + uint64(e.action.Index) }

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
		alike[c.stops.Hash()]++
		if alike[c.stops.Hash()] > keptAlike {
			continue
		}
		isNeeded := false
		for t := range c.stops.All() {
			stoppers[t]++
			isNeeded = isNeeded || stoppers[t] <= perThreat
		}
		c.price = c.score / float64(c.stops.Count())
		if isNeeded {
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
	m.score = m.form + forbidden.score - forbidden.form
	if safe.IsEmpty() {
		m.harm = textHash(guard)
	}
	return m
}
