package ground

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// hazard is something that can make an expression undefined: a fluent that starts
// without a value, or else a divisor that is 0 or may become so.
type hazard struct {
	fluent  *fluent
	divisor *task.Expr
}

// fold computes an expression from its leaves, which it visits in textual order.
func fold[T any](x *model.Expression, literal func(*model.Expression) T, fluent func(model.Fluent) T, combine func(task.Operator, T, T) T) T {
	var operator task.Operator
	switch x.Kind {
	case model.Literal:
		return literal(x)
	case model.FluentValue:
		return fluent(x.Fluent)
	case model.Negation:
		return combine(task.Subtract, literal(nil), fold(x.Operands[0], literal, fluent, combine))
	case model.Sum:
		operator = task.Add
	case model.Difference:
		operator = task.Subtract
	case model.Product:
		operator = task.Multiply
	case model.Quotient:
		operator = task.Divide
	case model.Duration, model.Elapsed, model.TotalTime, model.Violations:
		fallthrough
	default:
		panic(x.Kind.Unhandled())
	}
	return chain(operator, 0, len(x.Operands), func(i int) T { return fold(x.Operands[i], literal, fluent, combine) }, combine)
}

// longestChain is the most operands of a sum or a product that are combined from the left, as they were written.
const longestChain = 16

// chain combines the operands from first up to end, in order. A long sum or product becomes a balanced
// tree, since bringing a lopsided one into normal form takes time that is quadratic in its length.
func chain[T any](o task.Operator, first, end int, operand func(int) T, combine func(task.Operator, T, T) T) T {
	if middle := (first + end) / 2; end-first > longestChain && (o == task.Add || o == task.Multiply) {
		return combine(o, chain(o, first, middle, operand, combine), chain(o, middle, end, operand, combine))
	}
	result := operand(first)
	for i := first + 1; i < end; i++ {
		result = combine(o, result, operand(i))
	}
	return result
}

// valueOf returns the number of a literal, and 0 for nil.
func valueOf(literal *model.Expression) number.Value {
	if literal == nil {
		return number.Value{}
	}
	return number.FromRat(literal.Number)
}

// evaluate computes an expression from the values of its fluents, which it asks for in textual order.
// It does not use the model's Evaluate, so that the replay of a witness shares no mistake with grounding.
func evaluate(x *model.Expression, value func(model.Fluent) number.Value) number.Value {
	return fold(x, valueOf, value, task.Operator.Apply)
}

// expression instantiates x under env, and adds to g.hazards.
func (g *grounder) expression(x *model.Expression) *task.Expr {
	return fold(x, g.literal, func(f model.Fluent) *task.Expr { return g.readAtRisk(g.fluent(f.Function, g.objects(f.Terms))) }, g.combine)
}

func (g *grounder) literal(x *model.Expression) *task.Expr {
	if x == nil {
		return task.ConstantOf(number.Value{})
	}
	constant := g.constants[x.Number]
	if constant == nil {
		constant = task.ConstantOf(valueOf(x))
		g.constants[x.Number] = constant
	}
	return constant
}

func (g *grounder) readAtRisk(x *fluent) *task.Expr {
	if !x.initial.IsDefined() {
		g.hazards = append(g.hazards, hazard{fluent: x})
	}
	return g.read(x)
}

func (g *grounder) combine(o task.Operator, left, right *task.Expr) *task.Expr {
	g.tick()
	if o == task.Divide && (right.Operator != task.Constant || right.Value.IsZero()) {
		g.hazards = append(g.hazards, hazard{divisor: right})
	}
	return task.Combine(o, left, right)
}

// spendOn counts the memory of an expression that the task keeps. Its leaves are mostly shared.
func (g *grounder) spendOn(e *task.Expr) {
	g.spend(24 + 8*e.Value.Words())
	if e.Left != nil {
		g.spendOn(e.Left)
		g.spendOn(e.Right)
	}
}

