package world

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// maxCrowded caps the worlds that Crowded makes for one type.
const maxCrowded = 4

// Crowded returns the worlds that have only kept goals, each with one more object of some types.
// Larger leaves these out, since they matter only to a guard that demands something of every such object.
func (s *Set) Crowded(types model.TypeSet) []*World {
	worlds, isKnown := s.crowded[types.String()]
	if isKnown {
		return worlds
	}
	for _, given := range s.Given {
		if given.hasGivenFlaw() || len(s.Flaws) == 0 || len(given.base.Actions) > maxLargerActions/maxCrowded {
			continue
		}
		for _, p := range given.profiles() {
			if !types.Holds(p.object) || len(worlds) == maxCrowded {
				continue
			}
			if w, err := given.enlarged([]*model.Object{p.object}, p); err == nil {
				worlds = append(worlds, w)
			}
		}
	}
	s.crowded[types.String()] = worlds
	return worlds
}

func (w *World) hasGivenFlaw() bool {
	return slices.ContainsFunc(w.Flaws(), func(goal *Goal) bool { return goal.Origin == Given })
}
