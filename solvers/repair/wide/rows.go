package wide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// place is one step of a threat. Places of a lower turn get their rows first.
type place struct{ threat, step, turn int }

// placesOf lists the steps of one schema in some threats, those of the latest threats first.
//
// With numbers or time, few steps are alike, so a table has no room for all. A guard that is false at a
// step without a row does not seem to stop that threat. So the threats take turns, from their ends backwards.
func (s *search) placesOf(action *model.Action, threats []threat) (places []place) {
	const perThreat = 32
	for n, each := range slices.Backward(threats) {
		var own []place
		for i := range each.Steps {
			if each.Schema(i) == action.Index {
				own = append(own, place{threat: n, step: i})
			}
		}
		if s.hasNumbersOrTime() && len(own) > 1 {
			// The first step comes second, since a guard on static facts or an early one may fail only there.
			slices.Reverse(own)
			own = slices.Insert(own[:min(len(own)-1, perThreat)], 1, own[len(own)-1])
			for i := range own {
				own[i].turn = i
				if each.weight != required {
					own[i].turn *= 4
				}
			}
		}
		places = append(places, own...)
	}
	if s.hasNumbersOrTime() {
		slices.SortStableFunc(places, func(a, b place) int { return a.turn - b.turn })
	}
	return places
}

// threatSteps gives a row to each distinct step among some places, while there is room.
func (t *table) threatSteps(threats []threat, places []place) (steps []step) {
	type key struct {
		world  *world.World
		action int
		state  string
	}
	rows := map[key]int{}
	for _, at := range places {
		walk := threats[at.threat].Walk
		k := key{walk.World, walk.Steps[at.step], walk.States[at.step].Key()}
		if _, known := rows[k]; !known && len(steps) < maxThreatRows {
			rows[k] = len(steps)
			steps, t.threatsAt = append(steps, step{walk, at.step, int32(len(steps))}), append(t.threatsAt, bitset.New(maxThreats))
		}
		if row, known := rows[k]; known {
			t.threatsAt[row].Add(int32(at.threat))
		}
	}
	return steps
}
