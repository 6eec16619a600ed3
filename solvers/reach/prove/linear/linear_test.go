package linear

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Either answer can be checked: a solution here, and a certificate by the solver, which panics at a false one.
func TestEveryAnswerHoldsUp(t *testing.T) {
	type demand struct {
		sum    Terms
		side   Side
		limit  number.Value
		strict bool
		mark   int
	}
	answers := map[bool]int{}
	for seed := range uint64(300) {
		random, s := rand.New(rand.NewPCG(seed, 1)), New(budget.Unlimited())
		small := func() number.Value { return number.Fraction(int64(random.IntN(9)-4), int64(1+random.IntN(2))) }
		var sums []Terms
		for range 2 + random.IntN(4) {
			sums = append(sums, Terms{{s.NewVar(), one}})
		}
		var demands []demand
		for range 40 {
			if random.IntN(3) == 0 {
				i, j, factor := Var(random.IntN(len(sums))), Var(random.IntN(len(sums))), small()
				s.Define(Collect([]Term{{i, one}, {j, factor}}))
				sums = append(sums, sums[i].Plus(factor, sums[j]))
			}
			v := random.IntN(len(sums))
			d := demand{sums[v], Side(random.IntN(2)), small(), random.IntN(2) == 0, s.Mark()}
			s.Bound(Var(v), d.side, d.limit, d.strict)
			demands = append(demands, d)
			solved := s.Check() == nil
			if answers[solved]++; !solved {
				keep := random.IntN(len(demands))
				s.Undo(demands[keep].mark)
				demands = demands[:keep]
			} else if slices.ContainsFunc(demands, func(d demand) bool {
				var value Point
				for _, term := range d.sum {
					value = value.Plus(term.Factor, s.Value(term.Var))
				}
				order := value.Cmp(Point{Real: d.limit}) * d.side.Sign()
				return order < 0 || order == 0 && d.strict
			}) {
				t.Fatalf("seed %d: the solution breaks a bound", seed)
			}
		}
	}
	if answers[true] < 1000 || answers[false] < 1000 {
		t.Errorf("too few of one answer: %v", answers)
	}
}

func TestOnlyATrueCertificatePasses(t *testing.T) {
	s := New(budget.Unlimited())
	x, y := s.NewVar(), s.NewVar()
	sum := s.Define(Terms{{x, one}, {y, one}})
	s.Bound(x, Upper, one, false)
	s.Bound(y, Upper, one, false)
	s.Bound(sum, Lower, number.Int(2), false)
	certificate := Conflict{{x, one.Neg()}, {y, one.Neg()}, {sum, one}}
	if s.certifies(certificate) {
		t.Error("x + y ≥ 2 has the solution 1, 1")
	}
	s.Bound(sum, Lower, number.Int(2), true)
	if !s.certifies(certificate) {
		t.Error("x + y > 2 has no solution")
	}
	if s.certifies(Conflict{{x, one.Neg()}, {sum, one}}) || s.certifies(Conflict{{x, one}, {y, one}, {sum, one.Neg()}}) {
		t.Error("a sum that is not 0, or that uses missing bounds, passed")
	}
}
