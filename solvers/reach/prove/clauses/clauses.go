// Package clauses proves a goal unreachable by an inductive set of clauses over
// facts and linear constraints, such as "(pumping) and (level) > 70 never hold together".
//
// Each clause rules out a cube, a conjunction of constraints. The first cubes are
// those of the goal. For each, the states from which an action leads into it must be ruled
// out too: by the intervals, by the state equation, by cubes already there, or by a
// new one. If none is left to add and none holds at first, no reachable state is in any.
//
// A new cube is made as general as a sample of reachable states allows, as in Cubicle's
// backward reachability with approximations. If that guess leads back to a sample, the
// states on the way join the samples and the work starts again. Samples only guide the guesses.
package clauses

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/equation"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
)

const (
	// The room for lemmas, beyond one for each way to meet the goal, starts at firstRoom and grows to lastRoom.
	firstRoom = 24
	lastRoom  = 4096
	// maxCounted is the most steps for which the state equation is used.
	maxCounted = 1000
)

// lemma is a cube that is to hold in no reachable state.
type lemma struct {
	cube arith.Cube
	// The action leads from the cube, unless that is a guess, into the parent's. The goal's cubes have the parent -1.
	parent, action int
	// guessed says that the cube is larger than it had to be, and used that the proof needs it.
	guessed, used bool
}

// obligation is states that are yet to be ruled out.
type obligation struct {
	regression
	parent, depth int
}

type prover struct {
	m       *budget.Meter
	s       *arith.System
	bounds  *intervals.Analysis
	solver  *equation.Solver
	samples *samples
	// writers gives the live steps that update a variable, in order.
	writers budget.Index

	// The first settled lemmas are inductive by themselves.
	lemmas  []lemma
	settled int
	room    int
	strikes map[string]int
	outcome plansearch.Outcome
}

// Decide returns a proof with its explanation, or a plan that it came upon, or neither.
func Decide(m *budget.Meter, bounds *intervals.Analysis) (outcome plansearch.Outcome, explanation string) {
	accept.Clauses.Require(m, bounds.System.Task)
	if len(bounds.Goals) == 0 {
		return plansearch.Outcome{Exhausted: true}, bounds.Explanation()
	}
	bounds = bounds.Fork(m)
	p := &prover{
		m: m, s: bounds.System, bounds: bounds, room: firstRoom, strikes: map[string]int{},
		solver: equation.New(m, bounds, len(bounds.Live) <= maxCounted), samples: newSamples(m, bounds.System),
	}
	p.writers = budget.NewIndex(m, int(p.s.Vars), func(add func(key, item int32)) {
		for i, step := range bounds.Live {
			for _, u := range step.Updates {
				add(int32(u.Var), int32(i))
			}
		}
	})
	for first := true; p.attempt(); first = false {
		if first {
			p.lemmas = p.seeds()
			p.keepInductive()
			p.settled = len(p.lemmas)
		}
	}
	if p.outcome.Exhausted {
		explanation = p.explain()
	}
	return p.outcome, explanation
}

// attempt looks for an inductive set, and reports whether another attempt may do better.
func (p *prover) attempt() (again bool) {
	p.lemmas = p.lemmas[:p.settled]
	for i := range p.lemmas {
		p.lemmas[i].used = false
	}
	// The queue's memory is counted here, so that it can be given back after each attempt.
	var open budget.Queue[obligation]
	unmetered, held := budget.Unlimited(), 0
	defer func() { p.m.Release(held) }()
	push := func(o obligation) {
		size := 160 + arith.ConstraintBytes*cap(o.states.Cube) + 24*cap(o.states.Any)
		p.m.Reserve(size)
		held += size
		open.Push(unmetered, o.depth+len(o.states.Cube), o)
	}
	for _, goal := range p.bounds.Goals {
		push(obligation{regression: regression{states: arith.Formula{Cube: goal}}, parent: -1})
	}
	for open.Len() > 0 {
		o, _ := open.Pop()
		if len(o.states.Any) > 0 && p.covered(o.states.Cube) {
			continue
		}
		for _, c := range p.expand(o.states) {
			if p.covered(c) {
				continue
			}
			// The initial state is a sample, so no lemma holds at first.
			if inside := p.samples.within(c); len(inside) > 0 {
				return p.follow(inside[0], o.action, o.parent)
			}
			if len(p.lemmas) >= p.settled+len(p.bounds.Goals)+p.room {
				return p.makeRoom()
			}
			guess := p.generalise(c)
			if !c.Within(guess) || p.s.Holds(guess, p.s.Init) {
				panic("clauses: a guess loses states or holds at first")
			}
			p.lemmas = append(p.lemmas, lemma{guess, o.parent, o.action, !guess.Within(c), true})
			for _, before := range p.regress(guess) {
				push(obligation{before, len(p.lemmas) - 1, o.depth + 1})
			}
		}
	}
	p.outcome.Exhausted = true
	return false
}

// follow runs the actions that lead from a sample towards the goal, as far as the first guess, which is to blame.
func (p *prover) follow(sample, action, at int) (again bool) {
	for ; at >= 0; action, at = p.lemmas[at].action, p.lemmas[at].parent {
		if sample >= 0 {
			sample = p.samples.run(sample, action, 1)
		}
		if l := p.lemmas[at]; l.guessed {
			if sample >= 0 && p.s.Holds(l.cube, p.samples.all[sample].state) {
				p.strikes[formsOf(l.cube)]++
			} else {
				// Only the relaxed task gets there, so no sample will keep this guess from coming back.
				p.strikes[formsOf(l.cube)] += banned / 2
			}
			return true
		}
	}
	if sample >= 0 && p.s.Task.Goal.Holds(p.samples.all[sample].situation.Facts) {
		p.outcome = plansearch.Outcome{Found: true, Plan: p.samples.planTo(sample)}
	}
	return false
}

// makeRoom blames the guess that has led to the most lemmas without a further guess.
func (p *prover) makeRoom() (again bool) {
	offspring, worst := make([]int, len(p.lemmas)), -1
	for i := len(p.lemmas) - 1; i >= p.settled; i-- {
		offspring[i]++
		if l := p.lemmas[i]; !l.guessed && l.parent >= 0 {
			offspring[l.parent] += offspring[i]
		} else if l.guessed && offspring[i] > p.room/2 {
			worst = i
		}
	}
	if worst >= 0 {
		p.strikes[formsOf(p.lemmas[worst].cube)] += banned / 2
		p.room += p.room / 4
	} else {
		p.room *= 2
	}
	return p.room <= lastRoom
}

func (p *prover) explain() string {
	var used []arith.Cube
	for _, l := range slices.Concat(p.lemmas[p.settled:], p.lemmas[:p.settled]) {
		if l.used {
			used = append(used, l.cube)
		}
	}
	if used == nil {
		return p.s.Never(p.bounds.Goals[0]) + ", by the state equation"
	}
	return p.s.Inductive(used, len(used), "")
}
