package rank

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// use holds plans that end with one schema: the first before any repair, the others under some. The first may lack its states until it is replayed.
type use struct{ plans []*world.Walk }

// useOf finds how a schema is used before any repair. A frozen one that only ever
// leads to a flaw, such as an attack, has no use that a repair should keep.
func (r *Ranking) useOf(schema *model.Action) *use {
	if r.uses[schema] != nil {
		return r.uses[schema]
	}
	u := &use{}
	r.uses[schema] = u
	for _, w := range r.Worlds.Given {
		isFrozen := r.Worlds.IsFrozen(schema.Index)
		plan := firstUse(w.Survey.Graph, w.Task(), schema, func(from int32, edge reach.Edge) bool {
			return !isFrozen || w.Survey.Safe[from] && w.Survey.Safe[edge.To]
		})
		isSeen := plan != nil || isFrozen && firstUse(w.Survey.Graph, w.Task(), schema, func(int32, reach.Edge) bool { return true }) != nil
		if !isSeen && !w.Survey.Complete && len(r.Worlds.Domain.Actions) <= effort.MaxSchemas {
			plan, _ = r.Worlds.Search(w.Task().WithGoalToRun(schema.Index), effort.Usability) // An undecided schema counts as unused.
		}
		// Most plans are only ever shown, and a domain may have thousands of schemas.
		if plan != nil && !isFrozen && r.Split == nil {
			u.plans = []*world.Walk{{World: w, Steps: plan}}
			break
		}
		if walk := w.NewWalk(plan, nil); plan != nil && walk != nil && (!isFrozen || !walk.PassesFlaw()) {
			u.plans = []*world.Walk{walk}
			break
		}
	}
	return u
}

// firstUse returns a shortest plan of a graph that ends with a fitting instance of a schema, or nil.
func firstUse(g *reach.Graph, t *task.Task, schema *model.Action, fits func(from int32, edge reach.Edge) bool) []int {
	for state := range g.Len() {
		for _, edge := range g.Edges(state) {
			if int(t.Actions[edge.Action].Schema) == schema.Index && fits(state, edge) {
				return append(g.Path(state), int(edge.Action))
			}
		}
	}
	return nil
}

// findDeadAndIdle notes the schemas that are proved never to run under a set, and
// the modified ones that are proved to run to no effect.
func (r *Ranking) findDeadAndIdle(a *Assessment, after map[*world.World]*behaviour) {
	a.effects = append(r.effectsRoom[:0], a.effects...)
	defer func() { r.effectsRoom, a.effects = a.effects, slices.Clone(a.effects) }()
	for _, schema := range r.Worlds.Domain.Actions {
		if r.Worlds.HasEnded() {
			return
		}
		var runs, acts, acted, surelyRuns, surelyActs bool
		for _, w := range r.Worlds.Given {
			// A gained action may be of a schema that had no instance here.
			now := after[w]
			runs, acts = runs || now.gains, acts || now.gains
			for _, action := range w.Instances(schema) {
				runs, acts, acted = runs || now.runs[action], acts || now.acts[action], acted || r.baseline(w).acts[action]
				surelyRuns, surelyActs = surelyRuns || now.isExact && now.runs[action], surelyActs || now.isExact && now.acts[action]
			}
		}
		isModified := slices.ContainsFunc(a.Modifications, func(m *modify.Modification) bool { return m.Action == schema })
		switch {
		case surelyActs || len(r.useOf(schema).plans) == 0:
		case !runs || !surelyRuns && r.isProvedDead(a, schema):
			first := r.useOf(schema).plans[0]
			// Only the first counts in full: the others mostly follow from it.
			weight := deadWeight
			if r.Worlds.IsFrozen(schema.Index) {
				weight = deadFrozenWeight
			}
			if a.has(DeadAction) {
				weight /= 8
			}
			a.note(SideEffect{Kind: DeadAction, Action: schema, Problem: first.World.Problem, Plan: first.World.StepNames(first.Steps)}, weight)
		case isModified && acted && (!acts || r.Worlds.Level != modify.Ground && r.isProvedIdle(a, schema)):
			a.note(r.idleEffect(a, schema), idleWeight)
		}
	}
}

func (r *Ranking) isProvedDead(a *Assessment, schema *model.Action) bool {
	u := r.useOf(schema)
	if first := u.plans[0]; first.States == nil {
		u.plans[0] = first.World.NewWalk(first.Steps, nil)
	}
	for _, plan := range u.plans {
		if m, err := r.Under(a, plan.World); err != nil || m.End(plan) != nil {
			return false
		}
	}
	for _, w := range r.Worlds.Given {
		m, _ := r.Under(a, w) // compareBehaviour has built it.
		plan, err := r.Worlds.Search(m.WithGoalToRun(schema.Index), effort.Usability)
		if walk := m.WalkBefore(plan, nil); plan != nil && walk != nil {
			u.plans = append(u.plans, walk)
		}
		if plan != nil || err != nil {
			return false
		}
	}
	return true
}

func (r *Ranking) isProvedIdle(a *Assessment, schema *model.Action) bool {
	return !slices.ContainsFunc(r.Worlds.Given, func(w *world.World) bool {
		m, _ := r.Under(a, w) // compareBehaviour has built it.
		if firstUse(m.Graph(), m.Task, schema, func(from int32, edge reach.Edge) bool { return edge.To != from }) != nil {
			return true
		}
		plan, err := r.Worlds.Search(m.WithGoal(mayChange(m.Task, schema)), effort.Usability)
		return plan != nil || err != nil
	})
}

// mayChange holds at least wherever an instance of a schema can run and change the state.
func mayChange(t *task.Task, schema *model.Action) task.Condition {
	var options []task.Condition
	for i := range t.Actions {
		action := &t.Actions[i]
		if int(action.Schema) != schema.Index {
			continue
		}
		var changes []task.Condition
		for _, f := range action.Add {
			changes = append(changes, task.Condition{False: []task.Fact{f}})
		}
		for _, f := range action.Del {
			if !slices.Contains(action.Add, f) {
				changes = append(changes, task.Condition{True: []task.Fact{f}})
			}
		}
		for _, effect := range action.When {
			changes = append(changes, effect.If)
		}
		if len(action.Updates) > 0 {
			changes = append(changes, task.Condition{})
		}
		options = append(options, action.Pre.And(task.Condition{Any: [][]task.Condition{changes}}))
	}
	return task.Condition{Any: [][]task.Condition{options}}
}

func (r *Ranking) idleEffect(a *Assessment, schema *model.Action) SideEffect {
	effect := SideEffect{Kind: IdleAction, Action: schema}
	for _, w := range r.Worlds.Given {
		m, _ := r.Under(a, w) // compareBehaviour has built it.
		if plan := firstUse(m.Graph(), m.Task, schema, func(int32, reach.Edge) bool { return true }); plan != nil {
			effect.Problem, effect.Plan = w.Problem, m.StepNames(plan)
			break
		}
	}
	return effect
}
