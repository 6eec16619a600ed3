// Package parity proves a goal unreachable by a set of features of which an odd
// number hold in the initial state, an even number in every goal state or the
// other way round, and whose parity no operator changes.
//
// A feature is a value, or in small tasks also a pair of values. Such a set
// exists exactly if, over GF(2), the difference between the initial state and
// the goal is no sum of the differences that operators make. A variable that
// an uncertain effect (finite.Maybe) sets may change at will.
package parity

import (
	"math/bits"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/pairs"
)

// The most values for which single features, and pairs, are tried.
const (
	maxSingles = 8000
	maxPaired  = 280
)

// Prove tries single values as features, and then pairs.
func Prove(m *budget.Meter, a *pairs.Analysis) (explanation string, proved bool) {
	accept.Parity.Require(m, a.Source)
	if len(a.Fact) <= maxSingles {
		m.Scratch(func() { proved = separates(m, a, false) })
	}
	if proved {
		return explain("facts"), true
	}
	if len(a.Fact) <= maxPaired && !a.HasMaybe() && separates(m, a, true) {
		return explain("pairs of facts"), true
	}
	return "", false
}

// explain speaks only of the actions that can help, since the task has lost the others, which may well change the parity.
func explain(features string) string {
	return "no action that can help changes whether an odd or an even number of certain " + features + " hold, and the goal needs the other"
}

// span is the vector space over GF(2), with one coordinate for each feature, of the differences
// between states that the operators can make. It is kept in echelon form.
type span struct {
	*pairs.Analysis
	m      *budget.Meter
	paired bool
	// basis gives the vector whose highest feature is the index, or nil.
	basis  []bitset.Set
	vector bitset.Set
	beside bitset.Set
}

func separates(m *budget.Meter, a *pairs.Analysis, paired bool) bool {
	features := len(a.Fact)
	if paired {
		features = features * (features + 1) / 2
	}
	s := &span{Analysis: a, m: m, paired: paired, basis: budget.Make[bitset.Set](m, features), vector: bitset.New(features), beside: bitset.New(len(a.Fact))}
	for i := range a.Operators {
		s.addOperator(&a.Operators[i])
	}
	operators := slices.Clone(s.basis)
	for _, goal := range a.Goals {
		m.Spend(features)
		copy(s.basis, operators)
		if s.mayReach(goal) {
			return false
		}
	}
	return true
}

// flip toggles the feature of two values. That of one value is its pair with itself.
func (s *span) flip(v, w finite.Value) {
	feature := v
	if s.paired {
		v, w = max(v, w), min(v, w)
		if !s.Together(v, w) {
			return
		}
		feature = v*(v+1)/2 + w
	} else if v != w {
		return
	}
	s.vector.Flip(feature)
}

// flipAll toggles the features among the values.
func (s *span) flipAll(values []finite.Value) {
	for i, v := range values {
		s.flip(v, v)
		if s.paired {
			s.flipBetween(values[:i], v)
		}
	}
}

func (s *span) flipBetween(values []finite.Value, w finite.Value) {
	s.m.Spend(2 * len(values))
	for _, v := range values {
		s.flip(v, w)
	}
}

// absorb adds the vector to the span and clears it. It reports whether the span already had it.
func (s *span) absorb() bool {
	s.m.Spend(4 + len(s.vector)/2)
	for word := len(s.vector) - 1; word >= 0; word-- {
		for s.vector[word] != 0 {
			top := 64*word + bits.Len64(s.vector[word]) - 1
			row := s.basis[top]
			if row == nil {
				s.m.Reserve(8 * (word + 1))
				s.basis[top] = slices.Clone(s.vector[:word+1])
				clear(s.vector)
				return false
			}
			s.m.Spend(4 + len(row)/4)
			vector := s.vector[:len(row)]
			for i, x := range row {
				vector[i] ^= x
			}
		}
	}
	return true
}

func (s *span) options(variable int32) []finite.Value {
	s.m.Spend(16)
	return slices.Collect(s.beside.Between(s.First[variable], s.First[variable+1]))
}

// free adds to the span every change between the values that a variable may have, as if it could
// change at will. It returns one of them, or -1 if there is none.
func (s *span) free(variable int32) finite.Value {
	options := s.options(variable)
	if len(options) == 0 {
		return -1
	}
	for _, v := range options[1:] {
		s.flip(v, v)
		s.flip(options[0], options[0])
		s.absorb()
	}
	if s.paired && len(options) > 1 {
		for _, v := range options {
			for w := range finite.Value(len(s.Fact)) {
				if w != v && s.Together(v, w) {
					s.flip(v, w)
					s.absorb()
				}
			}
		}
	}
	return options[0]
}

func (s *span) addOperator(op *finite.Operator) {
	s.Beside(s.m, s.beside, nil)
	for _, maybe := range op.Maybe {
		s.free(s.Variable[maybe.Value])
	}
	s.Beside(s.m, s.beside, op.Pre)
	var old []finite.Value
	for _, v := range op.Effects {
		if old = append(old, s.free(s.Variable[v])); old[len(old)-1] < 0 {
			return
		}
	}
	changed := slices.Concat(old, op.Effects)
	// Each other variable must add the same to the change, whichever value it has.
	var context []finite.Value
	for variable := int32(0); s.paired && variable < s.Variables(); variable++ {
		options := s.options(variable)
		if len(options) == 0 || s.On(op.Effects, variable) >= 0 {
			continue
		}
		context = append(context, options[0])
		for _, v := range options[1:] {
			s.flipBetween(changed, v)
			s.flipBetween(changed, options[0])
			s.absorb()
		}
	}
	s.flipAll(old)
	s.flipAll(op.Effects)
	for _, v := range context {
		s.flipBetween(changed, v)
	}
	s.absorb()
}

func (s *span) mayReach(goal []finite.Value) bool {
	s.Beside(s.m, s.beside, goal)
	state := make([]finite.Value, s.Variables())
	for variable := range s.Variables() {
		if state[variable] = s.free(variable); state[variable] < 0 {
			return false
		}
	}
	s.flipAll(state)
	s.flipAll(s.Init)
	return s.absorb()
}
