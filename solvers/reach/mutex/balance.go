package mutex

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// addition is a fact that an effect adds.
type addition struct {
	fact   task.Fact
	effect *task.Effect
}

// unconditional stands in for the conditional effect of an addition that has none.
var unconditional task.Effect

func (f *finder) additions(action *task.Action, visit func(addition)) {
	f.m.Spend(4 + len(action.Add) + 2*len(action.When))
	for _, fact := range action.Add {
		visit(addition{fact, &unconditional})
	}
	for i := range action.When {
		for _, fact := range action.When[i].Add {
			visit(addition{fact, &action.When[i]})
		}
	}
}

// unbalanced rejects each instance of the candidate in which the action may make a second fact true.
// For each it returns an add effect that no delete makes up for.
func (f *finder) unbalanced(action *task.Action) (culprits []addition) {
	f.added = f.added[:0]
	f.additions(action, func(added addition) {
		if i := f.instance[added.fact]; i >= 0 && !f.refuted[i] {
			f.added = append(f.added, added)
		}
	})
	for _, added := range f.added {
		if i := f.instance[added.fact]; !f.refuted[i] && !f.balanced(action, added) {
			f.refuted[i], culprits = true, append(culprits, added)
		}
	}
	return culprits
}

// balanced reports whether no other member of the instance holds after the
// addition, given that at most one held before.
func (f *finder) balanced(action *task.Action, added addition) bool {
	f.m.Spend(8 + len(action.Pre.True) + len(f.added))
	instance, effect := f.instance[added.fact], added.effect
	held, possible := f.required(instance, action.Pre.True, effect.If.True)
	if !possible {
		return true
	}
	for _, other := range f.added {
		if f.instance[other.fact] == instance && other.fact != added.fact && f.together(instance, action, effect, other.effect) {
			return false
		}
	}
	gone := func(member task.Fact) bool {
		f.m.Spend(2 + len(action.Del)/4)
		return member == added.fact || slices.Contains(action.Del, member) || slices.Contains(effect.Del, member) ||
			slices.Contains(action.Pre.False, member) || slices.Contains(effect.If.False, member)
	}
	if held >= 0 {
		return gone(held)
	}
	return !slices.ContainsFunc(f.members[instance], func(member task.Fact) bool { return !gone(member) })
}

// required returns the member of an instance that is in the lists, or -1. Two are impossible.
func (f *finder) required(instance int32, lists ...[]task.Fact) (member task.Fact, possible bool) {
	member = -1
	for _, facts := range lists {
		for _, fact := range facts {
			if f.instance[fact] == instance {
				if member >= 0 && member != fact {
					return -1, false
				}
				member = fact
			}
		}
	}
	return member, true
}

// together reports whether two effects may fire at once.
func (f *finder) together(instance int32, action *task.Action, a, b *task.Effect) bool {
	f.m.Spend(8 + len(action.Pre.True))
	_, possible := f.required(instance, action.Pre.True, a.If.True, b.If.True)
	denies := func(a, b *task.Effect) bool {
		return slices.ContainsFunc(a.If.False, func(fact task.Fact) bool { return slices.Contains(b.If.True, fact) })
	}
	return possible && !denies(a, b) && !denies(b, a)
}
