package wide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/compare"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// The limits of a table.
const (
	maxThreatRows = 512
	maxArity      = 6
	maxConstants  = 24
	maxParameters = 64
	// maxObjects caps the objects that one variable ranges over, and maxPairs those of two.
	maxObjects, maxPairs = 4096, 400
	maxColumns           = 4000
	// maxPatterns caps the ways to write one fact, which are many where several parameters name one object.
	maxPatterns = 1000
)

// table says which atoms hold at the sampled steps of one schema, so that a guard
// can be tested on all of them at once. A row is a step: first those of threats,
// then the schema's safe steps. A column is an atom over the parameters, the
// constants and up to two variables, x and y.
type table struct {
	action *model.Action
	terms  []model.Term
	sorts  []*sort
	// threatWords is the length of the threats' part of a set of rows, and words that of all of it.
	threatWords, words int
	// threatsAt holds the threats that have each of the first rows.
	threatsAt      []bitset.Set
	all            bitset.Set
	columns        []*column
	byPattern      map[pattern]*column
	hasComparisons bool
	// hasPairs says that some sort is small enough for two variables.
	hasPairs bool
}

// sort is a type that a variable may have.
type sort struct {
	types model.TypeSet
	// ranks numbers each world's objects of the type, with -1 for the others.
	ranks map[*world.World][]int
	// has holds for each number the rows whose world has such an object.
	has []bitset.Set
}

// The codes of a pattern's variables. The other terms go by their place in table.terms.
const xCode, yCode, noSort = 255, 254, -1

// pattern is an atom, with the sorts of its variables. Without a predicate it is an equality.
type pattern struct {
	predicate *model.Predicate
	arity     int
	codes     [maxArity]uint8
	x, y      int
}

type column struct {
	pattern
	// rows holds where the atom is true, for each value of x and then y; nil means nowhere.
	rows   []bitset.Set
	yCount int
	// comparison, unless nil, stands in place of the atom. Its variable is x.
	comparison *compare.Candidate
}

func (c *column) at(x, y int) bitset.Set {
	if c.x == noSort {
		return c.rows[0]
	}
	if c.y == noSort {
		return c.rows[x]
	}
	return c.rows[x*c.yCount+y]
}

// instance is a ground action of a world, with its steps and their rows.
type instance struct {
	world  *world.World
	action int
	rows   bitset.Set
	steps  []step
}

// newTable returns nil if no threat has a step of the schema, or at a limit.
func (s *search) newTable(action *model.Action, threats []threat) *table {
	if len(action.Parameters) > maxParameters {
		return nil
	}
	terms := modify.TermsOf(s.worlds.Domain, action)
	t := &table{action: action, terms: terms[:min(len(terms), len(action.Parameters)+maxConstants)], byPattern: map[pattern]*column{}, hasComparisons: s.Comparisons != nil}
	steps := t.threatSteps(threats, s.placesOf(action, threats))
	if len(steps) == 0 {
		return nil
	}
	sample := s.Ranking.Sample()
	safe, first := sample.Of(sample.NewSet(), action.Index)
	t.threatWords = bitset.Words(len(steps))
	t.words = t.threatWords + len(safe)
	for n, walk := range sample.Walks {
		for i := range walk.Steps {
			if walk.Schema(i) == action.Index {
				steps = append(steps, step{walk, i, int32(64*t.threatWords) + sample.Numbers[n][i] - first})
			}
		}
	}
	instances := t.group(steps)
	if !s.IsNarrow {
		t.findSorts(s.worlds.Domain, instances)
	}
	for _, each := range instances {
		if s.check() != nil {
			return nil
		}
		s.meter.Tick(t.fill(each))
	}
	s.meter.Tick(len(steps) * (2 + len(steps[0].walk.States[0].Facts)/16))
	s.addComparisons(t, instances)
	return t
}

type step struct {
	walk  *world.Walk
	place int
	row   int32
}

func (t *table) newRows() bitset.Set { return make(bitset.Set, t.words) }

func (t *table) group(steps []step) (instances []*instance) {
	type key struct {
		world  *world.World
		action int
	}
	byKey := map[key]*instance{}
	t.all = t.newRows()
	for _, each := range steps {
		k := key{each.walk.World, each.walk.Steps[each.place]}
		in := byKey[k]
		if in == nil {
			in = &instance{k.world, k.action, t.newRows(), nil}
			byKey[k], instances = in, append(instances, in)
		}
		in.rows.Add(each.row)
		t.all.Add(each.row)
		in.steps = append(in.steps, each)
	}
	return instances
}

// rowsWith sets rows to those of the instance in which a fact holds, and reports whether there are any.
func (in *instance) rowsWith(fact int, rows bitset.Set) (holds bool) {
	for _, each := range in.steps {
		if !each.walk.States[each.place].Facts[fact] {
			continue
		}
		if !holds {
			clear(rows)
		}
		rows.Add(each.row)
		holds = true
	}
	return holds
}

// findSorts takes the types that predicates and actions declare.
func (t *table) findSorts(domain *model.Domain, instances []*instance) {
	var declared []*model.Variable
	for _, p := range domain.Predicates {
		declared = append(declared, p.Parameters...)
	}
	for _, f := range domain.Functions {
		if len(f.Parameters) == 1 && t.hasComparisons {
			declared = append(declared, f.Parameters...)
		}
	}
	for _, action := range domain.Actions {
		declared = append(declared, action.Parameters...)
	}
	var seen []model.TypeSet
	for _, v := range declared {
		if slices.ContainsFunc(seen, v.Types.Same) {
			continue
		}
		seen = append(seen, v.Types)
		if s := t.newSort(v.Types, instances); len(s.has) > 0 && len(s.has) <= maxObjects {
			t.sorts = append(t.sorts, s)
			t.hasPairs = t.hasPairs || len(s.has)*len(s.has) <= maxPairs
		}
	}
}

func (t *table) newSort(types model.TypeSet, instances []*instance) *sort {
	s := &sort{types: types, ranks: map[*world.World][]int{}}
	counts := map[*world.World]int{}
	for _, in := range instances {
		if _, known := s.ranks[in.world]; !known {
			ranks := slices.Repeat([]int{-1}, len(in.world.Problem.Objects))
			for i, o := range in.world.Problem.Objects {
				if types.Holds(o) {
					ranks[i] = counts[in.world]
					counts[in.world]++
				}
			}
			s.ranks[in.world] = ranks
		}
		for rank := range min(counts[in.world], maxObjects+1) {
			if rank == len(s.has) {
				s.has = append(s.has, t.newRows())
			}
			s.has[rank].Union(in.rows)
		}
	}
	return s
}
