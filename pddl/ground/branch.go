package ground

import (
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Branch returns a copy whose task gains the comparisons of further Conditions, while
// this one's stays as it is. Its own facts come after the shared ones, and it has the same fluents.
func (o *Open) Branch() *Open {
	g := *o.grounder
	g.task, g.isBranch, g.env, g.tuple = new(*o.Task), true, slices.Clone(g.env), nil
	g.task.Atoms = slices.Clip(o.Atoms)
	if n := o.Numbers; n != nil {
		g.task.Numbers = &task.Numbers{Fluents: n.Fluents, Init: n.Init, Comparisons: slices.Clip(n.Comparisons)}
	}
	g.instantiation = instantiation{quantifiers: map[*model.Variable]*join{}, constants: maps.Clone(g.constants), comparisons: maps.Clone(g.comparisons)}
	return &Open{g.task, o.Effects, &g}
}

// Expression grounds x, given the object of each term. Its functions must be static, or ones whose values the task holds.
func (o *Open) Expression(x *model.Expression, objectOf func(model.Term) int32) *task.Expr {
	return fold(x, func(l *model.Expression) *task.Expr { return task.ConstantOf(valueOf(l)) }, func(f model.Fluent) *task.Expr {
		of, objects := o.grounder.functions[f.Function.Index], make([]int32, len(f.Terms))
		for i, term := range f.Terms {
			objects[i] = objectOf(term)
		}
		if row := of.arguments.find(objects); row >= 0 {
			return of.fluents[row].settled()
		}
		return task.ConstantOf(number.Undefined())
	}, task.Combine)
}

// settled is read once all actions are there: a fluent that none has touched keeps its first value.
func (x *fluent) settled() *task.Expr {
	if x.read != nil {
		return x.read
	}
	return task.ConstantOf(x.initial)
}

// readsNumbers reports whether the problem, or a condition that is yet to come, has numbers other than action costs.
func (g *grounder) readsNumbers() bool { return HasNumbers(g.problem) || len(g.keepFunctions) > 0 }
