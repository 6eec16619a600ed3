package ground

import (
	"context"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Place is the part of a model that reads a value.
type Place string

// The places.
const (
	InCondition Place = "condition"
	InEffect    Place = "effect"
	InCost      Place = "cost"
)

func placeOf(u *model.Update) Place {
	if u.IsCost() {
		return InCost
	}
	return InEffect
}

// Excuse is a fact that lets a task pass over an undefined value. It holds at first and
// never changes. A plan that fails without it needs that value.
type Excuse struct {
	Fact task.Fact
	// Value is the fluent without a value, such as "(fare home town)". It is empty for a division by zero.
	Value string
	Place Place
}

// Excusing is Ground as if nothing were undefined: a comparison of an undefined value
// holds, as does its negation, and an undefined update is left out. With none of the
// excuses among its initial facts, the task has the same plans as that of Ground.
func Excusing(ctx context.Context, p *model.Problem, opts Options) (*task.Task, []Excuse, error) {
	g := newGrounder(ctx, p, opts)
	g.excuses = map[excuseKey]task.Fact{}
	if err := g.run(); err != nil {
		return nil, nil, err
	}
	return g.task, g.excused, nil
}

type excuseKey struct {
	fluent *fluent
	place  Place
}

func (g *grounder) excuse(h hazard, place Place) task.Fact {
	f, known := g.excuses[excuseKey{h.fluent, place}]
	if !known {
		g.spend(128)
		f = g.internalFact(excusePredicate, nil)
		excuse := Excuse{Fact: f, Place: place}
		if h.fluent != nil {
			excuse.Value = g.nameOf(h.fluent)
		}
		g.excuses[excuseKey{h.fluent, place}], g.excused, g.task.Init = f, append(g.excused, excuse), append(g.task.Init, f)
	}
	return f
}

// excusedOptions returns the ways in which the comparison with g.hazards is undefined and excused.
func (g *grounder) excusedOptions() (options []task.Condition) {
	for _, h := range g.hazards {
		option := g.strikes(h)
		option.True = []task.Fact{g.excuse(h, InCondition)}
		g.spend(2 * conditionBytes)
		options = append(options, option)
	}
	return options
}
