package sample

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/large/merge"
)

const (
	// Room keeps a sample small enough for every trial of a repair.
	Room = 1200
	// mostTries caps the groups of bystanders that one call of Fill tries.
	mostTries = 32
	// typical is the size of a sample in which each kind of object should have its share.
	typical = 16
)

// Widen makes room for more bystanders.
func (s *Sample) Widen() { s.room = max(4*s.room, Room) }

// Fill takes in bystanders while there is room: objects with which each schema can run, those of
// the commonest kinds, those that give the sample's objects their usual facts, and those of rarer kinds.
func (s *Sample) Fill(p *model.Problem) {
	f := &filler{Sample: s, problem: p, facts: make([][]*model.Atom, len(p.Objects)), isIn: make([]bool, len(p.Objects))}
	for i := range p.Init {
		for _, t := range p.Init[i].Terms {
			f.facts[t.Object.Index] = append(f.facts[t.Object.Index], &p.Init[i])
		}
	}
	members := slices.Clone(s.Of(p).Objects)
	for i, o := range members {
		members[i] = p.Object(o.Name)
		f.isIn[members[i].Index] = true
	}
	s.add(members)
	for _, example := range focus.Examples(s.ctx, p, s.surveying(p)) {
		f.try(example)
	}
	kinds := kindsOf(p)
	for _, kind := range kinds {
		share := len(kind) * typical / len(p.Objects)
		for range share {
			f.try(f.likeliest(kind, share))
		}
	}
	for _, o := range members {
		f.try(f.company(o))
	}
	for _, kind := range kinds {
		f.try(f.likeliest(kind, 2))
	}
}

type filler struct {
	*Sample
	problem *model.Problem
	// facts holds the initial facts that name each object, and isIn the sample, by index.
	facts [][]*model.Atom
	isIn  []bool
	tries int
}

// try takes in some objects if the sample still has room with them.
func (f *filler) try(objects []*model.Object) {
	objects = slices.DeleteFunc(objects, func(o *model.Object) bool { return f.isIn[o.Index] })
	if len(objects) == 0 || f.tries >= mostTries*f.room/Room || f.ctx.Err() != nil {
		return
	}
	f.tries++
	const bytesPerAction = 8 << 10
	wider := f.shortened(f.problem).Among(func(o *model.Object) bool { return f.isIn[o.Index] || slices.Contains(objects, o) })
	open, err := ground.GroundOpen(f.ctx, wider, ground.Options{Memory: min(f.memory, int64(f.room)*bytesPerAction)})
	if err != nil || len(open.Actions)+len(open.Atoms) > f.room {
		return
	}
	for _, o := range objects {
		f.isIn[o.Index], f.names[syntax.Fold(o.Name)] = true, true
	}
}

// company returns an object, with as few others as it takes for it to keep a fact of each of its predicates in each place.
func (f *filler) company(o *model.Object) []*model.Object {
	type role struct{ predicate, place int }
	var roles []role
	fewest := map[role][]*model.Object{}
	for _, fact := range f.facts[o.Index] {
		var others []*model.Object
		for _, t := range fact.Terms {
			if t.Object != o && !f.isIn[t.Object.Index] {
				others = append(others, t.Object)
			}
		}
		own := role{fact.Predicate.Index, slices.Index(fact.Terms, model.Term{Object: o})}
		known, isKnown := fewest[own]
		if !isKnown {
			roles = append(roles, own)
		}
		if !isKnown || len(others) < len(known) {
			fewest[own] = others
		}
	}
	company := []*model.Object{o}
	for _, own := range roles {
		company = append(company, fewest[own]...)
	}
	return company
}

// likeliest returns the smallest company of a member of a kind that is not in the sample, unless that has enough already.
func (f *filler) likeliest(kind []*model.Object, enough int) (smallest []*model.Object) {
	const mostCompared = 500
	if len(slices.DeleteFunc(slices.Clone(kind), func(o *model.Object) bool { return !f.isIn[o.Index] })) >= enough {
		return nil
	}
	for _, o := range kind[:min(len(kind), mostCompared)] {
		if company := f.company(o); !f.isIn[o.Index] && (smallest == nil || len(company) < len(smallest)) {
			smallest = company
		}
	}
	return smallest
}

// kindsOf groups the objects that have the same types and the same kinds of facts, the largest group first.
func kindsOf(p *model.Problem) (kinds [][]*model.Object) {
	merger := merge.New(p)
	for object, kind := range merger.Refined(merger.ByType(0)) {
		if kind == len(kinds) {
			kinds = append(kinds, nil)
		}
		kinds[kind] = append(kinds[kind], p.Objects[object])
	}
	slices.SortStableFunc(kinds, func(a, b []*model.Object) int { return len(b) - len(a) })
	return kinds[:min(len(kinds), mostTries)]
}
