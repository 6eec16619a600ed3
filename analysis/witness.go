package analysis

import (
	"fmt"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Step is one step of a plan.
type Step struct {
	// Action is the ground action, such as "(pay ann invoice)". Outcome numbers the
	// branches that its oneof effects take, and Label is the two together.
	Action, Outcome, Label string
	// Schema is an index into the domain's actions.
	Schema int
	// Start and Duration count only if the verdict has a Timeline. A plain action takes 0.
	Start, Duration number.Value
	// Adds and Deletes are the facts that change, derived ones included.
	Adds, Deletes []string
	// Changes holds the fluents whose values change.
	Changes []ValueChange
	// Needs is what lets the step run and its conditional effects take place.
	Needs []Link
}

// Link is a fact that is needed true, or false, and the step that last made it
// so: from 1, or 0 for the initial state. It may be a comparison. Static facts are left out.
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
	if v.Size != nil {
		fmt.Fprintf(&b, "; This plan runs%s.\n", p.withCopies(v))
	}
	if v.Timeline != nil && len(v.Timeline.Running) > 0 {
		fmt.Fprintf(&b, "; The flaw holds at %s, before all steps have ended.\n", Decimal(v.Timeline.Time))
	}
	for _, step := range v.Steps {
		if v.Timeline != nil {
			b.WriteString(Decimal(step.Start) + ": ")
		}
		b.WriteString(step.Action)
		if step.Duration.Sign() > 0 {
			b.WriteString(" [" + Decimal(step.Duration) + "]")
		}
		if step.Outcome != "" {
			b.WriteString(" ; outcome " + step.Outcome)
		}
		if namesake := p.Set.Domain.Actions[step.Schema].Namesake; namesake > 0 {
			fmt.Fprintf(&b, " ; definition %d", namesake)
		}
		b.WriteString("\n")
	}
	return b.String()
}
