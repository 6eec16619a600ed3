package simplify

import (
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

const (
	// Splitting is given up after baseWork and workPerItem for each action and option.
	baseWork    = 10 * budget.Millisecond
	workPerItem = 8 * budget.Microsecond
	// The cases together may have maxOverlap times the actions of the whole.
	maxOverlap = 3
)

// Cases splits a disjunctive goal, such as "some payment is paid unchecked",
// into tasks that each need at most half of the actions, and keeps one of those
// that are equal but for names. The shortest plan of t is that of some case. If
// the goal does not fall apart, the only case is t.
func (t *Task) Cases(m *budget.Meter) []*Task {
	accept.Cases.Require(m, t.Task)
	rest, options := widestChoice(t.Task)
	if len(options) < 2 {
		return []*Task{t}
	}
	end := m.Ticks() + baseWork + workPerItem*int64(len(t.Actions)+len(options))
	r := newRelevance(m, t.Task)
	var cases []*Task
	seen, actions := map[string]bool{}, 0
	for options = slices.Clone(options); len(options) > 0; r.forget() {
		r.trace(&rest)
		var taken []task.Condition
		if taken, options = r.takeRelated(options); 2*len(r.actions) > len(t.Actions) || actions > maxOverlap*len(t.Actions) || m.Ticks() > end {
			return []*Task{t}
		}
		part := &Task{t.WithGoal(rest.And(task.Condition{Any: [][]task.Condition{taken}})), t.Steps}
		var key []byte
		m.Scratch(func() {
			part = part.restrict(m, r, nil)
			key = taskKey(m, part.Task)
		})
		if !seen[string(key)] {
			m.Reserve(8*len(key) + 256*len(part.Actions))
			seen[string(key)], cases, actions = true, append(cases, part), actions+len(part.Actions)
		}
	}
	return cases
}

// widestChoice returns the goal's largest disjunction, or definition of a derived fact, and the rest of the goal.
func widestChoice(t *task.Task) (rest task.Condition, options []task.Condition) {
	for i, choice := range t.Goal.Any {
		if len(choice) > len(options) {
			rest, options = t.Goal, choice
			rest.Any = slices.Concat(rest.Any[:i], rest.Any[i+1:])
		}
	}
	if len(t.Strata) == 0 {
		return rest, options
	}
	definitions := Definitions(t)
	for i, f := range t.Goal.True {
		choice := definitions[f]
		if len(choice) == 1 && len(choice[0].True)+len(choice[0].False) == 0 && len(choice[0].Any) == 1 {
			choice = choice[0].Any[0]
		}
		if len(choice) > len(options) {
			rest, options = t.Goal, choice
			rest.True = slices.Concat(rest.True[:i], rest.True[i+1:])
		}
	}
	return rest, options
}

// takeRelated traces the first option and those that need no further action.
func (r *relevance) takeRelated(options []task.Condition) (taken, left []task.Condition) {
	r.trace(&options[0])
	left = options[:0]
	for i := range options {
		if r.covers(&options[i]) {
			taken = append(taken, options[i])
		} else {
			left = append(left, options[i])
		}
	}
	r.trace(&task.Condition{Any: [][]task.Condition{taken}})
	return taken, left
}

// covers reports whether each literal of c is wanted or set only by useful actions.
func (r *relevance) covers(c *task.Condition) bool {
	covered := true
	c.Literals(func(f task.Fact, negated bool) {
		r.m.Spend(2)
		if l := literal(f, negated); covered && !r.wanted[l] {
			setters := r.setters.Of(l)
			covered = len(setters) > 0 && !slices.ContainsFunc(setters, func(i int32) bool {
				r.m.Spend(2)
				return r.sources[i].action < 0 || !r.useful[r.sources[i].action]
			})
		}
	})
	return covered
}

// taskKey is equal only for tasks that differ in nothing but names.
func taskKey(m *budget.Meter, t *task.Task) []byte {
	key := binary.AppendUvarint(appendCondition(appendFacts(nil, t.Init), &t.Goal), uint64(len(t.Actions)))
	for a := range t.Actions {
		m.Spend(24)
		key = AppendKey(key, &t.Actions[a])
	}
	for _, stratum := range t.Strata {
		key = binary.AppendUvarint(key, uint64(len(stratum)))
		for i := range stratum {
			m.Spend(16)
			key = appendCondition(binary.AppendUvarint(key, uint64(stratum[i].Head)), &stratum[i].Body)
		}
	}
	return key
}
