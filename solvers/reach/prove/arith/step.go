package arith

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

type action struct {
	pre Formula
	// effects has the unconditional effect first.
	effects []effect
}

type effect struct {
	when *task.Condition
	// fires holds wherever the effect takes place, and rests wherever it does not.
	fires, rests Formula
	changes      []change
}

// change assigns a value to a variable, or adds one to it.
type change struct {
	v      Var
	assign bool
	value  Sum
}

// Update gives a variable's next value in terms of the state before.
type Update struct {
	Var   Var
	Value Sum
}

// Updates is sorted by variable.
type Updates []Update

// Of returns a variable's update, or nil.
func (u Updates) Of(v Var) *Update {
	if at, found := slices.BinarySearchFunc(u, v, func(u Update, v Var) int { return cmp.Compare(u.Var, v) }); found {
		return &u[at]
	}
	return nil
}

// Step is one way for an action to run.
type Step struct {
	Action  int
	Guard   Cube
	Updates Updates
	// Blurred says that the updates have choices in place of the conditions of effects.
	Blurred bool
}

// Case is what an action does where a condition holds.
type Case struct {
	If      Formula
	Updates Updates
}

const (
	// maxCases bounds the combinations of conditional effects, and maxGuards the steps for each.
	maxCases  = 32
	maxGuards = 8
)

// Pre returns a formula that holds wherever an action can run.
func (s *System) Pre(a int) Formula { return s.actions[a].pre }

// Cases splits an action by which of its effects on the wanted variables take place.
// The cases update only those variables, and do not fit if there are too many.
func (s *System) Cases(a int, wanted func(Var) bool) (cases []Case, fits bool) {
	type branch struct {
		condition Formula
		changes   []change
	}
	branches := []branch{{condition: s.actions[a].pre}}
	for i, e := range s.actions[a].effects {
		s.m.Spend(5 + 5*len(e.changes))
		var changes []change
		for _, c := range e.changes {
			if wanted(c.v) {
				changes = append(changes, c)
			}
		}
		if i == 0 {
			branches[0].changes = changes
		}
		if i == 0 || changes == nil {
			continue
		}
		var next []branch
		for _, b := range branches {
			s.m.Spend(100 + 40*len(b.condition.Cube) + 4*len(b.changes))
			next = append(next, branch{All(b.condition, e.fires), slices.Concat(b.changes, changes)}, branch{All(b.condition, e.rests), b.changes})
		}
		if branches = slices.DeleteFunc(next, func(b branch) bool { return b.condition.isNever() }); len(branches) > maxCases {
			return nil, false
		}
	}
	for _, b := range branches {
		cases = append(cases, Case{b.condition, s.combine(b.changes)})
	}
	return cases, true
}

// combine applies changes that take place together. Increases add up, and adding a fact
// beats deleting it. The task promises that nothing else meets an assignment to a fluent.
func (s *System) combine(changes []change) (updates Updates) {
	s.m.Spend(40 * len(changes))
	changes = slices.SortedStableFunc(slices.Values(changes), func(a, b change) int { return cmp.Compare(a.v, b.v) })
	for _, c := range changes {
		first := len(updates) == 0 || updates[len(updates)-1].Var != c.v
		if first {
			updates = append(updates, Update{c.v, SumOf(c.v)})
		}
		switch u := &updates[len(updates)-1]; {
		case !c.assign:
			u.Value = Sum{append(u.Value.Terms, c.value.Terms...), u.Value.Constant.Add(c.value.Constant)}
		case first || c.v >= s.Facts || !c.value.IsZero():
			u.Value = Sum{slices.Clone(c.value.Terms), c.value.Constant}
		}
	}
	// Collecting the terms only now keeps thousands of increases of one fluent from taking quadratic time.
	for i := range updates {
		s.m.Spend(10 * len(updates[i].Value.Terms))
		updates[i].Value.Terms = linear.Collect(updates[i].Value.Terms)
	}
	return updates
}

// blur stands in for an action with too many cases, by letting each conditional effect fire or not.
// Each change becomes an increase times a Choice: x := 5 is x += choice·(5 - x). Of several
// assignments to one variable only one may count, so each of those gets a choice of its own.
func (s *System) blur(a *action) Case {
	changes, assigned := map[Var]int{}, map[Var]bool{}
	for _, e := range a.effects {
		for _, c := range e.changes {
			changes[c.v]++
			assigned[c.v] = assigned[c.v] || c.assign
		}
	}
	var increases []change
	for i, e := range a.effects {
		fired := Sum{Constant: one}
		if i > 0 {
			fired = s.newChoice()
		}
		for _, c := range e.changes {
			amount, chosen := c.value, fired
			if c.assign {
				amount = amount.Minus(s.valueUnder(c.v, a.pre.Cube, e.fires.Cube))
			}
			if assigned[c.v] && changes[c.v] > 1 {
				chosen = s.newChoice()
			}
			increases = append(increases, change{c.v, false, s.multiply(chosen, amount)})
		}
	}
	return Case{a.pre, s.combine(increases)}
}

// valueUnder returns a variable, or its value if it is a fact that one of the cubes settles.
func (s *System) valueUnder(v Var, cubes ...Cube) Sum {
	for _, c := range cubes {
		switch {
		case v >= s.Facts:
		case c.Implies(Literal(v, true)):
			return Sum{Constant: one}
		case c.Implies(Literal(v, false)) || s.excludes(c, v):
			return Sum{}
		}
	}
	return SumOf(v)
}

func (s *System) addSteps(a int) {
	cases, fits := s.Cases(a, func(Var) bool { return true })
	if !fits {
		cases = []Case{s.blur(&s.actions[a])}
	}
	for _, c := range cases {
		s.m.Reserve(120 * len(c.Updates))
		updated := func(options []Formula) bool {
			return s.Mentions(options, func(v Var) bool { return c.Updates.Of(v) != nil })
		}
		for _, guard := range s.Expand(c.If, maxGuards, updated) {
			if guard, possible := s.withExclusions(guard, c.Updates); possible {
				s.m.Reserve(100 + ConstraintBytes*cap(guard))
				s.Steps = append(s.Steps, Step{a, guard, c.Updates, !fits})
			}
		}
	}
}

// withExclusions adds to a guard that the facts which it excludes are false, if it reads them or they change.
func (s *System) withExclusions(guard Cube, updates Updates) (Cube, bool) {
	var excluded []Constraint
	note := func(v Var) {
		if v < s.Facts && s.excludes(guard, v) {
			excluded = append(excluded, Literal(v, false))
		}
	}
	for _, k := range guard {
		note(Var(k.Form / 2))
	}
	for _, u := range updates {
		note(u.Var)
	}
	return guard.And(excluded...)
}
