package reach

import (
	"fmt"
	"math"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Verdict is the answer to "can the goal be reached?".
type Verdict int

// The zero verdict is Unknown, so that a forgotten result never reads as safe.
const (
	Unknown Verdict = iota
	Reachable
	Unreachable
)

func (v Verdict) String() string {
	switch v {
	case Unknown:
		return "unknown"
	case Reachable:
		return "reachable"
	case Unreachable:
		return "unreachable"
	}
	panic(fmt.Sprintf("no case for verdict %d", int(v)))
}

// Options bounds one decision. The deadline comes from the context.
type Options struct {
	// Shortest asks to go on after a first witness and prove a shortest one. If
	// a limit stops that, the best witness so far is returned.
	Shortest bool
	// Memory is the budget in bytes; 0 means limit.DefaultMemory.
	Memory int64
	// Effort caps the work in steps of about a microsecond; 0 means no cap.
	Effort int64
	// AnyWitness says that the caller is a program that asks many times and
	// needs no shortest witness, only one without needless steps.
	AnyWitness bool
	// Progress, if set, is told a few times a second what is running.
	Progress func(activity string, expansions int64)
}

// Limits returns the options' bounds in the form that a meter takes.
func (o *Options) Limits() budget.Limits {
	return budget.Limits{Memory: o.Memory, Ticks: min(o.Effort, math.MaxInt64/budget.Microsecond) * budget.Microsecond, Progress: o.Progress}
}

// firstLook returns the work for the first breadth-first search.
func (o *Options) firstLook() int64 {
	if o.AnyWitness {
		return quickLook
	}
	return thoroughLook
}

// Result is a verdict with its evidence. Unless time or cancellation cut the
// run short, the same task and options give the same result.
type Result struct {
	Verdict Verdict
	// Plan is a replayed witness, as indexes into the given task's actions.
	Plan []int
	// Shortest says that no witness has fewer steps than Plan.
	Shortest bool
	// Proof backs the verdict Unreachable.
	Proof Proof
	// Stopped is the *limit.Error behind the verdict Unknown: a limit, or a feature that was refused.
	Stopped error
	// Expansions counts the states expanded, and Effort the steps spent.
	Expansions, Effort int64
}

// Proof says how unreachability was shown.
type Proof struct {
	// Technique is a short fixed name, such as "relaxed reachability".
	Technique string
	// Explanation is a sentence in the model's own terms. It may be empty.
	Explanation string
}
