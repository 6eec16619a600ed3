package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Step is one step of a plan.
type Step struct {
	// Action is the ground action, such as "(pay ann invoice)". Outcome numbers the
	// branches that its oneof effects take, and Label is the two together.
	Action, Outcome, Label string
	// Schema is an index into the domain's actions.
	Schema int
	// Adds and Deletes are the facts that change, derived ones included.
	Adds, Deletes []string
	// Needs is what lets the step run and its conditional effects take place.
	Needs []Link
}

// Link is a fact that is needed true, or false, and the step that last made it
// so: from 1, or 0 for the initial state. Static facts are left out.
type Link struct {
	Fact    string
	Negated bool
	From    int
}

// Labels lists the steps of a plan, with their outcomes.
func (v *Verdict) Labels() []string {
	labels := make([]string, len(v.Steps))
	for i, step := range v.Steps {
		labels[i] = step.Label
	}
	return labels
}

// PlanFile writes a plan in the form that VAL and editors read.
func (p *Problem) PlanFile(v *Verdict) string {
	var b strings.Builder
	fmt.Fprintf(&b, ";;!domain: %s\n;;!problem: %s\n\n", p.Set.Domain.Name, p.Model.Name)
	for _, step := range v.Steps {
		if b.WriteString(step.Action); step.Outcome != "" {
			b.WriteString(" ; outcome " + step.Outcome)
		}
		if namesake := p.Set.Domain.Actions[step.Schema].Namesake; namesake > 0 {
			fmt.Fprintf(&b, " ; definition %d", namesake)
		}
		b.WriteString("\n")
	}
	return b.String()
}

// tracer follows a plan and notes where each fact's value comes from.
type tracer struct {
	task    *task.Task
	state   task.State
	setBy   []int
	rules   map[task.Fact][]*task.Condition
	visited map[task.Fact]bool
}

func witnessed(t *task.Task, plan []int) *Verdict {
	tr := &tracer{task: t, state: t.Initial(), setBy: make([]int, len(t.Atoms)), rules: t.Rules(), visited: map[task.Fact]bool{}}
	v := &Verdict{Answer: Reachable, Steps: make([]Step, len(plan))}
	for i, a := range plan {
		action := &t.Actions[a]
		step := Step{Action: t.ActionName(a), Outcome: t.OutcomeName(a), Label: t.StepName(a), Schema: int(action.Schema)}
		clear(tr.visited)
		step.Needs = tr.links(nil, &action.Pre)
		for j := range action.When {
			if effect := &action.When[j]; effect.If.Holds(tr.state) {
				step.Needs = tr.links(step.Needs, &effect.If)
			}
		}
		for _, f := range t.Apply(tr.state, a) {
			if tr.setBy[f] = i + 1; tr.state[f] {
				step.Adds = append(step.Adds, t.FactName(f))
			} else {
				step.Deletes = append(step.Deletes, t.FactName(f))
			}
		}
		v.Steps[i] = step
	}
	clear(tr.visited)
	v.GoalNeeds = tr.links(nil, &t.Goal)
	return v
}

// links appends the reasons for which a condition holds in the present state.
func (tr *tracer) links(links []Link, c *task.Condition) []Link {
	for _, f := range slices.Concat(c.True, c.False) {
		if tr.visited[f] {
			continue
		}
		tr.visited[f] = true
		links = append(links, Link{tr.task.FactName(f), !tr.state[f], tr.setBy[f]})
		if at := slices.IndexFunc(tr.rules[f], func(body *task.Condition) bool { return body.Holds(tr.state) }); at >= 0 {
			links = tr.links(links, tr.rules[f][at])
		}
	}
	for _, options := range c.Any {
		if at := slices.IndexFunc(options, func(option task.Condition) bool { return option.Holds(tr.state) }); at >= 0 {
			links = tr.links(links, &options[at])
		}
	}
	return links
}
