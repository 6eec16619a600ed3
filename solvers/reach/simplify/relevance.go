package simplify

import (
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// relevance works back from the goal to the literals that it can be useful to
// have, and the actions that can bring one about. Leaving any other action out
// of a plan only keeps more wanted literals true.
type relevance struct {
	m    *budget.Meter
	task *task.Task
	// sources has each action's effects from first[action] on, and then the axioms.
	sources []source
	first   []int32
	setters budget.Index

	wanted, useful []bool
	// literals and actions list what wanted and useful mark. The achievers of literals[traced:] are still
	// to be looked at.
	literals []int32
	actions  []int
	traced   int
}

func literal(f task.Fact, negated bool) int32 {
	if negated {
		return 2*int32(f) + 1
	}
	return 2 * int32(f)
}

// source is something that sets a literal: an action's effect or an axiom.
type source struct {
	// action is -1 for an axiom.
	action int32
	// condition is nil for an unconditional effect.
	condition *task.Condition
	add, del  []task.Fact
	// helps and harms say that it was found to set a wanted literal, or to undo one.
	helps, harms bool
}

func newRelevance(m *budget.Meter, t *task.Task) *relevance {
	r := &relevance{
		m: m, task: t, wanted: make([]bool, 2*len(t.Atoms)), useful: make([]bool, len(t.Actions)),
		literals: make([]int32, 0, len(t.Atoms)), actions: budget.Make[int](m, len(t.Actions))[:0],
	}
	r.listSources()
	r.setters = budget.NewIndex(m, len(r.wanted), func(add func(key, item int32)) {
		for i := range r.sources {
			for _, f := range r.sources[i].add {
				add(literal(f, false), int32(i))
			}
			for _, f := range r.sources[i].del {
				add(literal(f, true), int32(i))
			}
		}
	})
	return r
}

func (r *relevance) listSources() {
	count := len(r.task.Actions)
	for a := range r.task.Actions {
		count += len(r.task.Actions[a].When)
	}
	for _, stratum := range r.task.Strata {
		count += len(stratum)
	}
	r.sources, r.first = budget.Make[source](r.m, count)[:0], budget.Make[int32](r.m, len(r.task.Actions))
	for a := range r.task.Actions {
		action := &r.task.Actions[a]
		r.m.Spend(8 + 8*len(action.When))
		r.first[a] = int32(len(r.sources))
		r.sources = append(r.sources, source{action: int32(a), add: action.Add, del: action.Del})
		for i := range action.When {
			effect := &action.When[i]
			r.sources = append(r.sources, source{action: int32(a), condition: &effect.If, add: effect.Add, del: effect.Del})
		}
	}
	for _, stratum := range r.task.Strata {
		for i := range stratum {
			r.m.Spend(16)
			r.sources = append(r.sources, source{action: -1, condition: &stratum[i].Body, add: []task.Fact{stratum[i].Head}})
		}
	}
}

// trace marks all that is relevant to a goal, besides what is marked already.
func (r *relevance) trace(goal *task.Condition) {
	for r.want(goal, false); r.traced < len(r.literals); r.traced++ {
		l := r.literals[r.traced]
		for _, i := range r.setters.Of(l) {
			if s := &r.sources[i]; r.helps(s) {
				r.use(s.action)
			}
		}
		for _, i := range r.setters.Of(l ^ 1) {
			r.harms(&r.sources[i])
		}
	}
}

// traceBothWays is trace that wants each relevant fact both true and false, and so also marks the actions that only do harm.
func (r *relevance) traceBothWays(goal *task.Condition) {
	r.trace(goal)
	for i := 0; i < len(r.literals); i++ {
		f := []task.Fact{task.Fact(r.literals[i] / 2)}
		r.trace(&task.Condition{True: f, False: f})
	}
}

// forget clears the marks, in time proportional to the tracing.
func (r *relevance) forget() {
	for _, l := range r.literals {
		r.wanted[l] = false
		for _, i := range r.setters.Of(l) {
			r.sources[i].helps = false
		}
		for _, i := range r.setters.Of(l ^ 1) {
			r.sources[i].harms = false
		}
	}
	for _, a := range r.actions {
		r.useful[a] = false
	}
	r.literals, r.actions, r.traced = r.literals[:0], r.actions[:0], 0
}

// helps notes that s sets a wanted literal, and reports whether its action is newly useful.
func (r *relevance) helps(s *source) bool {
	r.m.Spend(2)
	if !s.helps && s.condition != nil {
		r.want(s.condition, false)
	}
	s.helps = true
	return s.action >= 0 && !r.useful[s.action]
}

// harms notes that s undoes a wanted literal: it can be useful to keep it from firing.
func (r *relevance) harms(s *source) {
	r.m.Spend(2)
	if !s.harms && s.condition != nil && (s.action < 0 || r.useful[s.action]) {
		r.want(s.condition, true)
	}
	s.harms = true
}

func (r *relevance) use(action int32) {
	r.useful[action], r.actions = true, append(r.actions, int(action))
	effects := r.sources[r.first[action]:][:1+len(r.task.Actions[action].When)]
	r.want(&r.task.Actions[action].Pre, false)
	for i := range effects {
		if s := &effects[i]; s.harms && s.condition != nil {
			r.want(s.condition, true)
		}
	}
}

func (r *relevance) want(c *task.Condition, opposite bool) {
	c.Literals(func(f task.Fact, negated bool) {
		r.m.Spend(1)
		if l := literal(f, negated != opposite); !r.wanted[l] {
			r.wanted[l] = true
			r.literals = append(r.literals, l)
		}
	})
}
