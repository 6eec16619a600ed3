package plansearch

import (
	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
)

// milestones tracks which landmarks and subgoals held somewhere on the path to each state.
type milestones struct {
	landmarks []relax.Landmark
	subgoals  []task.Fact
	// history has one run of words for each state, with a bit for each landmark and then each subgoal.
	history budget.List[uint64]
	passed  bitset.Set
}

func newMilestones(landmarks []relax.Landmark, subgoals []task.Fact) *milestones {
	return &milestones{landmarks: landmarks, subgoals: subgoals, passed: bitset.New(len(landmarks) + len(subgoals))}
}

// record must be called for each state in the order of their ids. It counts the
// landmarks that are still or again needed, and the subgoals passed.
func (ms *milestones) record(m *budget.Meter, parent int32, s task.State) (needed, subgoals int) {
	m.Spend(4 + len(ms.landmarks) + len(ms.subgoals)/2 + 2*len(ms.passed))
	if ms.history.Len() > 0 {
		for i := range ms.passed {
			ms.passed[i] = *ms.history.At(parent*int32(len(ms.passed)) + int32(i))
		}
	}
	for i := range ms.landmarks {
		if landmark := &ms.landmarks[i]; s[landmark.Fact] != landmark.Negated {
			ms.passed.Add(int32(i))
		}
	}
	for i, f := range ms.subgoals {
		if i += len(ms.landmarks); s[f] || ms.passed.Has(int32(i)) {
			ms.passed.Add(int32(i))
			subgoals++
		}
	}
	for _, word := range ms.passed {
		ms.history.Push(m, word)
	}
	for i := range ms.landmarks {
		if landmark := &ms.landmarks[i]; s[landmark.Fact] == landmark.Negated && (landmark.InGoal || !ms.passed.Has(int32(i)) || !ms.passed.HasAll(landmark.Enables)) {
			needed++
		}
	}
	return needed, subgoals
}
