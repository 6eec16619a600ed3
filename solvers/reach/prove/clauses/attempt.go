package clauses

import (
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
)

// obligation is states that are yet to be ruled out, since they lead into a lemma.
type obligation struct {
	regression
	parent, depth int
}

// attempt is one search for an inductive set. It goes on after a guess has
// failed, to learn of other bad guesses too, but can then give no proof.
type attempt struct {
	*prover
	// The queue's memory is counted in held, so that it can be given back.
	open      budget.Queue[obligation]
	unmetered *budget.Meter
	held      int
	// failed says that a guess was withdrawn, and hopeless that the goal itself led back to a sample.
	failed, hopeless bool
}

// try makes an attempt, and reports whether another may do better.
func (p *prover) try() (again bool) {
	p.lemmas = p.lemmas[:p.settled]
	for i := range p.lemmas {
		p.lemmas[i].used = false
	}
	a := attempt{prover: p, unmetered: budget.Unlimited()}
	defer func() { p.m.Release(a.held) }()
	for _, goal := range p.bounds.Goals {
		a.push(obligation{regression: regression{states: arith.Formula{Cube: goal}}, parent: -1})
	}
	for a.open.Len() > 0 && !a.hopeless {
		if len(p.lemmas) > p.settled+len(p.bounds.Goals)+p.room {
			return p.makeRoom()
		}
		o, _ := a.open.Pop()
		a.discharge(o)
	}
	p.outcome.Exhausted = !a.failed && !a.hopeless
	return a.failed && !a.hopeless
}

func (a *attempt) push(o obligation) {
	size := 160 + arith.ConstraintBytes*cap(o.states.Cube) + 24*cap(o.states.Any)
	a.m.Reserve(size)
	a.held += size
	a.open.Push(a.unmetered, o.depth+len(o.states.Cube), o)
}

func (a *attempt) isMoot(o obligation) bool {
	return a.hopeless || o.parent >= 0 && a.lemmas[o.parent].withdrawn
}

// discharge adds lemmas until they cover an obligation. Its first guess is that the disjunctions do not matter.
func (a *attempt) discharge(o obligation) {
	if a.isMoot(o) {
		return
	}
	if len(o.states.Any) > 0 {
		whole := a.s.Expand(o.states, 1, nil)
		if len(whole) == 0 || a.covered(whole[0]) {
			return
		}
		if len(a.samples.within(whole[0])) == 0 {
			if guess := a.generalise(whole[0]); a.strikes[formsOf(guess)] < banned {
				a.add(o, whole[0], guess, true)
				return
			}
		}
	}
	for _, c := range a.expand(o.states) {
		if a.isMoot(o) || a.covered(c) {
			continue
		}
		if inside := a.samples.within(c); len(inside) > 0 {
			a.follow(inside[0], o.action, o.parent)
		} else {
			guess := a.generalise(c)
			a.add(o, c, guess, !guess.Within(c))
		}
	}
}

func (a *attempt) add(o obligation, needed, c arith.Cube, guessed bool) {
	if !needed.Within(c) || a.s.Holds(c, a.s.Init) {
		panic("clauses: a lemma loses states or holds at first")
	}
	a.lemmas = append(a.lemmas, lemma{cube: c, parent: o.parent, action: o.action, guessed: guessed, used: true})
	for _, before := range a.regress(c) {
		a.push(obligation{before, len(a.lemmas) - 1, o.depth + 1})
	}
}

// follow runs the actions that lead from a sample towards the goal, as far as the first guess, which is to blame.
func (a *attempt) follow(sample, action, at int) {
	for ; at >= 0; action, at = a.lemmas[at].action, a.lemmas[at].parent {
		if sample >= 0 {
			sample = a.samples.run(sample, action, 1)
		}
		if l := a.lemmas[at]; l.guessed {
			if sample >= 0 && a.s.Holds(l.cube, a.samples.all[sample].state) {
				a.strikes[formsOf(l.cube)]++
			} else {
				// Only the relaxed task gets there, so no sample will keep this guess from coming back.
				a.strikes[formsOf(l.cube)] += banned / 2
			}
			a.withdraw(at)
			return
		}
	}
	a.hopeless = true
	if sample >= 0 && a.s.Task.Goal.Holds(a.samples.all[sample].situation.Facts) {
		a.outcome = plansearch.Outcome{Found: true, Plan: a.samples.planTo(sample)}
	}
}

// withdraw takes back a guess with the lemmas that were added for it.
func (a *attempt) withdraw(at int) {
	a.failed, a.lemmas[at].withdrawn = true, true
	a.m.Spend(len(a.lemmas))
	for i := at + 1; i < len(a.lemmas); i++ {
		if l := &a.lemmas[i]; l.parent >= 0 && a.lemmas[l.parent].withdrawn {
			l.withdrawn = true
		}
	}
}
