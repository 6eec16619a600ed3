package valuesearch

import (
	"math"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// longestBurst caps how often Width repeats an action in one go.
const longestBurst = 64

// Width needs no relaxation, so it also works where that misleads, as when money must be
// spent to earn more. It goes on from the states whose way came nearest to the goal, breadth
// first, and keeps only those with a pair of features that is new at that distance.
// It takes each action once, and also as often as it can run.
func Width(m *budget.Meter, sp *valuespace.Space) plansearch.Outcome {
	c := sp.NewCursor(m)
	w := &width{m: m, space: sp, c: c, seen: newTree(m, c), features: newFeatures(sp), testOf: make([]*valuespace.Test, len(sp.Task.Atoms))}
	for i := range sp.Tests {
		w.testOf[sp.Tests[i].Fact] = &sp.Tests[i]
	}
	for w.open.Push(m, budget.FloatKey(w.distance(&sp.Task.Goal))<<32, 0); w.open.Len() > 0; {
		id, key := w.open.Pop(m)
		c.Load(m, w.seen.At(id))
		for _, a := range c.Applicable(m) {
			if !c.Do(m, a) {
				continue
			}
			found := w.visit(id, key>>32, once(a))
			if !found && len(sp.Task.Actions[a].Updates) > 0 && c.CanRun(a) {
				burst := repeat(m, c, a, longestBurst-1)
				burst.Count++
				found = w.visit(id, key>>32, burst)
				c.Load(m, w.seen.At(id))
			} else {
				c.Undo(m)
			}
			if found {
				return w.seen.found(m, w.seen.Len()-1)
			}
		}
	}
	return plansearch.Outcome{}
}

type width struct {
	m        *budget.Meter
	space    *valuespace.Space
	c        *valuespace.Cursor
	seen     *tree
	open     budget.Heap[int32]
	features *features
	pairs    pairs
	changed  []uint64
	testOf   []*valuespace.Test
}

// visit considers the cursor's state, which follows by a run from one whose way came as near as nearest.
// It reports whether that is a new state that meets the goal.
func (w *width) visit(parent int32, nearest uint64, run valuespace.Run) bool {
	distance := w.distance(&w.space.Task.Goal)
	if !w.isNovel(min(nearest, budget.FloatKey(distance)), run.Action) && budget.FloatKey(distance) >= nearest {
		return false
	}
	id, isNew := w.seen.add(w.m, w.c, parent, run)
	if isNew {
		w.open.Push(w.m, min(nearest, budget.FloatKey(distance))<<32|uint64(id), id)
	}
	return isNew && distance == 0
}

// isNovel looks only at the pairs with a feature that the last step changed.
func (w *width) isNovel(partition uint64, a int32) (novel bool) {
	w.changed = w.changed[:0]
	for _, f := range w.c.Flipped() {
		if w.c.Facts[f] {
			w.changed = append(w.changed, mix(uint64(f), 0))
		}
	}
	for _, u := range w.space.Task.Actions[a].Updates {
		w.changed = append(w.changed, w.features.ofFluent(w.c, u.Fluent))
	}
	for _, f := range w.space.Task.Actions[a].Del {
		w.changed = append(w.changed, mix(uint64(f), 0))
	}
	all := w.features.of(w.m, w.c)
	w.m.Spend(2 * len(w.changed) * len(all))
	for _, changed := range w.changed {
		for _, other := range all {
			novel = w.pairs.add(w.m, mix(partition, changed+other)) || novel
		}
	}
	return novel
}

// distance is 0 only where a condition holds. It counts the literals that fail, and how far their comparisons do.
func (w *width) distance(c *task.Condition) (sum float32) {
	w.m.Spend(2 + len(c.True) + len(c.False))
	for negated, facts := range [][]task.Fact{c.True, c.False} {
		for _, f := range facts {
			if w.c.Facts[f] == (negated == 0) {
				continue
			}
			sum++
			if w.testOf[f] != nil {
				if gap := math.Abs(w.c.Levels[w.testOf[f].Quantity].Float() - w.testOf[f].Bound.Float()); !math.IsNaN(gap) {
					sum += float32(min(gap, 1e30))
				}
			}
		}
	}
	for _, options := range c.Any {
		least := float32(1e30)
		for i := range options {
			least = min(least, w.distance(&options[i]))
		}
		sum += least
	}
	return sum
}
