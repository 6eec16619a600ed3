// Package snap turns a model with time into one without, on which repairs can be proposed and ranked.
//
// A durative action becomes three plain ones: its start, its end, and a watcher that can
// run just while the action does and its conditions over all hold. A step after which
// the watcher of a running action cannot run is not allowed; package world sees to that.
// Timed literals become frozen actions that happen in their order.
//
// Durations are ignored, an instance overlaps itself at most once, and no two events are
// simultaneous. So the result only guides a search. Each claim needs the model itself.
package snap

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Separator stands between an action's name and that of its part. No PDDL name has it.
const Separator = ";"

// Split is a domain without time, with the way back. A nil one stands for a domain that had none.
type Split struct {
	Domain *model.Domain
	// Problems holds the counterpart of each problem.
	Problems map[*model.Problem]*model.Problem
	// GuessesDurations says that some ?duration has a stand-in that may differ from it.
	GuessesDurations bool

	// parts says what each of Domain's actions stands for.
	parts []part
	// running holds for each durative action the predicate of its running instances.
	running []*model.Predicate
	clock   clock
}

// part is an action at a time. The action is nil for timed literals.
type part struct {
	action *model.Action
	when   model.Time
}

// IsOwn reports whether a predicate is none of the model's.
func IsOwn(p *model.Predicate) bool { return strings.HasPrefix(p.Name, Separator) }

// New splits the domain of some problems. isFrozen tells the actions that no repair may touch.
func New(flaws, kept []*model.Problem, isFrozen func(*model.Action) bool) *Split {
	problems := slices.Concat(flaws, kept)
	original := problems[0].Domain
	s := &Split{Domain: new(*original), Problems: map[*model.Problem]*model.Problem{}}
	s.Domain.Unit = original.WithoutTime()
	s.Domain.Actions, s.Domain.Predicates, s.Domain.Processes, s.Domain.Events = nil, slices.Clone(original.Predicates), nil, nil
	for _, action := range original.Actions {
		first := len(s.Domain.Actions)
		if action.Durative == nil {
			s.addPart(action, model.AtStart, action.Precondition, action.Effect)
		} else {
			s.addDurative(action)
		}
		for _, added := range s.Domain.Actions[first:] {
			if isFrozen(action) {
				added.Allowed = 0
			}
		}
	}
	s.addClock(problems)
	for _, p := range problems {
		untimed := new(*p)
		untimed.Unit, untimed.Domain, untimed.TimedLiterals, untimed.TimedValues = p.WithoutTime(), s.Domain, nil, nil
		untimed.Init = slices.Concat(p.Init, s.clock.factsOf(p))
		if slices.Contains(kept, p) {
			s.demandRest(untimed)
		}
		s.Problems[p] = untimed
	}
	return s
}

// addPredicate declares one that no modification may mention.
func (s *Split) addPredicate(name string, parameters []*model.Variable, changes bool) *model.Predicate {
	p := &model.Predicate{
		Named: model.Named{Name: Separator + name}, Index: len(s.Domain.Predicates), Parameters: parameters,
		Added: changes, Deleted: changes, Frozen: true,
	}
	s.Domain.Predicates = append(s.Domain.Predicates, p)
	return p
}

func (s *Split) addPart(action *model.Action, when model.Time, condition *model.Formula, effect *model.Effect) *model.Action {
	added := new(*action)
	added.Name += Separator + strconv.Itoa(len(s.parts))
	added.Index, added.Namesake, added.Durative, added.Precondition, added.Effect = len(s.parts), 0, nil, condition, effect
	s.Domain.Actions, s.parts = append(s.Domain.Actions, added), append(s.parts, part{action, when})
	return added
}

func (s *Split) addDurative(action *model.Action) {
	s.running = append(s.running, s.addPredicate("running "+action.Label(), action.Parameters, true))
	once := atomOver(s.running[len(s.running)-1], action.Parameters)
	twice := atomOver(s.addPredicate("twice "+action.Label(), action.Parameters, true), action.Parameters)
	duration := s.durationOf(action)
	at := func(t model.Time) *model.Formula { return plainCondition(action.ConditionAt(t), duration) }
	effectAt := func(t model.Time, more ...*model.Effect) *model.Effect {
		return all(append([]*model.Effect{plainEffect(action.EffectAt(t), duration)}, more...)...)
	}
	s.addPart(action, model.AtStart,
		and(at(model.AtStart), not(holds(twice)), hasDuration(action), and(staticParts(at(model.OverAll))...)),
		effectAt(model.AtStart, add(once), when(holds(once), add(twice))))
	// The implication keeps the watcher of an instance whose condition can never hold.
	watched := holds(once)
	if overAll := at(model.OverAll); overAll.Connective != model.And || len(overAll.Parts) > 0 {
		watched = and(watched, &model.Formula{Connective: model.Imply, Parts: []*model.Formula{holds(once), overAll}})
	}
	s.addPart(action, model.OverAll, watched, all()).Allowed &= model.Kinds(0).With(model.AddPrecondition)
	s.addPart(action, model.AtEnd, and(holds(once), at(model.AtEnd)), effectAt(model.AtEnd, del(twice), when(not(holds(twice)), del(once))))
}

// demandRest lets a kept goal count only when nothing runs and all timed literals have happened.
func (s *Split) demandRest(p *model.Problem) {
	parts := []*model.Formula{p.Goal}
	for _, predicate := range slices.Concat(s.running, s.clock.due) {
		variables := freshVariables(predicate.Parameters)
		parts = append(parts, &model.Formula{Connective: model.Forall, Variables: variables, Parts: []*model.Formula{not(holds(atomOver(predicate, variables)))}})
		p.GoalSlots = max(p.GoalSlots, len(variables))
	}
	p.Goal = and(parts...)
}
