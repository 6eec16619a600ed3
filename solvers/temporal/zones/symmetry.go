package zones

import (
	"cmp"
	"hash/fnv"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/packed"
)

// symmetry renames interchangeable objects so that states which differ only in them mostly look the
// same. Any renaming within the classes is sound, so it need not find the very same each time.
type symmetry struct {
	m       *budget.Meter
	task    *timed.Task
	classes [][]int32
	// class gives the first object of each object's class.
	class                   []int32
	facts, fluents, actions map[string]int32
	// marks tells objects apart by their part in a state, and ranks by the first run that names them.
	marks   []uint64
	ranks   []int
	image   task.Situation
	key     []byte
	objects []int32
}

// newSymmetry returns nil if no two objects are interchangeable.
func newSymmetry(m *budget.Meter, t *timed.Task) *symmetry {
	classes := timed.Interchangeable(t.Problem, m.Spend)
	if len(classes) == 0 {
		return nil
	}
	count := len(t.Problem.Objects)
	s := &symmetry{m: m, task: t, classes: classes, class: identity(count), marks: make([]uint64, count), ranks: make([]int, count), image: t.Events.Start()}
	for _, class := range classes {
		for _, object := range class {
			s.class[object] = class[0]
		}
	}
	s.facts = s.index(len(t.Events.Atoms), func(i int) task.Atom { return t.Events.Atoms[i] })
	s.fluents = s.index(len(s.image.Values), func(i int) task.Atom { return t.Events.Numbers.Fluents[i] })
	s.actions = s.index(len(t.Actions), s.instance)
	return s
}

func identity(count int) []int32 {
	objects := make([]int32, count)
	for i := range objects {
		objects[i] = int32(i)
	}
	return objects
}

func (s *symmetry) instance(action int) task.Atom {
	start := &s.task.Events.Actions[s.task.Actions[action].Start]
	return task.Atom{Predicate: start.Schema, Args: start.Args}
}

func (s *symmetry) index(count int, atom func(int) task.Atom) map[string]int32 {
	s.m.Reserve(64 * count)
	index := make(map[string]int32, count)
	for i := range count {
		s.m.Spend(32)
		index[string(timed.AppendKey(nil, atom(i).Predicate, atom(i).Args))] = int32(i)
	}
	return index
}

// normalise renames the objects in a situation and its runs, in place. It returns the renaming, or nil for none.
func (s *symmetry) normalise(situation task.Situation, runs []run) (renamed []int32) {
	s.describe(situation, runs)
	for _, class := range s.classes {
		s.objects = append(s.objects[:0], class...)
		slices.SortStableFunc(s.objects, func(a, b int32) int { return cmp.Or(s.ranks[a]-s.ranks[b], cmp.Compare(s.marks[a], s.marks[b])) })
		if slices.Equal(s.objects, class) {
			continue
		}
		if renamed == nil {
			renamed = identity(len(s.class))
		}
		for i, object := range s.objects {
			renamed[object] = class[i]
		}
	}
	if renamed == nil || !s.rename(situation, runs, renamed) {
		return nil
	}
	return renamed
}

func (s *symmetry) describe(situation task.Situation, runs []run) {
	clear(s.marks)
	clear(s.ranks)
	rank := -1 << 30
	for _, r := range runs {
		for _, object := range s.instance(int(r.action)).Args {
			if rank++; s.ranks[object] == 0 {
				s.ranks[object] = rank
			}
		}
	}
	mark := func(atom task.Atom, hash uint64) {
		s.m.Spend(8)
		mix := func(n int) { hash = (hash ^ hash>>29 + uint64(n)) * 0x9e3779b97f4a7c15 }
		mix(int(atom.Predicate) + 1)
		for _, object := range atom.Args {
			mix(int(s.class[object]) + s.ranks[object]<<16)
		}
		for _, object := range atom.Args {
			mix(1)
			s.marks[object] += hash
		}
	}
	s.m.Spend(len(situation.Facts) + 16*len(s.marks))
	for f, holds := range situation.Facts {
		if holds {
			mark(s.task.Events.Atoms[f], 0)
		}
	}
	for x, value := range situation.Values {
		hash := fnv.New64()
		_, _ = hash.Write(value.AppendKey(s.key[:0])) // A hash takes all that it is given.
		mark(s.task.Events.Numbers.Fluents[x], hash.Sum64())
	}
}

// rename changes nothing, and reports false, if the task lacks the image of something.
func (s *symmetry) rename(situation task.Situation, runs []run, renamed []int32) bool {
	isComplete := true
	image := func(index map[string]int32, atom task.Atom, self int) int32 {
		s.objects = s.objects[:0]
		for _, object := range atom.Args {
			s.objects = append(s.objects, renamed[object])
		}
		if slices.Equal(s.objects, atom.Args) {
			return int32(self)
		}
		s.m.Spend(16)
		s.key = timed.AppendKey(s.key[:0], atom.Predicate, s.objects)
		found, exists := index[string(s.key)]
		isComplete = isComplete && exists
		return found
	}
	clear(s.image.Facts)
	for f, holds := range situation.Facts {
		if holds {
			s.image.Facts[image(s.facts, s.task.Events.Atoms[f], f)] = true
		}
	}
	for x, value := range situation.Values {
		s.image.Values[image(s.fluents, s.task.Events.Numbers.Fluents[x], x)] = value
	}
	moved := slices.Clone(runs)
	for i, r := range runs {
		moved[i].action = image(s.actions, s.instance(int(r.action)), int(r.action))
	}
	if !isComplete {
		return false
	}
	if n := s.task.Events.Numbers; n != nil {
		s.m.Spend(16 * len(n.Comparisons))
		for i := range n.Comparisons {
			s.image.Facts[n.Comparisons[i].Fact] = n.Comparisons[i].Holds(s.image.Values)
		}
	}
	packed.Copy(situation, s.image)
	copy(runs, moved)
	return true
}
