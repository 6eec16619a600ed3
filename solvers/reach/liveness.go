package reach

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/live"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

const (
	// graphLook is the work of the first try to list all states.
	graphLook = 10 * budget.Millisecond
	// trapLook is the work that a person's trap gets for a shortest one, even unasked.
	trapLook = 200 * budget.Millisecond
)

// Liveness answers "can the goal be reached from every reachable state?".
//
// Reachable says that it can. Plan then leads to the goal from the initial state, and
// Proof covers the other states. Unreachable says that it cannot: Proof shows the goal
// lost after Trap, and Shortest says that no trap has fewer steps.
type Liveness struct {
	Result
	// Trap is replayed. It is empty if the goal is lost from the start, and nil for the other verdicts.
	Trap []int
}

// DecideLive proves that a task's goal is live, or finds a trap.
func DecideLive(ctx context.Context, t *task.Task, opts Options) Liveness {
	return decideLive(ctx, t, opts, graphLook)
}

func decideLive(ctx context.Context, t *task.Task, opts Options, look int64) Liveness {
	d := liveDecision{ctx: ctx, opts: opts, original: t}
	err := budget.Run(ctx, opts.Limits(), func(m *budget.Meter) {
		d.m = m
		d.run(look)
	})
	if d.Verdict == Unknown && err != nil {
		d.Stopped = err
	}
	if d.Verdict != Unknown {
		ran, reaches := 0, false
		if err := number.Catch(func() {
			ran, _ = t.Replay(d.Trap)
			_, reaches = t.Replay(d.Plan)
		}); err != nil {
			d.Liveness = Liveness{Result: Result{Stopped: err}}
		} else if ran < len(d.Trap) || d.Verdict == Reachable && !reaches {
			panic("reach: a plan or a trap of a live goal does not replay")
		}
	}
	d.Expansions, d.Effort = d.m.Expansions, d.m.Ticks()/budget.Microsecond+1
	return d.Liveness
}

// liveDecision is one run of DecideLive. Its Liveness is good whenever a limit strikes.
type liveDecision struct {
	Liveness
	ctx      context.Context
	m        *budget.Meter
	opts     Options
	original *task.Task
	simple   *simplify.Task
}

func (d *liveDecision) run(look int64) {
	m, t := d.m, d.original
	m.Check()
	accept.Replay.Require(m, t)
	if t.Numbers != nil {
		d.runNumeric(look)
		return
	}
	var reachable relax.Reachable
	m.Scratch(func() { reachable = relax.NewGraph(m, t).Reachable(m) })
	if !reachable.Goal() {
		d.lostAtFirst(proved("relaxed reachability", explainRelaxed(t, &reachable)).Proof)
		return
	}
	d.simple = simplify.ForLiveness(m, t, &reachable)
	sp := statespace.New(m, d.simple.Task, nil)
	var answer *Liveness
	if accept.StateGraph.Takes(sp.Task) {
		m.Scratch(func() { answer = livenessOf(live.Exhaust(m, sp, look)) })
	}
	if answer != nil {
		d.adopt(answer)
	} else {
		d.race(sp)
	}
	if d.Verdict == Unreachable && len(d.Trap) > 0 && !d.opts.AnyWitness {
		d.explainTrap()
	}
}

func (d *liveDecision) lostAtFirst(proof Proof) {
	d.Liveness = Liveness{Result{Verdict: Unreachable, Proof: proof, Shortest: true}, []int{}}
}

func (d *liveDecision) adopt(answer *Liveness) {
	d.Liveness = *answer
	if d.Verdict == Reachable {
		d.Plan = d.simple.Original(answer.Plan)
	} else {
		d.Trap = d.simple.Original(answer.Trap)
	}
}

// livenessOf returns nil for a graph that is not complete.
func livenessOf(g live.Graph) *Liveness {
	const technique = "exhaustive search"
	switch {
	case !g.Complete:
		return nil
	case g.Trap != nil:
		return &Liveness{Result{Verdict: Unreachable, Shortest: true, Proof: Proof{technique, "no plan leads to it"}}, g.Trap}
	}
	explanation := fmt.Sprintf("the goal can be reached from each of the states that matter for it (%d searched)", g.States)
	return &Liveness{Result: Result{Verdict: Reachable, Plan: g.Plan, Shortest: true, Proof: Proof{technique, explanation}}}
}

