package analysis

import (
	"fmt"

	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// maxActionsNamed caps the side effects that each name a dead or an idle action.
const maxActionsNamed = 5

// describeSideEffects puts side effects into words.
func describeSideEffects(effects []rank.SideEffect) []string {
	sentences, counts := []string{}, map[rank.SideEffectKind]int{}
	for i, e := range effects {
		counts[e.Kind]++
		isLastOfKind := i+1 == len(effects) || effects[i+1].Kind != e.Kind
		switch more := counts[e.Kind] - maxActionsNamed; {
		case more <= 0 || e.Predicate != nil:
			sentences = append(sentences, describeSideEffect(e))
		case isLastOfKind && e.Kind == rank.DeadAction:
			sentences = append(sentences, fmt.Sprintf("%d more can no longer run", more))
		}
	}
	return sentences
}

func describeSideEffect(e rank.SideEffect) string {
	switch e.Kind {
	case rank.HidesFlaw:
		return fmt.Sprintf("it may only hide the flaw: %s changes how %s is recorded, and a flaw's goal reads that", e.Action.Name, e.Predicate.Name)
	case rank.ChangesStatic:
		return fmt.Sprintf("%s never changed before, and now %s deletes it", e.Predicate.Name, e.Action.Name)
	case rank.DeadAction:
		return e.Action.Name + " can no longer run"
	case rank.IdleAction:
		return e.Action.Name + " no longer changes anything"
	}
	panic("analysis: unknown kind of side effect " + e.Kind)
}
