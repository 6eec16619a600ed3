package zones

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// extrapolate forgets large values of the clocks that have no deadline, which would otherwise make zones without end.
// A deadline is at most mostTicks, so afterwards no clock has a bound that could grow until it overflows.
func (s *search) extrapolate(st *state) {
	if s.AnyDurations {
		return
	}
	changed := false
	// The time itself has no deadline if the next timed literals are too far off to count in ticks.
	if st.stage < len(s.task.Literals) && s.spanOf(st, timeClock).most == unbounded {
		changed = st.zone.extrapolate(timeClock, mostTicks)
	}
	for i := range st.runs {
		if r := &st.runs[i]; r.most == unbounded {
			changed = st.zone.extrapolate(st.clockOf(i), s.largestCompared(r)) || changed
		}
	}
	if changed {
		s.m.Spend(len(st.zone.bounds) * st.zone.size)
		st.zone.close()
	}
}

// largestCompared returns the largest value with which the clock of a run without a deadline is compared.
func (s *search) largestCompared(r *run) int64 {
	largest := -int64(r.least >> 1)
	for _, b := range s.task.Actions[r.action].Bounds {
		switch {
		case b.At != model.AtEnd:
		case b.Value.Operator == task.Constant:
			largest = max(largest, min(int64(s.scale.above(b.Value.Value, false)>>1), mostTicks))
		default:
			largest = mostTicks
		}
	}
	return largest
}
