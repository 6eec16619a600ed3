package datalog

import (
	"math/bits"
	"slices"
)

// agenda holds the calls whose rules have yet to run. Those of a relation go before those of the relations
// that rest on it, so that one path is finished before all others are begun. Otherwise the oldest goes first.
type agenda struct{ queues []*queue }

type queue struct {
	height int
	tables []*table
}

func (e *Engine) schedule(t *table) {
	r := t.relation
	if r.queue == nil {
		height, queues := e.height(r), e.unstarted.queues
		at, exists := slices.BinarySearchFunc(queues, height, func(q *queue, height int) int { return q.height - height })
		if !exists {
			e.unstarted.queues = slices.Insert(queues, at, &queue{height: height})
		}
		r.queue = e.unstarted.queues[at]
	}
	r.queue.tables = append(r.queue.tables, t)
}

// next removes and returns the call to run next, or nil.
func (a *agenda) next() *table {
	for _, q := range a.queues {
		if len(q.tables) > 0 {
			t := q.tables[0]
			q.tables = q.tables[1:]
			return t
		}
	}
	return nil
}

// height counts the relations that one rests on, itself included. It is equal for those that rest on each other.
func (e *Engine) height(r *Relation) int {
	seen, list := map[*Relation]bool{r: true}, []*Relation{r}
	for i := 0; i < len(list); i++ {
		for _, rule := range list[i].rules {
			e.meter.Spend(stepTicks * len(rule.Body))
			for _, l := range rule.Body {
				if l.Derived != nil && !seen[l.Derived] {
					seen[l.Derived], list = true, append(list, l.Derived)
				}
			}
		}
	}
	return len(list)
}

// choice is a match that a lazy rule has put off.
type choice struct {
	goal
	literal int
	tuple   []int32
}

// offer is match, except that a lazy rule leaves a choice until all else is done.
func (e *Engine) offer(g goal, literal int, tuple []int32) (isSettled bool) {
	isChoice := g.rule.IsLazy && !g.rule.isDirect && g.rule.Body[literal].variables&^g.bound() != 0
	if !isChoice || bits.OnesCount64(g.done)+1 == len(g.rule.Body) {
		return e.match(g, literal, tuple)
	}
	e.meter.Spend(stepTicks)
	e.meter.Reserve(choiceBytes)
	g.binding = slices.Clone(g.binding)
	e.choices = append(e.choices, choice{g, literal, tuple})
	return false
}

const choiceBytes = 128

func (e *Engine) resume() {
	c := e.choices[len(e.choices)-1]
	e.choices = e.choices[:len(e.choices)-1]
	e.meter.Release(choiceBytes)
	e.match(c.goal, c.literal, c.tuple)
}
