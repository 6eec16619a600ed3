package naive

import (
	"fmt"
	"math/big"
	"slices"
)

// event is a plain step, the start or end of a durative one, or timed literals, as read in one state.
type event struct {
	name string
	outcome
	// reads holds the facts and the keys of the values that its conditions and effects mention.
	reads state
}

// run is a durative step that has started. It never changes.
type run struct {
	action   *durative
	objects  []string
	duration *big.Rat
	// armed names the conditional effects at its end whose earlier conditions have held so far.
	armed []string
}

func (r run) step(part *action) step {
	return step{action: part, objects: r.objects, duration: r.duration, armed: r.armed}
}

// event returns nil if the step cannot be taken in the state.
func (t *Task) event(st step, s state) *event {
	if !t.applicable(st, s) {
		return nil
	}
	b := st.binding()
	outcomes := t.outcomes(st, st.action.effect, s, b)
	if len(outcomes) != 1 {
		fail("%s has a oneof, which with time is %w", st, ErrNotInterpreted)
	}
	if !t.hasValues(outcomes[0], s) {
		return nil
	}
	m := &mentions{Task: t}
	m.formula(st.action.precondition, b)
	m.effect(st, st.action.effect, s, b)
	for _, e := range t.edits {
		if e.Kind == AddPrecondition && e.touches(st) {
			m.formula(e.literal, b)
		}
	}
	return &event{fmt.Sprint(st, " ", st.action.when), t.withNewEffects(st, outcomes[0]), newState(m.facts)}
}

// start returns the first event of a durative step, or nil, and arms its conditional effects.
func (t *Task) start(r run, s state) (*event, run) {
	e := t.event(r.step(r.action.start), s)
	if e == nil || r.duration.Sign() <= 0 {
		return nil, r
	}
	m := &mentions{Task: t, facts: e.reads}
	t.eachArmed(r.action.end.effect, r.step(r.action.end).binding(), func(armed *effect, b *binding) {
		m.formula(armed.condition, b)
		if t.holds(armed.condition, s, b) {
			r.armed = append(r.armed, armed.key(b))
		}
	})
	e.reads = newState(m.facts)
	return e, r
}

// lastsIn reports whether a run's conditions over all hold in a state, and disarms the effects whose own do not.
func (t *Task) lastsIn(r run, s state) (later run, lasts bool) {
	t.eachArmed(r.action.end.effect, r.step(r.action.end).binding(), func(armed *effect, b *binding) {
		if !t.holds(armed.throughout, s, b) {
			r.armed = slices.DeleteFunc(slices.Clone(r.armed), func(key string) bool { return key == armed.key(b) })
		}
	})
	during := r.step(r.action.during)
	return r, t.applicable(during, s) && t.hasValues(t.outcomes(during, during.action.effect, s, during.binding())[0], s)
}

func (t *Task) hasValues(o outcome, s state) bool {
	if o.undefined {
		return false
	}
	_, valid := t.newValues(o.updates, s)
	return valid
}

func (t *Task) eachArmed(e *effect, b *binding, visit func(*effect, *binding)) {
	if e.kind == ":armed" {
		visit(e, b)
	}
	for objects := range t.tuples(e.variables) {
		for _, part := range e.parts {
			t.eachArmed(part, b.with(e.variables, objects), visit)
		}
	}
}

// key names one instance of an effect.
func (e *effect) key(b *binding) string {
	key := fmt.Sprintf("%p", e)
	for ; b != nil; b = b.outer {
		key += " " + b.object
	}
	return key
}

func (t *Task) timedEvent(literals timedLiterals, s state) *event {
	return &event{name: "the timed literals", outcome: t.outcomes(step{}, literals.effect, s, nil)[0]}
}

// interfere is PDDL 2.1's rule for two events at one instant. It goes by what they mention, not by the
// values: adding a fact that already holds still disturbs an event that reads it.
func interfere(a, b *event) bool { return a.disturbs(b) || b.disturbs(a) }

func (e *event) disturbs(other *event) bool {
	if slices.ContainsFunc(e.adds, other.reads.has) || slices.ContainsFunc(e.deletes, other.reads.has) ||
		slices.ContainsFunc(e.adds, newState(slices.Clone(other.deletes)).has) {
		return true
	}
	return slices.ContainsFunc(e.updates, func(u update) bool {
		return other.reads.has(valueKey(u.fluent)) || slices.ContainsFunc(other.updates, func(v update) bool {
			return slices.Equal(u.fluent, v.fluent) && (u.kind != "add" || v.kind != "add")
		})
	})
}

// after returns the state after events that do not interfere.
func (t *Task) after(events []*event, s state) state {
	all := []outcome{{}}
	for _, e := range events {
		all = combine(all, []outcome{e.outcome})
	}
	next, valid := t.apply(all[0], s)
	if !valid {
		fail("the timed literals give a fluent two values at once")
	}
	return next
}

// mentions collects what an event reads.
type mentions struct {
	*Task
	facts []fact
}

func (m *mentions) amounts(b *binding, amounts ...*amount) {
	for _, fluent := range fluents(amounts...) {
		m.facts = append(m.facts, valueKey(b.fact(fluent)))
	}
}

func (m *mentions) formula(f *formula, b *binding) {
	if f.isComparison() {
		m.amounts(b, f.sides...)
	} else if f.predicate != "" && f.predicate != "=" {
		m.fact(b.fact(f.atom))
	}
	for objects := range m.tuples(f.variables) {
		for _, part := range f.parts {
			m.formula(part, b.with(f.variables, objects))
		}
	}
}

// fact also mentions all from which a derived fact may follow.
func (m *mentions) fact(f fact) {
	if slices.ContainsFunc(m.facts, func(other fact) bool { return slices.Equal(f, other) }) {
		return
	}
	m.facts = append(m.facts, f)
	for _, r := range slices.Concat(m.domain.strata...) {
		if r.predicate == f[0] {
			m.formula(r.body, (*binding)(nil).with(r.parameters, f[1:]))
		}
	}
}

// effect mentions the condition of each "when" that is tested, and the operands of the effects that happen.
func (m *mentions) effect(st step, e *effect, s state, b *binding) {
	switch {
	case e.amount != nil:
		m.amounts(b, e.amount)
	case e.kind == ":armed" && !slices.Contains(st.armed, e.key(b)):
		return
	case e.kind == "when":
		m.formula(e.condition, b)
		if !m.holds(e.condition, s, b) {
			return
		}
	}
	for objects := range m.tuples(e.variables) {
		for _, part := range e.parts {
			m.effect(st, part, s, b.with(e.variables, objects))
		}
	}
}
