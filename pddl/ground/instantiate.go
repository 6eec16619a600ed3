package ground

import (
	"math/big"
	"slices"
	"unsafe"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

const (
	conditionBytes = int(unsafe.Sizeof(task.Condition{}))
	actionBytes    = int(unsafe.Sizeof(task.Action{}))
)

// instantiation is the scratch space for building the task.
type instantiation struct {
	// quantifiers caches each quantifier's join by its first variable.
	quantifiers map[*model.Variable]*join
	// stack holds the conjuncts of the conditions being built.
	stack    task.Condition
	literals []Literal
	// changes and updates hold the numeric effects of the action being built, and blocked the states in which it cannot run.
	changes []change
	updates []task.Update
	blocked []task.Condition
	// hazards belongs to the expressions being built.
	hazards   []hazard
	constants map[*big.Rat]*task.Expr
	// comparisons finds their facts by a key, for which key is the buffer.
	comparisons map[string]task.Fact
	key         []byte
	// outcome holds the branch to take at each oneof of the action being built, and
	// branches how many that oneof has. nextOutcome counts through them like an odometer.
	outcome, branches []int32
	// met counts the oneofs that the walk of the effect has passed so far.
	met int
	// These are slabs: large arrays that the task's many small slices share, to save allocations.
	facts        []task.Fact
	disjunctions [][]task.Condition
	openLiterals []Literal
	updateSlab   []task.Update
}

// keep copies items into a slab.
func keep[T any](g *grounder, slab *[]T, items []T) []T {
	if len(items) == 0 {
		return nil
	}
	if len(items) > cap(*slab)-len(*slab) {
		*slab = make([]T, 0, max(len(items), min(2*cap(*slab)+16, 1<<14)))
	}
	g.spend(len(items) * int(unsafe.Sizeof(items[0])))
	*slab = append(*slab, items...)
	return slices.Clip((*slab)[len(*slab)-len(items):])
}

func (g *grounder) instantiate() {
	g.quantifiers = map[*model.Variable]*join{}
	g.task = &task.Task{Names: namesOf(g.problem)}
	if g.readsNumbers() || g.excuses != nil {
		g.nameInternalPredicates()
	}
	g.constants, g.comparisons = map[*big.Rat]*task.Expr{}, map[string]task.Fact{}
	g.numberFacts()
	instances := 0
	for _, r := range g.schemas {
		instances += r.rows
	}
	g.spend(instances * actionBytes)
	g.task.Actions = make([]task.Action, 0, instances)
	for i, schema := range g.problem.Domain.Actions {
		for row := range g.schemas[i].rows {
			g.instantiateAction(schema, g.schemas[i].row(row))
		}
	}
	for _, axiom := range g.problem.Domain.Axioms {
		g.instantiateAxiom(axiom)
	}
	g.task.Strata = slices.DeleteFunc(g.task.Strata, func(stratum []task.Axiom) bool { return len(stratum) == 0 })
	var possible bool
	if g.task.Goal, possible = g.condition(signed{Formula: g.problem.Goal}); !possible {
		g.task.Goal = task.Never()
	}
}

func namesOf(p *model.Problem) *task.Names {
	names := &task.Names{
		Predicates: model.Names(p.Domain.Predicates), Schemas: model.Names(p.Domain.Actions), Objects: model.Names(p.Objects),
		Suffixes: map[int32]string{},
	}
	for _, action := range p.Domain.Actions {
		if suffix := p.Domain.StepSuffix(action); suffix != "" {
			names.Suffixes[int32(action.Index)] = suffix
		}
	}
	return names
}

func (g *grounder) numberFacts() {
	for i, p := range g.problem.Domain.Predicates {
		if g.isFolded(p) {
			continue
		}
		r := g.predicates[i]
		r.firstFact = task.Fact(len(g.task.Atoms))
		g.spend(r.rows * int(unsafe.Sizeof(task.Atom{})))
		for row := range r.rows {
			g.task.Atoms = append(g.task.Atoms, task.Atom{Predicate: int32(i), Args: r.row(row)})
			if row < r.initial {
				g.task.Init = append(g.task.Init, r.firstFact+task.Fact(row))
			}
		}
	}
}

func (g *grounder) instantiateAxiom(axiom *model.Axiom) {
	p := axiom.Predicate
	for len(g.task.Strata) <= p.Stratum {
		g.task.Strata = append(g.task.Strata, nil)
	}
	head := g.newBody(axiom.Slots, axiom.Parameters)
	r := g.predicates[p.Index]
	head.atoms = []pattern{{relation: r, terms: slotsOf(axiom.Parameters)}}
	g.each(g.plan(head, head.atoms[0].terms, -1), nil, func() bool {
		fact := r.firstFact + task.Fact(r.find(g.env[:r.arity]))
		if body, possible := g.condition(signed{Formula: axiom.Body}); possible {
			g.spend(2 * conditionBytes)
			g.task.Strata[p.Stratum] = append(g.task.Strata[p.Stratum], task.Axiom{Head: fact, Body: body})
		}
		return true
	})
}

// instantiateAction adds an action for each outcome of an instance.
func (g *grounder) instantiateAction(schema *model.Action, args []int32) {
	copy(g.env, args)
	pre, possible := g.condition(signed{Formula: schema.Precondition})
	if !possible {
		return
	}
	for g.outcome, g.branches = g.outcome[:0], g.branches[:0]; ; g.spend(2 * actionBytes) {
		g.literals, g.changes, g.blocked, g.met = g.literals[:0], g.changes[:0], g.blocked[:0], 0
		g.effect(schema.Effect, nil)
		action := task.Action{Schema: int32(schema.Index), Args: args, Pre: pre}
		g.setUpdates(&action)
		if g.avoidBlocked(&action.Pre) {
			g.addAction(action)
		}
		if !g.nextOutcome() {
			return
		}
	}
}

// addAction completes an action with the outcome and the literals at hand.
func (g *grounder) addAction(action task.Action) {
	if len(g.outcome) > 0 {
		action.Outcome = slices.Clone(g.outcome)
	}
	g.facts = SetEffects(&action, g.literals, g.facts)
	g.spend(8*len(g.literals) + 2*conditionBytes*len(action.When))
	g.task.Actions = append(g.task.Actions, action)
	if g.open {
		g.openEffects = append(g.openEffects, keep(g, &g.openLiterals, g.literals))
	}
}
