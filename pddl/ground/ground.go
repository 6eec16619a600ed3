// Package ground turns a checked problem into a ground task.
//
// It first finds the atoms and action instances that are reachable when deletes
// are ignored, by reading each schema as Datalog rules:
//
//	pay(?c, ?p) :- approved-by(?p, ?c)
//	paid(?p)    :- pay(?c, ?p)
//
// and joining each new atom with the earlier ones through indexes. It then
// instantiates only those instances. What the rules cannot express is taken to
// hold, so that they may find too much, never too little.
//
// Static values become constants, and a comparison of constants is decided here. The
// updates of a function that no condition depends on are dropped, so a model with only
// such numbers gives a classical task. An instance gets a precondition that fails
// where one of its updates would be undefined, or two would conflict.
//
// In the task, predicates, schemas and objects have their indexes in the model.
package ground

import (
	"context"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Options bounds grounding. The deadline comes from the context.
type Options struct {
	// Memory is the budget in bytes; 0 means limit.DefaultMemory.
	Memory int64
	// Effort caps the work in steps of about a microsecond; 0 means no cap.
	Effort int64
	// MayAdd holds add effects that actions may yet get. GroundOpen allows for all that they could lead to.
	MayAdd map[*model.Action][]model.Atom
	// KeepValues keeps the changing functions that no condition depends on, for conditions that are yet to come.
	KeepValues bool
	// KeepFunctions does so for just some functions.
	KeepFunctions []*model.Function
}

// Ground returns the task of a problem without errors. Static facts are folded
// away. The error is a *limit.Error.
func Ground(ctx context.Context, p *model.Problem, opts Options) (*task.Task, error) {
	g := newGrounder(ctx, p, opts)
	if err := g.run(); err != nil {
		return nil, err
	}
	return g.task, nil
}

type grounder struct {
	ctx     context.Context
	problem *model.Problem
	open    bool
	mayAdd  map[*model.Action][]model.Atom
	// predicates and schemas hold the reachable atoms and instances.
	predicates, schemas []*relation
	// fresh holds a relation for each of its rows that was not joined yet.
	fresh   []*relation
	extents map[string]*extent
	// env holds the object that each variable is bound to, by slot. tuple is a reused buffer for arguments.
	env, tuple []int32

	task        *task.Task
	openEffects [][]Literal
	instantiation
	// functions is nil if no value can matter.
	functions     []*function
	keepValues    bool
	keepFunctions []*model.Function
	// isBranch says that all actions and fluents are there; see Open.Branch.
	isBranch bool
	// along, if not nil, holds the only instances to ground.
	along []*task.Action
	// excuses is nil unless undefined values are excused. excused lists them in order.
	excuses map[excuseKey]task.Fact
	excused []Excuse

	// steps counts work, to look at the deadline now and then. bytes estimates the memory used of budget.
	steps, bytes, budget int64
	// effort is Options.Effort.
	effort int64
}

func newGrounder(ctx context.Context, p *model.Problem, opts Options) *grounder {
	if opts.Memory == 0 {
		opts.Memory = limit.DefaultMemory
	}
	// The rest is for garbage, and for the copies that solvers make of the task.
	const share = 4
	return &grounder{ctx: ctx, problem: p, extents: map[string]*extent{}, keepValues: opts.KeepValues, keepFunctions: opts.KeepFunctions, budget: opts.Memory / share, effort: opts.Effort}
}

// stop carries a limit out of the recursion of joins and formulas.
type stop struct{ error }

func catchLimit(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			err = r.error
		default:
			panic(r)
		}
	}()
	return number.Catch(work)
}

func (g *grounder) run() error {
	if construct := g.problem.FirstOfTime(); construct != nil {
		return &limit.Error{Kind: limit.Unsupported, Detail: "grounding without time does not support " + construct.Name}
	}
	return catchLimit(func() {
		if g.problem.Domain.HasPartialCosts || g.readsNumbers() {
			g.indexValues()
		}
		g.explore()
		g.instantiate()
	})
}

// ticksPerMicrosecond is about how many fit into one.
const ticksPerMicrosecond = 16

func (g *grounder) tick() {
	g.steps++
	if g.steps%4096 == 1 {
		if err := limit.Check(g.ctx); err != nil {
			panic(stop{&limit.Error{Kind: limit.KindOf(err), Detail: "while grounding"}})
		}
		if g.effort > 0 && g.steps/ticksPerMicrosecond > g.effort {
			panic(stop{&limit.Error{Kind: limit.Effort, Detail: "while grounding"}})
		}
	}
}

func (g *grounder) spend(bytes int) {
	g.bytes += int64(bytes)
	if g.bytes > g.budget {
		panic(stop{&limit.Error{Kind: limit.Memory, Detail: "while grounding: the ground task is too large"}})
	}
}

// extent is the objects of a type.
type extent struct {
	objects []int32
	has     []bool
}

func (g *grounder) extentOf(types model.TypeSet) *extent {
	key := types.String()
	e := g.extents[key]
	if e == nil {
		e = &extent{has: make([]bool, len(g.problem.Objects))}
		for i, o := range g.problem.Objects {
			if e.has[i] = types.Holds(o); e.has[i] {
				e.objects = append(e.objects, int32(i))
			}
		}
		g.tick()
		g.spend(len(e.has) + 4*len(e.objects))
		g.extents[key] = e
	}
	return e
}
