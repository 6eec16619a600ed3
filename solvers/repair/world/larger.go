package world

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// Copy says how a larger world comes from a given one.
type Copy struct {
	// Object is the new one, and Original the one that it is like. Both are nil
	// if the whole world was doubled, so that each half is a bystander to the other.
	Object, Original *model.Object
	// Without holds the copied initial facts that were left out, since only one
	// object at a time can have them.
	Without []model.Atom
	// HasTwin says that the given world already has two objects like this, so that a third is surely meant.
	HasTwin bool
	// IsVaried says that nothing was copied, and the static numbers differ instead.
	IsVaried bool

	// originals holds the index of each copy's original, by the copy's index.
	originals map[int]int
}

// originalOf returns the index of an object, or of its original if it is a copy. c may be nil.
func (c *Copy) originalOf(object int) int {
	if c != nil {
		if original, isCopy := c.originals[object]; isCopy {
			return original
		}
	}
	return object
}

const (
	maxLarger = 10
	// maxLargerActions caps the ground actions of all larger worlds, as estimated from the given ones.
	maxLargerActions = 6000
	// maxLargerGroundActions stands in for it at ground level, where a repair is made for the objects at hand.
	maxLargerGroundActions = 150
	// timedSurveyEffort caps their surveys in a model with time, whose states have many more steps.
	timedSurveyEffort = 100_000
)

// Larger returns worlds with more objects or other numbers. It leaves out those in which no repair could stop a flaw.
func (s *Set) Larger() []*World {
	if s.larger != nil {
		return s.larger
	}
	s.larger = []*World{}
	room := maxLargerActions
	if s.Level == modify.Ground {
		room = maxLargerGroundActions
	}
	start := s.Meter.Spent()
	for _, each := range s.enlargements(room) {
		if s.Split != nil && s.Meter.Spent()-start > timedSurveyEffort {
			break
		}
		if size := len(each.given.base.Actions); len(s.larger) == maxLarger || size > room {
			continue
		}
		w, err := each.given.enlarged(each.originals, each.profile)
		if err != nil {
			break
		}
		room -= len(w.base.Actions)
		if w.isFairTrial(each.given) {
			s.larger = append(s.larger, w)
		}
	}
	s.larger = append(s.larger, s.varied()...)
	return s.larger
}

func (w *World) isFairTrial(given *World) bool {
	return w.Survey.Len() > 0 && !w.Survey.Avoided[0] && (!w.Survey.IsForced || given.Survey.IsForced)
}

// enlargement is a world with the objects to copy: one, with its profile, or all.
type enlargement struct {
	given     *World
	originals []*model.Object
	profile   *profile
	// turn is low for the first of each type in the first worlds.
	turn int
}

func (s *Set) enlargements(maxActions int) (all []enlargement) {
	for i, w := range s.Given {
		if len(w.base.Actions) > maxActions {
			continue
		}
		if !w.hasGivenFlaw() && len(s.Flaws) > 0 {
			continue
		}
		copied := map[string]int{}
		for _, p := range w.profiles() {
			// A ground-level repair names its objects, so only the surest trial says anything new of it.
			if types := p.object.Types.String(); p.hasTwin || s.Level != modify.Ground {
				all = append(all, enlargement{w, []*model.Object{p.object}, p, i + 2*copied[types]})
				copied[types]++
			}
		}
		if objects := w.Problem.Objects[len(s.Domain.Constants):]; s.Level != modify.Ground && len(objects) > 1 && len(w.base.Actions) < maxLargerActions/20 {
			all = append(all, enlargement{w, objects, &profile{}, 2 * i})
		}
	}
	slices.SortStableFunc(all, func(a, b enlargement) int { return a.turn - b.turn })
	return all
}

func (w *World) enlarged(originals []*model.Object, p *profile) (*World, error) {
	larger := &World{Problem: w.Problem, set: w.set, Copy: &Copy{HasTwin: p.hasTwin, originals: map[int]int{}}}
	copies := map[*model.Object]*model.Object{}
	for _, original := range originals {
		name := freeName(larger.Problem, original.Name)
		larger.Problem = larger.Problem.WithObjects([]*model.Object{{Named: model.Named{Name: name}, Types: original.Types}})
		copies[original] = larger.Problem.Object(name)
		larger.Copy.originals[copies[original].Index] = original.Index
	}
	if p.object != nil {
		larger.Copy.Object, larger.Copy.Original = copies[p.object], p.object
	}
	copyOf := func(o *model.Object) *model.Object { return cmp.Or(copies[o], o) }
	larger.copyFacts(copyOf, p)
	for _, goal := range w.Goals {
		same := Goal{Problem: goal.Problem, Origin: max(goal.Origin, AsWritten), IsFlaw: goal.IsFlaw, IsDubious: goal.IsDubious, formula: goal.formula}
		if p.object == nil || p.isLinked && !p.hasTwin {
			same.Origin = Borrowed
		}
		larger.Goals = append(larger.Goals, &same)
		if slices.ContainsFunc(namedObjects(goal.formula, w.set.Domain), func(o *model.Object) bool { return copies[o] != nil }) {
			ofCopy := same
			ofCopy.Origin, ofCopy.formula = Borrowed, substituted(goal.formula, copyOf)
			larger.Goals = append(larger.Goals, &ofCopy)
		}
	}
	open, err := larger.ground(nil)
	if err != nil {
		return nil, err
	}
	larger.prepare(open)
	return larger, nil
}

// copyFacts repeats each initial fact and value that names an original, with its copy.
func (w *World) copyFacts(copyOf func(*model.Object) *model.Object, p *profile) {
	facts, values := w.Problem.Init, w.Problem.Values
	w.Problem.Init, w.Problem.Values = slices.Clip(facts), slices.Clip(values)
	for _, fact := range facts {
		switch copied := substitutedAtom(fact, copyOf); {
		case slices.Equal(copied.Terms, fact.Terms):
		case p.isExclusive(fact):
			w.Copy.Without = append(w.Copy.Without, copied)
		default:
			w.Problem.Init = append(w.Problem.Init, copied)
		}
	}
	for _, value := range values {
		value.Terms = substitutedAtom(model.Atom{Terms: value.Terms}, copyOf).Terms
		w.Problem.Values = append(w.Problem.Values, value)
	}
}

// freeName returns "ann-2" for ann, or if that is taken "ann-3" and so on.
func freeName(p *model.Problem, name string) string {
	for n := 2; ; n++ {
		if free := name + "-" + strconv.Itoa(n); p.Object(free) == nil {
			return free
		}
	}
}
