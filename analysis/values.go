package analysis

import (
	"context"
	"slices"
	"time"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
)

// ValueChange is a fluent, such as "(fuel truck)", whose value a step changes. From may be undefined.
type ValueChange struct {
	Fluent   string
	From, To number.Value
}

// Series follows one of the goal's comparisons along a plan.
type Series struct {
	// Comparison is the whole, such as "(> (level tank) (capacity tank))".
	Comparison  string
	Comparator  task.Comparator
	Left, Right Side
}

// Side is one side of a comparison.
type Side struct {
	Expression string
	// Values has the initial value, and then that after each step, or with a Timeline each event. Some may be undefined.
	Values []number.Value
}

// maxSeries caps the comparisons that are followed.
const maxSeries = 8

// addValues gives a verdict the values along its plan. They come from a task of their own, since the
// one that was searched lacks the values that are static or unread. If a limit stops
// that, as an unread counter past the limit of size does, it falls back on those of the searched task.
func (v *Verdict) addValues(ctx context.Context, p *model.Problem, searched *task.Task, plan []int, memory int64) {
	// A short witness that was found at the deadline is still shown whole.
	const grace = 200 * time.Millisecond
	grounding, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })()
	t, steps, err := ground.Along(grounding, p, searched, plan, ground.Options{Memory: memory})
	if err == nil && !v.addValuesOf(ctx, t, steps) && ctx.Err() == nil {
		v.addValuesOf(ctx, searched, plan)
	}
}

// addValuesOf adds the changes of all steps or of none, since folded steps would show a part as the whole.
func (v *Verdict) addValuesOf(ctx context.Context, t *task.Task, plan []int) (isWhole bool) {
	if t.Numbers == nil {
		return true
	}
	_ = number.Catch(func() {
		var last task.Situation
		last, isWhole = v.addChanges(ctx, t, plan)
		if isWhole {
			v.Series = follow(t, plan, goalComparisons(t, last))
		}
	})
	for i := 0; !isWhole && i < len(v.Steps); i++ {
		v.Steps[i].Changes = nil
	}
	return isWhole
}

func (v *Verdict) addChanges(ctx context.Context, t *task.Task, plan []int) (last task.Situation, isWhole bool) {
	s, names := t.Start(), make([]string, len(t.Numbers.Fluents))
	known := slices.Clone(s.Values)
	var changes []ValueChange
	for i, a := range plan {
		if isOverdue(ctx, i) {
			return s, false
		}
		t.Step(s, a)
		changes = changes[:0]
		for _, u := range t.Actions[a].Updates {
			if x := u.Fluent; !known[x].Equal(s.Values[x]) {
				if names[x] == "" {
					names[x] = t.FluentName(x)
				}
				changes, known[x] = append(changes, ValueChange{names[x], known[x], s.Values[x]}), s.Values[x]
			}
		}
		v.Steps[i].Changes = append([]ValueChange(nil), changes...)
	}
	return s, true
}

// goalComparisons lists the comparisons that make the goal hold in a situation. If it
// does not hold, as after a trap, they are all that it reads.
func goalComparisons(t *task.Task, s task.Situation) (comparisons []*task.Comparison) {
	var facts []task.Fact
	if t.Goal.Holds(s.Facts) {
		tr := newTracer(t, s)
		facts = tr.reasons(nil, &t.Goal)
	} else {
		t.Goal.Literals(func(f task.Fact, _ bool) { facts = append(facts, f) })
	}
	for _, f := range facts {
		if c := t.ComparisonOf(f); c != nil && len(comparisons) < maxSeries && !slices.Contains(comparisons, c) {
			comparisons = append(comparisons, c)
		}
	}
	return comparisons
}

func follow(t *task.Task, plan []int, comparisons []*task.Comparison) (series []Series) {
	if len(comparisons) == 0 {
		return nil
	}
	side := func(e *task.Expr) Side { return Side{t.ExprName(e), make([]number.Value, len(plan)+1)} }
	for _, c := range comparisons {
		series = append(series, Series{t.FactName(c.Fact), c.Comparator, side(c.Left), side(c.Right)})
	}
	s := t.Start()
	for step := range len(plan) + 1 {
		if step > 0 {
			t.Step(s, plan[step-1])
		}
		for i, c := range comparisons {
			series[i].Left.Values[step], series[i].Right.Values[step] = c.Left.Evaluate(s.Values), c.Right.Evaluate(s.Values)
		}
	}
	return series
}

// followInTime is follow for a plan with times. The values are those after each event.
func followInTime(p *model.Problem, trace *timeline.Trace) (series []Series) {
	if !p.Has(model.NumericConditions) {
		return nil
	}
	_ = number.Catch(func() {
		for _, c := range timeline.New(p, nil).Follow(trace, maxSeries) {
			comparator := ground.ComparatorOf(c.Comparison, c.Negated)
			series = append(series, Series{comparator.Spell(c.Left, c.Right), comparator, Side{c.Left, c.Lefts}, Side{c.Right, c.Rights}})
		}
	})
	return series
}