// race settles a task whose states are too many for a first look.
func (d *liveDecision) race(sp *statespace.Space) {
	first := decision{ctx: d.ctx, m: d.m, opts: Options{AnyWitness: true}}
	d.m.Scratch(func() { first.run(sp.Task, quickLook) })
	switch first.Verdict {
	case Unknown:
		d.Stopped = first.Stopped
		return
	case Unreachable:
		d.lostAtFirst(first.Proof)
		return
	case Reachable:
	}
	// lastLoss is the proof for the state that the sampler last found lost.
	var lastLoss Proof
	sampler := &live.Sampler{Space: sp, Judge: func(m *budget.Meter, t *task.Task, effort int64) live.Fate {
		if d.opts.Effort > 0 {
			effort = min(effort, d.opts.Effort)
		}
		result := Decide(d.ctx, t, Options{AnyWitness: true, Effort: effort, Memory: d.opts.Memory})
		m.Spend(int(result.Effort * budget.Microsecond))
		if result.Verdict == Unreachable {
			lastLoss = result.Proof
		}
		return map[Verdict]live.Fate{Reachable: live.Winning, Unreachable: live.Lost}[result.Verdict]
	}}
	type job = budget.Job[Liveness]
	answer, err := budget.Race(d.m, math.MaxInt64, []job{
		{Activity: "listing all states", Share: 2, Run: func(m *budget.Meter) (*Liveness, []job) {
			_, packed := repack(m, sp)
			return livenessOf(live.Exhaust(m, packed, math.MaxInt64)), nil
		}},
		{Activity: "trying a proof by undoing", Share: boundedShare, Run: func(m *budget.Meter) (*Liveness, []job) {
			return byUndoing(m, sp.Task, first.Plan), []job{{Activity: "listing the states of independent parts", Share: 2, Run: func(m *budget.Meter) (*Liveness, []job) {
				return livenessOf(live.ExhaustParts(m, sp.Task)), nil
			}}}
		}},
		{Activity: "sampling states", Share: 2, Run: func(m *budget.Meter) (*Liveness, []job) {
			if trap := sampler.Find(m); trap != nil {
				return &Liveness{Result{Verdict: Unreachable, Proof: lastLoss}, trap}, nil
			}
			return nil, nil
		}},
	})
	if err != nil {
		d.Stopped = err
		return
	}
	d.adopt(answer)
	if d.Verdict == Unreachable && !d.Shortest {
		d.shorten(sampler, answer, &lastLoss)
	}
}

func byUndoing(m *budget.Meter, t *task.Task, plan []int) *Liveness {
	undoable, harmless := live.Undoable(m, t)
	if !undoable {
		return nil
	}
	proof := Proof{"undoing", "each step that takes away something that the goal may need can be undone at once"}
	if harmless {
		proof = Proof{"monotonicity", "no step takes away anything that the goal may need"}
	}
	return &Liveness{Result: Result{Verdict: Reachable, Plan: plan, Proof: proof}}
}

// shorten improves a sampled trap for as long as the options allow.
func (d *liveDecision) shorten(sampler *live.Sampler, answer *Liveness, lastLoss *Proof) {
	improved := func(trap []int) {
		answer.Trap, answer.Proof = trap, *lastLoss
		d.adopt(answer)
	}
	sampler.Trim(d.m, answer.Trap, improved)
	ticks := int64(trapLook)
	if d.opts.Shortest {
		ticks = math.MaxInt64
	} else if d.opts.AnyWitness {
		return
	}
	var trap []int
	trap, answer.Shortest = sampler.Shortest(d.m, answer.Trap, ticks)
	improved(trap)
}

// explainTrap gives a plainer reason why the goal is lost, where there is one.
func (d *liveDecision) explainTrap() {
	t := d.original
	state := t.Initial()
	for _, a := range d.Trap {
		t.Apply(state, a)
	}
	if !slices.ContainsFunc(t.Actions, func(a task.Action) bool { return a.Pre.Holds(state) }) {
		d.Proof.Explanation = "no action can run any more"
		return
	}
	after := t.From(state)
	reachable := relax.NewGraph(d.m, after).Reachable(d.m)
	if !reachable.Goal() {
		d.Proof = Proof{"relaxed reachability", explainRelaxed(after, &reachable)}
	}
}
