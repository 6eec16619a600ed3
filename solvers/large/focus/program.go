package focus

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/large/datalog"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// node is something that can be needed of some objects: a literal, a part of a formula or the value of a fluent.
type node struct {
	// relation holds the tuples for which it may hold, by the rules.
	relation *datalog.Relation
	rules    []*rule
	arity    int
	needed   *datalog.Set
	// predicate is set for a literal, which is a negated one if it is the predicate's fails.
	predicate *predicate
	// threatened holds the tuples for which a kept instance may make the literal false.
	threatened *datalog.Set
	// A universal formula has no rules. exceptions holds the bindings under which its body may be false, and each
	// is the body, which is needed under just those. Their columns are the free variables, then the quantified ones.
	exceptions, each *node
	// isRigid says that it reads nothing that changes or is derived.
	isRigid bool
	// isFluent says that it is a numeric value. Its rules are the updates, which are needed whatever the value is at first.
	isFluent bool
}

// rule is a way to meet a need.
type rule struct {
	*datalog.Rule
	// action is set if the rule is about an instance, whose parameters have the first slots.
	action  *action
	demands []demand
	choices []choice
}

// choice is where a rule records the values of an "exists" and its free variables.
type choice struct {
	taken *datalog.Set
	terms []datalog.Term
}

// demand is what a rule needs in turn.
type demand struct {
	node  *node
	terms []datalog.Term
}

type predicate struct {
	*model.Predicate
	initial      *datalog.Set
	holds, fails *node
	// sure is a derived predicate's tuples that hold in every state, and denials says of each of its axioms that it does not apply.
	sure    *node
	denials []*node
	// read holds the atoms that are needed true or false.
	read *datalog.Set
	// writers holds the conditional and universal effects on it.
	writers []*effect
}

type action struct {
	kept    *datalog.Set
	runs    *node
	effects []*effect
}

// effect is an add, a delete or an update. Its rule finds the bindings under which it may
// happen in a kept instance, and it is plain if it always does.
type effect struct {
	*rule
	isPlain bool
	// predicate and undoes, the literal that it makes false, are nil for an update.
	predicate *predicate
	undoes    *node
}

// program is a problem as rules.
type program struct {
	problem *model.Problem
	guide   Guide
	meter   *budget.Meter
	// engine tells what may hold in some state, and certainty what holds in all.
	engine, certainty *datalog.Engine
	predicates        []*predicate
	functions         []*function
	actions           []*action
	goal              *node
	parts             map[part]*node
	universals        map[signed]*node
	choices           map[*model.Formula]*datalog.Set
	extents           map[string]*datalog.Extent
}

func compile(m *budget.Meter, problem *model.Problem, guide Guide) *program {
	p := &program{
		problem: problem, guide: guide, meter: m, engine: datalog.New(m), certainty: datalog.New(m),
		choices: map[*model.Formula]*datalog.Set{}, parts: map[part]*node{}, universals: map[signed]*node{}, extents: map[string]*datalog.Extent{},
	}
	for _, declared := range problem.Domain.Predicates {
		p.addPredicate(declared)
	}
	var tuple []int32
	for _, atom := range problem.Init {
		tuple = indexesOf(tuple[:0], atom.Terms)
		p.predicates[atom.Predicate.Index].initial.Add(tuple)
	}
	p.addFunctions()
	for _, axiom := range problem.Domain.Axioms {
		derived, body := p.predicates[axiom.Predicate.Index], signed{Formula: axiom.Body}
		p.define(derived.holds, axiom.Parameters, body, possibly)
		p.define(derived.sure, axiom.Parameters, body, surely)
		denial := p.newNode(len(axiom.Parameters))
		p.define(denial, axiom.Parameters, body.not(), possibly)
		derived.denials = append(derived.denials, denial)
	}
	for _, schema := range problem.Domain.Actions {
		p.addAction(schema)
	}
	p.goal = p.newNode(0)
	p.define(p.goal, nil, signed{Formula: problem.Goal}, possibly)
	return p
}

func indexesOf(into []int32, objects []model.Term) []int32 {
	for _, t := range objects {
		into = append(into, int32(t.Object.Index))
	}
	return into
}

func (p *program) newSet(arity int) *datalog.Set {
	if arity > datalog.MaxWidth {
		p.meter.Stop(errUnsupported)
	}
	return datalog.NewSet(p.meter, arity)
}

func (p *program) engineFor(m mode) *datalog.Engine {
	if m == surely {
		return p.certainty
	}
	return p.engine
}

func (p *program) newNode(arity int) *node { return p.newNodeIn(possibly, arity) }

func (p *program) newNodeIn(m mode, arity int) *node {
	p.meter.Spend(budget.Microsecond)
	p.meter.Reserve(1024)
	return &node{relation: p.engineFor(m).NewRelation(arity), arity: arity, needed: p.newSet(arity)}
}

func (p *program) addPredicate(declared *model.Predicate) {
	arity := len(declared.Parameters)
	q := &predicate{Predicate: declared, initial: p.newSet(arity), read: p.newSet(arity), holds: p.newNode(arity), fails: p.newNode(arity), sure: p.newNodeIn(surely, arity)}
	p.predicates, q.fails.relation.OnlyGround = append(p.predicates, q), true
	for _, literal := range []*node{q.holds, q.fails} {
		literal.predicate, literal.threatened = q, p.newSet(arity)
		if declared.Derived {
			continue
		}
		// Initial facts need not fit the declared types.
		b := p.newBody(possibly)
		for range arity {
			b.Head = append(b.Head, b.newSlot(p.problem.Domain.Types[:1]))
		}
		b.initially(q, b.Head, literal == q.fails)
		b.defines(literal)
	}
}

func (p *program) extentOf(types model.TypeSet) *datalog.Extent {
	key := types.String()
	if p.extents[key] == nil {
		p.extents[key] = p.newExtent(types.Holds)
	}
	return p.extents[key]
}

func (p *program) newExtent(has func(*model.Object) bool) *datalog.Extent {
	objects := p.problem.Objects
	p.meter.Spend(4 * len(objects))
	p.meter.Reserve(5 * len(objects))
	extent := &datalog.Extent{Has: make([]bool, len(objects))}
	for i, o := range objects {
		if extent.Has[i] = has(o); extent.Has[i] {
			extent.Objects = append(extent.Objects, int32(i))
		}
	}
	return extent
}
