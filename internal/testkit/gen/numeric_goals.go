package gen

import (
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

// The most states from which goals are drawn, and that a finite model has.
const (
	sampledStates = 60
	finiteStates  = 150
)

// numericModel gives up on a model that is too dull, or too large to be finite.
func numericModel(d dice, options Options) (Model, bool) {
	b, init := numericDomain(d, options)
	most := sampledStates
	if b.Finite {
		most = finiteStates
	}
	// This goal reads every fluent, so that states differ by all of them.
	states, all := b.oracle(init, list(">", sum(b.fluents), "0")).Nearest(most)
	if len(states) < 5 || b.Finite && !all {
		return Model{}, false
	}
	if b.has(WideDirectives) {
		b.addWideDirectives()
	}
	model, goals := Model{Domain: b.domain()}, numericGoals{b, states}
	for i := range b.between(1, max(1, b.Flaws)) {
		model.Flaws = append(model.Flaws, b.problem("flaw", i, init, goals.flaw()))
	}
	for i := range b.between(0, b.Kept) {
		model.Kept = append(model.Kept, b.problem("keep", i, init, goals.describe(pick(d, states[1:]))))
	}
	return model, true
}

func numericDomain(d dice, options Options) (b *builder, init []string) {
	if options.Numbers != Mixed {
		return flavoured(d, options)
	}
	b = newBuilder(d, options)
	init = repeat(b.between(1, 3), func() string { return b.problemScope(b.basic[:1]).atom(nil) })
	slices.Sort(init)
	return b, append(slices.Compact(init), b.initialValues()...)
}

// numericGoals draws goals at the edge of what some reachable states show, where a prover that is
// off by one, or wrong about strictness, gives a wrong answer.
type numericGoals struct {
	*builder
	states []*naive.Task // nearest first
}

func (g numericGoals) flaw() string {
	for {
		var goal string
		switch {
		case g.chance(20):
			goal = g.describe(pick(g.dice, g.states[len(g.states)/2:]))
		case g.chance(30):
			// Each half can hold, but perhaps not both at once.
			goal = list("and", g.edge(g.states, false), g.edge(g.states, false))
		case g.chance(35):
			goal = g.edgeWithFact()
		default:
			goal = g.edge(g.states, g.chance(65))
		}
		if g.Numbers == Mixed && g.chance(25) {
			goal = list(pick(g.dice, []string{"and", "and", g.disjunction()}), goal, g.problemScope(g.basic[1:]).condition(2))
		}
		if !holds(g.states[0], goal) || g.chance(5) {
			return goal
		}
	}
}

func (g numericGoals) disjunction() string {
	if g.has(Disjunction) {
		return "or"
	}
	return "and"
}

// describe returns a goal that holds in the state.
func (g numericGoals) describe(state *naive.Task) string {
	parts := []string{"and"}
	if facts := without(state.Facts(), g.states[0].Facts()); len(facts) > 0 && g.chance(60) {
		parts = append(parts, pick(g.dice, facts))
	}
	for _, at := range g.Perm(len(g.fluents)) {
		fluent := g.fluents[at]
		now, first := value(state, fluent), value(g.states[0], fluent)
		if now == nil || len(parts) > 2 || first != nil && now.Cmp(first) == 0 {
			continue
		}
		relation := ">="
		if g.Numbers != Nets && (first == nil || now.Cmp(first) < 0 || g.chance(40)) {
			relation = "="
		}
		parts = append(parts, list(relation, fluent, naive.Literal(now)))
	}
	return list(parts...)
}

func (g numericGoals) edgeWithFact() string {
	facts := pick(g.dice, g.states).Facts()
	if len(facts) == 0 {
		return g.edge(g.states, true)
	}
	chosen := pick(g.dice, facts)
	having := slices.DeleteFunc(slices.Clone(g.states), func(s *naive.Task) bool { return !slices.Contains(s.Facts(), chosen) })
	return list("and", chosen, g.edge(having, g.chance(60)))
}

func (g numericGoals) quantity() string {
	switch {
	case len(g.sums) > 0 && g.chance(60):
		return pick(g.dice, g.sums)
	case g.Numbers == Nets && g.chance(80), g.chance(55):
		return pick(g.dice, g.fluents)
	case g.Numbers == Nets:
		return list("+", pick(g.dice, g.fluents), pick(g.dice, g.fluents))
	}
	return g.problemScope(nil).expression(2)
}

// edge compares a quantity with its extreme among the states: it holds there, or only beyond it.
func (g numericGoals) edge(states []*naive.Task, beyond bool) string {
	quantity, values := g.varyingQuantity(states)
	if len(values) == 0 {
		return list(pick(g.dice, comparisons), quantity, "0")
	}
	least, most := values[0], values[len(values)-1]
	plus := func(n *big.Rat, more int64) string { return naive.Literal(new(big.Rat).Add(n, big.NewRat(more, 1))) }
	switch {
	case g.Numbers == Nets && beyond:
		return list(">=", quantity, plus(most, 1))
	case g.Numbers == Nets:
		return list(">=", quantity, plus(most, 0))
	case beyond && g.chance(25):
		// This may fall between two strides.
		return list("=", quantity, plus(pick(g.dice, values), 1))
	case beyond:
		return pick(g.dice, []string{
			list(">", quantity, plus(most, 0)), list(">=", quantity, plus(most, 1)), list("<", quantity, plus(least, 0)),
		})
	}
	return pick(g.dice, []string{
		list(">=", quantity, plus(most, 0)), list(">", quantity, plus(most, -1)), list("=", quantity, plus(most, 0)), list("<=", quantity, plus(least, 0)),
	})
}

// varyingQuantity returns a quantity with its values in order. It prefers one that changes.
func (g numericGoals) varyingQuantity(states []*naive.Task) (quantity string, values []*big.Rat) {
	for range 3 {
		quantity, values = g.quantity(), nil
		for _, state := range states {
			if v := value(state, quantity); v != nil {
				values = append(values, v)
			}
		}
		slices.SortFunc(values, (*big.Rat).Cmp)
		if slices.Contains(g.sums, quantity) || len(values) > 0 && values[0].Cmp(values[len(values)-1]) != 0 {
			break
		}
	}
	return quantity, values
}

func value(state *naive.Task, expression string) *big.Rat { return must(state.Value(expression)) }

func holds(state *naive.Task, condition string) bool { return must(state.Holds(condition)) }

// must is for text that the generator wrote itself.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}
