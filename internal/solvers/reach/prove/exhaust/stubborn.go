package exhaust

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/finite"
)

// After trialStates states, stubborn sets are dropped unless they pruned a fifth of the operators.
const trialStates = 1000

// stubborn is partial-order reduction. It picks operators of which every plan
// has one that could just as well come first, so that the order of independent
// steps is tried only once.
type stubborn struct {
	*costed
	setters, readers budget.Index
	// An operator is in the set, and a value's setters or readers are, if the mark equals stamp.
	operatorMark, settersMark, readersMark []int
	stamp                                  int
	pending                                []int32
	offered, kept                          int
}

func newStubborn(m *budget.Meter, t *costed) *stubborn {
	return &stubborn{
		costed: t, setters: t.Setters(m), readers: t.Readers(m),
		operatorMark: budget.Make[int](m, len(t.Operators)), settersMark: make([]int, len(t.Fact)), readersMark: make([]int, len(t.Fact)),
	}
}

// prune filters, in place, the applicable operators of a state that is no goal.
func (s *stubborn) prune(m *budget.Meter, state []finite.Value, applicable []int32) []int32 {
	if s.stamp >= trialStates && 5*s.kept > 4*s.offered {
		return applicable
	}
	s.stamp++
	s.pending = s.pending[:0]
	s.enable(state, s.Goals[0])
	found := 0
	for i := 0; i < len(s.pending) && found < len(applicable); i++ {
		op := &s.Operators[s.pending[i]]
		if m.Spend(3 + len(op.Pre)); s.enable(state, op.Pre) {
			continue
		}
		found++
		// Those that it would disable or overwrite must not come before it.
		for _, v := range op.Effects {
			first, end := s.First[s.Variable[v]], s.First[s.Variable[v]+1]
			m.Spend(int(end - first))
			for other := first; other < end; other++ {
				if other != v {
					s.include(&s.setters, s.settersMark, other)
					s.include(&s.readers, s.readersMark, other)
				}
			}
		}
	}
	m.Spend(len(s.pending))
	s.offered += len(applicable)
	applicable = slices.DeleteFunc(applicable, func(o int32) bool { return s.operatorMark[o] != s.stamp })
	s.kept += len(applicable)
	return applicable
}

// enable includes the setters of one of the values that do not hold, and reports whether there is one.
func (s *stubborn) enable(state, values []finite.Value) bool {
	missing := finite.Value(-1)
	for _, v := range values {
		if state[s.Variable[v]] == v {
			continue
		}
		if s.settersMark[v] == s.stamp {
			return true
		}
		if missing < 0 || len(s.setters.Of(v)) < len(s.setters.Of(missing)) {
			missing = v
		}
	}
	if missing >= 0 {
		s.include(&s.setters, s.settersMark, missing)
	}
	return missing >= 0
}

func (s *stubborn) include(operators *budget.Index, marks []int, v finite.Value) {
	if marks[v] == s.stamp {
		return
	}
	marks[v] = s.stamp
	for _, o := range operators.Of(v) {
		if s.operatorMark[o] != s.stamp {
			s.operatorMark[o], s.pending = s.stamp, append(s.pending, o)
		}
	}
}
