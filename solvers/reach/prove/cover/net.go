package cover

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
)

// huge stands for no bound. Numbers of a net are at most maxAmount in size, so
// that adding one to a count which is below huge does not overflow.
const (
	huge      = 1 << 61
	maxAmount = 1 << 48
)

// net is a system as a Petri net. A place is a form that a condition bounds from
// below. Its count is the steps on its grid from the initial value, so it starts at 0.
type net struct {
	places      []place
	placeOf     map[arith.Form]int32
	transitions []transition
	goals       []marking
	// raisers gives the transitions that can raise a place's count.
	raisers budget.Index
}

type place struct {
	form           arith.Form
	start, spacing number.Value
	// The count is always from least to most.
	least, most int64
	// opposite is the place of the negated form, or -1.
	opposite int32
}

// need says that a place's count is at least so much.
type need struct {
	place int32
	count int64
}

// marking is the states that meet some needs, which are sorted by place.
type marking []need

type arc struct {
	place  int32
	amount int64
	// sets says that the count becomes the amount. Otherwise it is added.
	sets bool
}

type transition struct {
	action int
	guard  marking
	arcs   []arc
}

// newNet leaves out each form that some step changes in another way than by a constant or to one.
func newNet(m *budget.Meter, bounds *intervals.Analysis) *net {
	n := &net{placeOf: map[arith.Form]int32{}}
	cubes := slices.Clone(bounds.Goals)
	for _, step := range bounds.Live {
		cubes = append(cubes, step.Guard)
	}
	writers := bounds.Writers()
	n.transitions = budget.Make[transition](m, len(bounds.Live))
	tried := map[arith.Form]bool{}
	for _, c := range cubes {
		for _, k := range c {
			m.Spend(10)
			if !tried[k.Form] {
				tried[k.Form] = true
				n.addPlace(m, bounds, k.Form, &writers)
			}
		}
	}
	for i := range n.places {
		if other, found := n.placeOf[n.places[i].form.Negated()]; found {
			n.places[i].opposite = other
		}
	}
	for i, step := range bounds.Live {
		n.transitions[i].action, n.transitions[i].guard = step.Action, n.markingOf(m, step.Guard)
	}
	for _, goal := range bounds.Goals {
		n.goals = append(n.goals, n.markingOf(m, goal))
	}
	n.raisers = budget.NewIndex(m, len(n.places), func(add func(key, item int32)) {
		for i, t := range n.transitions {
			for _, a := range t.arcs {
				if a.sets || a.amount > 0 {
					add(a.place, int32(i))
				}
			}
		}
	})
	return n
}

func (n *net) addPlace(m *budget.Meter, bounds *intervals.Analysis, f arith.Form, writers *budget.Index) {
	s := bounds.System
	if !s.FormGrid(f).IsDiscrete() {
		return
	}
	old := arith.Sum{Terms: s.Terms(f)}
	p := place{form: f, start: s.Evaluate(old.Terms, s.Init), spacing: s.FormGrid(f).Spacing, least: -huge, most: huge, opposite: -1}
	var steps []int32
	s.Reads(old.Terms, func(v arith.Var) { steps = append(steps, writers.Of(int32(v))...) })
	slices.Sort(steps)
	steps = slices.Compact(steps)
	arcs := make([]arc, len(steps))
	for i, step := range steps {
		next := s.Substitute(old, bounds.Live[step].Updates)
		sets := next.IsConstant()
		if sets {
			next.Constant = next.Constant.Sub(p.start)
		} else {
			next = next.Minus(old)
		}
		amount, fits := small(next.Constant.Div(p.spacing))
		if !fits || !next.IsConstant() {
			return
		}
		arcs[i] = arc{int32(len(n.places)), amount, sets}
	}
	m.Reserve(200 + 48*len(steps))
	for i, step := range steps {
		n.transitions[step].arcs = append(n.transitions[step].arcs, arcs[i])
	}
	if floor, found := bounds.Floor(f); found {
		if count, fits := p.countOf(floor.Bound); fits {
			p.least = count
		}
	}
	if ceiling, found := bounds.Floor(f.Negated()); found {
		if count, fits := p.countOf(ceiling.Bound.Neg()); fits {
			p.most = count
		}
	}
	n.placeOf[f], n.places = int32(len(n.places)), append(n.places, p)
}

func small(v number.Value) (n int64, fits bool) {
	n, fits = v.Int64()
	return n, fits && -maxAmount <= n && n <= maxAmount
}

func (p *place) countOf(value number.Value) (count int64, fits bool) {
	return small(value.Sub(p.start).Div(p.spacing))
}

// markingOf leaves out the constraints that have no place.
func (n *net) markingOf(m *budget.Meter, c arith.Cube) (needs marking) {
	m.Spend(40 * len(c))
	m.Reserve(24 + 32*len(c))
	for _, k := range c {
		if at, found := n.placeOf[k.Form]; found {
			if count, fits := n.places[at].countOf(k.Bound); fits && count > n.places[at].least {
				needs = append(needs, need{at, count})
			}
		}
	}
	slices.SortFunc(needs, func(a, b need) int { return cmp.Compare(a.place, b.place) })
	return needs
}

func (n *net) cubeOf(needs marking) arith.Cube {
	c := make(arith.Cube, len(needs))
	for i, need := range needs {
		p := &n.places[need.place]
		c[i] = arith.Constraint{Form: p.form, Bound: p.start.Add(p.spacing.Mul(number.Int(need.count)))}
	}
	slices.SortFunc(c, func(a, b arith.Constraint) int { return cmp.Compare(a.Form, b.Form) })
	return c
}

// before appends the needs of the states from which a transition leads into a marking. It is not possible if there are none.
func (n *net) before(needs marking, t *transition, after marking) (_ marking, possible bool) {
	guard, arcs := t.guard, t.arcs
	for _, next := range after {
		for len(guard) > 0 && guard[0].place < next.place {
			needs, guard = append(needs, guard[0]), guard[1:]
		}
		for len(arcs) > 0 && arcs[0].place < next.place {
			arcs = arcs[1:]
		}
		switch {
		case len(arcs) == 0 || arcs[0].place != next.place:
		case !arcs[0].sets:
			next.count -= arcs[0].amount
		case arcs[0].amount < next.count:
			return needs, false
		default:
			next.count = -huge
		}
		if len(guard) > 0 && guard[0].place == next.place {
			next.count, guard = max(next.count, guard[0].count), guard[1:]
		}
		// Asking for less than huge where more is needed only adds states.
		if next.count = min(next.count, huge); next.count > n.places[next.place].least {
			needs = append(needs, next)
		}
	}
	needs = append(needs, guard...)
	return needs, !slices.ContainsFunc(needs, func(x need) bool {
		p := &n.places[x.place]
		return x.count > p.most || p.opposite > x.place && needs.countOf(p.opposite) > -x.count
	})
}

// countOf returns what a marking needs of a place.
func (needs marking) countOf(place int32) int64 {
	if at, found := slices.BinarySearchFunc(needs, place, func(x need, place int32) int { return cmp.Compare(x.place, place) }); found {
		return needs[at].count
	}
	return -huge
}

func (needs marking) holdsAtFirst() bool {
	return !slices.ContainsFunc(needs, func(x need) bool { return x.count > 0 })
}
