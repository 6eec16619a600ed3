package focus

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/large/datalog"
)

// needs follows a program's rules backwards.
type needs struct {
	*program
	opts Options
	// pending holds what is needed and has not been followed.
	pending []need
	// isCapped says that some way to meet a need may have been left out.
	isCapped  bool
	instances int
	// hasSteps says that the problem's only instances are the steps of a plan.
	hasSteps bool
	// named, if set, collects the objects of every binding that is taken.
	named *datalog.Set
}

type need struct {
	node  *node
	tuple []int32
	// isRenewed says that a literal which holds at first may have to be made true again.
	isRenewed bool
}

// needGoal follows the goal, and reports whether it may hold at all.
func (n *needs) needGoal() bool {
	n.listOutcomes()
	mayHold := n.engine.Holds(n.goal.relation, nil)
	if n.engine.Abandon(); !mayHold || !n.mayHoldOfAll(signed{Formula: n.problem.Goal}) {
		n.settle()
		return false
	}
	n.listOutcomes()
	n.need(n.goal, nil)
	n.settle()
	return true
}

// mayHoldOfAll reports whether the universal parts of a conjunction may hold of each object by itself.
func (n *needs) mayHoldOfAll(f signed) bool {
	f = f.plain()
	if universal := n.universals[f]; universal != nil {
		return !slices.ContainsFunc(n.exceptionsOf(universal, nil), func(tuple []int32) bool { return !n.engine.Holds(universal.each.relation, tuple) })
	}
	for i := range f.Parts {
		if !f.isQuantifier() && !f.isDisjunction() && !n.mayHoldOfAll(f.part(i)) {
			return false
		}
	}
	return true
}

// listOutcomes derives all that a plan's steps may add of the predicates that the goal reads.
// Those facts are few, and a join starts from them once it knows that.
func (n *needs) listOutcomes() {
	if !n.hasSteps {
		return
	}
	n.problem.Goal.Literals(func(atomic *model.Formula, negated bool) {
		if q := atomic.Atom.Predicate; q != nil && q.Added && !negated && len(atomic.FreeVariables()) > 0 {
			n.engine.Answers(n.predicates[q.Index].holds.relation, slices.Repeat([]int32{datalog.Free}, len(q.Parameters)))
		}
	})
}

func (n *needs) needSteps(steps []Step) {
	n.hasSteps = true
	for _, step := range steps {
		n.need(n.actions[step.Schema].runs, step.Args)
	}
}

func (n *needs) need(wanted *node, tuple []int32) {
	if (!wanted.isRigid || n.named != nil) && wanted.needed.Add(tuple) {
		n.meter.Reserve(48)
		n.pending = append(n.pending, need{node: wanted, tuple: wanted.needed.Row(wanted.needed.Len() - 1)})
	}
}

func (n *needs) settle() {
	for len(n.pending) > 0 {
		next := n.pending[0]
		n.pending = n.pending[1:]
		switch wanted := next.node; {
		case next.isRenewed:
			n.takeWays(wanted, next.tuple, max(1, n.opts.Ways))
		case wanted.exceptions != nil:
			for _, tuple := range n.exceptionsOf(wanted, next.tuple) {
				if n.named == nil || n.areNamed(tuple) {
					n.need(wanted.each, tuple)
				}
			}
		case wanted.isFluent:
			n.takeWays(wanted, next.tuple, max(1, n.opts.Ways))
		case wanted.predicate != nil:
			n.followLiteral(wanted, next.tuple)
		default:
			n.follow(wanted, next.tuple)
		}
	}
}

func (n *needs) areNamed(objects []int32) bool {
	return !slices.ContainsFunc(objects, func(o int32) bool { return !n.named.Has([]int32{o}) })
}

// exceptionsOf returns the bindings under which a universal formula may fail.
func (n *needs) exceptionsOf(universal *node, tuple []int32) [][]int32 {
	pattern := slices.Repeat([]int32{datalog.Free}, universal.each.arity)
	copy(pattern, tuple)
	return n.engine.Answers(universal.exceptions.relation, pattern)
}

