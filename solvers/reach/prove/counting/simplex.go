package counting

import (
	"math"
	"math/rand/v2"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

const (
	// A sum below noise, or below cancelled times its terms, counts as rounding error.
	noise     = 1e-9
	cancelled = 1e-14
	// tolerance is the least infeasibility that counts, and the least pivot.
	tolerance = 1e-6
	// pivotsPerRow stops a run that cycles.
	pivotsPerRow = 20
)

// simplex is the dual simplex method, with an explicit basis inverse, for
//
//	minimise cost·x  subject to  slack − A·x = −demand,  x ≥ 0,  slack ≥ 0.
//
// The variables are the columns of A and then the slacks.
type simplex struct {
	m       *budget.Meter
	columns []column
	// producers and consumers give the columns in each row of A.
	producers, consumers budget.Index

	inverse [][]float64
	// value is each row's basic variable's value, and norm the squared length of its row of the inverse.
	value, norm []float64
	// reduced is each variable's reduced cost, and tableau its entry in the pivot row.
	reduced, tableau []float64
	// support lists where the pivot row of the inverse is not zero.
	support []int32
}

// refute returns approximate weights y ≥ 0 with y·A ≤ 0 and y·demand > 0, or nil.
func refute(m *budget.Meter, columns []column, demand []float64) []float64 {
	s := newSimplex(m, columns, demand)
	for range pivotsPerRow * len(demand) {
		row := s.leaving()
		if row < 0 {
			return nil
		}
		entering := s.entering(row)
		if entering < 0 {
			return s.inverse[row]
		}
		s.pivot(row, entering)
	}
	return nil
}

func newSimplex(m *budget.Meter, columns []column, demand []float64) *simplex {
	rows := len(demand)
	index := func(values func(c *column) []int32) budget.Index {
		return budget.NewIndex(m, rows, func(add func(key, item int32)) {
			for j := range columns {
				for _, v := range values(&columns[j]) {
					add(v, int32(j))
				}
			}
		})
	}
	s := &simplex{
		m: m, columns: columns,
		producers: index(func(c *column) []int32 { return c.produced }), consumers: index(func(c *column) []int32 { return c.consumed }),
		inverse: make([][]float64, rows), value: make([]float64, rows), norm: make([]float64, rows),
		reduced: budget.Make[float64](m, len(columns)+rows), tableau: budget.Make[float64](m, len(columns)+rows),
	}
	for i := range rows {
		s.inverse[i] = budget.Make[float64](m, rows)
		s.inverse[i][i], s.value[i], s.norm[i] = 1, -demand[i], 1
	}
	// Any positive costs will do, and unequal ones avoid ties.
	random := rand.New(rand.NewPCG(1, 1))
	for j := range columns {
		s.reduced[j] = 1 + random.Float64()
	}
	return s
}

// leaving picks an infeasible row by steepest edge, or returns -1.
func (s *simplex) leaving() int {
	s.m.Spend(len(s.value))
	row, steepest := -1, 0.0
	for i, x := range s.value {
		if x < -tolerance && x*x/s.norm[i] > steepest {
			row, steepest = i, x*x/s.norm[i]
		}
	}
	return row
}

// entering fills in the pivot row and applies the ratio test, or returns -1.
func (s *simplex) entering(row int) int {
	clear(s.tableau)
	s.support = s.support[:0]
	for i, y := range s.inverse[row] {
		if y == 0 {
			continue
		}
		producers, consumers := s.producers.Of(int32(i)), s.consumers.Of(int32(i))
		s.m.Spend(4 + (len(producers)+len(consumers))/2)
		for _, j := range producers {
			s.tableau[j] -= y
		}
		for _, j := range consumers {
			s.tableau[j] += y
		}
		s.tableau[len(s.columns)+i], s.support = y, append(s.support, int32(i))
	}
	s.m.Spend(len(s.tableau))
	entering, least := -1, math.Inf(1)
	for j, entry := range s.tableau {
		if entry < -tolerance {
			if ratio := (max(s.reduced[j], 0) + tolerance) / -entry; ratio < least && s.entry(s.inverse[row], j) < 0 {
				entering, least = j, ratio
			}
		}
	}
	return entering
}

// entry returns a variable's coefficient in the row of the tableau that belongs to a row of the inverse.
func (s *simplex) entry(inverse []float64, variable int) float64 {
	if variable >= len(s.columns) {
		return inverse[variable-len(s.columns)]
	}
	sum, size := 0.0, 0.0
	for _, v := range s.columns[variable].produced {
		sum, size = sum-inverse[v], size+math.Abs(inverse[v])
	}
	for _, v := range s.columns[variable].consumed {
		sum, size = sum+inverse[v], size+math.Abs(inverse[v])
	}
	if math.Abs(sum) < noise+cancelled*size {
		return 0
	}
	return sum
}

func (s *simplex) pivot(row, entering int) {
	pivot, source := s.tableau[entering], s.inverse[row]
	step := max(s.reduced[entering], 0) / pivot
	s.m.Spend(len(s.tableau)/4 + (6+len(s.inverse)/256)*len(s.inverse))
	for j, entry := range s.tableau {
		s.reduced[j] -= step * entry
	}
	for _, k := range s.support {
		source[k] /= pivot
	}
	s.value[row] /= pivot
	s.norm[row] /= pivot * pivot
	for i, target := range s.inverse {
		factor := s.entry(target, entering)
		if i == row || factor == 0 {
			continue
		}
		s.m.Spend(2 + len(s.support))
		norm := s.norm[i]
		for _, k := range s.support {
			old := target[k]
			fresh := old - factor*source[k]
			if math.Abs(fresh) < noise+cancelled*math.Abs(old) {
				fresh = 0
			}
			target[k], norm = fresh, norm+fresh*fresh-old*old
		}
		s.value[i] -= factor * s.value[row]
		s.norm[i] = max(norm, 1e-12)
	}
}
