package rank

import (
	"maps"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// trialEffort caps each search of a trial. One that it does not settle holds nothing against a repair.
const trialEffort = 15_000

// findOtherPlans notes each given kept goal none of whose shortest safe plans still works.
func (r *Ranking) findOtherPlans(a *Assessment, m *world.Modified) {
	for _, goal := range m.World.Kept() {
		if goal.Origin != world.Given {
			continue
		}
		effect, found := r.otherPlan(m, goal)
		switch {
		case !found:
		case effect.Kind == LongerPlan || a.has(OtherPlan) || r.onlyBalances(a):
			a.note(effect, longerPlanWeight)
		case maps.Equal(actionsOf(effect.Plan), actionsOf(effect.Before)):
			a.note(effect, recastPlanWeight)
		default:
			a.note(effect, otherPlanWeight)
		}
	}
}

// actionsOf returns the names of the actions in some steps.
func actionsOf(steps []string) map[string]bool {
	names := map[string]bool{}
	for _, step := range steps {
		name, _, _ := strings.Cut(strings.Trim(step, "()"), " ")
		names[name] = true
	}
	return names
}

func (r *Ranking) otherPlan(m *world.Modified, goal *world.Goal) (SideEffect, bool) {
	w := m.World
	if !w.Survey.Reaches(goal) {
		return r.otherPlanBeyondSurvey(m, goal)
	}
	if stillWorks, isSure := r.someShortestPlanWorks(m, goal); stillWorks || !isSure {
		return SideEffect{}, false
	}
	plan, _ := m.Plan(goal, trialEffort)
	if plan == nil {
		return SideEffect{}, false
	}
	taken := map[int]bool{}
	for _, action := range plan {
		taken[m.Original(action)] = true
	}
	kind, before := LongerPlan, shortestPlan(w.Survey, goal, func(action int) bool { return taken[action] })
	if before == nil || len(before) >= len(plan) {
		kind, before = OtherPlan, shortestPlan(w.Survey, goal, func(int) bool { return true })
	}
	return SideEffect{Kind: kind, Problem: goal.Problem, Plan: m.StepNames(plan), Before: w.StepNames(before)}, true
}

// someShortestPlanWorks follows all of a goal's shortest safe plans at once.
func (r *Ranking) someShortestPlanWorks(m *world.Modified, goal *world.Goal) (works, isSure bool) {
	const maxVisited = 3000
	type pair struct {
		before int32
		now    string
	}
	survey, visited := m.World.Survey, map[pair]bool{}
	distance := survey.Distance[goal.Index]
	var visit func(before int32, now task.Situation) bool
	visit = func(before int32, now task.Situation) bool {
		key := pair{before, now.Key()}
		switch {
		case distance[before] == 0:
			return m.Condition(goal).Holds(now.Facts)
		case visited[key] || len(visited) >= maxVisited:
			return false
		}
		visited[key] = true
		r.Worlds.Meter.Spend(1)
		return slices.ContainsFunc(survey.Moves(before), func(move reach.Edge) bool {
			if distance[move.To] != distance[before]-1 {
				return false
			}
			next, isAllowed := m.Next(now, m.Action(int(move.Action)))
			return isAllowed && visit(move.To, next)
		})
	}
	works = visit(0, m.Start())
	return works, len(visited) < maxVisited
}

// shortestPlan returns one of a goal's shortest safe plans that uses only some actions, or nil.
func shortestPlan(survey *world.Survey, goal *world.Goal, allows func(action int) bool) []int {
	distance := survey.Distance[goal.Index]
	leadsOn := func(from int32, edge reach.Edge) bool {
		return distance[from] > 0 && distance[edge.To] == distance[from]-1 && allows(int(edge.Action))
	}
	targets := make([]bool, len(distance))
	for state := range targets {
		targets[state] = distance[state] == 0
	}
	allowed := survey.Distances(targets, leadsOn)
	if allowed[0] < 0 {
		return nil
	}
	plan := []int{}
	for state := int32(0); distance[state] > 0; {
		edges := survey.Edges(state)
		edge := edges[slices.IndexFunc(edges, func(edge reach.Edge) bool { return leadsOn(state, edge) && allowed[edge.To] >= 0 })]
		plan, state = append(plan, int(edge.Action)), edge.To
	}
	return plan
}

// otherPlanBeyondSurvey knows only one plan from before, which may not be the best. It
// tells of the change only if the new plan is longer, and holds little against the repair.
func (r *Ranking) otherPlanBeyondSurvey(m *world.Modified, goal *world.Goal) (SideEffect, bool) {
	before := m.World.SafePlan(goal, trialEffort)
	if before == nil {
		return SideEffect{}, false
	}
	if end := m.End(before); end != nil && m.Condition(goal).Holds(end.Facts) {
		return SideEffect{}, false
	}
	plan, _ := m.Plan(goal, trialEffort)
	return SideEffect{Kind: LongerPlan, Problem: goal.Problem, Plan: m.StepNames(plan), Before: m.World.StepNames(before.Steps)}, len(plan) > before.Len()
}

// onlyBalances reports whether a set only restores what looks forgotten. The plan
// that it spoils then mostly took a short cut through the slip.
func (r *Ranking) onlyBalances(a *Assessment) bool {
	return !slices.ContainsFunc(a.Modifications, func(m *modify.Modification) bool { return !r.IsBalancing(m) })
}
