package projection

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// maxUncertain caps the effects of one action whose firing the pattern does not settle.
const maxUncertain = 5

// abstraction is a task seen through a pattern.
type abstraction struct {
	*prover
	abstract task.Task
	// image gives each fact's abstract fact, or -1.
	image []task.Fact
	// origins lists, for each abstract action, the real steps that look like it.
	origins [][]origin
	known   map[string]int
	key     []byte
}

// origin is an action with a choice of which uncertain effects fire.
type origin struct {
	action int32
	// guard is the real condition for that choice, precondition included.
	guard *task.Condition
}

// project returns nil if an action has too many uncertain effects.
func (p *prover) project(pattern []int32, goal *task.Condition) (*abstraction, *statespace.Space) {
	t := p.space.Task
	x := &abstraction{prover: p, image: slices.Repeat([]task.Fact{-1}, len(t.Atoms)), known: map[string]int{}}
	p.m.Spend(200 + len(t.Atoms)/4 + len(t.Actions)/16)
	var groups [][]task.Fact
	for _, v := range pattern {
		facts := p.space.Variables[v].Facts
		for _, f := range facts {
			x.image[f] = task.Fact(len(x.abstract.Atoms))
			x.abstract.Atoms = append(x.abstract.Atoms, t.Atoms[f])
		}
		groups = append(groups, x.facts(facts))
	}
	x.abstract.Init, x.abstract.Goal = x.facts(t.Init), x.weaken(goal)
	done := make([]bool, len(t.Actions))
	for _, v := range pattern {
		for _, a := range p.writers.Of(v) {
			if !done[a] && !x.addAction(a) {
				return nil, nil
			}
			done[a] = true
		}
	}
	return x, statespace.New(p.m, &x.abstract, groups)
}

func (x *abstraction) facts(facts []task.Fact) (images []task.Fact) {
	x.m.Spend(6 + len(facts))
	for _, f := range facts {
		if x.image[f] >= 0 {
			images = append(images, x.image[f])
		}
	}
	return images
}

// weaken takes every literal outside the pattern to be true.
func (x *abstraction) weaken(c *task.Condition) task.Condition {
	weak := task.Condition{True: x.facts(c.True), False: x.facts(c.False)}
disjunctions:
	for _, options := range c.Any {
		var kept []task.Condition
		for i := range options {
			if kept = append(kept, x.weaken(&options[i])); kept[i].IsEmpty() {
				continue disjunctions
			}
		}
		weak.Any = append(weak.Any, kept)
	}
	return weak
}

func (x *abstraction) sees(c *task.Condition) bool {
	all := true
	c.Literals(func(f task.Fact, _ bool) { all = all && x.image[f] >= 0 })
	return all
}

// addAction adds one abstract action for each choice of which uncertain effects fire.
func (x *abstraction) addAction(a int32) bool {
	action := &x.space.Task.Actions[a]
	base := task.Action{Add: x.facts(action.Add), Del: x.facts(action.Del)}
	var uncertain []task.Effect
	for i := range action.When {
		effect := task.Effect{If: action.When[i].If, Add: x.facts(action.When[i].Add), Del: x.facts(action.When[i].Del)}
		switch {
		case len(effect.Add)+len(effect.Del) == 0:
		case x.sees(&effect.If):
			effect.If = x.weaken(&effect.If)
			base.When = append(base.When, effect)
		default:
			uncertain = append(uncertain, effect)
		}
	}
	if len(uncertain) > maxUncertain {
		return false
	}
	for choice := range 1 << len(uncertain) {
		variant, guard := base, &action.Pre
		for i, effect := range uncertain {
			if choice>>i&1 == 0 {
				effect = task.Effect{If: effect.If.Negated()}
			}
			x.m.Reserve(200)
			guard = new(guard.And(effect.If))
			variant.Add, variant.Del = slices.Concat(variant.Add, effect.Add), slices.Concat(variant.Del, effect.Del)
		}
		variant.Pre = x.weaken(guard)
		x.record(&variant, origin{a, guard})
	}
	return true
}

func (x *abstraction) record(action *task.Action, from origin) {
	x.key = simplify.AppendKey(x.key[:0], action)
	x.m.Spend(40 + len(x.key))
	x.m.Reserve(32)
	id, known := x.known[string(x.key)]
	if !known {
		id = len(x.origins)
		x.m.Spend(100)
		x.m.Reserve(500 + 16*len(x.key))
		x.known[string(x.key)], x.origins = id, append(x.origins, nil)
		x.abstract.Actions = append(x.abstract.Actions, *action)
	}
	x.origins[id] = append(x.origins[id], from)
}
