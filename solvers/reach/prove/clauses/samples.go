package clauses

import (
	"math/rand/v2"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
)

const (
	// Half of the first samples are the nearest states, and half lie on random walks.
	firstSamples = 256
	// maxSampledValues makes a large task get fewer.
	maxSampledValues = 1 << 18
	walkLength       = 32
	// One step in four of a walk is repeated up to maxRepeats times.
	maxRepeats = 64
)

// samples holds reachable states. The first is the initial one.
type samples struct {
	m    *budget.Meter
	s    *arith.System
	all  []sample
	seen map[string]int
	// values has each form's value in the first so many samples.
	values map[arith.Form][]number.Value
}

// sample is reached by running an action some times from its parent.
type sample struct {
	situation             task.Situation
	state                 []number.Value
	parent, action, times int
}

func newSamples(m *budget.Meter, s *arith.System) *samples {
	x := &samples{m: m, s: s, seen: map[string]int{}, values: map[arith.Form][]number.Value{}}
	x.add(sample{situation: s.Task.Start(), parent: -1})
	wanted := max(8, min(firstSamples, maxSampledValues/(1+len(s.Task.Atoms)+int(s.Vars)+len(s.Task.Actions))))
	for i := 0; i < len(x.all) && len(x.all) < wanted/2; i++ {
		for _, a := range x.applicable(i) {
			if len(x.all) < wanted/2 {
				x.run(i, a, 1)
			}
		}
	}
	if len(x.all) < wanted/2 {
		return x
	}
	random := rand.New(rand.NewPCG(1, 1))
	for steps, at := 0, 0; steps < 2*wanted && len(x.all) < wanted; steps++ {
		actions, times := x.applicable(at), 1
		if random.IntN(4) == 0 {
			times += random.IntN(maxRepeats)
		}
		if len(actions) > 0 {
			at = x.run(at, actions[random.IntN(len(actions))], times)
		}
		if len(actions) == 0 || at < 0 || steps%walkLength == walkLength-1 {
			at = random.IntN(len(x.all))
		}
	}
	return x
}

func (x *samples) applicable(i int) (actions []int) {
	x.m.Spend(5 * len(x.s.Task.Actions))
	for a := range x.s.Task.Actions {
		if x.s.Task.Actions[a].Pre.Holds(x.all[i].situation.Facts) {
			actions = append(actions, a)
		}
	}
	return actions
}

// run returns the sample after an action has run up to some times. It returns -1 if it cannot run, or the numbers get large.
func (x *samples) run(from, action, times int) int {
	t := x.s.Task
	next := sample{situation: x.all[from].situation.Clone(), parent: from, action: action}
	isLarge := func(u task.Update) bool { return next.situation.Values[u.Fluent].Words() > 2 }
	for ; next.times < times && t.Actions[action].Pre.Holds(next.situation.Facts); next.times++ {
		x.m.Spend(50 + 50*len(t.Actions[action].Updates) + len(t.Atoms))
		if number.Catch(func() { t.Step(next.situation, action) }) != nil || slices.ContainsFunc(t.Actions[action].Updates, isLarge) {
			return -1
		}
	}
	if next.times == 0 {
		return -1
	}
	return x.add(next)
}

func (x *samples) add(next sample) int {
	key := next.situation.Key()
	x.m.Spend(50 + 4*len(key) + len(next.situation.Facts))
	if _, known := x.seen[key]; !known {
		x.m.Reserve(150 + len(key) + len(next.situation.Facts) + 24*len(next.situation.Values))
		next.state = x.s.StateOf(next.situation)
		x.seen[key], x.all = len(x.all), append(x.all, next)
	}
	return x.seen[key]
}

func (x *samples) planTo(i int) (plan []int) {
	for ; i > 0; i = x.all[i].parent {
		plan = append(plan, slices.Repeat([]int{x.all[i].action}, x.all[i].times)...)
	}
	slices.Reverse(plan)
	return plan
}

// valuesOf returns a form's value in each sample.
func (x *samples) valuesOf(f arith.Form) []number.Value {
	values := x.values[f]
	x.m.Reserve(32 * (len(x.all) - len(values)))
	for _, sample := range x.all[len(values):] {
		values = append(values, x.s.Evaluate(x.s.Terms(f), sample.state))
	}
	x.values[f] = values
	return values
}

// within returns the samples in which a cube holds.
func (x *samples) within(c arith.Cube) []int {
	inside := make([]int, len(x.all))
	for i := range inside {
		inside[i] = i
	}
	for _, k := range c {
		if len(inside) == 0 {
			break
		}
		x.m.Spend(20 + 3*len(inside))
		values := x.valuesOf(k.Form)
		inside = slices.DeleteFunc(inside, func(i int) bool { return !k.Admits(values[i]) })
	}
	return inside
}
