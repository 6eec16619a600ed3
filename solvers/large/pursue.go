package large

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// pursuer meets one condition after another, each by an action whose own conditions it meets first, and never takes a step back.
// That is linear in the plan's length where a search is quadratic, and is enough for a goal of thousands of independent parts.
type pursuer struct {
	task  *task.Task
	meter *budget.Meter
	state task.Situation
	plan  []int
	// makers holds the actions that may make each literal true, and rules the bodies of the derived facts.
	makers map[literal][]int
	rules  map[task.Fact][]*task.Condition
	// pursued holds the literals on the way from the goal to the present one.
	pursued map[literal]bool
}

type literal struct {
	fact  task.Fact
	value bool
}

// pursue returns a plan for a classical task, or false, which shows nothing.
func pursue(ctx context.Context, t *task.Task, effort int64) (plan []int, found bool) {
	if t.FeaturesBeyond(task.Classical) != 0 {
		return nil, false
	}
	_ = budget.Run(ctx, budget.Limits{Ticks: effort * budget.Microsecond}, func(m *budget.Meter) {
		p := &pursuer{task: t, meter: m, state: t.Start(), makers: map[literal][]int{}, rules: t.Rules(), pursued: map[literal]bool{}}
		for i := range t.Actions {
			m.Spend(budget.Microsecond / 4)
			for _, f := range t.Actions[i].Add {
				p.makers[literal{f, true}] = append(p.makers[literal{f, true}], i)
			}
			for _, f := range t.Actions[i].Del {
				p.makers[literal{f, false}] = append(p.makers[literal{f, false}], i)
			}
		}
		found = p.meet(&t.Goal)
		plan = p.plan
	})
	return plan, found
}

// meet goes through a condition twice, since meeting one part may undo another.
func (p *pursuer) meet(c *task.Condition) bool {
	for range 2 {
		fails := slices.ContainsFunc(c.True, func(f task.Fact) bool { return !p.make(literal{f, true}) }) ||
			slices.ContainsFunc(c.False, func(f task.Fact) bool { return !p.make(literal{f, false}) }) ||
			slices.ContainsFunc(c.Any, func(options []task.Condition) bool { return !p.meetOne(options) })
		if fails || c.Holds(p.state.Facts) {
			return !fails
		}
	}
	return false
}

func (p *pursuer) meetOne(options []task.Condition) bool {
	p.meter.Spend(len(options))
	return slices.ContainsFunc(options, func(c task.Condition) bool { return c.Holds(p.state.Facts) }) ||
		slices.ContainsFunc(options, func(c task.Condition) bool { return p.meet(&c) })
}

func (p *pursuer) make(l literal) bool {
	const deepest = 10_000
	if p.meter.Spend(budget.Microsecond / 8); p.state.Facts[l.fact] == l.value {
		return true
	}
	if p.pursued[l] || len(p.pursued) == deepest {
		return false
	}
	p.pursued[l] = true
	defer delete(p.pursued, l)
	if l.value && slices.ContainsFunc(p.rules[l.fact], p.meet) {
		return true
	}
	for _, a := range p.makers[l] {
		if p.meet(&p.task.Actions[a].Pre) && p.state.Facts[l.fact] != l.value {
			p.meter.Spend(budget.Microsecond + 16*len(p.rules))
			p.meter.Reserve(16)
			p.task.Step(p.state, a)
			p.plan = append(p.plan, a)
		}
		if p.state.Facts[l.fact] == l.value {
			return true
		}
	}
	return false
}
