package merge

import (
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// group is objects of the large problem that the initial state does not tell apart, with the objects that stand for them.
type group struct {
	size int
	// standIns ends with the summary, if size is above 1.
	standIns []*model.Object
}

// declareObjects returns the group of each object. The members of a small class each have their own.
func (t *translator) declareObjects(split Split) []*group {
	groups := make([]*group, len(split))
	declare := func(like int) *model.Object {
		o := new(*t.problem.Objects[like])
		o.Index = len(t.small.Objects)
		t.small.Objects, t.small.classes = append(t.small.Objects, o), append(t.small.classes, split[like])
		return o
	}
	for _, members := range split.members() {
		spares := t.spares(t.problem.Objects[members[0]])
		if len(members) <= spares+1 {
			for _, member := range members {
				t.images[member] = declare(member)
				groups[member] = &group{1, []*model.Object{t.images[member]}}
			}
			continue
		}
		merged := &group{size: len(members)}
		for i, member := range members {
			groups[member] = merged
			if i <= spares {
				merged.standIns = append(merged.standIns, declare(member))
			}
		}
		t.small.Init = append(t.small.Init, model.Atom{Predicate: t.summary, Terms: []model.Term{{Object: merged.standIns[spares]}}})
	}
	return groups
}

// block is the initial facts of one predicate over the same groups.
type block struct {
	predicate *model.Predicate
	groups    []*group
	facts     int
}

// describeStart gives the small problem its objects and initial facts, unless those are more than most.
func (t *translator) describeStart(split Split, most int) bool {
	groups := t.declareObjects(split)
	var blocks []*block
	var factKey, blockKey []byte
	byKey, seen := map[string]*block{}, map[string]bool{}
	for _, atom := range t.problem.Init {
		if !t.matters[atom.Predicate.Index] {
			continue
		}
		factKey = binary.AppendUvarint(factKey[:0], uint64(atom.Predicate.Index))
		blockKey = append(blockKey[:0], factKey...)
		for _, term := range atom.Terms {
			factKey = binary.AppendUvarint(factKey, uint64(term.Object.Index))
			blockKey = binary.AppendUvarint(blockKey, uint64(groups[term.Object.Index].standIns[0].Index))
		}
		if seen[string(factKey)] {
			continue
		}
		b := byKey[string(blockKey)]
		if b == nil {
			b = &block{predicate: atom.Predicate}
			for _, term := range atom.Terms {
				b.groups = append(b.groups, groups[term.Object.Index])
			}
			byKey[string(blockKey)], blocks = b, append(blocks, b)
		}
		seen[string(factKey)], b.facts = true, b.facts+1
	}
	return !slices.ContainsFunc(blocks, func(b *block) bool { return !t.describe(b, nil, most) })
}

// describe adds a block's facts that start with some terms.
func (t *translator) describe(b *block, terms []model.Term, most int) bool {
	if len(terms) < len(b.groups) {
		return !slices.ContainsFunc(b.groups[len(terms)].standIns, func(o *model.Object) bool {
			return !t.describe(b, append(slices.Clip(terms), model.Term{Object: o}), most)
		})
	}
	own, tuples, isExact := t.predicates[b.predicate.Index], 1.0, true
	for i, g := range b.groups {
		tuples *= float64(g.size)
		isExact = isExact && (g.size == 1 || terms[i].Object != g.standIns[len(g.standIns)-1])
	}
	t.small.Init = append(t.small.Init, model.Atom{Predicate: own.may, Terms: terms})
	if float64(b.facts) == tuples {
		t.small.Init = append(t.small.Init, model.Atom{Predicate: own.must, Terms: terms})
	} else if isExact {
		own.isSettled = true
	}
	return len(t.small.Init) <= most
}
