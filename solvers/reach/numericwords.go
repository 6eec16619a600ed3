package reach

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
)

// restate makes the invariant of a numeric proof true of the whole model. The proof is about a task
// without the steps that cannot help, and "x + y is always 100" is false if such a step lowers x.
// So the provers get those steps back, and if they then fail, the explanation says what it leaves out.
func (d *decision) restate(t *task.Task, numeric *simplify.Numeric, simple *simplify.Task) {
	if t.Names == nil || !slices.Contains(numericTechniques, d.Proof.Technique) {
		return
	}
	// A limit may strike at any point below, so the wording is cautious from the start.
	invariant := d.Proof.Explanation
	d.Proof.Explanation = "without the steps that cannot help, " + invariant
	whole := numeric.ForLiveness(d.m)
	dropped := slices.IndexFunc(whole.Steps, func(a int) bool {
		_, isKept := slices.BinarySearch(simple.Steps, a)
		return !isKept
	})
	if dropped < 0 {
		d.Proof.Explanation = invariant
		return
	}
	d.Proof.Explanation = "without the steps that cannot help, such as " + t.StepName(whole.Steps[dropped]) + ", " + invariant
	if d.opts.AnyWitness {
		return
	}
	if answer, _ := budget.Race(d.m, min(firstTurn+d.m.Ticks(), longestRestating), numericProofJobs(whole.Task)); answer != nil && answer.Verdict == Unreachable {
		d.Proof = answer.Proof
	}
}

// longestRestating caps the work that is spent on nothing but a plainer explanation.
const longestRestating = 100 * budget.Millisecond
