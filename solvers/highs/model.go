package highs

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// model is a program as linear rows over binary columns. Variable n is column xn.
type model struct {
	used      []bool // by variable: whether a row has it; the others are false
	objective []term
	rows      []row
	// feasible says that an earlier objective had a solution, which still satisfies the rows.
	feasible bool
}

type term struct{ variable, coefficient int }

// row requires its terms to add up to at least its bound.
type row struct {
	terms []term
	bound int
}

func newModel(program *zeroone.Program) *model {
	m := &model{used: make([]bool, program.Vars)}
	for _, clause := range program.Clauses {
		lits := slices.Compact(slices.Sorted(slices.Values(clause)))
		r, tautology := row{bound: 1}, false
		for i, l := range lits {
			tautology = tautology || i > 0 && lits[i-1] == l.Not()
			if l.Negated() {
				r.terms, r.bound = append(r.terms, term{l.Var(), -1}), r.bound-1
			} else {
				r.terms = append(r.terms, term{l.Var(), 1})
			}
		}
		if !tautology {
			m.rows = append(m.rows, r)
			for _, t := range r.terms {
				m.used[t.variable] = true
			}
		}
	}
	return m
}

// takeObjectives combines the first objectives into one weighted sum, in which each outweighs all
// after it. It stops before the weights grow so large that HiGHS's rounding could hide a cost of 1.
func (m *model) takeObjectives(objectives [][]zeroone.Lit) (taken, remaining [][]zeroone.Lit) {
	const maxWeight = 100_000
	weights, count := map[int]int{}, 0
	for firstWeight := 1; count < len(objectives); count++ {
		if count > 0 {
			if firstWeight *= len(objectives[count]) + 1; firstWeight > maxWeight {
				break
			}
		}
		for variable := range weights {
			weights[variable] *= len(objectives[count]) + 1
		}
		for _, l := range objectives[count] {
			weights[l.Var()]++
		}
	}
	m.objective = m.terms(weights)
	return objectives[:count], objectives[count:]
}

func (m *model) terms(weights map[int]int) (terms []term) {
	for _, variable := range slices.Sorted(maps.Keys(weights)) {
		if m.used[variable] {
			terms = append(terms, term{variable, weights[variable]})
		}
	}
	return terms
}

// keepCost adds the row that keeps an objective as low as it is in the solution.
func (m *model) keepCost(objective []zeroone.Lit, solution zeroone.Solution) {
	weights := map[int]int{}
	for _, l := range objective {
		weights[l.Var()]--
	}
	if terms := m.terms(weights); len(terms) > 0 {
		m.rows = append(m.rows, row{terms, sum(terms, solution.Values)})
	}
	m.feasible = true
}

func sum(terms []term, values []bool) (total int) {
	for _, t := range terms {
		if values[t.variable] {
			total += t.coefficient
		}
	}
	return total
}

// text returns the model in LP format.
func (m *model) text() string {
	var lp strings.Builder
	writeTerms := func(terms []term) {
		for i, t := range terms {
			if i%16 == 15 {
				lp.WriteString("\n")
			}
			fmt.Fprintf(&lp, " %+d x%d", t.coefficient, t.variable)
		}
	}
	lp.WriteString("Minimize\n cost:")
	writeTerms(m.objective)
	lp.WriteString("\nSubject To\n")
	for i, r := range m.rows {
		fmt.Fprintf(&lp, " r%d:", i)
		writeTerms(r.terms)
		fmt.Fprintf(&lp, " >= %d\n", r.bound)
	}
	lp.WriteString("Binary\n")
	for variable, used := range m.used {
		if used {
			fmt.Fprintf(&lp, " x%d\n", variable)
		}
	}
	lp.WriteString("End\n")
	return lp.String()
}

// readSolution reads and checks a solution file.
func (m *model) readSolution(text string) (zeroone.Solution, error) {
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
	if len(lines) < 2 || lines[0] != "Model status" {
		return zeroone.Solution{}, fmt.Errorf("the answer of HiGHS is no solution file: it begins %.40q", text)
	}
	switch status := lines[1]; {
	case status == "Time limit reached":
		return zeroone.Solution{}, &limit.Error{Kind: limit.Time, Detail: "in HiGHS"}
	case status == "Memory limit reached":
		return zeroone.Solution{}, &limit.Error{Kind: limit.Memory, Detail: "in HiGHS"}
	case !m.feasible && (status == "Infeasible" || status == "Primal infeasible or unbounded"):
		return zeroone.Solution{}, nil
	case status != "Optimal":
		return zeroone.Solution{}, fmt.Errorf("HiGHS ended with the unexpected status %.40q", status)
	}
	values, err := m.readValues(lines)
	if err != nil {
		return zeroone.Solution{}, err
	}
	if i := slices.IndexFunc(m.rows, func(r row) bool { return sum(r.terms, values) < r.bound }); i >= 0 {
		return zeroone.Solution{}, fmt.Errorf("the answer of HiGHS breaks constraint %d of the program", i)
	}
	return zeroone.Solution{Feasible: true, Values: values}, nil
}

func (m *model) readValues(lines []string) ([]bool, error) {
	// The executable goes on to list each column again, with its dual value.
	first := map[string]string{}
	for _, line := range slices.Backward(lines) {
		name, value, _ := strings.Cut(line, " ")
		first[name] = value
	}
	values := make([]bool, len(m.used))
	for variable, used := range m.used {
		if !used {
			continue
		}
		name := "x" + strconv.Itoa(variable)
		value, err := strconv.ParseFloat(strings.TrimSpace(first[name]), 64)
		if value = math.Round(value); err != nil || value != 0 && value != 1 {
			return nil, fmt.Errorf("the answer of HiGHS has %.40q for %s, which must be 0 or 1", first[name], name)
		}
		values[variable] = value == 1
	}
	return values, nil
}
