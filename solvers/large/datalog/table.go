package datalog

import (
	"math"
	"slices"
)

// table collects the answers of a call, or the bindings of a query.
type table struct {
	relation *Relation
	// number counts among the engine's tables, and call is the row of the relation's calls.
	number, call int
	// most is the number of answers or bindings after which no more are wanted.
	most      int
	answers   []int32
	bindings  [][]int32
	consumers []consumer
	isFed     bool
	// waits says that one of its rules is a consumer.
	waits bool
}

// consumer is a rule that waits at one of its literals for the answers of a call.
type consumer struct {
	goal
	literal, seen int32
}

func (t *table) isFull() bool { return len(t.answers)+len(t.bindings) >= t.most }

func (e *Engine) isComplete(t *table) bool { return t.number < e.completed || t.isFull() }

// call returns the table of a pattern. A new one has the answers that need no further call.
func (e *Engine) call(r *Relation, pattern []int32) *table {
	row, isNew := r.calls.insert(pattern)
	if !isNew {
		t := r.tables[row]
		if t.number == shelved {
			t.number, e.tables = e.tables, e.tables+1
			e.schedule(t)
		}
		return t
	}
	e.meter.Reserve(160)
	t := &table{relation: r, number: e.tables, call: row, most: 1}
	if slices.Contains(pattern, Free) {
		t.most = math.MaxInt
	}
	e.tables, r.tables = e.tables+1, append(r.tables, t)
	if known := r.Known.find(pattern); known >= 0 {
		e.answer(t, known)
		return t
	}
	e.schedule(t)
	e.start(t, true)
	return t
}

func (e *Engine) start(t *table, direct bool) {
	for _, rule := range t.relation.rules {
		e.meter.Spend(1)
		if rule.isDirect != direct {
			continue
		}
		if binding := rule.unbound(); rule.unify(binding, rule.Head, t.relation.calls.Row(t.call)) {
			e.advance(goal{t, rule, binding, 0}, 0)
		}
	}
}

// shelved is the number of a table that was not started, since nothing waited for it any more. Another call brings it back.
const shelved = math.MaxInt

func (e *Engine) startIfAwaited(t, wanted *table) {
	if t == wanted || slices.ContainsFunc(t.consumers, func(c consumer) bool { return !c.table.isFull() }) {
		e.start(t, false)
	} else if !t.isFull() {
		t.number, t.consumers = shelved, nil
	}
}

// run works until a table is full or nothing is left to do. Answers go before new calls, so derivations are shallow.
func (e *Engine) run(wanted *table) {
	for !wanted.isFull() && (wanted.relation == nil || wanted.number >= e.completed) {
		if len(e.fed) > 0 {
			t := e.fed[0]
			e.fed, t.isFed = e.fed[1:], false
			e.feed(t, wanted)
		} else if t := e.unstarted.next(); t != nil {
			e.startIfAwaited(t, wanted)
		} else if len(e.choices) > 0 {
			e.resume()
		} else {
			e.completed = e.tables
			return
		}
	}
}

// feed gives a table's consumers the answers that they have not seen.
func (e *Engine) feed(t, wanted *table) {
	for i := 0; i < len(t.consumers); i++ {
		e.meter.Spend(1)
		if wanted.isFull() {
			e.noteAnswers(t)
			return
		}
		// Consuming may append to both lists.
		for int(t.consumers[i].seen) < len(t.answers) {
			c := t.consumers[i]
			t.consumers[i].seen++
			e.offer(c.goal, int(c.literal), t.relation.Known.Row(int(t.answers[c.seen])))
		}
	}
	if t.isFull() {
		t.consumers = nil
	}
}

func (e *Engine) noteAnswers(t *table) {
	if !t.isFed && len(t.consumers) > 0 {
		t.isFed, e.fed = true, append(e.fed, t)
	}
}

// consume goes on with each answer of a literal's call, now and later.
func (e *Engine) consume(g goal, literal int) (isSettled bool) {
	l := &g.rule.Body[literal]
	var room [8]int32
	t := e.call(l.Derived, Values(room[:0], l.Terms, g.binding))
	present := len(t.answers)
	if !e.isComplete(t) {
		e.meter.Reserve(96 + 4*len(g.binding))
		g.table.waits = true
		waiting := g
		waiting.binding = slices.Clone(g.binding)
		t.consumers = append(t.consumers, consumer{waiting, int32(literal), int32(present)})
	}
	for _, row := range t.answers[:present] {
		if e.offer(g, literal, l.Derived.Known.Row(int(row))) && g.isDecided() {
			return true
		}
	}
	return false
}

// conclude takes a binding of all variables under which the body holds.
func (e *Engine) conclude(g goal) {
	r := g.rule.relation
	if r == nil {
		e.meter.Reserve(BindingBytes(g.rule))
		g.table.bindings = append(g.table.bindings, slices.Clone(g.binding))
		return
	}
	row, isNew := r.Known.insert(e.values(g.rule.Head, g.binding))
	if isNew {
		e.meter.Reserve(BindingBytes(g.rule))
		r.reasons = append(r.reasons, reason{int32(slices.Index(r.rules, g.rule)), slices.Clone(g.binding)})
	}
	e.answer(g.table, row)
}

func (e *Engine) answer(t *table, row int) {
	if t.most == 1 || t.relation.answered.Add([]int32{int32(t.call), int32(row)}) {
		t.answers = append(t.answers, int32(row))
		e.noteAnswers(t)
	}
}

// values is Values in a buffer that the next call reuses.
func (e *Engine) values(terms []Term, binding []int32) []int32 {
	e.scratch = Values(e.scratch[:0], terms, binding)
	return e.scratch
}

// BindingBytes is the memory that is reserved for one binding of a rule.
func BindingBytes(r *Rule) int { return 40 + 4*len(r.Extents) }
