package ground

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// condition instantiates a formula under env. It reports false for one that can never hold.
func (g *grounder) condition(f signed) (task.Condition, bool) {
	trues, falses, anys := len(g.stack.True), len(g.stack.False), len(g.stack.Any)
	var c task.Condition
	possible := g.conjoin(f)
	if possible {
		c = task.Condition{
			True:  keep(g, &g.facts, g.stack.True[trues:]),
			False: keep(g, &g.facts, g.stack.False[falses:]),
			Any:   keep(g, &g.disjunctions, g.stack.Any[anys:]),
		}
	}
	g.stack = task.Condition{True: g.stack.True[:trues], False: g.stack.False[:falses], Any: g.stack.Any[:anys]}
	return c, possible
}

// conjoin pushes what f demands onto the stack, and reports whether it can hold.
func (g *grounder) conjoin(f signed) bool {
	g.tick()
	switch {
	case f.Connective == model.Atomic:
		return g.conjoinLiteral(f.Atom, f.negated)
	case f.Connective == model.Compare:
		return g.conjoinComparison(f.Comparison, f.negated)
	case f.isConjunctive():
		return g.eachPart(f, g.conjoin)
	}
	var options []task.Condition
	undecided := g.eachPart(f, func(part signed) bool {
		option, possible := g.condition(part)
		if possible && !option.IsEmpty() {
			g.spend(conditionBytes)
			options = append(options, option)
		}
		return !possible || !option.IsEmpty()
	})
	switch {
	case !undecided:
	case len(options) == 1:
		g.stack.True = append(g.stack.True, options[0].True...)
		g.stack.False = append(g.stack.False, options[0].False...)
		g.stack.Any = append(g.stack.Any, options[0].Any...)
	case len(options) > 1:
		g.stack.Any = append(g.stack.Any, options)
	}
	return !undecided || len(options) > 0
}

func (g *grounder) conjoinLiteral(atom model.Atom, negated bool) bool {
	objects := g.objects(atom.Terms)
	if atom.Predicate == nil {
		return (objects[0] == objects[1]) != negated
	}
	r := g.predicates[atom.Predicate.Index]
	row := r.find(objects)
	switch {
	case row < 0 || g.isFolded(atom.Predicate):
		return (row >= 0) != negated
	case negated:
		g.stack.False = append(g.stack.False, r.firstFact+task.Fact(row))
	default:
		g.stack.True = append(g.stack.True, r.firstFact+task.Fact(row))
	}
	g.spend(4)
	return true
}

// eachPart calls visit with each operand of f, or under each binding of a
// quantifier that can make a difference, until it returns false.
func (g *grounder) eachPart(f signed, visit func(signed) bool) bool {
	if !f.isQuantifier() {
		for i := range f.Parts {
			if !visit(f.part(i)) {
				return false
			}
		}
		return true
	}
	// An instance matters to "exists" only if it can hold, to "forall" only if it can fail.
	matters := signed{f.Parts[0], f.Connective == model.Forall}
	return g.eachBinding(f.Variables, matters, func() bool { return visit(f.part(0)) })
}

// eachBinding calls found once for each binding of a quantifier's variables under
// which guard may hold, until it returns false.
func (g *grounder) eachBinding(variables []*model.Variable, guard signed, found func() bool) bool {
	if len(variables) == 0 {
		return found()
	}
	j := g.quantifiers[variables[0]]
	if j == nil {
		b := g.newBody(variables[len(variables)-1].Slot+1, variables)
		g.require(b, guard)
		j = g.plan(b, slotsOf(variables), -1)
		g.quantifiers[variables[0]] = j
	}
	return g.each(j, nil, found)
}
