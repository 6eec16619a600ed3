package ground

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

const noFact task.Fact = -1

// function holds what is known of a function's fluents, one for each row of arguments.
type function struct {
	*model.Function
	arguments table
	fluents   []*fluent
	// tracked says that the task holds its values. Those of another function are
	// static, or read by nothing but updates that are dropped.
	tracked bool
	// assigned says that an effect may give one of its fluents a first value.
	assigned bool
}

// fluent is a function with objects.
type fluent struct {
	function *function
	row      int
	initial  number.Value
	// read is what an expression has in its place, and is made on first use. So is hasValue,
	// the fact of a fluent that starts undefined and may be assigned.
	read     *task.Expr
	hasValue task.Fact
}

// HasNumbers reports whether a problem or its domain has numbers other than action costs.
func HasNumbers(p *model.Problem) bool {
	return p.Has(model.NumericConditions) || p.Domain.Has(model.NumericConditions) || p.Domain.Has(model.NumericEffects)
}

func (g *grounder) indexValues() {
	for _, f := range g.problem.Domain.Functions {
		g.functions = append(g.functions, &function{Function: f, arguments: table{arity: len(f.Parameters)}})
	}
	for _, value := range g.problem.Values {
		g.tick()
		if x := g.fluent(value.Function, g.objects(value.Terms)); !x.initial.IsDefined() {
			x.initial = number.FromRat(value.Number)
		}
	}
	if g.readsNumbers() {
		g.chooseTracked()
	}
}

// chooseTracked marks the changing functions whose values can decide a condition, a division,
// or whether two assignments agree.
func (g *grounder) chooseTracked() {
	// feeds lists, for each function, the amounts of its updates.
	feeds := make([][]*model.Expression, len(g.functions))
	var read []*model.Expression
	compared := func(f *model.Formula) {
		f.Comparisons(func(c *model.Formula, _ bool) { read = append(read, c.Comparison.Left, c.Comparison.Right) })
	}
	compared(g.problem.Goal)
	for _, f := range g.keepFunctions {
		read = append(read, &model.Expression{Kind: model.FluentValue, Fluent: model.Fluent{Function: f}})
	}
	for _, axiom := range g.problem.Domain.Axioms {
		compared(axiom.Body)
	}
	for _, action := range g.problem.Domain.Actions {
		g.tick()
		compared(action.Precondition)
		read = AppendRivals(read, action.Effect)
		action.Effect.Walk(func(e *model.Effect) {
			if e.If != nil {
				compared(e.If)
			}
			if u := e.Update; u != nil {
				target := g.functions[u.Target.Function.Index]
				target.assigned = target.assigned || u.Operation == model.Assign
				feeds[target.Index], read = append(feeds[target.Index], u.Value), appendDivisors(read, u)
			}
		})
	}
	for i := 0; i < len(read); i++ {
		read[i].Walk(func(x *model.Expression) {
			if f := x.Fluent.Function; f != nil && f.Changed && !g.functions[f.Index].tracked {
				g.functions[f.Index].tracked, read = true, append(read, feeds[f.Index]...)
			}
		})
	}
	for _, f := range g.functions {
		f.tracked = f.tracked || f.Changed && g.keepValues || g.along != nil
	}
}

// AppendRivals appends the amounts of the assignments that may meet another on one fluent. The step runs only if they agree.
func AppendRivals(rivals []*model.Expression, effect *model.Effect) []*model.Expression {
	last := map[*model.Function]*model.Expression{}
	effect.Walk(func(e *model.Effect) {
		u := e.Update
		if u == nil || u.Operation != model.Assign {
			return
		}
		if earlier := last[u.Target.Function]; earlier != nil {
			rivals = append(rivals, earlier, u.Value)
		}
		last[u.Target.Function] = u.Value
		isAbsent := func(v *model.Variable) bool {
			return !slices.ContainsFunc(u.Target.Terms, func(t model.Term) bool { return t.Variable == v })
		}
		for outer := e.Parent; outer != nil; outer = outer.Parent {
			if slices.ContainsFunc(outer.Variables, isAbsent) {
				rivals = append(rivals, u.Value)
			}
		}
	})
	return rivals
}

