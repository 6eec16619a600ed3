// Package counting proves a goal unreachable by weights on values such that no
// operator raises a state's total, while every goal state's total is above the
// initial one.
//
// The weights are the certificate that the state equation, a linear program
// over how often each operator runs, has no solution. They are found in floating
// point, rounded, and checked in exact arithmetic. An uncertain effect
// (finite.Maybe) is taken to produce its value and to use up nothing.
package counting

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

const (
	maxValues = 6000
	// maxWeight keeps rounding errors well below 1.
	maxWeight = 1 << 44
)

// accuracies are guesses at the error in the weights. A wrong one only fails the exact check.
var accuracies = []float64{1e-6, 1e-4, 1e-9}

// column is what one run of an operator may produce and surely uses up.
type column struct{ produced, consumed []finite.Value }

// Prove looks for weights for each way to meet the goal.
func Prove(m *budget.Meter, t *finite.Task) (explanation string, proved bool) {
	accept.Counting.Require(m, t.Source)
	if len(t.Fact) > maxValues {
		return "", false
	}
	columns := columnsOf(m, t)
	for _, goal := range t.Goals {
		demand := make([]float64, len(t.Fact))
		for _, v := range goal {
			demand[v]++
		}
		for _, v := range t.Init {
			demand[v]--
		}
		var weights []int64
		var approximate []float64
		m.Scratch(func() { approximate = refute(m, columns, demand) })
		if approximate == nil || !slices.ContainsFunc(accuracies, func(accuracy float64) bool {
			weights = round(m, approximate, accuracy)
			return weights != nil && certifies(m, t, columns, goal, weights)
		}) {
			return "", false
		}
		if explanation == "" {
			explanation = words.Cases(explain(t, weights), len(t.Goals) > 1)
		}
	}
	return explanation, true
}

// columnsOf leaves out repeats.
func columnsOf(m *budget.Meter, t *finite.Task) (columns []column) {
	seen := map[string]bool{}
	var key []byte
	for i := range t.Operators {
		op := &t.Operators[i]
		c := column{produced: slices.Clip(op.Effects)}
		for _, v := range op.Effects {
			if old := t.On(op.Pre, t.Variable[v]); old >= 0 {
				c.consumed = append(c.consumed, old)
			}
		}
		for _, maybe := range op.Maybe {
			c.produced = append(c.produced, maybe.Value)
		}
		key = binary.AppendUvarint(key[:0], uint64(len(c.produced)))
		for _, v := range slices.Concat(c.produced, c.consumed) {
			key = binary.AppendUvarint(key, uint64(v))
		}
		m.Spend(80 + 4*len(key))
		if !seen[string(key)] {
			m.Reserve(160 + 4*len(key))
			seen[string(key)], columns = true, append(columns, c)
		}
	}
	return columns
}

// round scales weights to integers, or returns nil.
func round(m *budget.Meter, weights []float64, accuracy float64) []int64 {
	ascending := slices.DeleteFunc(slices.Sorted(slices.Values(weights)), func(w float64) bool { return w <= accuracy })
	if len(ascending) == 0 {
		return nil
	}
	scale := 1 / ascending[0]
	for _, w := range ascending {
		m.Spend(50)
		if scale *= denominator(w*scale, accuracy); !(scale*ascending[len(ascending)-1] < maxWeight) {
			return nil
		}
	}
	whole := make([]int64, len(weights))
	for v, w := range weights {
		whole[v] = int64(math.Round(max(w, 0) * scale))
	}
	return whole
}

// denominator returns a small whole q for which q·x is nearly whole, by continued fractions.
func denominator(x, accuracy float64) float64 {
	previous, q := 0.0, 1.0
	for rest := x; math.Abs(q*x-math.Round(q*x)) > accuracy*(1+q*x/1000) && q < maxWeight; {
		rest = 1 / (rest - math.Floor(rest))
		previous, q = q, math.Floor(rest)*q+previous
	}
	return q
}

// certifies checks weights, none of them negative, in exact arithmetic.
func certifies(m *budget.Meter, t *finite.Task, columns []column, goal []finite.Value, weights []int64) bool {
	var difference, term big.Int
	heavier := func(these, those []finite.Value) bool {
		m.Spend(4 * (len(these) + len(those)))
		difference.SetInt64(0)
		for _, v := range these {
			difference.Add(&difference, term.SetInt64(weights[v]))
		}
		for _, v := range those {
			difference.Sub(&difference, term.SetInt64(weights[v]))
		}
		return difference.Sign() > 0
	}
	return slices.Min(weights) >= 0 && heavier(goal, t.Init) &&
		!slices.ContainsFunc(columns, func(c column) bool { return heavier(c.produced, c.consumed) })
}

// explain speaks only of the actions that can help, since the task has lost the others, which may well raise the count.
func explain(t *finite.Task, weights []int64) string {
	var counted []finite.Value
	for v, w := range weights {
		if w > 0 {
			counted = append(counted, finite.Value(v))
		}
	}
	slices.SortStableFunc(counted, func(v, w finite.Value) int { return cmp.Compare(weights[w], weights[v]) })
	return "no action that can help raises a weighted count of " + words.List(len(counted), func(i int) string { return t.Name(counted[i]) }) +
		", and the goal needs more than there is at first"
}
