package ground

import (
	"context"
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// UndefinedCost is a cost that keeps an action from running.
type UndefinedCost struct {
	// If is when the action incurs the cost; nil means always.
	If *task.Condition
	// Value is the function without a value, such as "(fare home town)". It is
	// empty for a division by zero.
	Value string
}

// IgnoringCosts is Ground as if every cost were defined. It also returns those
// that are not, by the index of their action.
func IgnoringCosts(ctx context.Context, p *model.Problem, opts Options) (*task.Task, map[int][]UndefinedCost, error) {
	g := newGrounder(ctx, p, opts)
	g.ignored = map[int][]UndefinedCost{}
	if err := g.run(); err != nil {
		return nil, nil, err
	}
	return g.task, g.ignored, nil
}

// valueTable holds a function's initial values: a number for each row of arguments.
type valueTable struct {
	arguments *relation
	numbers   []*big.Rat
}

func (g *grounder) indexValues() {
	g.valueTables = map[*model.Function]*valueTable{}
	for _, f := range g.problem.Domain.Functions {
		g.valueTables[f] = &valueTable{arguments: newRelation(len(f.Parameters))}
	}
	for _, value := range g.problem.Values {
		g.tick()
		table := g.valueTables[value.Function]
		if _, isNew := table.arguments.insert(g.objects(value.Terms)); isNew {
			g.spend(48 + 8*len(value.Terms))
			table.numbers = append(table.numbers, value.Number)
		}
	}
}

// findUndefined reports whether an amount is undefined under env, with the
// UndefinedCost.Value that makes it so.
func (g *grounder) findUndefined(a *model.Expression) (value string, found bool) {
	if f := a.Fluent; a.Kind == model.FluentValue && g.valueTables[f.Function].arguments.find(g.objects(f.Terms)) < 0 {
		var names []string
		for _, object := range g.objects(f.Terms) {
			names = append(names, g.problem.Objects[object].Name)
		}
		return model.Call(f.Function.Name, names...), true
	}
	for i, operand := range a.Operands {
		if value, found := g.findUndefined(operand); found {
			return value, true
		}
		if a.Kind == model.Quotient && i > 0 && g.evaluate(operand).Sign() == 0 {
			return "", true
		}
	}
	return "", false
}

// evaluate computes an amount that is defined.
func (g *grounder) evaluate(a *model.Expression) *big.Rat {
	g.tick()
	if a.Kind == model.Literal {
		return new(big.Rat).Set(a.Number)
	}
	if table := g.valueTables[a.Fluent.Function]; table != nil {
		return new(big.Rat).Set(table.numbers[table.arguments.find(g.objects(a.Fluent.Terms))])
	}
	result := g.evaluate(a.Operands[0])
	if a.Kind == model.Negation {
		return result.Neg(result)
	}
	apply := map[string]func(x, y *big.Rat) *big.Rat{"+": result.Add, "-": result.Sub, "*": result.Mul, "/": result.Quo}[a.Kind.Operator()]
	for _, operand := range a.Operands[1:] {
		apply(result, g.evaluate(operand))
	}
	return result
}

// avoidUndefined narrows the precondition of the action being built to the states in
// which it incurs none of g.undefined. It reports false if there is no such state.
func (g *grounder) avoidUndefined(pre *task.Condition) bool {
	if g.ignored != nil && len(g.undefined) > 0 {
		g.spend(2 * conditionBytes * len(g.undefined))
		g.ignored[len(g.task.Actions)] = slices.Clone(g.undefined)
		return true
	}
	for _, cost := range g.undefined {
		if cost.If == nil {
			return false
		}
	}
	if len(g.undefined) > 0 {
		*pre = task.Condition{True: slices.Clone(pre.True), False: slices.Clone(pre.False), Any: slices.Clone(pre.Any)}
	}
	for _, cost := range g.undefined {
		g.forbid(pre, cost.If)
	}
	return true
}

// forbid adds to c that another condition, which is not empty, does not hold.
func (g *grounder) forbid(c, other *task.Condition) {
	var options []task.Condition
	for _, f := range other.True {
		options = append(options, task.Condition{False: []task.Fact{f}})
	}
	for _, f := range other.False {
		options = append(options, task.Condition{True: []task.Fact{f}})
	}
	for _, disjunction := range other.Any {
		var none task.Condition
		for i := range disjunction {
			g.forbid(&none, &disjunction[i])
		}
		options = append(options, none)
	}
	g.spend(conditionBytes * len(options))
	if len(options) > 1 {
		c.Any = append(c.Any, options)
		return
	}
	c.True, c.False, c.Any = append(c.True, options[0].True...), append(c.False, options[0].False...), append(c.Any, options[0].Any...)
}
