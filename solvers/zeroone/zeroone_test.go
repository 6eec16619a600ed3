package zeroone

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

// assignment has one bit for each variable.
type assignment uint

func (a assignment) value(l Lit) bool { return (a>>l.Var()&1 == 1) != l.Negated() }

func count(value func(Lit) bool, lits []Lit) (n int) {
	for _, l := range lits {
		if value(l) {
			n++
		}
	}
	return n
}

func satisfies(value func(Lit) bool, clauses [][]Lit, assumptions []Lit) bool {
	return count(value, assumptions) == len(assumptions) &&
		!slices.ContainsFunc(clauses, func(c []Lit) bool { return count(value, c) == 0 })
}

func (p *Program) costs(value func(Lit) bool) (costs []int) {
	for _, objective := range p.Objectives {
		costs = append(costs, count(value, objective))
	}
	return costs
}

// bruteForce returns the least costs of a model.
func (p *Program) bruteForce(assumptions []Lit) (best []int, sat bool) {
	for a := range assignment(1) << p.Vars {
		if !satisfies(a.value, p.Clauses, assumptions) {
			continue
		}
		if costs := p.costs(a.value); !sat || slices.Compare(costs, best) < 0 {
			best, sat = costs, true
		}
	}
	return best, sat
}

// randomLits are mostly positive, so that optima are well above 0.
func randomLits(r *rand.Rand, vars, n int) []Lit {
	lits := make([]Lit, n)
	for i := range lits {
		if lits[i] = positive(r.IntN(vars)); r.IntN(4) == 0 {
			lits[i] = lits[i].Not()
		}
	}
	return lits
}

func drawRand(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

func load(p *Program) *Solver {
	s := New()
	for range p.Vars {
		s.NewVar()
	}
	for _, clause := range p.Clauses {
		s.AddClause(clause...)
	}
	return s
}

func checkFailed(t *rapid.T, s *Solver, p *Program, assumptions []Lit) {
	failed := s.Failed()
	if _, sat := p.bruteForce(failed); sat || slices.ContainsFunc(failed, func(l Lit) bool { return !slices.Contains(assumptions, l) }) {
		t.Fatalf("%v is not an unsatisfiable subset of %v", failed, assumptions)
	}
}

func TestIncrementalMinimizeEqualsBruteForce(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		r := drawRand(t)
		p := &Program{Vars: 2 + r.IntN(8), Objectives: make([][]Lit, 2)}
		s := load(p)
		s.schedule.nextReduction = r.Int64N(3)
		minimizers := []*Minimizer{s.NewMinimizer(), s.NewMinimizer()}
		for range 12 {
			for range 3 {
				p.AddClause(randomLits(r, p.Vars, 2+r.IntN(3))...)
				s.AddClause(p.Clauses[len(p.Clauses)-1]...)
				which, cost := r.IntN(2), randomLits(r, p.Vars, 1)[0]
				p.Objectives[which] = append(p.Objectives[which], cost)
				minimizers[which].Add(cost)
			}
			checkMinimize(t, p, minimizers, randomLits(r, p.Vars, r.IntN(3)))
		}
	})
}

func checkMinimize(t *rapid.T, p *Program, minimizers []*Minimizer, assumptions []Lit) {
	want, wantSat := p.bruteForce(assumptions)
	within := assumptions
	for i, m := range minimizers {
		sat, err := m.Minimize(t.Context(), within)
		if err != nil || sat != wantSat {
			t.Fatalf("got %v, %v; want %v", sat, err, wantSat)
		}
		if !sat {
			checkFailed(t, m.solver, p, assumptions)
			return
		}
		got := p.costs(m.solver.Value)
		if !satisfies(m.solver.Value, p.Clauses, assumptions) || !slices.Equal(got[:i+1], want[:i+1]) || m.LowerBound() != want[i] {
			t.Fatalf("objective %d: costs %v, bound %d; want %v", i, got, m.LowerBound(), want)
		}
		within = append(m.Bound(), within...)
	}
}

func TestBoundLeavesExactlyTheOptima(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		r := drawRand(t)
		p := randomProgram(r, 7)
		s := load(p)
		m := s.NewMinimizer()
		costs := randomLits(r, p.Vars, 10)
		for _, cost := range costs {
			m.Add(cost)
		}
		if _, err := m.Minimize(t.Context(), nil); err != nil {
			t.Fatal(err)
		}
		for a := range assignment(1) << p.Vars {
			assumptions := m.Bound()
			for v := range p.Vars {
				assumptions = append(assumptions, positive(v)|Lit(^a>>v&1))
			}
			want := satisfies(a.value, p.Clauses, nil) && count(a.value, costs) <= m.LowerBound()
			if got, _ := s.Solve(t.Context(), assumptions); got != want {
				t.Fatalf("assignment %b: got %v, want %v", a, got, want)
			}
		}
	})
}

