// Package aga is the paper's analysis of goal achievers: it removes every add
// effect of the goal fact that has the fewest, and needs no search.
//
// Beyond a conjunction of atoms it blocks one necessary conjunct, every option of
// a disjunction, or every rule of a derived fact. It counts only the achievers
// that can run when deletes are ignored.
package aga

import (
	"context"
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
)

// Method is AGA.
type Method struct{}

// Abilities implements repair.Method.
func (Method) Abilities() repair.Abilities { return repair.Abilities{Instant: true} }

// Solve implements repair.Method.
func (Method) Solve(s *repair.Session) error {
	var flaws []*plans.Goal
	for _, flaw := range s.Plans.Flaws {
		witness, err := s.Plans.Find(flaw, nil, effort.Quick)
		if witness != nil {
			s.Raise(1)
		}
		if witness != nil || err != nil {
			flaws = append(flaws, flaw)
		}
	}
	set, err := Block(s, flaws)
	if err != nil {
		return err
	}
	// A removal may open a flaw that was safe, through a negated condition.
	for _, flaw := range s.Plans.Flaws {
		if slices.Contains(flaws, flaw) || len(set) == 0 {
			continue
		}
		if witness, _ := s.Plans.Find(flaw, set, effort.Quick); witness != nil {
			if set, err = Block(s, s.Plans.Flaws); err != nil {
				return err
			}
			break
		}
	}
	s.Offers.Add(set)
	return nil
}

// Block returns removals after which none of the flaws' goals can hold. In a
// disabling space it disables the achievers instead.
func Block(s *repair.Session, flaws []*plans.Goal) (editspace.Set, error) {
	var set editspace.Set
	// With negated conditions a removal can wake further achievers, so look again.
	for grown := true; grown; {
		grown = false
		for _, flaw := range flaws {
			if err := limit.Check(s.Ctx); err != nil {
				return nil, err
			}
			b := newBlocker(s.Ctx, s.Space, flaw.Problems[0], set)
			if err := limit.Check(s.Ctx); err != nil {
				return nil, err
			}
			more := b.condition(&b.task.Goal)
			if !more.possible {
				return nil, &repair.Failure{Reason: fmt.Sprintf(
					"aga does not apply to problem %s: its goal can hold without any fact whose add effects may all be removed",
					s.Space.Problems[b.problem].Model.Name)}
			}
			if union := set.With(more.set...); len(union) > len(set) {
				set, grown = union, true
			}
		}
	}
	return set, nil
}

// cut is the modifications that keep something false, if that is possible.
type cut struct {
	set      editspace.Set
	possible bool
}

type blocker struct {
	space     *editspace.Space
	problem   int
	task      *task.Task
	made      editspace.Set
	initial   task.State
	reachable []bool
	achievers map[task.Fact][]int
	rules     map[task.Fact][]*task.Condition
	cuts      map[task.Fact]cut
}

func newBlocker(ctx context.Context, sp *editspace.Space, problem int, made editspace.Set) *blocker {
	t := sp.Apply(problem, made)
	facts, actions := reach.RelaxedWithin(ctx, t)
	b := &blocker{sp, problem, t, made, t.Initial(), facts, map[task.Fact][]int{}, t.Rules(), map[task.Fact]cut{}}
	for action, runs := range actions {
		if action%1024 == 0 && ctx.Err() != nil {
			break
		}
		for _, l := range sp.Problems[problem].Effects[action] {
			if runs && !l.Delete {
				b.achievers[l.Fact] = append(b.achievers[l.Fact], action)
			}
		}
	}
	return b
}

// condition returns the smallest cut of any of a conjunction's parts.
func (b *blocker) condition(c *task.Condition) cut {
	var best cut
	consider := func(other cut) {
		if other.possible && (!best.possible || len(other.set) < len(best.set)) {
			best = other
		}
	}
	for _, f := range c.True {
		consider(b.fact(f))
	}
	for _, f := range c.False {
		// Removing an add effect wakes no delete where there is none.
		consider(cut{possible: b.initial[f] && b.rules[f] == nil && !b.domainDeletes(f)})
	}
	for _, options := range c.Any {
		all := cut{possible: true}
		for i := range options {
			all = all.and(b.condition(&options[i]))
		}
		consider(all)
	}
	return best
}

func (b *blocker) domainDeletes(f task.Fact) bool {
	return b.space.Domain.Predicates[b.task.Atoms[f].Predicate].Deleted
}

func (c cut) and(other cut) cut { return cut{c.set.With(other.set...), c.possible && other.possible} }

func (b *blocker) fact(f task.Fact) cut {
	if known, ok := b.cuts[f]; ok {
		return known
	}
	all := cut{possible: !b.initial[f]}
	if !all.possible || !b.reachable[f] {
		return all
	}
	// A rule that needs its own head derives nothing while the head is false.
	b.cuts[f] = all
	for _, body := range b.rules[f] {
		all = all.and(b.condition(body))
	}
	var ids []editspace.ID
	for _, action := range b.achievers[f] {
		more, allowed := b.stopAdding(action, f)
		ids, all.possible = append(ids, more...), all.possible && allowed
	}
	all.set = all.set.With(slices.DeleteFunc(ids, b.made.Has)...)
	b.cuts[f] = all
	return all
}

func (b *blocker) stopAdding(action int, f task.Fact) (ids []editspace.ID, allowed bool) {
	if b.space.Disabling {
		for _, edit := range b.space.Preconditions(b.problem, action) {
			ids = append(ids, edit.ID)
		}
		return ids, len(ids) > 0
	}
	for _, l := range b.space.Problems[b.problem].Effects[action] {
		if l.Fact != f || l.Delete || l.If != nil && slices.ContainsFunc(l.If.True, func(needed task.Fact) bool { return !b.reachable[needed] }) {
			continue
		}
		id, allowed := b.space.Removal(b.problem, action, l)
		if !allowed {
			return nil, false
		}
		ids = append(ids, id)
	}
	return ids, true
}
