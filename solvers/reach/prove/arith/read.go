package arith

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// maxUnfolded is how many facts are read in the rules of derived facts, for one condition.
const maxUnfolded = 2000

// reader turns the parts of a task into those of a system.
type reader struct {
	*System
	// factVars is -1 for derived facts and comparisons, and definedVars for fluents that always have a value.
	factVars, definedVars []Var
	rules                 map[task.Fact][]*task.Condition
	comparisons           map[literal]Formula
	// unfolding lists the derived facts whose rules are being read, and unfolded counts the facts read in them.
	unfolding []task.Fact
	unfolded  int
}

type literal struct {
	fact  task.Fact
	truth bool
}

func newReader(s *System) *reader {
	t := s.Task
	r := &reader{System: s, rules: t.Rules(), comparisons: map[literal]Formula{}, factVars: budget.Make[Var](s.m, len(t.Atoms))}
	add := func(wanted bool, from source) Var {
		s.m.Spend(30)
		if !wanted {
			return -1
		}
		s.sources = append(s.sources, from)
		return Var(len(s.sources) - 1)
	}
	for f := range task.Fact(len(t.Atoms)) {
		r.factVars[f] = add(r.rules[f] == nil && t.ComparisonOf(f) == nil, source{fact: f})
	}
	var values []number.Value
	if t.Numbers != nil {
		values = t.Numbers.Init
	}
	for x, value := range values {
		r.definedVars = append(r.definedVars, add(!value.IsDefined(), source{noFact, task.Fluent(x)}))
	}
	s.Facts = Var(len(s.sources))
	for x := range values {
		add(true, source{noFact, task.Fluent(x)})
	}
	s.Vars = Var(len(s.sources))
	return r
}

// sum takes an undefined value as 0. A comparison says itself that its values are defined, and the precondition says it for updates.
func (r *reader) sum(e *task.Expr) Sum {
	r.m.Spend(20)
	switch e.Operator {
	case task.Constant:
		if e.IsUndefined() {
			return Sum{}
		}
		return Sum{Constant: e.Value}
	case task.Read:
		return SumOf(r.Facts + Var(e.Fluent))
	case task.Add:
		return r.sum(e.Left).Plus(one, r.sum(e.Right))
	case task.Subtract:
		return r.sum(e.Left).Minus(r.sum(e.Right))
	case task.Multiply:
		return r.multiply(r.sum(e.Left), r.sum(e.Right))
	case task.Divide:
		return r.multiply(r.sum(e.Left), r.invert(r.sum(e.Right)))
	}
	panic(fmt.Sprintf("no case for operator %d", e.Operator))
}

// effects groups what an action changes by condition. The first group is unconditional.
func (r *reader) effects(a *task.Action) []effect {
	effects := []effect{{}}
	var indexes map[string]int
	add := func(when *task.Condition, c change) {
		r.m.Reserve(100 + 32*len(c.value.Terms))
		at := 0
		if when != nil && !when.IsEmpty() {
			if indexes == nil {
				indexes = map[string]int{}
			}
			key := fmt.Sprint(*when)
			r.m.Spend(100 + 20*len(key))
			if at = indexes[key]; at == 0 {
				at, indexes[key] = len(effects), len(effects)
				effects = append(effects, effect{when: when})
			}
		}
		effects[at].changes = append(effects[at].changes, c)
	}
	addFacts := func(when *task.Condition, facts []task.Fact, value number.Value) {
		for _, f := range facts {
			add(when, change{r.factVars[f], true, Sum{Constant: value}})
		}
	}
	addFacts(nil, a.Add, one)
	addFacts(nil, a.Del, number.Value{})
	for i := range a.When {
		addFacts(&a.When[i].If, a.When[i].Add, one)
		addFacts(&a.When[i].If, a.When[i].Del, number.Value{})
	}
	for _, u := range a.Updates {
		add(u.If, change{r.Facts + Var(u.Fluent), u.Assign, r.sum(u.Value)})
		if defined := r.definedVars[u.Fluent]; defined >= 0 && u.Assign {
			add(u.If, change{defined, true, Sum{Constant: one}})
		}
	}
	return effects
}

func (r *reader) conditions(a *action, from *task.Action) {
	a.pre = r.formula(&from.Pre, true)
	for i := range a.effects[1:] {
		e := &a.effects[1+i]
		e.fires, e.rests = r.formula(e.when, true), r.formula(e.when, false)
	}
}

// formula returns a formula that holds wherever a condition has a truth value.
func (r *reader) formula(c *task.Condition, truth bool) Formula {
	r.unfolded = 0
	return r.condition(c, truth)
}

// join is a conjunction, or the disjunction that its negation is.
func join(conjunction bool, parts ...Formula) Formula {
	if conjunction {
		return All(parts...)
	}
	return either(parts...)
}

func (r *reader) condition(c *task.Condition, truth bool) Formula {
	var parts []Formula
	for _, f := range c.True {
		parts = append(parts, r.literal(literal{f, truth}))
	}
	for _, f := range c.False {
		parts = append(parts, r.literal(literal{f, !truth}))
	}
	for _, options := range c.Any {
		var read []Formula
		for i := range options {
			read = append(read, r.condition(&options[i], truth))
		}
		parts = append(parts, join(!truth, read...))
	}
	return join(truth, parts...)
}

func (r *reader) literal(l literal) Formula {
	r.m.Spend(60)
	r.m.Reserve(48 + ConstraintBytes)
	if len(r.unfolding) > 0 {
		r.unfolded++
	}
	if v := r.factVars[l.fact]; v >= 0 {
		return Formula{Cube: Cube{Literal(v, l.truth)}}
	}
	if c := r.Task.ComparisonOf(l.fact); c != nil {
		f, known := r.comparisons[l]
		if !known {
			f = r.comparison(c, l.truth)
			r.comparisons[l] = f
		}
		return f
	}
	if r.unfolded > maxUnfolded || slices.Contains(r.unfolding, l.fact) {
		return Formula{}
	}
	r.unfolding = append(r.unfolding, l.fact)
	var bodies []Formula
	for _, body := range r.rules[l.fact] {
		bodies = append(bodies, r.condition(body, l.truth))
	}
	r.unfolding = r.unfolding[:len(r.unfolding)-1]
	return join(!l.truth, bodies...)
}
