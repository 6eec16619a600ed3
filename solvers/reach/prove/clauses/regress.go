package clauses

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
)

const (
	// maxSize bounds a constraint, since regression through products may double it each time.
	maxSize = 200
	// maxCubes bounds the cubes for one case of an action.
	maxCubes = 64
	// For one cube, the check against the lemmas solves maxSplits linear programs of up to maxCheck work.
	maxSplits = 64
	maxCheck  = 20 * budget.Millisecond
)

// regression includes the states from which an action leads into a cube, in one of its cases.
type regression struct {
	action int
	states arith.Formula
}

// regress leaves out the actions that change nothing that the cube reads.
func (p *prover) regress(c arith.Cube) (all []regression) {
	reads := p.readsOf(c)
	var steps []int32
	for _, v := range reads {
		steps = append(steps, p.writers.Of(int32(v))...)
	}
	slices.Sort(steps)
	wanted := func(v arith.Var) bool { return slices.Contains(reads, v) }
	done := -1
	for _, i := range slices.Compact(steps) {
		step := p.bounds.Live[i]
		if step.Action == done {
			continue
		}
		cases, fits := p.s.Cases(step.Action, wanted)
		if fits {
			done = step.Action
		} else {
			cases = []arith.Case{{If: arith.Formula{Cube: step.Guard}, Updates: step.Updates}}
		}
		for _, taken := range cases {
			if before, possible := p.before(c, taken.Updates); possible && !before.Within(c) {
				all = append(all, regression{step.Action, arith.All(taken.If, arith.Formula{Cube: before})})
			}
		}
	}
	return all
}

func (p *prover) readsOf(c arith.Cube) (reads []arith.Var) {
	for _, k := range c {
		p.s.Reads(p.s.Terms(k.Form), func(v arith.Var) { reads = append(reads, v) })
	}
	slices.Sort(reads)
	return slices.Compact(reads)
}

// before drops the constraints that get too large, or that depend on a choice.
func (p *prover) before(c arith.Cube, updates arith.Updates) (arith.Cube, bool) {
	var constraints []arith.Constraint
	for _, k := range c {
		excess := p.s.Substitute(p.s.Excess(k), updates)
		kept := p.s.Size(excess.Terms) <= max(maxSize, 2*int(p.s.Vars)) && excess.Constant.Words() <= arith.MaxWords
		p.s.Reads(excess.Terms, func(v arith.Var) { kept = kept && v < p.s.Vars })
		if !kept {
			continue
		}
		demand, possible := p.s.Positive(excess, k.Strict)
		if !possible {
			return nil, false
		}
		constraints = append(constraints, demand...)
	}
	return arith.Cube(nil).And(constraints...)
}

// expand prefers the disjunctions that share a variable with the rest.
func (p *prover) expand(f arith.Formula) []arith.Cube {
	reads := p.readsOf(f.Cube)
	return p.s.Expand(f, maxCubes, func(options []arith.Formula) bool {
		return p.s.Mentions(options, func(v arith.Var) bool { return slices.Contains(reads, v) })
	})
}

// covered reports whether each reachable state in a cube is surely in some lemma's cube.
func (p *prover) covered(c arith.Cube) bool {
	p.m.Spend(10 * len(p.lemmas))
	if i := slices.IndexFunc(p.lemmas, func(l lemma) bool { return !l.withdrawn && c.Within(l.cube) }); i >= 0 {
		p.lemmas[i].used = true
		return true
	}
	splits := maxSplits
	return p.coveredWith(c, c, &splits)
}

// coveredWith assumes the fresh constraints of a cube, and splits it along a lemma that contains a solution.
func (p *prover) coveredWith(c arith.Cube, fresh []arith.Constraint, splits *int) bool {
	if p.bounds.Where(c) == nil {
		return true
	}
	defer p.solver.Undo(p.solver.Mark())
	p.solver.Assume(fresh...)
	conflict, decided := p.solver.CheckWithin(maxCheck)
	if *splits--; conflict != nil || !decided || *splits < 0 {
		return conflict != nil
	}
	at := p.lemmaAtSolution(c)
	if at < 0 {
		return false
	}
	for _, k := range p.lemmas[at].cube {
		outside := p.s.Not(k)
		if part, possible := c.And(outside); possible && !p.coveredWith(part, arith.Cube{outside}, splits) {
			return false
		}
	}
	p.lemmas[at].used = true
	return true
}

// lemmaAtSolution picks, among the lemmas that the solution is not outside of, one that leaves the fewest parts of a cube.
func (p *prover) lemmaAtSolution(c arith.Cube) int {
	best, fewest := -1, 0
	for i, l := range p.lemmas {
		if l.withdrawn || slices.ContainsFunc(l.cube, func(k arith.Constraint) bool { return p.solver.Satisfies(p.s.Not(k)) }) {
			continue
		}
		parts := 0
		for _, k := range l.cube {
			if !c.Implies(k) {
				parts++
			}
		}
		if best < 0 || parts < fewest {
			best, fewest = i, parts
		}
	}
	return best
}
