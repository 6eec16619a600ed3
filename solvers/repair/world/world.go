// Package world is what repairs are tried on. A world is objects with an initial
// state, and the flaws and kept goals that make sense there. The given problems
// make the first worlds; copying an object makes larger ones.
//
//	worlds := world.NewSet(ctx, config)
//	for _, w := range worlds.Given {
//		modified, err := w.Under(modifications)
//		plan, err := modified.Plan(goal, effort.Quick)
//	}
//
// Nothing here is safe for concurrent use.
package world

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/snap"
)

// Config describes the problems of one repair.
type Config struct {
	// Live is a part of Kept.
	Flaws, Kept, Live []*model.Problem
	// Opens holds the grounding of each of those problems.
	Opens  map[*model.Problem]*ground.Open
	Rules  *modify.Rules
	Level  modify.Level
	Meter  *effort.Meter
	Memory int64
	// Functions holds those that a new comparison may read. Opens must keep their values.
	Functions []*model.Function
	// Split is nil unless the problems stand for ones with time.
	Split *snap.Split
}

// Set is the worlds of one domain.
type Set struct {
	Config
	Domain *model.Domain
	// Given holds a world for each distinct initial state of the problems.
	Given []*World

	ctx    context.Context
	larger []*World
	// crowded holds the results of Crowded, by the types.
	crowded map[string][]*World
	err     error
}

// Origin says how far a goal of a world is the user's own.
type Origin int

// The origins.
const (
	// Given goals are those of the problems. A repair must meet them.
	Given Origin = iota
	// AsWritten goals are given ones in a world with more objects.
	AsWritten
	// Borrowed goals come from a problem with another initial state, or name copies
	// in place of their originals. They are a guess at what the user means.
	Borrowed
)

// Goal is a flaw or a kept goal of a world.
type Goal struct {
	// Problem is the one that states it.
	Problem *model.Problem
	Origin  Origin
	IsFlaw  bool
	IsLive  bool
	// IsDubious marks a borrowed flaw that names objects, whose parts may differ in this world.
	IsDubious bool
	// Index is its place among the world's goals.
	Index int

	formula *model.Formula
	// safePlan is what SafePlan found, once wasSearched.
	safePlan    *Walk
	wasSearched bool
}

// World is objects, an initial state and goals.
type World struct {
	// Problem holds the objects and the initial state.
	Problem *model.Problem
	// Copy is nil for a given world.
	Copy *Copy
	// Goals starts with the flaws, and those with the ones that are not borrowed.
	Goals  []*Goal
	Survey *Survey

	set   *Set
	base  *grounding
	start task.Situation
	// widened holds the groundings that allow for new add effects, by their text.
	widened map[string]*grounding
	endings []*Walk
}

// NewSet gathers the problems into worlds.
func NewSet(ctx context.Context, config Config) *Set {
	problems := slices.Concat(config.Flaws, config.Kept)
	s := &Set{Config: config, Domain: problems[0].Domain, ctx: ctx, crowded: map[string][]*World{}}
	byStart := map[string]*World{}
	for i, p := range problems {
		key := startOf(p)
		if byStart[key] == nil {
			byStart[key] = &World{Problem: p, set: s}
			s.Given = append(s.Given, byStart[key])
		}
		w := byStart[key]
		goal := &Goal{Problem: p, IsFlaw: i < len(s.Flaws), IsLive: slices.Contains(s.Live, p)}
		goal.formula, _ = w.adopt(p.Goal)
		w.Goals = append(w.Goals, goal)
	}
	var given []*Goal
	for _, w := range s.Given {
		given = append(given, w.Goals...)
	}
	for _, w := range s.Given {
		w.borrow(given)
		w.prepare(s.Opens[w.Problem])
	}
	return s
}

// Err returns the limit that cut the work short. From then on, trials may miss side effects.
func (s *Set) Err() error { return cmp.Or(s.err, limit.Check(s.ctx)) }

// HasEnded reports whether the time for the work is over.
func (s *Set) HasEnded() bool { return s.ctx.Err() != nil }

// startOf is equal for problems with the same objects and initial state.
func startOf(p *model.Problem) string {
	var parts []string
	for _, o := range p.Objects {
		parts = append(parts, o.Name+" - "+o.Types.String())
	}
	for _, section := range p.Node.Children {
		if section.Head() == ":init" {
			for _, fact := range section.Rest() {
				parts = append(parts, fact.String())
			}
		}
	}
	slices.Sort(parts)
	return syntax.Fold(strings.Join(parts, "\n"))
}

// borrow takes over the goals of other worlds, so that a repair meets each flaw in each initial state.
func (w *World) borrow(goals []*Goal) {
	const maxBorrowed = 16
	for _, goal := range goals[:min(len(goals), maxBorrowed)] {
		if slices.Contains(w.Goals, goal) {
			continue
		}
		if formula, fits := w.adopt(goal.Problem.Goal); fits {
			names := len(namedObjects(goal.Problem.Goal, w.set.Domain)) > 0
			w.Goals = append(w.Goals, &Goal{Problem: goal.Problem, Origin: Borrowed, IsFlaw: goal.IsFlaw, IsDubious: goal.IsFlaw && names, formula: formula})
		}
	}
}

// prepare orders and grounds the goals, and surveys the world.
func (w *World) prepare(open *ground.Open) {
	place := func(goal *Goal) int {
		if goal.IsFlaw {
			return int(goal.Origin)
		}
		return int(Borrowed + 1 + goal.Origin)
	}
	slices.SortStableFunc(w.Goals, func(a, b *Goal) int { return place(a) - place(b) })
	for i, goal := range w.Goals {
		goal.Index = i
	}
	w.widened = map[string]*grounding{}
	w.base = w.newGrounding(open)
	w.start = w.base.Start()
	w.explore()
}

// Flaws returns the goals that must not be reached.
func (w *World) Flaws() []*Goal {
	return w.Goals[:w.countGoals(func(goal *Goal) bool { return goal.IsFlaw })]
}

// Kept returns the goals that should stay reachable.
func (w *World) Kept() []*Goal { return w.Goals[len(w.Flaws()):] }

func (w *World) countGoals(counts func(*Goal) bool) (count int) {
	for _, goal := range w.Goals {
		if counts(goal) {
			count++
		}
	}
	return count
}

// Task returns the world as it is, with no goal.
func (w *World) Task() *task.Task { return w.base.Task }

// Instances lists the ground actions of a schema in Task.
func (w *World) Instances(schema *model.Action) []int { return w.base.bySchema[schema.Index] }

// IsFrozen reports whether no modification may touch a schema.
func (s *Set) IsFrozen(schema int) bool { return s.Rules.Kinds(s.Domain.Actions[schema]) == 0 }

// All returns the given worlds and then the larger ones.
func (s *Set) All() []*World { return slices.Concat(s.Given, s.Larger()) }

// Condition returns what a goal demands in Task.
func (w *World) Condition(goal *Goal) *task.Condition { return &w.base.goals[goal.Index] }

// GoalOf finds a given problem's goal, and its world.
func (s *Set) GoalOf(p *model.Problem) (*World, *Goal) {
	for _, w := range s.Given {
		if at := slices.IndexFunc(w.Goals, func(goal *Goal) bool { return goal.Problem == p && goal.Origin == Given }); at >= 0 {
			return w, w.Goals[at]
		}
	}
	panic("world: problem " + p.Name + " is not one of the set")
}