// strikes returns the condition under which a hazard makes its expression undefined.
func (g *grounder) strikes(h hazard) task.Condition {
	switch {
	case h.fluent != nil && !h.fluent.isNeverDefined():
		return task.Condition{False: []task.Fact{g.hasValue(h.fluent)}}
	case h.fluent == nil && h.divisor.Operator != task.Constant:
		return task.Condition{False: []task.Fact{g.comparison(task.Unequal, h.divisor, g.literal(nil))}}
	}
	return task.Condition{}
}

// comparison returns the fact of a comparison, the same each time.
func (g *grounder) comparison(c task.Comparator, left, right *task.Expr) task.Fact {
	g.key = right.AppendKey(left.AppendKey(append(g.key[:0], byte(c))))
	f, known := g.comparisons[string(g.key)]
	if !known {
		g.spend(96 + len(g.key))
		g.spendOn(left)
		g.spendOn(right)
		f = g.internalFact(comparisonPredicate, nil)
		g.comparisons[string(g.key)] = f
		n := g.numbers()
		n.Comparisons = append(n.Comparisons, task.Comparison{Fact: f, Comparator: c, Left: left, Right: right})
	}
	return f
}

// ComparatorOf returns the comparator that must hold of two defined sides for a comparison, or its negation, to hold.
func ComparatorOf(c *model.Comparison, negated bool) task.Comparator {
	comparator := [...]task.Comparator{
		model.Less: task.Less, model.AtMost: task.AtMost, model.Equal: task.Equal, model.AtLeast: task.AtLeast, model.Greater: task.Greater,
	}[c.Relation]
	if negated {
		return comparator.Negated()
	}
	return comparator
}

// conjoinComparison is conjoin for a comparison.
func (g *grounder) conjoinComparison(c *model.Comparison, negated bool) bool {
	g.hazards = g.hazards[:0]
	comparator, left, right := ComparatorOf(c, negated), g.expression(c.Left), g.expression(c.Right)
	undefined := left.IsUndefined() || right.IsUndefined()
	switch {
	case g.excuses != nil && len(g.hazards) > 0:
		options := g.excusedOptions()
		if !undefined {
			options = append(options, task.Condition{True: []task.Fact{g.comparison(comparator, left, right)}})
		}
		g.stack.Any = append(g.stack.Any, options)
		return true
	case undefined:
		return false
	case left.Operator == task.Constant && right.Operator == task.Constant:
		return comparator.Accepts(left.Value.Cmp(right.Value))
	}
	// The comparison implies these, but a search is better guided by them.
	for _, h := range g.hazards {
		if h.fluent != nil && !g.isBranch {
			g.stack.True = append(g.stack.True, g.hasValue(h.fluent))
		}
	}
	g.spend(4 + 4*len(g.hazards))
	g.stack.True = append(g.stack.True, g.comparison(comparator, left, right))
	return true
}

// requireComparison makes a comparison of static values a filter of b.
func (b *body) requireComparison(f signed) {
	filter, static := pattern{comparison: f.Comparison, negated: f.negated}, true
	for _, side := range []*model.Expression{f.Comparison.Left, f.Comparison.Right} {
		side.Walk(func(x *model.Expression) {
			if x.Kind == model.FluentValue {
				static = static && x.Fluent.Function.Static()
				filter.terms = append(filter.terms, b.terms(model.Atom{Terms: x.Fluent.Terms})...)
			}
		})
	}
	if static {
		b.filters = append(b.filters, filter)
	}
}

// passes reports whether a static comparison is not known to fail. An undefined one
// passes, since a "forall" must see the instances that are not true.
func (g *grounder) passes(filter *pattern) bool {
	terms := filter.terms
	value := func(f model.Fluent) number.Value {
		of := g.functions[f.Function.Index]
		row := of.arguments.find(g.values(terms[:len(f.Terms)]))
		terms = terms[len(f.Terms):]
		if row < 0 {
			return number.Undefined()
		}
		return of.fluents[row].initial
	}
	left, right := evaluate(filter.comparison.Left, value), evaluate(filter.comparison.Right, value)
	return !left.IsDefined() || !right.IsDefined() || ComparatorOf(filter.comparison, filter.negated).Accepts(left.Cmp(right))
}
