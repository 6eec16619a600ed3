package schedule

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/stn"
)

// Order is told of events in sequence, and keeps in a network those orderings without which
// one of them could read something else. A subject is a fact or a fluent.
type Order[Subject comparable] struct {
	Network *stn.Network
	// Gap separates events that interfere. Margin separates a step from changes to what it needs over all.
	Gap, Margin number.Value

	histories map[Subject]*history
	trail     []overwritten
}

// points is a list that never changes, so that a copy of a history is cheap.
type points struct {
	stn.Point
	rest *points
}

func (list *points) without(p stn.Point) *points {
	switch {
	case list == nil:
		return nil
	case list.Point == p:
		return list.rest
	}
	return &points{list.Point, list.rest.without(p)}
}

// history is the recent uses of one subject.
type history struct {
	// current holds the last events, which all use it in one way and do not interfere. All of before precede them.
	current, before *points
	access          timeline.Access
	// writers holds the last events that change it.
	writers *points
	// watching holds the starts of running steps that need it over all, and released the ends of such steps.
	watching, released *points
}

type overwritten struct {
	at  *history
	was history
}

// Mark returns a state to return to.
func (o *Order[Subject]) Mark() int { return len(o.trail) }

// Restore forgets the events since a mark.
func (o *Order[Subject]) Restore(mark int) {
	for _, undone := range slices.Backward(o.trail[mark:]) {
		*undone.at = undone.was
	}
	o.trail = o.trail[:mark]
}

func (o *Order[Subject]) change(s Subject) *history {
	h := o.histories[s]
	if h == nil {
		if o.histories == nil {
			o.histories = map[Subject]*history{}
		}
		h = &history{}
		o.histories[s] = h
	}
	o.trail = append(o.trail, overwritten{h, *h})
	return h
}

func (o *Order[Subject]) after(later stn.Point, earlier *points, gap number.Value) {
	for ; earlier != nil; earlier = earlier.rest {
		if earlier.Point != later {
			o.Network.After(later, earlier.Point, gap)
		}
	}
}

// Use tells of an event's whole access to a subject.
func (o *Order[Subject]) Use(s Subject, at stn.Point, access timeline.Access) {
	h := o.change(s)
	interferes := access.Interferes(h.access)
	if interferes {
		h.before, h.current = h.current, nil
	}
	o.after(at, h.before, o.Gap)
	h.current, h.access = &points{at, h.current}, access
	if access&timeline.Writes == 0 {
		return
	}
	o.after(at, h.released, o.Margin)
	o.after(at, h.watching, number.Value{})
	if interferes {
		h.writers = nil
	} else if h.watching != nil && access == timeline.Increases {
		// In another order, a running step would see other sums.
		o.after(at, h.writers, number.Value{})
	}
	if access.Interferes(access) {
		h.released = nil // Whatever follows is after this event.
	}
	h.writers = &points{at, h.writers}
}

// Watch tells that the step which starts at a point needs a subject over all.
func (o *Order[Subject]) Watch(s Subject, start stn.Point) {
	h := o.change(s)
	o.after(start, h.writers, o.Margin)
	h.watching = &points{start, h.watching}
}

// Release tells that such a step ends.
func (o *Order[Subject]) Release(s Subject, start, end stn.Point) {
	h := o.change(s)
	h.watching, h.released = h.watching.without(start), &points{end, h.released}
}

// Free returns the times from which a subject can be read, and changed, as of the network's last solution.
func (o *Order[Subject]) Free(s Subject) (read, change float64) {
	h := o.histories[s]
	if h == nil {
		return 0, 0
	}
	latest := func(list *points) (time float64) {
		for ; list != nil; list = list.rest {
			time = max(time, o.Network.Time(list.Point).Float())
		}
		return time
	}
	return latest(h.writers), max(latest(h.current), latest(h.released))
}
