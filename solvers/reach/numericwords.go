package reach

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
)

const withoutUseless = "without the steps that cannot help, "

// OnHelpfulSteps words a proof for a model of which the task had only the steps that can help to reach the goal.
// The others take away only what is wanted, so they keep "never hold together" true, but not every sum.
func (p Proof) OnHelpfulSteps() Proof {
	if p.Explanation != "" && slices.Contains(numericTechniques, p.Technique) && !strings.HasPrefix(p.Explanation, withoutUseless) {
		p.Explanation = withoutUseless + p.Explanation
	}
	return p
}

// restate makes the invariant of a numeric proof true of the whole model. The proof is about a task
// without the steps that cannot help, and "x + y is always 100" is false if such a step lowers x.
// So the provers get those steps back, and if they then fail, the explanation says what it leaves out.
func (d *decision) restate(t *task.Task, numeric *simplify.Numeric, simple *simplify.Task) {
	if t.Names == nil || !slices.Contains(numericTechniques, d.Proof.Technique) {
		return
	}
	// A limit may strike at any point below, so the wording is cautious from the start.
	invariant := d.Proof.Explanation
	d.Proof = d.Proof.OnHelpfulSteps()
	whole := numeric.ForLiveness(d.m)
	dropped := slices.IndexFunc(whole.Steps, func(a int) bool {
		_, isKept := slices.BinarySearch(simple.Steps, a)
		return !isKept
	})
	if dropped < 0 {
		d.Proof.Explanation = invariant
		return
	}
	d.Proof.Explanation = withoutUseless + "such as " + t.StepName(whole.Steps[dropped]) + ", " + invariant
	if d.opts.AnyWitness {
		return
	}
	answer, _ := budget.Race(d.m, min(firstTurn+d.m.Ticks(), longestRestating), numericProofJobs(whole.Task))
	if answer != nil && answer.Verdict == Unreachable {
		d.Proof = answer.Proof
	}
}

// longestRestating caps the work that is spent on nothing but a plainer explanation.
const longestRestating = 100 * budget.Millisecond
