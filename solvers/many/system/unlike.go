package system

import (
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Unlike returns the population of a plain problem whose objects may all differ in their initial facts.
// It keeps the objects that formulas mention, and one for all others that have the same types.
func Unlike(p *model.Problem) Population {
	population, mentioned := Population{IsUnlike: true}, Mentioned(p)
	firsts, standIns := map[string]*model.Object{}, make([]*model.Object, len(p.Objects))
	for i, o := range p.Objects {
		types := o.Types.String()
		first := firsts[types]
		if first == nil || mentioned[o] {
			population.Objects, standIns[i] = append(population.Objects, o), o
			if !mentioned[o] {
				firsts[types] = o
			}
			continue
		}
		if standIns[i] = first; !slices.Contains(population.Many, first) {
			population.Many = append(population.Many, first)
		}
	}
	var key []byte
	isListed := map[string]bool{}
	for _, fact := range p.Init {
		key = binary.AppendUvarint(key[:0], uint64(fact.Predicate.Index))
		for _, t := range fact.Terms {
			key = binary.AppendUvarint(key, uint64(standIns[t.Object.Index].Index))
		}
		if isListed[string(key)] {
			continue
		}
		isListed[string(key)] = true
		shape := model.Atom{Predicate: fact.Predicate}
		for _, t := range fact.Terms {
			shape.Terms = append(shape.Terms, model.Term{Object: standIns[t.Object.Index]})
		}
		population.Init = append(population.Init, shape)
	}
	return population
}
