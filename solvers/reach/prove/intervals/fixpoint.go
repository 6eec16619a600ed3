package intervals

import (
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
)

// maxParts bounds the guards for each case of a blurred step.
const maxParts = 8

type fixpoint struct {
	*Analysis
	// readers gives the steps that read a variable.
	readers budget.Index
	queue   []int32
	queued  []bool
	// changed says that some box has grown.
	changed bool
	// parts holds, for each update of a blurred step, the values that it has under the effects' conditions.
	parts      map[*arith.Update][]part
	thresholds thresholds
}

type part struct {
	guard arith.Cube
	value arith.Sum
}

func newFixpoint(a *Analysis) *fixpoint {
	s := a.System
	f := &fixpoint{Analysis: a, queued: make([]bool, len(s.Steps)), parts: map[*arith.Update][]part{}, thresholds: newThresholds(a.m, s)}
	f.readers = budget.NewIndex(a.m, int(s.Vars), func(add func(key, item int32)) {
		for i, step := range s.Steps {
			read := func(v arith.Var) {
				if v < s.Vars {
					add(int32(v), int32(i))
				}
			}
			for _, k := range step.Guard {
				s.Reads(s.Terms(k.Form), read)
			}
			for _, u := range step.Updates {
				s.Reads(u.Value.Terms, read)
			}
		}
	})
	return f
}

// run ends with a pass over all steps that changes nothing, so the queue only serves speed.
func (f *fixpoint) run() {
	for f.changed = true; f.changed; {
		f.changed, f.Live = false, nil
		for i := range f.System.Steps {
			if step := &f.System.Steps[i]; f.apply(step) {
				f.Live = append(f.Live, step)
			}
		}
		for ; len(f.queue) > 0; f.queue = f.queue[1:] {
			f.queued[f.queue[0]] = false
			f.apply(&f.System.Steps[f.queue[0]])
		}
	}
}

// apply grows the boxes by the states after a step, and reports whether it can run.
func (f *fixpoint) apply(step *arith.Step) bool {
	before := f.Where(step.Guard)
	if before == nil {
		return false
	}
	after := f.after(step, before)
	if after == nil {
		return false
	}
	for i := range step.Updates {
		f.grow(f.all, step, before, i, after[i])
	}
	for form := range arith.Form(len(f.given)) {
		f.applyGiven(step, before, after, arith.Literal(arith.Var(form/2), form.Side() == 0))
	}
	return true
}

// applyGiven grows the box of a literal.
func (f *fixpoint) applyGiven(step *arith.Step, before *View, after []Interval, literal arith.Constraint) {
	fact := arith.Var(literal.Form / 2)
	truth := only(literal.Bound)
	updated := step.Updates.Of(fact) != nil
	if !updated {
		// The states that the step starts from are in the box already, so only its updates add to it.
		guard, possible := step.Guard.And(literal)
		if !possible {
			return
		}
		if before = f.Where(guard); before == nil {
			return
		}
		for i, x := range f.after(step, before) {
			f.grow(f.given[literal.Form], step, before, i, x)
		}
		return
	}
	next := make([]Interval, f.System.Vars)
	for v := range f.System.Vars {
		next[v] = before.OfVar(v)
	}
	for i, u := range step.Updates {
		next[u.Var] = after[i]
	}
	if next[fact].meet(truth).isEmpty() {
		return
	}
	next[fact] = truth
	if f.given[literal.Form] == nil {
		f.given[literal.Form], f.changed = f.newBox(func(v arith.Var) Interval { return next[v] }), true
	}
	for v, x := range next {
		f.include(f.given[literal.Form], arith.Var(v), x, nil)
	}
}

// after returns the interval of each update, or nil if the step turns out to be impossible.
func (f *fixpoint) after(step *arith.Step, before *View) []Interval {
	after := make([]Interval, len(step.Updates))
	for i := range step.Updates {
		var possible bool
		if after[i], possible = f.value(step, before, i); !possible {
			return nil
		}
	}
	return after
}

func (f *fixpoint) value(step *arith.Step, before *View, i int) (x Interval, possible bool) {
	u := &step.Updates[i]
	if parts := f.partsOf(step, u); parts == nil {
		x, possible = before.Of(u.Value), true
	} else {
		x, possible = f.ofParts(before, u.Var, parts)
	}
	if u.Var < f.System.Facts {
		x = x.meet(zeroOrOne)
	}
	x = x.on(f.System.GridOf(u.Var))
	return x, possible && !before.empty && !x.isEmpty()
}

func (f *fixpoint) ofParts(before *View, v arith.Var, parts []part) (all Interval, possible bool) {
	for _, p := range parts {
		guard, consistent := before.cube.And(p.guard...)
		if !consistent {
			continue
		}
		w := f.where(guard, map[arith.Var]Interval{v: before.OfVar(v)})
		if w == nil {
			continue
		}
		if x := w.Of(p.value); possible {
			all = all.join(x)
		} else {
			all, possible = x, true
		}
	}
	return all, possible
}

// partsOf splits an update of a blurred step by the few effects on its own variable. It returns nil for any other.
func (f *fixpoint) partsOf(step *arith.Step, u *arith.Update) []part {
	if !step.Blurred {
		return nil
	}
	parts, known := f.parts[u]
	if known {
		return parts
	}
	own := func(v arith.Var) bool { return v == u.Var }
	cases, _ := f.System.Cases(step.Action, own)
	for _, c := range cases {
		value := f.System.Substitute(arith.SumOf(u.Var), c.Updates)
		for _, guard := range f.System.Expand(c.If, maxParts, func(options []arith.Formula) bool { return f.System.Mentions(options, own) }) {
			f.m.Reserve(150 + arith.ConstraintBytes*cap(guard))
			parts = append(parts, part{guard, value})
		}
	}
	f.parts[u] = parts
	return parts
}

// grow includes the interval of a step's update in a box.
func (f *fixpoint) grow(b *box, step *arith.Step, before *View, i int, x Interval) {
	u := &step.Updates[i]
	f.include(b, u.Var, x, &cause{u.Value, func(from Interval) (Interval, bool) {
		for _, other := range before.boxes[1:] {
			if met := from.meet(other.intervals[u.Var]); other != b && !met.isEmpty() {
				from = met
			}
		}
		w := f.where(before.cube, map[arith.Var]Interval{u.Var: from})
		if w == nil {
			return Interval{}, false
		}
		return f.value(step, w, i)
	}})
}

// cause is the update that moves a bound.
type cause struct {
	value arith.Sum
	// image applies it to another interval of its variable.
	image func(Interval) (Interval, bool)
}

// isShiftOf reports whether the update adds a constant to v.
func (c *cause) isShiftOf(v arith.Var) bool {
	return len(c.value.Terms) == 1 && c.value.Terms.Factor(v).Equal(number.Int(1))
}

func (f *fixpoint) include(b *box, v arith.Var, x Interval, by *cause) {
	f.m.Spend(15)
	for _, side := range sides {
		if !b.intervals[v][side].tighter(x[side]) {
			continue
		}
		b.intervals[v][side], f.changed = x[side], true
		// Facts have two values, and there are only so many constants to assign.
		if v >= f.System.Facts && (by == nil || !by.value.IsConstant()) {
			b.moves[v][side]++
			b.intervals[v][side] = f.widened(v, side, b.intervals[v], int(b.moves[v][side]), by)
		}
		readers := f.readers.Of(int32(v))
		f.m.Spend(len(readers))
		for _, i := range readers {
			if !f.queued[i] {
				f.queued[i], f.queue = true, append(f.queue, i)
			}
		}
	}
}
