package editspace

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Helpers lists the effect edits that, added to a set, could make something
// reachable in a problem: those that can falsify a fact which is read negatively.
// All other modifications only take behaviour away.
func (s *Space) Helpers(problem int, set Set) Set {
	if s.Disabling {
		return nil
	}
	p, negative := s.Problems[problem], readNegatively(s.Apply(problem, set))
	if !slices.Contains(negative, true) {
		return nil
	}
	deletes := func(action int) []Edit { return s.Deletes(problem, action) }
	if s.Level == modify.Ground {
		// Numbering every delete of every action would take too much memory.
		atoms := slices.DeleteFunc(slices.Clone(s.addableAtoms()), func(atom int) bool {
			fact, exists := p.Lookup(s.atoms[atom])
			return !exists || !negative[fact]
		})
		deletes = func(action int) []Edit { return s.groundEdits(editsKey{model.AddDeleteEffect, problem, action}, atoms) }
	}
	var helpers []ID
	for action := 0; action < len(p.Actions) && s.err == nil; action++ {
		for _, l := range p.Effects[action] {
			if !l.Delete && negative[l.Fact] {
				if id, allowed := s.Removal(problem, action, l); allowed {
					helpers = append(helpers, id)
				}
			}
		}
		for _, edit := range deletes(action) {
			if negative[edit.Fact] {
				helpers = append(helpers, edit.ID)
			}
		}
	}
	return slices.DeleteFunc(Set(nil).With(helpers...), set.Has)
}

// readNegatively finds the facts whose being false may be of use.
func readNegatively(t *task.Task) []bool {
	positive, negative := make([]bool, len(t.Atoms)), make([]bool, len(t.Atoms))
	changed := false
	read := func(c *task.Condition, flipped bool) {
		c.Literals(func(f task.Fact, negated bool) {
			wanted := &positive[f]
			if negated != flipped {
				wanted = &negative[f]
			}
			changed, *wanted = changed || !*wanted, true
		})
	}
	read(&t.Goal, false)
	for i := range t.Actions {
		read(&t.Actions[i].Pre, false)
		for j := range t.Actions[i].When {
			// That an effect does not take place may be as useful as that it does.
			read(&t.Actions[i].When[j].If, false)
			read(&t.Actions[i].When[j].If, true)
		}
	}
	for changed {
		changed = false
		for _, stratum := range slices.Backward(t.Strata) {
			for i := range stratum {
				if positive[stratum[i].Head] {
					read(&stratum[i].Body, false)
				}
				if negative[stratum[i].Head] {
					read(&stratum[i].Body, true)
				}
			}
		}
	}
	return negative
}

// Optimistic returns a task that has a plan if the problem has one under set
// together with any choice of the optional effect edits.
//
// It follows each fact twice: whether it may be true, under its own number, and
// whether it surely is, under a new one. An optional edit only takes away the
// second, so the fact can then be read either way. Actions keep their numbers.
func (s *Space) Optimistic(problem int, set, optional Set) *task.Task {
	if len(optional) == 0 {
		return s.Apply(problem, set)
	}
	p := s.Problems[problem]
	r := twoValued{task.Fact(len(p.Atoms))}
	t := &task.Task{
		Names: p.Names, Atoms: slices.Concat(p.Atoms, p.Atoms), Init: slices.Concat(p.Init, r.sure(p.Init)),
		Goal: r.may(&p.Goal), Actions: make([]task.Action, len(p.Actions)), Declared: p.Declared,
	}
	for _, stratum := range p.Strata {
		var doubled []task.Axiom
		for i := range stratum {
			rule := &stratum[i]
			doubled = append(doubled, task.Axiom{Head: rule.Head, Body: r.may(&rule.Body)}, task.Axiom{Head: rule.Head + r.offset, Body: r.must(&rule.Body)})
		}
		t.Strata = append(t.Strata, doubled)
	}
	all := set.With(optional...)
	for action := range p.Actions {
		a, most := s.Modified(problem, action, set)
		_, fewest := s.Modified(problem, action, all)
		if slices.ContainsFunc(a.Pre.True, func(f task.Fact) bool { return slices.Contains(a.Pre.False, f) }) {
			a.Pre = task.Never()
		}
		a.Pre = r.may(&a.Pre)
		ground.SetEffects(&a, slices.Concat(r.effects(most, false), r.effects(fewest, true)), nil)
		t.Actions[action] = a
	}
	return t
}

// twoValued translates conditions and effects for a task that holds each fact
// twice: f says that it may be true, and f+offset that it surely is.
type twoValued struct{ offset task.Fact }

func (r twoValued) sure(facts []task.Fact) []task.Fact {
	shifted := make([]task.Fact, len(facts))
	for i, f := range facts {
		shifted[i] = f + r.offset
	}
	return shifted
}

func (r twoValued) may(c *task.Condition) task.Condition {
	return task.Condition{True: c.True, False: r.sure(c.False), Any: mapOptions(c.Any, r.may)}
}

func (r twoValued) must(c *task.Condition) task.Condition {
	return task.Condition{True: r.sure(c.True), False: c.False, Any: mapOptions(c.Any, r.must)}
}

func mapOptions(disjunctions [][]task.Condition, convert func(*task.Condition) task.Condition) [][]task.Condition {
	converted := make([][]task.Condition, len(disjunctions))
	for i, options := range disjunctions {
		for j := range options {
			converted[i] = append(converted[i], convert(&options[j]))
		}
	}
	return converted
}

// effects translates effects for the "surely true" copies of their facts, or else
// for the "may be true" ones. "May be true" is added if the effect's condition may
// hold and deleted if it must; for "surely true" it is the other way round.
func (r twoValued) effects(literals []ground.Literal, sure bool) []ground.Literal {
	converted := slices.Clone(literals)
	for i := range converted {
		l := &converted[i]
		if sure {
			l.Fact += r.offset
		}
		switch {
		case l.If == nil:
		case l.Delete == sure:
			l.If = new(r.may(l.If))
		default:
			l.If = new(r.must(l.If))
		}
	}
	return converted
}
