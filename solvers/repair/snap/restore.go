package snap

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// IsWatcher reports whether a schema stands for conditions over all.
func (s *Split) IsWatcher(schema int) bool { return s != nil && s.parts[schema].when == model.OverAll }

// TimeOf returns the time that a schema stands for, and whether it is a part of a durative action.
func (s *Split) TimeOf(action *model.Action) (_ model.Time, isDurative bool) {
	if s == nil || action == nil {
		return model.AtStart, false
	}
	p := s.parts[action.Index]
	return p.when, p.action != nil && p.action.Durative != nil
}

// PartAt returns another part of the durative action that a schema is a part of.
func (s *Split) PartAt(action *model.Action, t model.Time) *model.Action {
	return s.Domain.Actions[action.Index+int(t)-int(s.parts[action.Index].when)]
}

// StartOf returns the first part of the model's action with an index.
func (s *Split) StartOf(index int) *model.Action {
	return s.Domain.Actions[slices.IndexFunc(s.parts, func(p part) bool { return p.action.Index == index })]
}

// Tick returns the schema for the timed literals of a problem's n-th time, from 0.
func (s *Split) Tick(n int) *model.Action {
	return s.Domain.Actions[len(s.parts)-len(s.clock.due)+n]
}

// Original returns the action that a schema is a part of, or nil for timed literals.
func (s *Split) Original(action *model.Action) *model.Action { return s.parts[action.Index].action }

// OriginalProblem returns the problem that one of Problems stands for, and nil for nil.
func (s *Split) OriginalProblem(p *model.Problem) *model.Problem {
	for original, untimed := range s.Problems {
		if untimed == p {
			return original
		}
	}
	return nil
}

// RestoreAll returns modifications of Domain as those of the model.
func (s *Split) RestoreAll(modifications []*modify.Modification) []*modify.Modification {
	all := slices.Clone(modifications)
	for i, m := range all {
		if m.Action == nil {
			continue
		}
		all[i] = new(*m)
		all[i].Action, all[i].When, all[i].Effects = s.Original(m.Action), s.parts[m.Action.Index].when, slices.Clone(m.Effects)
		for j, e := range m.Effects {
			if e.Written != nil {
				all[i].Effects[j] = e.Written
			}
		}
	}
	return all
}

// Events spells steps of Domain as the events that they stand for, such as "(drive rover hall lab) [start]".
func (s *Split) Events(steps []string) (events []string) {
	if steps != nil {
		events = []string{}
	}
	for _, step := range steps {
		_, rest, _ := strings.Cut(step, Separator)
		end := strings.IndexAny(rest, " )")
		index, _ := strconv.Atoi(rest[:end]) // addPart has put it there.
		switch p := s.parts[index]; {
		case p.action == nil:
			events = append(events, "[timed literals]")
		case p.when != model.OverAll:
			event := "(" + p.action.Name + rest[end:] + p.action.NamesakeSuffix()
			if p.action.Durative != nil {
				event += " [" + strings.TrimPrefix(p.when.String(), "at ") + "]"
			}
			events = append(events, event)
		}
	}
	return events
}
