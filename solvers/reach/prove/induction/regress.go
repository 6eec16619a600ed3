package induction

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// predecessors calls visit for each cube of states in the solver's frame, outside the target, from
// which one action leads into the target. During the call the solver holds that cube. It stops,
// returning false, once visit does.
func (s *solver) predecessors(target []literal, visit func(action int32) bool) bool {
	for _, gained := range target {
		for _, a := range s.achievers.Of(int32(gained)) {
			goOn := !s.regress(a, target, gained) || s.split(0, func() bool { return visit(a) })
			s.undo(mark{})
			if !goOn {
				return false
			}
		}
	}
	return true
}

// regress assumes what must hold before an action so that the target holds after it and the action
// makes the literal gained true. It reports whether the frame allows that.
func (s *solver) regress(a int32, target []literal, gained literal) bool {
	action := &s.task.Actions[a]
	s.m.Spend(8 + 3*len(target))
	for _, l := range target {
		if l.negated() && has(action.Add, l) || !l.negated() && len(action.When) == 0 && has(action.Del, l) {
			return false
		}
	}
	for _, l := range target {
		switch {
		case !l.negated() && has(action.Add, l):
		case len(action.When) > 0:
			if !s.regressConditional(a, l, l == gained) {
				return false
			}
		case !has(action.Del, l) && !s.assume(l):
			return false
		}
	}
	return s.require(&action.Pre)
}

func has(sorted []task.Fact, l literal) bool {
	_, found := slices.BinarySearch(sorted, l.fact())
	return found
}

// conditions lists when an action's conditional effects set a literal.
func (s *solver) conditions(a int32, l literal) (conditions []task.Condition) {
	effects := s.conditional.Of(int32(l))
	s.m.Spend(12)
	i, _ := slices.BinarySearch(effects, s.firstEffect[a])
	for ; i < len(effects) && effects[i] < s.firstEffect[a+1]; i++ {
		s.m.Spend(40)
		conditions = append(conditions, s.task.Actions[a].When[effects[i]-s.firstEffect[a]].If)
	}
	return conditions
}

// regressConditional requires that l holds after an action that does not always add its fact.
func (s *solver) regressConditional(a int32, l literal, gained bool) bool {
	setting, undoing := s.conditions(a, l), s.conditions(a, l^1)
	deleted := has(s.task.Actions[a].Del, l)
	spared := task.NoneOf(undoing)
	var kept task.Condition
	if l.negated() {
		// An add overrides any delete, so none may fire.
		if !s.require(&spared) {
			return false
		}
		if deleted {
			return true
		}
		kept.False = []task.Fact{l.fact()}
	} else {
		kept = spared.And(task.Condition{True: []task.Fact{l.fact()}})
	}
	if !gained && !deleted {
		setting = append(setting, kept)
	}
	if len(setting) == 1 {
		return s.require(&setting[0])
	}
	s.pending = append(s.pending, setting)
	return true
}
