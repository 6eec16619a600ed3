package cover

import (
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/equation"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

const (
	// The state equation may use firstCredit work, as much again as the search, and a reward for each marking that it rules out.
	firstCredit = 20 * budget.Millisecond
	reward      = 5 * budget.Millisecond
	// maxWeights bounds the weights of all remembered invariants.
	maxWeights = 1 << 20
)

// pruner rules out markings by the state equation, and remembers the invariants that did it.
type pruner struct {
	m      *budget.Meter
	net    *net
	bounds *intervals.Analysis
	solver *equation.Solver
	// spent is the work of the solver, and earned its rewards.
	spent, earned int64
	// reason says why the first marking was ruled out.
	reason string

	// An invariant says that the weighted counts above the places' least ones are at most its supply.
	weights  [][]weight
	supplies []int64
	stored   int
	// demands is room for a sum for each invariant.
	demands []int64
}

type weight struct {
	invariant int32
	factor    int64
}

// knownToExclude tries the remembered invariants.
func (p *pruner) knownToExclude(needs marking) (excluded bool) {
	for _, x := range needs {
		p.m.Spend(2 + 2*len(p.weights[x.place]))
		for _, w := range p.weights[x.place] {
			// No product overflows, and the sums stop at the first that passes its supply.
			p.demands[w.invariant] += w.factor * min(x.count-p.net.places[x.place].least, maxFactor)
			if excluded = p.demands[w.invariant] > p.supplies[w.invariant]; excluded {
				break
			}
		}
		if excluded {
			break
		}
	}
	for _, x := range needs {
		for _, w := range p.weights[x.place] {
			p.demands[w.invariant] = 0
		}
	}
	return excluded
}

const maxFactor = 1 << 30

// excludes asks the state equation, as long as that pays.
func (p *pruner) excludes(needs marking) bool {
	start := p.m.Ticks()
	credit := firstCredit + p.earned + (start - p.spent) - p.spent
	if credit < p.spent/8 {
		return false
	}
	if p.solver == nil {
		p.solver = equation.New(p.m, p.bounds, true)
	}
	cube := p.net.cubeOf(needs)
	conflict, _ := p.solver.Excludes(cube, credit)
	if conflict != nil {
		if p.reason == "" {
			p.reason = p.solver.Explain(cube, conflict)
		}
		p.earned += reward
		p.remember(p.solver.Invariant(conflict))
	}
	p.spent += p.m.Ticks() - start
	return conflict != nil
}

// remember keeps terms that never rise above their initial value, if each has a least value.
func (p *pruner) remember(terms linear.Terms) {
	s := p.bounds.System
	var supply, unit number.Value
	var counted linear.Terms
	for _, term := range terms {
		if term.Var >= s.Vars {
			return
		}
		form, size := arith.FormOf(term.Var)+arith.Form(linear.SideOf(term.Factor)), term.Factor.Abs()
		floor, found := p.bounds.Floor(form)
		if !found {
			return
		}
		supply = supply.Add(size.Mul(s.Evaluate(s.Terms(form), s.Init).Sub(floor.Bound)))
		if at, found := p.net.placeOf[form]; found && p.net.places[at].least > -huge {
			factor := size.Mul(p.net.places[at].spacing)
			counted, unit = append(counted, linear.Term{Var: linear.Var(at), Factor: factor}), number.GCD(unit, factor)
		}
	}
	if len(counted) == 0 || p.stored+len(counted) > maxWeights {
		return
	}
	whole, fits := small(supply.Div(unit).Floor())
	if !fits {
		return
	}
	p.m.Reserve(32 * len(counted))
	for _, term := range counted {
		// Leaving a weight out only weakens the invariant.
		if factor, fits := term.Factor.Div(unit).Int64(); fits && factor <= maxFactor {
			p.weights[term.Var] = append(p.weights[term.Var], weight{int32(len(p.supplies)), factor})
		}
	}
	p.supplies, p.demands, p.stored = append(p.supplies, whole), append(p.demands, 0), p.stored+len(counted)
}
