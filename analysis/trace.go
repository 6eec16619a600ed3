package analysis

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// tracer follows a plan and notes where each fact's value comes from.
type tracer struct {
	task  *task.Task
	state task.Situation
	// known is the state when changes were last noted, and setBy the step of each fact's last change.
	known task.State
	setBy []int
	rules map[task.Fact][]*task.Condition
	// A fact is among the reasons of the present step if its mark is stamp.
	marks []int
	stamp int
	// names and steps are spelt once, since a long plan repeats them.
	names map[task.Fact]string
	steps map[int]Step
}

func newTracer(t *task.Task, s task.Situation) *tracer {
	return &tracer{
		task: t, state: s, known: slices.Clone(s.Facts), setBy: make([]int, len(t.Atoms)), rules: t.Rules(),
		marks: make([]int, len(t.Atoms)), stamp: 1, names: map[task.Fact]string{}, steps: map[int]Step{},
	}
}

// witnessed returns the verdict that a plan of the problem's task, which was replayed, reaches the goal.
// If the deadline passes during a long plan, the rest of it has only its names.
func (p *Problem) witnessed(ctx context.Context, t *task.Task, plan []int, memory int64) *Verdict {
	tr := newTracer(t, t.Start())
	v := &Verdict{Answer: Reachable, Steps: make([]Step, len(plan))}
	for i, a := range plan {
		if isOverdue(ctx, i) {
			for ; i < len(plan); i++ {
				v.Steps[i] = tr.spell(plan[i])
			}
			return v
		}
		v.Steps[i] = tr.step(i+1, a)
	}
	tr.stamp++
	v.GoalNeeds = tr.links(tr.reasons(nil, &t.Goal))
	if ground.HasNumbers(p.Model) {
		v.addValues(ctx, p.Model, t, plan, memory)
	}
	return v
}

// isOverdue looks at the deadline now and then, and never during a short plan.
func isOverdue(ctx context.Context, step int) bool {
	const every = 1 << 14
	return step%every == every-1 && ctx.Err() != nil
}

func (tr *tracer) spell(a int) Step {
	step, spelt := tr.steps[a]
	if t := tr.task; !spelt {
		step = Step{Action: t.ActionName(a), Outcome: t.OutcomeName(a), Label: t.StepName(a), Schema: int(t.Actions[a].Schema)}
		tr.steps[a] = step
	}
	return step
}

func (tr *tracer) step(number, a int) Step {
	t, action, step := tr.task, &tr.task.Actions[a], tr.spell(a)
	tr.stamp++
	var room [16]task.Fact
	needs := tr.reasons(room[:0], &action.Pre)
	for i := range action.When {
		if effect := &action.When[i]; effect.If.Holds(tr.state.Facts) {
			needs = tr.reasons(needs, &effect.If)
		}
	}
	for _, u := range action.Updates {
		if u.If != nil && u.If.Holds(tr.state.Facts) {
			needs = tr.reasons(needs, u.If)
		}
	}
	step.Needs = tr.links(needs)
	t.Step(tr.state, a)
	changed := room[:0]
	t.Touched(a, func(f task.Fact) {
		if tr.known[f] != tr.state.Facts[f] {
			tr.known[f], tr.setBy[f], changed = tr.state.Facts[f], number, append(changed, f)
		}
	})
	slices.Sort(changed)
	for _, f := range changed {
		switch {
		case t.IsInternal(f):
		case tr.known[f]:
			step.Adds = append(step.Adds, tr.name(f))
		default:
			step.Deletes = append(step.Deletes, tr.name(f))
		}
	}
	return step
}

func (tr *tracer) name(f task.Fact) string {
	if tr.names[f] == "" {
		tr.names[f] = tr.task.FactName(f)
	}
	return tr.names[f]
}

func (tr *tracer) links(facts []task.Fact) (links []Link) {
	for _, f := range facts {
		if !tr.task.IsInternal(f) || tr.task.ComparisonOf(f) != nil {
			links = append(links, Link{tr.name(f), !tr.state.Facts[f], tr.setBy[f]})
		}
	}
	return links
}

// reasons appends the facts by whose values a condition holds in the present state.
func (tr *tracer) reasons(facts []task.Fact, c *task.Condition) []task.Fact {
	for _, literals := range [][]task.Fact{c.True, c.False} {
		for _, f := range literals {
			if tr.marks[f] == tr.stamp {
				continue
			}
			tr.marks[f], facts = tr.stamp, append(facts, f)
			if at := slices.IndexFunc(tr.rules[f], func(body *task.Condition) bool { return body.Holds(tr.state.Facts) }); at >= 0 {
				facts = tr.reasons(facts, tr.rules[f][at])
			}
		}
	}
	for _, options := range c.Any {
		if at := slices.IndexFunc(options, func(option task.Condition) bool { return option.Holds(tr.state.Facts) }); at >= 0 {
			facts = tr.reasons(facts, &options[at])
		}
	}
	return facts
}
