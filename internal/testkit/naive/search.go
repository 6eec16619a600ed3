package naive

import (
	"math/big"
	"slices"
)

// Ending says how a bounded search ended.
type Ending int

// The endings. The zero one claims nothing.
const (
	// GaveUp means that states were left unseen, and none of those seen was a goal.
	GaveUp Ending = iota
	Found
	// Exhausted means that every state was seen, and none was a goal.
	Exhausted
)

func (e Ending) String() string { return [...]string{"gave up", "found", "exhausted"}[e] }

// Result is the answer of a bounded search.
type Result struct {
	Ending Ending
	// Plan is a shortest one, if one was found and no state was left out for the size of its numbers.
	Plan []string
}

// mostDigits stops repeated squaring. The search leaves out a state with a longer value.
const mostDigits = 200

func (s state) isTooLarge() bool {
	return slices.ContainsFunc(s, func(f fact) bool { return f.isValue() && len(f[len(f)-1]) > mostDigits })
}

// visit is a state and the way to it.
type visit struct {
	state  state
	step   step
	before *visit
}

// breadthFirst shows at most maxStates states to isGoal, nearest first.
func (t *Task) breadthFirst(maxStates int, isGoal func(state) bool) (*visit, Ending) {
	t.mustBeUntimed()
	identity, ending := t.identity(), Exhausted
	queue, seen := []*visit{{state: t.init}}, map[string]bool{identity(t.init): true}
	if isGoal(t.init) {
		return queue[0], Found
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for st, next := range t.transitions(queue[0].state) {
			key := identity(next)
			switch {
			case seen[key]:
			case len(seen) >= maxStates:
				return nil, GaveUp
			case next.isTooLarge():
				ending = GaveUp
			case isGoal(next):
				return &visit{next, st, queue[0]}, Found
			default:
				seen[key], queue = true, append(queue, &visit{next, st, queue[0]})
			}
		}
	}
	return nil, ending
}

// Search looks for the goal among the nearest maxStates states. Unlike Shortest it always ends.
func (t *Task) Search(maxStates int) Result {
	last, ending := t.breadthFirst(maxStates, t.isGoal)
	result := Result{Ending: ending}
	for ; last != nil && last.before != nil; last = last.before {
		result.Plan = append(result.Plan, last.step.String())
	}
	slices.Reverse(result.Plan)
	return result
}

// Nearest returns the task as it would start in each of the nearest maxStates states, and whether those
// are all. Of states that differ only in values that neither the domain nor the goal reads, it has one.
func (t *Task) Nearest(maxStates int) (tasks []*Task, all bool) {
	_, ending := t.breadthFirst(maxStates, func(s state) bool {
		moved := *t
		moved.init = s
		tasks = append(tasks, &moved)
		return false
	})
	return tasks, ending == Exhausted
}

// Holds reports whether a condition, such as "(<= (cars) 12)", is true in the initial state.
func (t *Task) Holds(condition string) (holds bool, err error) {
	defer catch(&err)
	return t.holds(scope{domain: t.domain}.formula(read(condition).at(0), true), t.init, nil), nil
}

// Value computes an expression, such as "(+ (cars) 1)", in the initial state. It is nil if undefined.
func (t *Task) Value(expression string) (value *big.Rat, err error) {
	defer catch(&err)
	return t.value(scope{domain: t.domain}.amount(read(expression).at(0)), t.init, nil), nil
}

// Facts returns the facts of the initial state, without values.
func (t *Task) Facts() (facts []string) {
	for _, f := range t.init {
		if !f.isValue() {
			facts = append(facts, f.text())
		}
	}
	return facts
}
