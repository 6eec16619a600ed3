package world

import (
	"math/rand/v2"
	"slices"
)

// Witnesses returns up to some witnesses for a flaw from the survey: the shortest, and others spread over the rest.
func (w *World) Witnesses(flaw *Goal, most int) (walks []*Walk) {
	type lastStep struct {
		from   int32
		action int
	}
	var all []lastStep
	for state := range w.Survey.Len() {
		for _, edge := range w.Survey.Edges(state) {
			if w.Survey.Holds[flaw.Index][edge.To] {
				all = append(all, lastStep{state, int(edge.Action)})
			}
		}
	}
	random, shortest := rand.New(rand.NewPCG(2, uint64(len(all)))), min(len(all), 1+most/3)
	random.Shuffle(len(all)-shortest, func(i, j int) { all[shortest+i], all[shortest+j] = all[shortest+j], all[shortest+i] })
	for _, last := range all[:min(most, len(all))] {
		walks = append(walks, w.NewWalk(append(w.Survey.Path(last.from), last.action), flaw))
	}
	return walks
}

// Endings returns the ends of some witnesses for the given flaws, each from its last safe state on.
// Unlike other walks they do not start in the initial state.
func (w *World) Endings() []*Walk {
	const perFlaw = 24
	if w.endings != nil || w.Survey.IsForced {
		return w.endings
	}
	w.endings = []*Walk{}
	for _, flaw := range w.Flaws() {
		if flaw.Origin != Given {
			continue
		}
		for _, witness := range w.Witnesses(flaw, perFlaw) {
			first, state := 0, int32(0)
			for i, action := range witness.Steps {
				if w.set.isWatcher(&w.base.Actions[action]) {
					continue
				}
				if w.Survey.Safe[state] {
					first = i
				}
				state = w.Survey.Follow(state, action)
			}
			ending := &Walk{w, witness.Steps[first:], witness.States[first:], flaw}
			// In a partial survey, a state may look safe although only frozen steps follow.
			if slices.ContainsFunc(ending.Steps, func(action int) bool { return !w.set.IsFrozen(int(w.base.Actions[action].Schema)) }) {
				w.endings = append(w.endings, ending)
			}
		}
	}
	return w.endings
}
