package merge

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Split gives each object's class, numbered from 0 in the order of the objects. The members
// of a class have the same types, and an object that the domain or the goal names is alone.
type Split []int

func (s Split) members() (members [][]int) {
	for object, class := range s {
		if class == len(members) {
			members = append(members, nil)
		}
		members[class] = append(members[class], object)
	}
	return members
}

func splitBy[Key comparable](objects int, keyOf func(object int) Key) Split {
	split, classes := make(Split, objects), map[Key]int{}
	for object := range split {
		key := keyOf(object)
		if _, isKnown := classes[key]; !isKnown {
			classes[key] = len(classes)
		}
		split[object] = classes[key]
	}
	return split
}

// ByType returns the coarsest split in which the objects of a type that has at most few are apart.
func (m *Merger) ByType(few int) Split {
	objects := m.problem.Objects
	types, counts, named := make([]string, len(objects)), map[string]int{}, map[*model.Object]bool{}
	for i, o := range objects {
		types[i] = o.Types.String()
		counts[types[i]]++
	}
	m.problem.Goal.Terms(func(t model.Term) { named[t.Object] = true })
	type key struct {
		types string
		alone int
	}
	return splitBy(len(objects), func(i int) key {
		if i < len(m.problem.Domain.Constants) || named[objects[i]] || counts[types[i]] <= few {
			return key{alone: i}
		}
		return key{types: types[i]}
	})
}

// Refined parts the members of a class that differ in the kinds of their initial facts, where a kind is a predicate,
// the member's place in it, and the classes in all places. Of the predicates that do not matter it heeds the unary ones, which tend to be labels.
func (m *Merger) Refined(split Split) Split {
	p := m.problem
	kinds := make([][]uint64, len(split))
	for _, atom := range p.Init {
		if !m.matters[atom.Predicate.Index] && len(atom.Terms) > 1 {
			continue
		}
		kind := mix(1, uint64(atom.Predicate.Index))
		for _, t := range atom.Terms {
			kind = mix(kind, uint64(split[t.Object.Index]))
		}
		for place, t := range atom.Terms {
			kinds[t.Object.Index] = append(kinds[t.Object.Index], mix(kind, uint64(place)))
		}
	}
	// Equal hashes of unequal kinds would only leave the split coarser.
	return splitBy(len(split), func(object int) [2]uint64 {
		slices.Sort(kinds[object])
		hash := uint64(1)
		for _, kind := range slices.Compact(kinds[object]) {
			hash = mix(hash, kind)
		}
		return [2]uint64{uint64(split[object]), hash}
	})
}

func mix(hash, value uint64) uint64 {
	hash = (hash*0x9e3779b97f4a7c15 + value) * 0xff51afd7ed558ccd
	return hash ^ hash>>32
}
