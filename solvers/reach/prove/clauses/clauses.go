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
// states on the way join the samples and the work is done again. Samples only guide the guesses.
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
	// withdrawn says that it is a guess that has failed, or was added for one.
	withdrawn bool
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

func newProver(m *budget.Meter, bounds *intervals.Analysis) *prover {
	return &prover{
		m: m, s: bounds.System, bounds: bounds, room: firstRoom, strikes: map[string]int{},
		solver: equation.New(m, bounds, len(bounds.Live) <= maxCounted), samples: newSamples(m, bounds.System), writers: bounds.Writers(),
	}
}

// Decide returns a proof with its explanation, or a plan that it came upon, or neither.
func Decide(m *budget.Meter, bounds *intervals.Analysis) (outcome plansearch.Outcome, explanation string) {
	accept.Clauses.Require(m, bounds.System.Task)
	if len(bounds.Goals) == 0 {
		return plansearch.Outcome{Exhausted: true}, bounds.Explanation()
	}
	p := newProver(m, bounds.Fork(m))
	for first := true; p.try(); first = false {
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

// makeRoom allows the next attempt more lemmas. If one guess needed over half of them, it also gets strikes.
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
