package simplify

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
)

// Numeric simplifies a task with numbers. The result has only the fluents that some
// kept action changes and that a kept comparison depends on. If there is none, it is classical.
type Numeric struct {
	// Reachable covers the task's own facts and actions. It takes a comparison to change
	// as soon as one of its fluents can move the right way.
	Reachable relax.Reachable
	task      *task.Task
	initial   task.State
	shadow    *shadow
}

// NewNumeric finds what can happen in a task with numbers.
func NewNumeric(m *budget.Meter, t *task.Task) *Numeric {
	accept.NumericSimplification.Require(m, t)
	n := &Numeric{task: t, initial: t.Start().Facts}
	n.shadow = newShadow(m, t, n.initial)
	n.Reachable = relax.NewGraph(m, n.shadow.Task).Reachable(m)
	return n
}

// ForGoal is the function of that name for a task with numbers. A step that it drops
// moves each value only in a way that no wanted comparison gains from.
func (n *Numeric) ForGoal(m *budget.Meter) *Task {
	return n.restrict(m, n.relevance(m, (*relevance).trace))
}

// ForLiveness is the function of that name for a task with numbers.
func (n *Numeric) ForLiveness(m *budget.Meter) *Task {
	return n.restrict(m, n.relevance(m, (*relevance).traceBothWays))
}

func (n *Numeric) isConstant(f task.Fact) bool {
	return !n.Reachable.CanBeTrue(f) || !n.Reachable.CanBeFalse(f)
}

func (n *Numeric) relevance(m *budget.Meter, trace func(*relevance, *task.Condition)) *relevance {
	live := *n.shadow.Task
	live.Actions = slices.Clone(live.Actions)
	for a := range n.task.Actions {
		if !n.Reachable.CanRun(a) {
			live.Actions[a] = task.Action{}
		}
	}
	r := newRelevance(m, &live)
	// Marking a constant fact beforehand keeps it from being traced.
	for f := range n.shadow.firstMove {
		r.wanted[literal(f, false)], r.wanted[literal(f, true)] = n.isConstant(f), n.isConstant(f)
	}
	trace(r, &live.Goal)
	return r
}

func (n *Numeric) restrict(m *budget.Meter, r *relevance) *Task {
	t := n.task
	out := &Task{Task: &task.Task{Names: t.Names, Declared: t.Declared, Numbers: &task.Numbers{}}}
	out.Steps = slices.DeleteFunc(slices.Clone(r.actions), func(a int) bool { return a >= len(t.Actions) })
	slices.Sort(out.Steps)
	w := newRewriter(m, len(t.Atoms))
	w.values = n.keepFluents(m, r, out)
	for f := range task.Fact(len(t.Atoms)) {
		m.Spend(12)
		c, isWanted := t.ComparisonOf(f), r.wanted[literal(f, false)] || r.wanted[literal(f, true)]
		switch {
		case !isWanted:
			w.image[f] = alwaysFalse
		case n.isConstant(f):
			w.image[f] = constantImage(n.Reachable.CanBeTrue(f))
		case c != nil && !w.readsFluents(c):
			w.image[f] = constantImage(n.initial[f])
		default:
			w.image[f], out.Atoms = task.Fact(len(out.Atoms)), append(out.Atoms, t.Atoms[f])
			if c != nil {
				m.Reserve(256)
				kept := task.Comparison{Fact: w.image[f], Comparator: c.Comparator, Left: w.expr(c.Left), Right: w.expr(c.Right)}
				out.Numbers.Comparisons = append(out.Numbers.Comparisons, kept)
			}
		}
	}
	if len(out.Numbers.Comparisons) == 0 {
		out.Numbers, w.values = nil, nil
	}
	out.Init = w.facts(t.Init)
	w.rewrite(t, out)
	return out
}

func constantImage(holds bool) task.Fact {
	if holds {
		return alwaysTrue
	}
	return alwaysFalse
}

// keepFluents gives out the relevant fluents that its steps change, and returns what stands for each old one.
func (n *Numeric) keepFluents(m *budget.Meter, r *relevance, out *Task) []*task.Expr {
	old := n.task.Numbers
	changed := make([]bool, len(old.Fluents))
	for _, a := range out.Steps {
		for _, u := range n.task.Actions[a].Updates {
			changed[u.Fluent] = true
		}
	}
	m.Reserve(128 * len(changed))
	values := make([]*task.Expr, len(changed))
	for x := range task.Fluent(len(changed)) {
		if changed[x] && slices.ContainsFunc(n.shadow.moves(x, 0), func(f task.Fact) bool { return r.wanted[literal(f, false)] }) {
			values[x] = task.ReadOf(task.Fluent(len(out.Numbers.Fluents)))
			out.Numbers.Fluents, out.Numbers.Init = append(out.Numbers.Fluents, old.Fluents[x]), append(out.Numbers.Init, old.Init[x])
		} else {
			values[x] = task.ConstantOf(old.Init[x])
		}
	}
	return values
}

func (w *rewriter) expr(e *task.Expr) *task.Expr {
	w.m.Spend(12)
	return e.Substitute(func(x task.Fluent) *task.Expr { return w.values[x] })
}

func (w *rewriter) readsFluents(c *task.Comparison) (reads bool) {
	c.Fluents(func(x task.Fluent) { reads = reads || w.values[x].Operator == task.Read })
	return reads
}

// updates returns those of kept fluents that can take place and change something.
func (w *rewriter) updates(updates []task.Update) (kept []task.Update) {
	for _, u := range updates {
		target := w.values[u.Fluent]
		if target.Operator != task.Read {
			continue
		}
		u.Fluent, u.Value = target.Fluent, w.expr(u.Value)
		// The precondition keeps an undefined update from taking place.
		if u.Value.IsUndefined() || !u.Assign && u.Value.Operator == task.Constant && u.Value.Value.IsZero() {
			continue
		}
		if u.If != nil {
			c, possible := w.condition(u.If)
			if !possible {
				continue
			}
			u.If = nil
			if !c.IsEmpty() {
				u.If = &c
			}
		}
		w.m.Reserve(64)
		kept = append(kept, u)
	}
	return kept
}
