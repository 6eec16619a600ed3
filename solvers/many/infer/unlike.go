package infer

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/large/datalog"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

const (
	// An excerpt takes in companions until it has excerptSize objects beside the named ones.
	excerptSize = 12
	// firstExcerpts are sampled before any lemma is known. Each later one gets laterWalks of work.
	firstExcerpts = 4
	laterWalks    = budget.Millisecond
)

// wholeState is the initial state of a problem with unlike objects, which is too large to be a sample.
// Cubes are looked up in it, and samples come from excerpts: a few objects with the facts about them alone.
type wholeState struct {
	facts map[*model.Predicate]*datalog.Set
	// about holds the facts that name each object, and sortOf its sort, by its index.
	about   [][]*model.Atom
	sortOf  []sorts
	extents map[sorts]*datalog.Extent
	// absent holds the keys of the cubes that were looked for in vain.
	absent map[string]bool
}

func (p *program) newWholeState() *wholeState {
	objects, given := p.Problem.Objects, p.Problem.Init
	p.m.Spend(16 * (len(objects) + len(given)))
	p.m.Reserve(32*len(objects) + 24*len(given))
	whole := &wholeState{
		facts: map[*model.Predicate]*datalog.Set{}, about: make([][]*model.Atom, len(objects)),
		extents: map[sorts]*datalog.Extent{}, absent: map[string]bool{},
	}
	for _, o := range objects {
		whole.sortOf = append(whole.sortOf, 1<<slices.IndexFunc(p.examples, func(example *model.Object) bool { return example.Types.Same(o.Types) }))
	}
	for _, q := range p.Problem.Domain.Predicates {
		whole.facts[q] = datalog.NewSet(p.m, len(q.Parameters))
	}
	var row []int32
	for i := range given {
		row = row[:0]
		for _, t := range given[i].Terms {
			row, whole.about[t.Object.Index] = append(row, int32(t.Object.Index)), append(whole.about[t.Object.Index], &given[i])
		}
		whole.facts[given[i].Predicate].Add(row)
	}
	return whole
}

func (whole *wholeState) extent(set sorts) *datalog.Extent {
	if whole.extents[set] == nil {
		extent := &datalog.Extent{Has: make([]bool, len(whole.sortOf))}
		for object, sort := range whole.sortOf {
			if extent.Has[object] = sort&set != 0; extent.Has[object] {
				extent.Objects = append(extent.Objects, int32(object))
			}
		}
		whole.extents[set] = extent
	}
	return whole.extents[set]
}

// sampleExcerpts walks in excerpts around an object of each sort. It stops if it notices the goal in one.
func (s *search) sampleExcerpts(ticks int64) (meetsGoal bool) {
	s.whole = s.newWholeState()
	for i := range firstExcerpts {
		var around []*model.Object
		if len(s.examples) > 0 {
			extent := s.whole.extent(1 << (i % len(s.examples))).Objects
			around = append(around, s.Problem.Objects[extent[s.random.IntN(len(extent))]])
		}
		set := s.addExcerpt(around, ticks/firstExcerpts)
		if set.meetsGoal(ticks / firstExcerpts / 8) {
			s.reachedIn = set
			return true
		}
	}
	return false
}

// findInitially looks for a cube in the whole initial state. If it occurs, an excerpt that shows it becomes a sample.
func (s *search) findInitially(c *cube) *occurrence {
	key := c.key()
	if s.m.Spend(300 * len(c.literals)); s.whole.absent[key] {
		return nil
	}
	engine := datalog.New(s.m)
	occurs := engine.NewRelation(0)
	engine.Define(occurs, s.ruleOf(c))
	if !engine.Holds(occurs, nil) {
		s.whole.absent[key] = true
		return nil
	}
	var objects []*model.Object
	_, binding := occurs.Reason(nil)
	for _, object := range binding {
		objects = append(objects, s.Problem.Objects[object])
	}
	seen := s.addExcerpt(objects, laterWalks).find(c)
	s.whole.absent[key] = seen == nil
	return seen
}

// ruleOf leaves out the defined atoms, so it may also find objects for which the cube does not hold.
func (s *search) ruleOf(c *cube) *datalog.Rule {
	s.require(max(len(c.variables), len(c.literals)) <= datalog.MaxWidth, "the number of variables in a condition")
	rule := &datalog.Rule{}
	for _, set := range c.variables {
		rule.Extents = append(rule.Extents, s.whole.extent(set))
	}
	for _, l := range c.literals {
		var own datalog.Literal
		for _, t := range l.terms {
			if t < 0 {
				t = ^term(s.named[^t].Index)
			}
			own.Terms = append(own.Terms, datalog.Term(t))
		}
		switch {
		case l.predicate != nil && l.predicate.definition != nil:
			continue
		case l.predicate == nil && l.negated:
			own.Test = func(objects []int32) bool { return objects[0] != objects[1] }
		case l.predicate == nil:
		case l.negated:
			facts := s.whole.facts[l.predicate.source]
			own.Test = func(objects []int32) bool { return !facts.Has(objects) }
		default:
			own.Stored = s.whole.facts[l.predicate.source]
		}
		rule.Body = append(rule.Body, own)
	}
	return rule
}

// addExcerpt samples the excerpt around some objects, with walks of about so many ticks.
func (s *search) addExcerpt(around []*model.Object, ticks int64) *samples {
	objects := s.withCompanions(around)
	var others []sorts
	for _, o := range objects[len(s.named):] {
		others = append(others, s.whole.sortOf[o.Index])
	}
	w := s.newWorld(others)
	s.require(w != nil, "the number of atoms")
	var row []int32
	initial := w.newState(func(q *predicate, arguments tuple) bool {
		row = row[:0]
		for _, e := range arguments[:len(q.arguments)] {
			row = append(row, int32(objects[e].Index))
		}
		return !q.isInput && s.whole.facts[q.source].Has(row)
	})
	set := newSamples(w, true)
	set.objects = objects
	set.add(initial)
	set.explore(s.random, 0, ticks)
	s.worlds = append(s.worlds, set)
	return set
}
