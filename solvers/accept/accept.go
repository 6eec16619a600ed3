// Package accept is the one table of what each technique and each
// transformation accepts. A feature that its row does not name is refused, so a
// task with a new feature gets the verdict unknown until rows are extended.
//
// Each technique checks its own row before it reads the task:
//
//	accept.Greedy.Require(m, sp.Task)
//
// In a race, one that refuses drops out and the others go on. Tests hold the
// code and the table in docs/reachability.md to the rows.
package accept

import (
	"fmt"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Row says what one technique or transformation accepts.
type Row struct {
	Name string
	// Exact features keep their meaning. Relaxed ones may be weakened, so that the task gets more plans but loses none.
	Exact, Relaxed task.Features
}

// Table lists every row.
var Table []*Row

func row(name string, exact, relaxed task.Features) *Row {
	r := &Row{name, exact, relaxed}
	Table = append(Table, r)
	return r
}

// beyondLiterals is what a task over finite domains cannot always express.
const beyondLiterals = task.Disjunction | task.ConditionalEffects | task.DerivedFacts

// The rows, each with its exact and its relaxed features.
var (
	Replay         = row("replay", task.Replayable, 0)
	Relaxation     = row("relaxed reachability", 0, task.Classical)
	Simplification = row("simplification", task.Classical, 0)
	Repeats        = row("dropping repeated actions", task.Classical, 0)
	Cases          = row("splitting into cases", task.Classical, 0)
	StateSpace     = row("the state space", task.Classical, 0)
	MutexGroups    = row("finding mutex groups", 0, task.Classical)
	FiniteDomains  = row("the translation to finite domains", task.Negation, beyondLiterals)

	Breadth     = row("breadth-first search", task.Classical, 0)
	Greedy      = row("greedy search", task.Classical, 0)
	Width       = row("width search", task.Classical, 0)
	AStar       = row("A* search", task.Classical, 0)
	Shortening  = row("shortening", task.Classical, 0)
	Enumeration = row("the enumeration of plans", task.Classical, 0)
	Exploration = row("the exploration of states", task.Classical, 0)

	Induction    = row("induction", task.Negation|task.Disjunction|task.ConditionalEffects, task.DerivedFacts)
	Projection   = row("projection", task.Negation|task.Disjunction, task.ConditionalEffects|task.DerivedFacts)
	Pairs        = row("the proof by mutually exclusive facts", task.Negation, beyondLiterals)
	Counting     = row("counting", task.Negation, beyondLiterals)
	Parity       = row("parity", task.Negation, beyondLiterals)
	PrunedSearch = row("pruned search", task.Negation, beyondLiterals)

	Arithmetic    = row("the translation to linear constraints", task.Negation, beyondLiterals|task.Numeric)
	Intervals     = row("intervals", task.Negation, beyondLiterals|task.Numeric)
	StateEquation = row("the state equation", task.Negation, beyondLiterals|task.Numeric)
	Clauses       = row("inductive clauses", task.Negation, beyondLiterals|task.Numeric)
	Coverability  = row("backward coverability", task.Negation, beyondLiterals|task.Numeric)

	StateGraph = row("the graph of states for a live goal", task.Classical, 0)
	Parts      = row("splitting a live goal into parts", task.Classical, 0)
	Undoing    = row("the proof of a live goal by undoing", task.Classical, 0)
	Sampling   = row("sampling for traps", task.Classical, 0)

	NumericSimplification = row("simplification with numbers", task.Classical|task.Numeric, 0)
	FreeComparisons       = row("freeing comparisons", task.Classical, task.Numeric)
	// ValueSpace stands for all searches with numbers, which see a task only through it.
	ValueSpace = row("the state space with numbers", task.Classical|task.Numeric, 0)

	Modification = row("applying modifications", task.Classical, 0)
	Circuit      = row("the circuit of a witness", task.Classical, 0)
	Optimistic   = row("the optimistic task", 0, task.Classical)
)

// Repair lists what every repair method relies on besides reach.Decide.
var Repair = []*Row{Replay, Modification, Circuit, Optimistic}

// Takes reports whether the row accepts every feature of a task.
func (r *Row) Takes(t *task.Task) bool { return t.FeaturesBeyond(r.Exact|r.Relaxed) == 0 }

// Check returns a *limit.Error that names the first row which refuses a task and the features at fault, or nil.
func Check(t *task.Task, rows ...*Row) error {
	for _, r := range rows {
		if refused := t.FeaturesBeyond(r.Exact | r.Relaxed); refused != 0 {
			return &limit.Error{Kind: limit.Unsupported, Detail: fmt.Sprintf("%s does not support %v", r.Name, refused)}
		}
	}
	return nil
}

// Require does not return if the row refuses a task: the meter unwinds the work, as at a limit.
func (r *Row) Require(m *budget.Meter, t *task.Task) {
	if err := Check(t, r); err != nil {
		m.Stop(err)
	}
}
