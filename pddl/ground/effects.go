package ground

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// effect collects the literals of e, which takes place under a condition.
func (g *grounder) effect(e *model.Effect, under *task.Condition) {
	g.tick()
	switch e.Kind {
	case model.Numeric:
		g.update(e, under)
	case model.Add, model.Delete:
		r := g.predicates[e.Atom.Predicate.Index]
		if row := r.find(g.objects(e.Atom.Terms)); row >= 0 {
			g.literals = append(g.literals, Literal{under, r.firstFact + task.Fact(row), e.Kind == model.Delete, e})
		}
	case model.When:
		condition, possible := g.condition(signed{Formula: e.If})
		switch {
		case !possible:
		case condition.IsEmpty():
			g.effect(e.Parts[0], under)
		default:
			if under != nil {
				condition = under.And(condition)
			}
			g.spend(conditionBytes)
			g.effect(e.Parts[0], new(condition))
		}
	case model.ForEach:
		guard := e.Parts[0].If
		if guard == nil {
			guard = &model.Formula{}
		}
		g.eachBinding(e.Variables, signed{Formula: guard}, func() bool {
			g.effect(e.Parts[0], under)
			return true
		})
	case model.OneOf:
		if g.met == len(g.outcome) {
			g.outcome, g.branches = append(g.outcome, 0), append(g.branches, int32(len(e.Parts)))
		}
		g.met++
		g.effect(e.Parts[g.outcome[g.met-1]], under)
	case model.All:
		for _, part := range e.Parts {
			g.effect(part, under)
		}
	case model.At, model.Continuous:
		fallthrough
	default:
		panic(e.Kind.Unhandled())
	}
}

// nextOutcome moves on to the next choice of branches, and reports whether there is one.
func (g *grounder) nextOutcome() bool {
	for last := len(g.outcome) - 1; last >= 0; last-- {
		g.outcome[last]++
		if g.outcome[last] < g.branches[last] {
			return true
		}
		g.outcome, g.branches = g.outcome[:last], g.branches[:last]
	}
	return false
}

// SetEffects gives an action the effects of literals. It cuts their lists from
// the spare capacity of slab, which may be nil, and returns the slab to use next.
func SetEffects(action *task.Action, literals []Literal, slab []task.Fact) []task.Fact {
	if len(literals) > cap(slab)-len(slab) {
		slab = make([]task.Fact, 0, max(len(literals), min(2*cap(slab), 1<<14)))
	}
	cut := func(from []Literal, under *task.Condition, deletes bool) []task.Fact {
		start := len(slab)
		for _, l := range from {
			if l.If == under && l.Delete == deletes {
				slab = append(slab, l.Fact)
			}
		}
		return slices.Clip(slab[start:])
	}
	action.Add, action.Del, action.When = cut(literals, nil, false), cut(literals, nil, true), nil
	for len(literals) > 0 {
		under, run := literals[0].If, 1
		for run < len(literals) && literals[run].If == under {
			run++
		}
		if under != nil {
			action.When = append(action.When, task.Effect{If: *under, Add: cut(literals[:run], under, false), Del: cut(literals[:run], under, true)})
		}
		literals = literals[run:]
	}
	return slab
}