func randomProgram(r *rand.Rand, vars int) *Program {
	p := &Program{Vars: vars}
	for range r.IntN(5 * vars) {
		p.AddClause(randomLits(r, vars, 2+r.IntN(3))...)
	}
	if r.IntN(4) == 0 {
		p.AddClause(randomLits(r, vars, r.IntN(2))...)
	}
	for range r.IntN(4) {
		var objective []Lit
		for _, v := range r.Perm(vars)[r.IntN(vars):] {
			objective = append(objective, positive(v))
		}
		p.Objectives = append(p.Objectives, objective)
	}
	return p
}

func TestSolveProgramEqualsBruteForce(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		r := drawRand(t)
		p := randomProgram(r, 1+r.IntN(13))
		want, feasible := p.bruteForce(nil)
		got, err := SolveProgram(t.Context(), p)
		if err != nil || got.Feasible != feasible {
			t.Fatalf("got %v, %v; want %v", got, err, feasible)
		}
		if feasible && (!satisfies(got.Value, p.Clauses, nil) || !slices.Equal(p.costs(got.Value), want)) {
			t.Fatalf("got %v at %v; want %v", got, p.costs(got.Value), want)
		}
	})
}

// pigeons seats each pigeon in a hole of its own, which takes many conflicts to refute.
func pigeons(pigeons, holes int) *Program {
	p := &Program{Vars: pigeons * holes}
	for pigeon := range pigeons {
		var somewhere []Lit
		for hole := range holes {
			somewhere = append(somewhere, positive(pigeon*holes+hole))
			for other := range pigeon {
				p.AddClause(somewhere[hole].Not(), positive(other*holes+hole).Not())
			}
		}
		p.AddClause(somewhere...)
	}
	return p
}

func TestLongRefutation(t *testing.T) {
	s := load(pigeons(9, 8))
	if sat, err := s.Solve(t.Context(), nil); sat || err != nil {
		t.Errorf("got %v, %v", sat, err)
	}
	if s.conflicts < newSchedule().nextReduction {
		t.Errorf("%d conflicts do not exercise the forgetting of clauses", s.conflicts)
	}
}

func TestPlantedModelsSurviveLongSearches(t *testing.T) {
	testkit.Check(t, 20, func(t *rapid.T) {
		r := drawRand(t)
		p := &Program{Vars: 200}
		planted := Solution{Values: make([]bool, p.Vars)}
		for v := range p.Vars {
			planted.Values[v] = r.IntN(2) == 0
		}
		for len(p.Clauses) < 5*p.Vars {
			clause := []Lit{Lit(r.IntN(2 * p.Vars)), Lit(r.IntN(2 * p.Vars)), Lit(r.IntN(2 * p.Vars))}
			if n := count(planted.Value, clause); n == 1 || n == 2 {
				p.AddClause(clause...)
			}
		}
		s := load(p)
		s.schedule.nextReduction, s.schedule.reductionInterval = 10, 10
		if sat, err := s.Solve(t.Context(), nil); !sat || err != nil || !satisfies(s.Value, p.Clauses, nil) {
			t.Fatalf("got %v, %v, or a wrong model", sat, err)
		}
	})
}

// expiring is a context that ends after a number of looks at it.
type expiring struct {
	context.Context
	looks int
}

func (e *expiring) Err() error {
	if e.looks--; e.looks < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestSearchNoticesTheDeadline(t *testing.T) {
	s := load(pigeons(15, 14))
	if _, err := s.Solve(&expiring{t.Context(), 3}, nil); limit.KindOf(err) != limit.Time {
		t.Errorf("got %v", err)
	}
	if s.Effort() == 0 || s.Effort() > 5000 || s.Bytes() == 0 {
		t.Errorf("effort %d, bytes %d", s.Effort(), s.Bytes())
	}
}

func TestMinimizeGoesOnAfterAnInterruption(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		r := drawRand(t)
		p := randomProgram(r, 10)
		p.Objectives = [][]Lit{randomLits(r, p.Vars, 15)}
		m := load(p).NewMinimizer()
		for _, cost := range p.Objectives[0] {
			m.Add(cost)
		}
		_, _ = m.Minimize(&expiring{t.Context(), r.IntN(12)}, nil)
		if want, sat := p.bruteForce(nil); sat && m.LowerBound() > want[0] {
			t.Fatalf("the bound %d is above the optimum %d", m.LowerBound(), want[0])
		}
		checkMinimize(t, p, []*Minimizer{m}, nil)
	})
}
