package live

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/mutex"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// Undoable proves that no step loses the goal: each action either takes away nothing
// that the goal may need, or is followed by one that can surely run and gives all of it
// back. A goal that is reachable at first is then live. Harmless says that the first
// holds of every action.
func Undoable(m *budget.Meter, t *task.Task) (proved, harmless bool) {
	accept.Undoing.Require(m, t)
	u := &undoer{m: m, task: t, derived: statespace.Derived(t)}
	u.wantedTrue, u.wantedFalse = simplify.Wanted(m, t)
	harmless = true
	for a := range t.Actions {
		action := &t.Actions[a]
		m.Spend(16)
		if !slices.ContainsFunc(mayMake(action), u.harms) {
			continue
		}
		if harmless {
			u.index()
			harmless = false
		}
		if !u.hasRemedy(action) {
			return false, false
		}
	}
	return true, harmless
}

// literal is a fact with a value.
type literal struct {
	fact  task.Fact
	value bool
}

func (l literal) opposite() literal { return literal{l.fact, !l.value} }

func (l literal) key() int32 {
	if l.value {
		return 2*int32(l.fact) + 1
	}
	return 2 * int32(l.fact)
}

func literals(positive, negative []task.Fact) (all []literal) {
	for _, f := range positive {
		all = append(all, literal{f, true})
	}
	for _, f := range negative {
		all = append(all, literal{f, false})
	}
	return all
}

// mayMake lists the literals of all of an action's effects.
func mayMake(a *task.Action) []literal {
	all := literals(a.Add, a.Del)
	for i := range a.When {
		all = append(all, literals(a.When[i].Add, a.When[i].Del)...)
	}
	return all
}

// surelyMakes reports whether an action's effects leave a literal true in every state.
func surelyMakes(a *task.Action, l literal) bool {
	if l.value {
		return slices.Contains(a.Add, l.fact)
	}
	return slices.Contains(a.Del, l.fact) && !slices.Contains(mayMake(a), l.opposite())
}

type undoer struct {
	m                                *budget.Meter
	task                             *task.Task
	derived, wantedTrue, wantedFalse []bool
	// makers gives the actions that have a literal as an effect, and groupsOf a fact's mutex groups.
	makers, groupsOf budget.Index
}

func (u *undoer) index() {
	t := u.task
	u.makers = budget.NewIndex(u.m, 2*len(t.Atoms), func(add func(key, item int32)) {
		for a := range t.Actions {
			for _, l := range literals(t.Actions[a].Add, t.Actions[a].Del) {
				add(l.key(), int32(a))
			}
		}
	})
	groups := mutex.Groups(u.m, t)
	u.groupsOf = budget.NewIndex(u.m, len(t.Atoms), func(add func(key, item int32)) {
		for i, group := range groups {
			for _, f := range group {
				add(int32(f), int32(i))
			}
		}
	})
}

// harms reports whether making a literal true takes a wanted one away.
func (u *undoer) harms(l literal) bool {
	if l.value {
		return u.wantedFalse[l.fact]
	}
	return u.wantedTrue[l.fact]
}

// holdsBefore reports whether a literal holds in every reachable state in which an action can run.
func (u *undoer) holdsBefore(a *task.Action, l literal) bool {
	if l.value {
		return slices.Contains(a.Pre.True, l.fact)
	}
	excludes := func(needed task.Fact) bool {
		return needed != l.fact && slices.ContainsFunc(u.groupsOf.Of(int32(needed)), func(group int32) bool {
			return slices.Contains(u.groupsOf.Of(int32(l.fact)), group)
		})
	}
	return slices.Contains(a.Pre.False, l.fact) || slices.ContainsFunc(a.Pre.True, excludes)
}

// holdsAfter reports whether a condition holds after each run of an action.
func (u *undoer) holdsAfter(a *task.Action, c *task.Condition) bool {
	for _, l := range literals(c.True, c.False) {
		u.m.Spend(32)
		stays := !u.derived[l.fact] && u.holdsBefore(a, l) && !slices.Contains(mayMake(a), l.opposite())
		if !stays && !surelyMakes(a, l) {
			return false
		}
	}
	for _, options := range c.Any {
		if !slices.ContainsFunc(options, func(option task.Condition) bool { return u.holdsAfter(a, &option) }) {
			return false
		}
	}
	return true
}

// hasRemedy reports whether some action can always follow a and give back what it took.
func (u *undoer) hasRemedy(a *task.Action) bool {
	isLoss := func(l literal) bool { return u.harms(l) && !u.holdsBefore(a, l) }
	losses := slices.DeleteFunc(mayMake(a), func(l literal) bool { return !isLoss(l) })
	if len(losses) == 0 {
		return true
	}
	return slices.ContainsFunc(u.makers.Of(losses[0].opposite().key()), func(b int32) bool {
		remedy := &u.task.Actions[b]
		u.m.Spend(16 * len(losses))
		remains := func(l literal) bool { return !surelyMakes(remedy, l.opposite()) }
		return !slices.ContainsFunc(losses, remains) && u.holdsAfter(a, &remedy.Pre) && !slices.ContainsFunc(mayMake(remedy), isLoss)
	})
}
