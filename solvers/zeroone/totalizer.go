package zeroone

// totalizer counts true literals in unary, in a tree that is built only as far as it is asked.
// Its clauses only force outputs to be true, so they rule out no assignment of the inputs.
type totalizer struct {
	inputs      int
	outputs     []Lit // outputs[i] is true if more than i inputs are
	left, right *totalizer
}

func newTotalizer(inputs []Lit) *totalizer {
	if len(inputs) == 1 {
		return &totalizer{inputs: 1, outputs: []Lit{inputs[0]}}
	}
	half := len(inputs) / 2
	return &totalizer{inputs: len(inputs), left: newTotalizer(inputs[:half]), right: newTotalizer(inputs[half:])}
}

// atLeast returns a literal that is true if count inputs are, for count from 1 to t.inputs.
func (t *totalizer) atLeast(s *Solver, count int) Lit {
	for len(t.outputs) < count {
		t.addOutput(s)
	}
	return t.outputs[count-1]
}

func (t *totalizer) addOutput(s *Solver) {
	count := len(t.outputs) + 1
	output := s.NewVar()
	t.outputs = append(t.outputs, output)
	for left := max(0, count-t.right.inputs); left <= min(count, t.left.inputs); left++ {
		clause := append(make([]Lit, 0, 3), output)
		if left > 0 {
			clause = append(clause, t.left.atLeast(s, left).Not())
		}
		if left < count {
			clause = append(clause, t.right.atLeast(s, count-left).Not())
		}
		s.AddClause(clause...)
	}
}