func (n *needs) followLiteral(literal *node, tuple []int32) {
	q := literal.predicate
	if q.read.Add(tuple) {
		for _, writer := range q.writers {
			for _, binding := range n.engine.Bindings(writer.Rule, writer.Head, tuple, AllWays) {
				n.happen(writer, binding)
			}
		}
	}
	switch {
	case q.Derived && literal == q.fails:
		for _, denial := range q.denials {
			n.need(denial, tuple)
		}
	case q.Derived || q.initial.Has(tuple) != (literal == q.holds):
		n.follow(literal, tuple)
	case literal.threatened.Has(tuple):
		n.takeWays(literal, tuple, max(1, n.opts.Ways))
	}
}

// follow takes the way in which a need was first derived, which does not rest on the need itself, and then others.
func (n *needs) follow(wanted *node, tuple []int32) {
	if !n.engine.Holds(wanted.relation, tuple) {
		return
	}
	first, binding := wanted.relation.Reason(tuple)
	n.take(wanted.rules[first], binding)
	if n.opts.Ways == 0 {
		n.isCapped = true
		return
	}
	n.takeWays(wanted, tuple, n.opts.Ways)
}

func (n *needs) takeWays(wanted *node, tuple []int32, most int) {
	for _, r := range wanted.rules {
		bindings := n.engine.Bindings(r.Rule, r.Head, tuple, min(most, n.mostBindings())+1)
		if len(bindings) > n.mostBindings() {
			n.meter.Stop(errTooMany)
		}
		n.isCapped = n.isCapped || len(bindings) > most
		for _, binding := range bindings[:min(most, len(bindings))] {
			n.take(r, binding)
		}
		n.meter.Release(len(bindings) * datalog.BindingBytes(r.Rule))
	}
}

var errTooMany = &limit.Error{Kind: limit.Size, Detail: "while listing the actions that the goal can need"}

func (n *needs) mostBindings() int {
	if n.opts.Instances == 0 {
		return AllWays
	}
	return n.opts.Instances
}

func (n *needs) take(r *rule, binding []int32) {
	for _, c := range r.choices {
		c.taken.Add(datalog.Values(nil, c.terms, binding))
	}
	for i := 0; n.named != nil && i < len(binding); i++ {
		n.named.Add(binding[i : i+1])
	}
	n.demand(r, binding)
	if r.action != nil {
		n.keep(r.action, binding[:r.action.runs.arity])
	}
}

func (n *needs) demand(r *rule, binding []int32) {
	var room [8]int32
	for _, d := range r.demands {
		n.meter.Spend(16)
		n.need(d.node, datalog.Values(room[:0], d.terms, binding))
	}
}

func (n *needs) keep(a *action, args []int32) {
	if !a.kept.Add(args) {
		return
	}
	if n.instances++; n.instances > n.mostBindings() {
		n.meter.Stop(errTooMany)
	}
	// The restricted problem lists each instance as a fact.
	n.meter.Reserve(32 + 16*len(args))
	for _, e := range a.effects {
		if e.isPlain {
			n.happen(e, args)
			continue
		}
		for _, binding := range n.engine.Bindings(e.Rule, a.runs.rules[0].Head, args, AllWays) {
			n.happen(e, binding)
		}
	}
}

// happen notes that an effect of a kept instance may take place. Its conditions are needed both true and false.
func (n *needs) happen(e *effect, binding []int32) {
	if n.demand(e.rule, binding); e.undoes == nil {
		return
	}
	tuple := datalog.Values(nil, e.Head, binding)
	holdsAtFirst := e.predicate.initial.Has(tuple) == (e.undoes == e.predicate.holds)
	if holdsAtFirst && e.undoes.threatened.Add(tuple) && e.undoes.needed.Has(tuple) {
		n.pending = append(n.pending, need{e.undoes, tuple, true})
	}
}
