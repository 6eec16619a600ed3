package zeroone

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// BenchmarkImplicitHittingSet adds, as a repair method does, one row that the last optimum misses
// at a time. Each row holds one of a few planted elements, and popular elements more often.
func BenchmarkImplicitHittingSet(b *testing.B) {
	for _, c := range []struct{ elements, width, optimum int }{
		{500, 30, 4}, {50000, 300, 3}, {2000, 10, 8},
	} {
		b.Run(fmt.Sprintf("%+v", c), func(b *testing.B) {
			for b.Loop() {
				r := rand.New(rand.NewPCG(1, 1))
				s := New()
				m := s.NewMinimizer()
				for range c.elements {
					m.Add(s.NewVar())
				}
				for range 1000 {
					row := []Lit{positive(c.elements - 1 - r.IntN(c.optimum))}
					for range c.width {
						row = append(row, positive(r.IntN(1+r.IntN(c.elements))))
					}
					if slices.ContainsFunc(row, s.Value) {
						continue
					}
					s.AddClause(row...)
					if sat, err := m.Minimize(b.Context(), nil); !sat {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(s.Effort()), "effort")
				b.ReportMetric(float64(s.conflicts), "conflicts")
			}
		})
	}
}
