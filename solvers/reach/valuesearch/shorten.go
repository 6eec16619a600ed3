package valuesearch

import (
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// Shorten tries baseSteps steps, and stepsPerStep more for each of the plan.
const baseSteps, stepsPerStep = 40_000, 4

// Shorten is plansearch.Shorten for a task with numbers. It also cuts out loops,
// and pairs of steps of which one takes back the other.
func Shorten(m *budget.Meter, sp *valuespace.Space, plan []int, improved func(plan []int)) {
	s := shortener{m: m, c: sp.NewCursor(m), plan: plan, improved: improved, allowance: baseSteps + stepsPerStep*len(plan)}
	s.initial = slices.Clone(s.c.Key(m))
	m.Scratch(s.cutLoops)
	s.cancelOpposites(opposites(m, sp.Task, s.plan))
	for s.allowance > 0 && s.dropSteps() {
	}
}

type shortener struct {
	m         *budget.Meter
	c         *valuespace.Cursor
	initial   []byte
	plan      []int
	improved  func(plan []int)
	allowance int
}

func (s *shortener) adopt(plan []int) {
	s.plan = plan
	s.improved(plan)
}

// cutLoops goes on from each state's last visit.
func (s *shortener) cutLoops() {
	var seen valuespace.Set
	states, lastVisit := make([]int32, len(s.plan)+1), make([]int, len(s.plan)+1)
	for i := range states {
		if i > 0 {
			s.c.Do(s.m, int32(s.plan[i-1]))
		}
		states[i], _ = seen.Insert(s.m, s.c.Key(s.m))
		lastVisit[states[i]] = i
	}
	direct := []int{}
	for i := lastVisit[0]; i < len(s.plan); i = lastVisit[states[i+1]] {
		direct = append(direct, s.plan[i])
	}
	s.adopt(direct)
}

// run takes, from a state, those of some steps that can run until the goal holds, and reports whether it does.
func (s *shortener) run(from []byte, steps []int) (taken []int, reaches bool) {
	s.c.Load(s.m, from)
	s.allowance -= len(steps)
	s.m.Spend(4 * len(steps))
	for _, a := range steps {
		if s.c.AtGoal() {
			break
		}
		if s.c.CanRun(int32(a)) && s.c.Do(s.m, int32(a)) {
			taken = append(taken, a)
		}
	}
	return taken, s.c.AtGoal()
}

// dropSteps makes one pass, and reports whether that shortened the plan. Where an action
// repeats, dropping its first step is as good as dropping any.
func (s *shortener) dropSteps() (changed bool) {
	before := slices.Clone(s.initial)
	for i := 0; i < len(s.plan) && s.allowance > 0; {
		if rest, reaches := s.run(before, s.plan[i+1:]); reaches {
			s.adopt(slices.Concat(s.plan[:i], rest))
			changed = true
			continue
		}
		s.c.Load(s.m, before)
		for a := s.plan[i]; i < len(s.plan) && s.plan[i] == a; i++ {
			s.c.Do(s.m, int32(a))
		}
		before = append(before[:0], s.c.Key(s.m)...)
	}
	return changed
}

// cancelOpposites drops the steps that an opposite one takes back, for all kinds of action at once or else for each half of them.
func (s *shortener) cancelOpposites(pairs [][2]int) {
	if len(pairs) == 0 || s.allowance <= 0 {
		return
	}
	opposite, waiting := map[int]int{}, map[int][]int{}
	for _, pair := range pairs {
		opposite[pair[0]], opposite[pair[1]] = pair[1], pair[0]
	}
	const dropped = -1
	steps := slices.Clone(s.plan)
	for i, a := range steps {
		other, isPaired := opposite[a]
		if earlier := waiting[other]; isPaired && len(earlier) > 0 {
			steps[i], steps[earlier[len(earlier)-1]], waiting[other] = dropped, dropped, earlier[:len(earlier)-1]
		} else if isPaired {
			waiting[a] = append(waiting[a], i)
		}
	}
	if taken, reaches := s.run(s.initial, slices.DeleteFunc(steps, func(a int) bool { return a == dropped })); reaches {
		s.adopt(taken)
	} else if half := len(pairs) / 2; half > 0 {
		s.cancelOpposites(pairs[:half])
		s.cancelOpposites(pairs[half:])
	}
}

// opposites pairs the actions of a plan that change no fact and add opposite constants to the same fluents.
func opposites(m *budget.Meter, t *task.Task, plan []int) (pairs [][2]int) {
	byEffect := map[string]int{}
	for _, a := range slices.Compact(slices.Sorted(slices.Values(plan))) {
		action := &t.Actions[a]
		m.Spend(50 + 20*len(action.Updates))
		varies := func(u task.Update) bool { return u.Assign || u.If != nil || u.Value.Operator != task.Constant }
		if len(action.Add)+len(action.Del)+len(action.When) > 0 || slices.ContainsFunc(action.Updates, varies) {
			continue
		}
		var effect, inverse []byte
		for _, u := range action.Updates {
			effect = u.Value.Value.AppendKey(binary.AppendUvarint(effect, uint64(u.Fluent)))
			inverse = u.Value.Value.Neg().AppendKey(binary.AppendUvarint(inverse, uint64(u.Fluent)))
		}
		if other, found := byEffect[string(inverse)]; found {
			pairs = append(pairs, [2]int{other, a})
			delete(byEffect, string(inverse))
		} else {
			byEffect[string(effect)] = a
		}
	}
	return pairs
}
