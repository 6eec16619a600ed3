// Package induction decides a task by property-directed reachability: it works
// back from the goal and learns small lemmas, "these literals never hold
// together within k steps", until the lemmas for some k also hold for k+1.
//
// A cube is a conjunction of literals, and a lemma excludes one. Frame k is the set
// of states that the lemmas for k steps allow: it holds every state within k steps
// of the initial one. To block a cube is to learn a lemma that excludes it.
//
// Lemmas mention only what matters to them, so the work grows gently with the
// number of users, payments or other objects that do not interact. A plan found
// on the way is a shortest one.
//
// The task must be in the normal form of package simplify. A recursive derived fact
// is taken to hold also where it merely supports itself; if that yields a false
// plan, the prover gives up.
package induction

import (
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
)

type literal int32

func literalOf(f task.Fact, negated bool) literal {
	if negated {
		return literal(2*f + 1)
	}
	return literal(2 * f)
}

func (l literal) fact() task.Fact { return task.Fact(l >> 1) }
func (l literal) negated() bool   { return l&1 == 1 }

// forever is the frame of the lemmas that hold in every reachable state.
const forever = math.MaxInt32

// lemma says that cube holds in no state within frame steps of the initial one.
type lemma struct {
	cube  []literal
	frame int32
}

type prover struct {
	m           *budget.Meter
	task        *task.Task
	initial     task.State
	definitions [][]task.Condition
	denials     []*task.Condition
	groups      int
	groupsOf    budget.Index
	// achievers gives the actions that may set a literal, and conditional the
	// conditional effects that do, numbered for each action from firstEffect on.
	achievers, conditional budget.Index
	firstEffect            []int32

	// open holds the lemmas that are not known to hold forever.
	open     []*lemma
	mentions [][]*lemma
	// learnt changes whenever a frame gets stronger.
	learnt int
	// solvers has one solver for each frame, as each is in use at most once; checker serves the rest.
	solvers []*solver
	checker *solver
	plan    []int
}

// Decide returns a shortest plan, or a proof with its explanation, or gives up.
// At most one fact of each group may hold in any reachable state.
func Decide(m *budget.Meter, t *task.Task, groups [][]task.Fact) (outcome plansearch.Outcome, explanation string) {
	accept.Induction.Require(m, t)
	p := newProver(m, t, groups)
	if t.Goal.Holds(p.initial) {
		return plansearch.Outcome{Found: true, Plan: []int{}}, ""
	}
	p.solvers = append(p.solvers, p.newSolver(0))
	for frame := int32(1); ; frame++ {
		s := p.newSolver(frame)
		p.solvers = append(p.solvers, s)
		blocked := !s.require(&t.Goal) || s.split(0, func() bool { return p.block(s.current(), frame) })
		s.undo(mark{})
		if !blocked {
			_, valid := t.Replay(p.plan)
			return plansearch.Outcome{Found: valid, Plan: p.plan}, ""
		}
		if invariant := p.advance(frame); invariant > 0 {
			return plansearch.Outcome{Exhausted: true}, p.explain(invariant)
		}
	}
}

func newProver(m *budget.Meter, t *task.Task, groups [][]task.Fact) *prover {
	literals := 2 * len(t.Atoms)
	p := &prover{
		m: m, task: t, initial: t.Initial(), definitions: simplify.Definitions(t), groups: len(groups),
		denials: budget.Make[*task.Condition](m, len(t.Atoms)), mentions: budget.Make[[]*lemma](m, literals),
		firstEffect: budget.Make[int32](m, len(t.Actions)+1),
	}
	p.groupsOf = budget.NewIndex(m, len(t.Atoms), func(add func(key, item int32)) {
		for g, group := range groups {
			for _, f := range group {
				add(int32(f), int32(g))
			}
		}
	})
	for a := range t.Actions {
		p.firstEffect[a+1] = p.firstEffect[a] + int32(len(t.Actions[a].When))
	}
	p.achievers = budget.NewIndex(m, literals, func(add func(key, item int32)) {
		last := make([]int32, literals)
		p.effects(func(l literal, action, _ int32) {
			if last[l] != action+1 {
				last[l] = action + 1
				add(int32(l), action)
			}
		})
	})
	p.conditional = budget.NewIndex(m, literals, func(add func(key, item int32)) {
		p.effects(func(l literal, _, effect int32) {
			if effect >= 0 {
				add(int32(l), effect)
			}
		})
	})
	p.checker = p.newSolver(0)
	return p
}

// effects visits each literal that an action sets, with the number of its conditional effect or -1.
func (p *prover) effects(visit func(l literal, action, effect int32)) {
	each := func(add, del []task.Fact, action, effect int32) {
		p.m.Spend(4)
		for _, f := range add {
			visit(literalOf(f, false), action, effect)
		}
		for _, f := range del {
			visit(literalOf(f, true), action, effect)
		}
	}
	for a := range int32(len(p.task.Actions)) {
		action := &p.task.Actions[a]
		each(action.Add, action.Del, a, -1)
		for i := range action.When {
			each(action.When[i].Add, action.When[i].Del, a, p.firstEffect[a]+int32(i))
		}
	}
}

func (p *prover) newSolver(frame int32) *solver {
	return &solver{prover: p, frame: frame, assumed: budget.Make[bool](p.m, 2*len(p.task.Atoms)), taken: budget.Make[bool](p.m, p.groups)}
}

func (p *prover) holdsAtFirst(cube []literal) bool {
	return !slices.ContainsFunc(cube, func(l literal) bool { return p.initial[l.fact()] == l.negated() })
}

// block learns that the cube is not reached within frame steps. If it is, block returns false and leaves the plan.
func (p *prover) block(cube []literal, frame int32) bool {
	p.m.Expansions++
	if p.holdsAtFirst(cube) {
		return false
	}
	earlier := p.solvers[frame-1]
	blocked := earlier.predecessors(cube, func(action int32) bool {
		if p.block(earlier.current(), frame-1) {
			return true
		}
		p.plan = append(p.plan, int(action))
		return false
	})
	if blocked {
		p.learn(p.generalise(cube, frame), frame)
	}
	return blocked
}
