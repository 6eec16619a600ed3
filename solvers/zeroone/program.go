package zeroone

import (
	"context"
	"slices"
)

// Program is a 0/1 program as plain data, which any solver can take.
type Program struct {
	Vars    int
	Clauses [][]Lit
	// Objectives are minimised in order. Each counts how many of its positive literals are true.
	Objectives [][]Lit
}

// NewVar returns the positive literal of a new variable.
func (p *Program) NewVar() Lit {
	p.Vars++
	return positive(p.Vars - 1)
}

// AddClause requires one of the literals to be true.
func (p *Program) AddClause(lits ...Lit) {
	p.Clauses = append(p.Clauses, slices.Clone(lits))
}

// Solution is an optimal assignment, or the proved fact that there is no assignment.
type Solution struct {
	Feasible bool
	Values   []bool // by variable
}

// Value returns the literal's value in a feasible solution.
func (s Solution) Value(l Lit) bool { return s.Values[l.Var()] != l.Negated() }

// SolveProgram solves a program to optimality. The error is a *limit.Error.
func SolveProgram(ctx context.Context, p *Program) (Solution, error) {
	s := New()
	for range p.Vars {
		s.NewVar()
	}
	for _, clause := range p.Clauses {
		s.AddClause(clause...)
	}
	objectives := p.Objectives
	if len(objectives) == 0 {
		objectives = [][]Lit{nil}
	}
	for _, objective := range objectives {
		m := s.NewMinimizer()
		for _, cost := range objective {
			m.Add(cost)
		}
		if sat, err := m.Minimize(ctx, nil); !sat {
			return Solution{}, err
		}
		for _, l := range m.Bound() {
			s.AddClause(l)
		}
	}
	values := make([]bool, p.Vars)
	for v := range values {
		values[v] = s.Value(positive(v))
	}
	return Solution{Feasible: true, Values: values}, nil
}
