package simplify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/pddl/task"
	"github.com/pddl-shield/pddl-shield/internal/solvers/reach/budget"
)

// relevance works back from the goal to the literals that it can be useful to
// have, and the actions that can bring one about. Leaving any other action out
// of a plan only keeps more wanted literals true.
type relevance struct {
	m       *budget.Meter
	task    *task.Task
	wanted  []bool
	useful  []bool
	pending []int32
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

func relevant(m *budget.Meter, t *task.Task) *relevance {
	r := &relevance{m: m, task: t, wanted: make([]bool, 2*len(t.Atoms)), useful: make([]bool, len(t.Actions))}
	m.Scratch(func() {
		sources, first := r.sources()
		setters := budget.NewIndex(m, len(r.wanted), func(add func(key, item int32)) {
			for i := range sources {
				for _, f := range sources[i].add {
					add(literal(f, false), int32(i))
				}
				for _, f := range sources[i].del {
					add(literal(f, true), int32(i))
				}
			}
		})
		r.want(&t.Goal, false)
		for len(r.pending) > 0 {
			l := r.pending[len(r.pending)-1]
			r.pending = r.pending[:len(r.pending)-1]
			for _, i := range setters.Of(l) {
				if s := &sources[i]; r.helps(s) {
					r.use(s.action, sources[first[s.action]:][:1+len(t.Actions[s.action].When)])
				}
			}
			for _, i := range setters.Of(l ^ 1) {
				r.harms(&sources[i])
			}
		}
	})
	return r
}

// sources lists all sources, and the first of each action.
func (r *relevance) sources() (sources []source, first []int32) {
	sources = budget.Make[source](r.m, len(r.task.Actions))[:0]
	first = budget.Make[int32](r.m, len(r.task.Actions))
	for a := range r.task.Actions {
		action := &r.task.Actions[a]
		r.m.Spend(8 + 16*len(action.When))
		first[a] = int32(len(sources))
		sources = append(sources, source{action: int32(a), add: action.Add, del: action.Del})
		for i := range action.When {
			effect := &action.When[i]
			sources = append(sources, source{action: int32(a), condition: &effect.If, add: effect.Add, del: effect.Del})
		}
	}
	for _, stratum := range r.task.Strata {
		r.m.Spend(16 * len(stratum))
		for i := range stratum {
			sources = append(sources, source{action: -1, condition: &stratum[i].Body, add: []task.Fact{stratum[i].Head}})
		}
	}
	return slices.Clip(sources), first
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

func (r *relevance) use(action int32, effects []source) {
	r.useful[action] = true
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
			r.pending = append(r.pending, l)
		}
	})
}
