// Package datalog answers queries about positive rules, and derives only what a query leads to.
//
//	reaches(?a, ?c) :- link(?a, ?c)
//	reaches(?a, ?c) :- link(?a, ?b), reaches(?b, ?c)
//
// To tell whether reaches(laptop, vault) holds it never lists the hosts that reach
// any other. This is tabled evaluation, the top-down form of magic sets: each call,
// such as reaches(?, vault), has a table of answers, and the rules that made the call
// go on as answers arrive. The next literal of a rule is chosen anew for each
// binding, by how many rows match it, so skewed data does no harm.
package datalog

import "github.com/pddl-shield/pddl-shield/solvers/reach/budget"

const (
	// Free stands for any object in a pattern, and for an unbound variable.
	Free int32 = -1
	// MaxWidth is the most literals and variables of a rule, and columns of a set.
	MaxWidth = 64
	// stepTicks is the work of a look-up in a hash table.
	stepTicks = 32
)

// Term is a variable or an object: slot n is n, and object n is ^n, which is negative.
type Term int32

// Values appends the objects that terms stand for under a binding.
func Values(into []int32, terms []Term, binding []int32) []int32 {
	for _, t := range terms {
		if t < 0 {
			into = append(into, int32(^t))
		} else {
			into = append(into, binding[t])
		}
	}
	return into
}

// Extent is the objects that a variable ranges over.
type Extent struct {
	Objects []int32
	Has     []bool
}

// Literal is a part of a rule's body. At most one of Stored, Derived and Test is set; with none, it is an equality.
type Literal struct {
	Terms   []Term
	Stored  *Set
	Derived *Relation
	// Test is asked once all terms are bound. It may use another engine, but not this one.
	Test func(objects []int32) bool

	variables uint64
}

// Rule derives its head under each binding of all its variables for which the body holds.
type Rule struct {
	Head    []Term
	Body    []Literal
	Extents []*Extent
	// IsLazy has it follow one match to the end before it tries the next, which suits a rule of which one answer is wanted.
	IsLazy bool

	// relation is nil in a query.
	relation *Relation
	// wanted has a bit for each variable whose value is part of the answer.
	wanted uint64
	// own has one for each variable that it must bind, which a part that was split off does not.
	own uint64
	// isDirect says that the body makes no calls.
	isDirect bool
	// visited holds the partial bindings that were followed, without the variables that no longer matter.
	visited *Set
}

// Relation is defined by rules. It belongs to one engine, and what its rules read must not grow once it is queried.
type Relation struct {
	// OnlyGround says that there are too many tuples to list, so that a call must name all objects.
	OnlyGround bool
	// Known holds the tuples derived so far.
	Known *Set

	rules []*Rule
	// reasons holds the first derivation of each known tuple.
	reasons []reason
	// tables holds one for each of calls, and answered the pairs of such a table and a row of Known.
	calls, answered *Set
	tables          []*table
	queue           *queue
	// isPart says that it was split off a rule, whose slots it shares.
	isPart bool
}

type reason struct {
	rule    int32
	binding []int32
}

// Engine holds the work that queries have left to do. A query that a limit unwinds leaves it unusable.
type Engine struct {
	meter *budget.Meter
	// fed holds the tables with answers that some consumer has not seen.
	fed       []*table
	unstarted agenda
	// choices holds what lazy rules have yet to try, the next last.
	choices   []choice
	relations []*Relation
	// tables counts them all. The first completed of them will get no more answers.
	tables, completed int
	scratch           []int32
}

// New returns an engine that counts its work and memory on a meter.
func New(meter *budget.Meter) *Engine { return &Engine{meter: meter} }

// NewRelation returns a relation without rules.
func (e *Engine) NewRelation(arity int) *Relation {
	r := &Relation{Known: NewSet(e.meter, arity), calls: NewSet(e.meter, arity), answered: NewSet(e.meter, 2)}
	e.relations = append(e.relations, r)
	return r
}

// Abandon drops the work that earlier queries left undone, which a later one would have to finish to be sure of having all its answers.
// What is known stays.
func (e *Engine) Abandon() {
	if e.completed == e.tables {
		return
	}
	e.fed, e.unstarted, e.choices, e.completed = nil, agenda{}, nil, e.tables
	for _, r := range e.relations {
		r.calls, r.answered, r.tables, r.queue = NewSet(e.meter, r.calls.arity), NewSet(e.meter, 2), nil, nil
		for _, rule := range r.rules {
			rule.visited = nil
		}
	}
}

// Define adds a rule to a relation. Rules are numbered in this order.
func (e *Engine) Define(r *Relation, rule *Rule) {
	rule.wanted = variablesOf(rule.Head)
	rule.prepare()
	r.add(e.split(rule))
}

func (r *Relation) add(rule *Rule) {
	own := rule.own
	rule.prepare()
	rule.relation, rule.wanted, rule.own = r, variablesOf(rule.Head), own
	r.rules = append(r.rules, rule)
}

func (r *Rule) prepare() {
	r.isDirect, r.own = true, 1<<len(r.Extents)-1
	for i := range r.Body {
		r.Body[i].variables = variablesOf(r.Body[i].Terms)
		r.isDirect = r.isDirect && r.Body[i].Derived == nil
	}
}

func variablesOf(terms []Term) (variables uint64) {
	for _, t := range terms {
		if t >= 0 {
			variables |= 1 << t
		}
	}
	return variables
}

// Holds reports whether a tuple can be derived.
func (e *Engine) Holds(r *Relation, tuple []int32) bool {
	if r.Known.Has(tuple) {
		return true
	}
	t := e.call(r, tuple)
	e.run(t)
	return len(t.answers) > 0
}

// Answers returns all tuples that can be derived and agree with a pattern.
func (e *Engine) Answers(r *Relation, pattern []int32) (tuples [][]int32) {
	t := e.call(r, pattern)
	e.run(t)
	for _, row := range t.answers {
		tuples = append(tuples, r.Known.Row(int(row)))
	}
	return tuples
}

// Bindings returns up to most bindings of all a rule's variables under which its body
// holds and some terms agree with a pattern. The rule need be of no relation.
func (e *Engine) Bindings(rule *Rule, terms []Term, pattern []int32, most int) [][]int32 {
	query := &Rule{Body: rule.Body, Extents: rule.Extents, wanted: 1<<len(rule.Extents) - 1}
	query.prepare()
	t := &table{most: most}
	if binding := query.unbound(); query.unify(binding, terms, pattern) {
		e.advance(goal{t, query, binding, 0}, 0)
	}
	if t.waits {
		e.run(t)
	}
	bindings := t.bindings
	t.most, t.bindings = 0, nil
	return bindings
}

func (r *Rule) unbound() []int32 {
	binding := make([]int32, len(r.Extents))
	for i := range binding {
		binding[i] = Free
	}
	return binding
}

// unify binds terms to the objects of a pattern, and reports whether they fit.
func (r *Rule) unify(binding []int32, terms []Term, pattern []int32) bool {
	for i, t := range terms {
		switch object := pattern[i]; {
		case object == Free:
		case t < 0:
			if int32(^t) != object {
				return false
			}
		case binding[t] == Free && r.Extents[t].Has[object]:
			binding[t] = object
		case binding[t] != object:
			return false
		}
	}
	return true
}
