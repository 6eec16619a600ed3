package timed

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
)

// Subject numbers what events read and change: the facts, and after them the fluents.
type Subject int32

// Use is how an event uses a subject.
type Use struct {
	Subject Subject
	Access  timeline.Access
}

// Footprint is sorted by subject, and has each at most once.
type Footprint []Use

// Subjects finds what conditions and events use. It is not safe for concurrent use.
type Subjects struct {
	task  *Task
	rules map[task.Fact][]*task.Condition
	// A derived fact was visited if its mark is stamp.
	marks map[task.Fact]int
	stamp int
}

// Subjects returns a new finder.
func (t *Task) Subjects() *Subjects {
	return &Subjects{task: t, rules: t.Events.Rules(), marks: map[task.Fact]int{}}
}

// Count is the number of subjects.
func (s *Subjects) Count() int {
	if n := s.task.Events.Numbers; n != nil {
		return len(s.task.Events.Atoms) + len(n.Fluents)
	}
	return len(s.task.Events.Atoms)
}

// Of returns a fluent's subject.
func (s *Subjects) Of(x task.Fluent) Subject { return Subject(len(s.task.Events.Atoms)) + Subject(x) }

// IsBasic reports whether effects set a fact, which is then neither derived nor a comparison.
func (s *Subjects) IsBasic(f task.Fact) bool {
	return s.rules[f] == nil && s.task.Events.ComparisonOf(f) == nil
}

// Support visits the basic facts and the fluents on which a condition depends, perhaps more than once.
func (s *Subjects) Support(c *task.Condition, visit func(Subject)) {
	s.stamp++
	s.support(c, visit)
}

func (s *Subjects) support(c *task.Condition, visit func(Subject)) {
	c.Literals(func(f task.Fact, _ bool) {
		switch comparison := s.task.Events.ComparisonOf(f); {
		case comparison != nil:
			comparison.Fluents(func(x task.Fluent) { visit(s.Of(x)) })
		case s.rules[f] == nil:
			visit(Subject(f))
		case s.marks[f] != s.stamp:
			s.marks[f] = s.stamp
			for _, body := range s.rules[f] {
				s.support(body, visit)
			}
		}
	})
}

// Changes visits the subjects that an event may change.
func (s *Subjects) Changes(event *task.Action, visit func(Subject)) {
	EachEffect(event, func(f task.Fact, _ bool, _ *task.Condition) { visit(Subject(f)) })
	for _, u := range event.Updates {
		visit(s.Of(u.Fluent))
	}
}

// Footprint returns what an event uses in a state, together with the bounds that it reads at its time.
// Without a state, all its effects count. With one, it holds no more than timeline's
// footprint does, so events that interfere by it really do.
func (s *Subjects) Footprint(event *task.Action, bounds []*task.Expr, state task.State) (uses Footprint) {
	read := func(subject Subject) { uses = append(uses, Use{subject, timeline.Reads}) }
	readFluent := func(x task.Fluent) { read(s.Of(x)) }
	happens := func(under *task.Condition) bool { return under == nil || state == nil || under.Holds(state) }
	EachCondition(event, func(c *task.Condition) { s.Support(c, read) })
	for _, bound := range bounds {
		bound.Fluents(readFluent)
	}
	EachEffect(event, func(f task.Fact, deletes bool, under *task.Condition) {
		if happens(under) && deletes {
			uses = append(uses, Use{Subject(f), timeline.Deletes})
		} else if happens(under) {
			uses = append(uses, Use{Subject(f), timeline.Adds})
		}
	})
	for _, u := range event.Updates {
		if !happens(u.If) {
			continue
		}
		u.Value.Fluents(readFluent)
		if u.Assign {
			uses = append(uses, Use{s.Of(u.Fluent), timeline.Assigns})
		} else {
			uses = append(uses, Use{s.Of(u.Fluent), timeline.Increases})
		}
	}
	return slices.DeleteFunc(uses, func(u Use) bool {
		return int(u.Subject) < len(s.task.Events.Atoms) && s.task.isRecord(task.Fact(u.Subject))
	}).Union(nil)
}

// isRecord reports whether a fact was added by grounding or a relaxation, and so cannot make events interfere.
func (t *Task) isRecord(f task.Fact) bool {
	return int(t.Events.Atoms[f].Predicate) >= len(t.Problem.Domain.Predicates)
}

// Union returns a new footprint with the uses of both. Neither needs to be sorted.
func (f Footprint) Union(other Footprint) Footprint {
	all := slices.Concat(f, other)
	slices.SortFunc(all, func(a, b Use) int { return int(a.Subject - b.Subject) })
	merged := all[:0]
	for _, u := range all {
		if last := len(merged) - 1; last >= 0 && merged[last].Subject == u.Subject {
			merged[last].Access |= u.Access
		} else {
			merged = append(merged, u)
		}
	}
	return merged
}

// Interferes reports whether an event cannot share an instant with those of another footprint.
func (f Footprint) Interferes(other Footprint) bool {
	for len(f) > 0 && len(other) > 0 {
		switch {
		case f[0].Subject < other[0].Subject:
			f = f[1:]
		case f[0].Subject == other[0].Subject && f[0].Access.Interferes(other[0].Access):
			return true
		default:
			other = other[1:]
		}
	}
	return false
}
