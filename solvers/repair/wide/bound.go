package wide

import (
	"maps"
	"slices"
	"strconv"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// lowerBound counts witnesses that share nothing which a modification could touch,
// since each needs one of its own. It also returns one that has no such thing, if there is any.
func (s *search) lowerBound() (bound int, unstoppable *plans.Witness) {
	if s.Judge != nil {
		return s.boundWithTime()
	}
	s.addFrozenWitnesses()
	var touchable []map[string]bool
	for _, t := range s.threats.list {
		if t.weight != required || !t.Goal.IsFlaw {
			continue
		}
		parts := s.touchableParts(t.Walk)
		if len(parts) == 0 && (unstoppable == nil || len(t.Steps) < len(unstoppable.Steps)) {
			unstoppable = &plans.Witness{Problem: t.Goal.Problem, Steps: t.World.StepNames(t.Steps)}
		}
		touchable = append(touchable, parts)
	}
	slices.SortStableFunc(touchable, func(a, b map[string]bool) int { return len(a) - len(b) })
	used := map[string]bool{}
	for _, parts := range touchable {
		if !slices.ContainsFunc(slices.Collect(maps.Keys(parts)), func(part string) bool { return used[part] }) {
			bound++
			maps.Copy(used, parts)
		}
	}
	// The other objectives count several such modifications as one.
	if s.Ranking.Objective != rank.Modifications {
		bound = min(bound, 1)
	}
	if slices.ContainsFunc(s.threats.list, func(t threat) bool { return t.weight == required }) {
		bound = max(bound, 1)
	}
	return bound, unstoppable
}

// addFrozenWitnesses looks for witnesses of frozen actions alone.
func (s *search) addFrozenWitnesses() {
	for _, w := range s.worlds.Given {
		frozenOnly := new(*w.Task())
		frozenOnly.Actions = slices.Clone(frozenOnly.Actions)
		for i := range frozenOnly.Actions {
			if action := &frozenOnly.Actions[i]; !s.worlds.IsFrozen(int(action.Schema)) {
				action.Pre = task.Never()
			}
		}
		for _, flaw := range w.Flaws() {
			if flaw.Origin != world.Given {
				continue
			}
			if plan, _ := s.worlds.Search(frozenOnly.WithGoal(*w.Condition(flaw)), effort.Quick/4); plan != nil {
				s.threats.add(w.NewWalk(plan, flaw), required)
			}
		}
	}
}

// touchableParts names the modifiable schemas of a witness, and the editable initial facts that it may depend on.
func (s *search) touchableParts(witness *world.Walk) map[string]bool {
	parts, t := map[string]bool{}, witness.World.Task()
	read := func(f task.Fact, _ bool) {
		if !s.IsNarrow && !t.IsInternal(f) && witness.States[0].Facts[f] && s.worlds.Rules.IsEditable(s.worlds.Domain, s.worlds.Domain.Predicates[t.Atoms[f].Predicate]) {
			parts[syntax.Fold(t.FactName(f))] = true
		}
	}
	witness.World.Condition(witness.Goal).Literals(read)
	for _, stratum := range t.Strata {
		for i := range stratum {
			stratum[i].Body.Literals(read)
		}
	}
	for _, step := range witness.Steps {
		action := &t.Actions[step]
		if !s.worlds.IsFrozen(int(action.Schema)) {
			parts[strconv.Itoa(int(action.Schema))] = true
		}
		action.Pre.Literals(read)
		for i := range action.When {
			action.When[i].If.Literals(read)
		}
		for _, update := range action.Updates {
			if update.If != nil {
				update.If.Literals(read)
			}
		}
	}
	return parts
}