func appendDivisors(divisors []*model.Expression, u *model.Update) []*model.Expression {
	if u.Operation == model.ScaleDown {
		return append(divisors, u.Value)
	}
	u.Value.Walk(func(x *model.Expression) {
		if x.Kind == model.Quotient {
			divisors = append(divisors, x.Operands[1:]...)
		}
	})
	return divisors
}

func (g *grounder) fluent(f *model.Function, objects []int32) *fluent {
	of := g.functions[f.Index]
	row, isNew := of.arguments.insert(objects)
	if isNew {
		g.spend(192 + 8*len(objects))
		of.fluents = append(of.fluents, &fluent{function: of, row: row, initial: number.Undefined(), hasValue: noFact})
	}
	return of.fluents[row]
}

func (x *fluent) objects() []int32 { return slices.Clone(x.function.arguments.row(x.row)) }

func (x *fluent) isNeverDefined() bool { return !x.initial.IsDefined() && !x.function.assigned }

func (g *grounder) nameOf(x *fluent) string {
	var names []string
	for _, object := range x.objects() {
		names = append(names, g.problem.Objects[object].Name)
	}
	return model.Call(x.function.Name, names...)
}

// read returns the expression for a fluent's value.
func (g *grounder) read(x *fluent) *task.Expr {
	switch {
	case x.read != nil || g.isBranch:
		return x.settled()
	case x.isNeverDefined() || x.function.Static() && !x.function.tracked:
		x.read = task.ConstantOf(x.initial)
	case !x.function.tracked:
		// Only dropped updates read it, and never in a divisor, so any number will do.
		x.read = task.ConstantOf(number.Value{})
	default:
		n := g.numbers()
		x.read = task.ReadOf(task.Fluent(len(n.Fluents)))
		n.Fluents, n.Init = append(n.Fluents, task.Atom{Predicate: int32(x.function.Index), Args: x.objects()}), append(n.Init, x.initial)
	}
	return x.read
}

func (g *grounder) numbers() *task.Numbers {
	if g.task.Numbers == nil {
		g.task.Numbers = &task.Numbers{}
	}
	return g.task.Numbers
}

// The predicates that follow the model's in a task with numbers. One "has-value" for each function comes last.
const (
	comparisonPredicate = iota
	excusePredicate
	firstHasValuePredicate
)

func (g *grounder) nameInternalPredicates() {
	names := g.task.Names
	names.Functions = model.Names(g.problem.Domain.Functions)
	names.Predicates = append(names.Predicates, "comparison", "excused")
	for _, name := range names.Functions {
		names.Predicates = append(names.Predicates, task.HasValuePrefix+name)
	}
	names.Internal = firstHasValuePredicate + len(names.Functions)
}

func (g *grounder) internalFact(predicate int, args []int32) task.Fact {
	g.spend(64)
	g.task.Atoms = append(g.task.Atoms, task.Atom{Predicate: int32(len(g.problem.Domain.Predicates) + predicate), Args: args})
	return task.Fact(len(g.task.Atoms) - 1)
}

// hasValue returns the fact that holds once a fluent that starts undefined was assigned.
func (g *grounder) hasValue(x *fluent) task.Fact {
	if x.hasValue == noFact {
		x.hasValue = g.internalFact(firstHasValuePredicate+x.function.Index, x.objects())
	}
	return x.hasValue
}

// Value returns a function's value for some objects in a situation of the task. For
// a changing function that no condition depends on, it tells only whether there is one.
func (o *Open) Value(s task.Situation, f *model.Function, objects []int32) number.Value {
	x := o.grounder.fluent(f, objects)
	switch {
	case x.read != nil && x.read.Operator == task.Read:
		return s.Values[x.read.Fluent]
	case x.hasValue != noFact && s.Facts[x.hasValue]:
		return number.Value{}
	}
	return x.initial
}
