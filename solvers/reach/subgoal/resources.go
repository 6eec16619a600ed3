package subgoal

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// Resource is a quantity, with the way in which some action needs it and also uses it up.
type Resource int32

// use is a test among an action's preconditions that the action itself works against.
type use struct {
	node     int32
	resource Resource
}

// noteUses records what a rule uses up, given how it shifts the fluents.
func (b *builder) noteUses(r *rule, shifts []float64) {
	for _, n := range r.inputs {
		if b.testOf[n] == none {
			continue
		}
		t := &b.tests[b.testOf[n]]
		above := t.comparator.Accepts(1)
		if above == t.comparator.Accepts(-1) {
			continue
		}
		b.m.Spend(len(b.quantities[t.quantity].terms))
		if rate := b.quantities[t.quantity].sum(shifts); rate != 0 && above == (rate < 0) {
			b.m.Reserve(16)
			b.uses[r.action] = append(b.uses[r.action], use{n, Resource(lane(t.quantity, -rate))})
		}
	}
}

// Used returns the resources that some steps use up: with onlySpent, just those of which
// the cursor's state has too little to take such a step again.
func (p *Pursuer) Used(path []valuespace.Run, onlySpent bool) (resources []Resource) {
	for _, run := range path {
		for _, u := range p.uses[run.Action] {
			p.m.Spend(2 + len(resources))
			if !slices.Contains(resources, u.resource) && (!onlySpent || !p.holds(u.node)) {
				resources = append(resources, u.resource)
			}
		}
	}
	return resources
}

// Refill moves the cursor to the nearest source of a resource, draws on that up to times, and returns
// the steps. The relaxed plan never does so before the resource has run out, when it may be too late.
func (p *Pursuer) Refill(resource Resource, times, most int) []valuespace.Run {
	p.path, p.left = p.path[:0], most
	p.start(p.m, p.c, resource)
	if !p.propagate(p.m, p.more) {
		return nil
	}
	r := &p.rules[p.achiever[p.more]]
	if !p.prepare(r, none) {
		return p.path
	}
	amount := test{quantity: int32(resource / 2)}
	for before := p.excess(&amount); times > 0 && p.step(r.action); times-- {
		after := p.excess(&amount)
		if after == before {
			p.takeBack()
			break
		}
		before = after
	}
	return p.path
}
