// Package arith puts a task with numbers into the form that the numeric provers share.
//
// Facts and fluents alike become variables; a fact is 0 or 1. A fluent that starts
// undefined is 0 then, and has one more fact that says whether it has a value. Each
// action becomes steps, each with a conjunction of linear constraints as its guard
// and a linear expression for each variable that it changes:
//
//	settle:  approved ≥ 1, balance ≥ 80  →  approved := 0, balance := balance - 80
//
// Products and quotients are variables of their own; see Compound.
//
// Every run of the task is a run of the steps. There may be more, since disjunctions
// that would give too many steps are dropped, derived facts are unfolded only so far,
// and where an action has many conditional effects each may fire or not.
package arith

import (
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// System is a translated task. Its methods add forms and compounds and count
// their work on one meter, so each technique works on a Fork of its own.
type System struct {
	Task *task.Task
	// The variables of the state are those below Vars. Those below Facts are Boolean.
	Facts, Vars Var
	Init        []number.Value
	Steps       []Step
	// Goals holds the ways to meet the goal.
	Goals []Cube
	// Exclusive holds groups of facts of which at most one is ever true.
	Exclusive [][]Var

	m       *budget.Meter
	sources []source
	actions []action
	// groupsOf gives a fact's indexes into Exclusive.
	groupsOf budget.Index
	grids    []Grid

	compounds     []*Compound
	compoundByKey map[string]Var
	forms         []form
	formByKey     map[string]Form
}

// source is what a variable of the state stands for: a fact, or else a fluent or its being defined.
type source struct {
	fact   task.Fact
	fluent task.Fluent
}

const noFact task.Fact = -1

// The goal may give goalCubes cubes, and cubesPerOption more for each option of its widest disjunction.
const (
	goalCubes      = 128
	cubesPerOption = 4
)

// Translate reads a task, and groups of mutually exclusive facts, which may be nil.
func Translate(m *budget.Meter, t *task.Task, groups [][]task.Fact) *System {
	accept.Arithmetic.Require(m, t)
	s := &System{Task: t, m: m, compoundByKey: map[string]Var{}, formByKey: map[string]Form{}}
	r := newReader(s)
	s.Init = s.StateOf(t.Start())
	s.actions = budget.Make[action](m, len(t.Actions))
	for a := range t.Actions {
		s.actions[a].effects = r.effects(&t.Actions[a])
	}
	// Constraints are rounded to the grids, so conditions come after them.
	s.findGrids()
	for v := range s.Vars {
		s.addForm(SumOf(v).Terms)
	}
	s.adoptGroups(groups, r.factVars)
	for a := range t.Actions {
		r.conditions(&s.actions[a], &t.Actions[a])
		s.addSteps(a)
	}
	formula, widest := r.formula(&t.Goal, true), 0
	for _, options := range formula.Any {
		widest = max(widest, len(options))
	}
	s.Goals = s.Expand(formula, goalCubes+cubesPerOption*widest, nil)
	for _, goal := range s.Goals {
		m.Reserve(24 + ConstraintBytes*len(goal))
	}
	return s
}

// Fork returns the same system for use with another meter.
func (s *System) Fork(m *budget.Meter) *System {
	m.Spend(20 * (len(s.compoundByKey) + len(s.formByKey)))
	m.Reserve(96*len(s.forms) + 64*(len(s.compoundByKey)+len(s.formByKey)))
	fork := *s
	fork.m, fork.compounds, fork.forms = m, slices.Clip(s.compounds), slices.Clip(s.forms)
	fork.compoundByKey, fork.formByKey = maps.Clone(s.compoundByKey), maps.Clone(s.formByKey)
	return &fork
}

// StateOf returns the value of each variable in a situation of the task.
func (s *System) StateOf(situation task.Situation) []number.Value {
	state := budget.Make[number.Value](s.m, int(s.Vars))
	s.m.Spend(3 * len(state))
	for v, from := range s.sources {
		switch {
		case from.fact != noFact:
			if situation.Facts[from.fact] {
				state[v] = one
			}
		case !situation.Values[from.fluent].IsDefined():
		case Var(v) < s.Facts:
			state[v] = one
		default:
			state[v] = situation.Values[from.fluent]
		}
	}
	return state
}

func (s *System) adoptGroups(groups [][]task.Fact, factVars []Var) {
	for _, group := range groups {
		var vars []Var
		for _, f := range group {
			if factVars[f] >= 0 {
				vars = append(vars, factVars[f])
			}
		}
		if len(vars) > 1 {
			s.Exclusive = append(s.Exclusive, vars)
		}
	}
	s.groupsOf = budget.NewIndex(s.m, int(s.Facts), func(add func(key, item int32)) {
		for i, group := range s.Exclusive {
			for _, v := range group {
				add(int32(v), int32(i))
			}
		}
	})
}

// excludes reports whether a cube demands another fact of one of a fact's groups.
func (s *System) excludes(c Cube, v Var) bool {
	groups := s.groupsOf.Of(int32(v))
	s.m.Spend(len(c) * (1 + len(groups)))
	return len(groups) > 0 && slices.ContainsFunc(c, func(k Constraint) bool {
		other := Var(k.Form / 2)
		if other >= s.Facts || other == v || k.Form != FormOf(other) || k.Bound.Sign() <= 0 {
			return false
		}
		return slices.ContainsFunc(s.groupsOf.Of(int32(other)), func(group int32) bool { return slices.Contains(groups, group) })
	})
}
