package infer

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// withCompanions lists the named objects, some others, and those with which actions are likely to run on these:
// while there is room, each object keeps a fact of each predicate that it has in each place. Every sort gets an object.
func (s *search) withCompanions(around []*model.Object) []*model.Object {
	objects := slices.Clone(s.named)
	add := func(more ...*model.Object) {
		for _, o := range more {
			if !slices.Contains(objects, o) {
				objects = append(objects, o)
			}
		}
	}
	add(around...)
	queue := slices.Concat(around, s.named)
	for i := 0; i < len(queue); i++ {
		for _, fact := range s.typicalFacts(queue[i], objects) {
			if more := missing(fact, objects); len(objects)+len(more) <= len(s.named)+excerptSize {
				add(more...)
				queue = append(queue, more...)
			}
		}
	}
	for i, example := range s.examples {
		if !slices.ContainsFunc(objects, func(o *model.Object) bool { return s.whole.sortOf[o.Index] == 1<<i }) {
			add(example)
		}
	}
	return objects
}

// typicalFacts picks for each predicate and place one fact of an object, which names few objects beside the present ones.
func (s *search) typicalFacts(o *model.Object, present []*model.Object) (picked []*model.Atom) {
	const mostCompared = 200
	about := s.whole.about[o.Index]
	start := s.random.IntN(len(about) + 1)
	for i := range min(len(about), mostCompared) {
		s.m.Spend(40)
		fact := about[(start+i)%len(about)]
		place := slices.Index(fact.Terms, model.Term{Object: o})
		at := slices.IndexFunc(picked, func(other *model.Atom) bool {
			return other.Predicate == fact.Predicate && other.Terms[place].Object == o
		})
		if at < 0 {
			picked = append(picked, fact)
		} else if len(missing(fact, present)) < len(missing(picked[at], present)) {
			picked[at] = fact
		}
	}
	return picked
}

func missing(fact *model.Atom, present []*model.Object) (objects []*model.Object) {
	for _, t := range fact.Terms {
		if !slices.Contains(present, t.Object) && !slices.Contains(objects, t.Object) {
			objects = append(objects, t.Object)
		}
	}
	return objects
}
