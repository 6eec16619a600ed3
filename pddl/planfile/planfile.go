// Package planfile reads a sequential plan, as planners and VAL write it:
//
//	; cost = 2
//	0: (enter ann invoice)
//	1.000: (PAY bob invoice) [1.000] ; outcome 2
//
// Step numbers and times may be missing. If every step has one, they give the order.
// "outcome" picks the branches of an action's oneof effects, and "definition" one of
// several actions that share a name. For a problem with time, each step needs its
// time, and each durative one its duration.
package planfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Step is an instance of an action.
type Step struct {
	source.Span
	Action    *model.Action
	Arguments []*model.Object
	// Outcome is as in task.OutcomeName.
	Outcome string
	// Time and Duration are read only for a problem with time.
	Time, Duration number.Value
	// time is negative if the step has none.
	time float64
	// suffix is the action's StepSuffix.
	suffix string
}

// Label spells the step as task.StepName does.
func (s *Step) Label() string {
	label := model.Call(s.Action.Name, model.Names(s.Arguments)...) + s.suffix
	if s.Outcome != "" {
		label += " [outcome " + s.Outcome + "]"
	}
	return label
}

// Error is what is wrong at a place of a plan file.
type Error struct {
	source.Span
	Message string
}

var (
	linePattern       = regexp.MustCompile(`[^\r\n]+`)
	stepPattern       = regexp.MustCompile(`(?i)^\s*(?:(?:step\s+)?(\d+(?:\.\d+)?)\s*[:.)]?\s*)?(\([^();]*\))(?:\s*\[[^\];]*\])*`)
	outcomePattern    = regexp.MustCompile(`(?i)[;\[]\s*outcome\s+(\d+(?:\.\d+)*)\s*(?:$|[;\]])`)
	definitionPattern = regexp.MustCompile(`(?i)[;\[]\s*definition\s+(\d+)\s*(?:$|[;\]])`)
)

// Read returns a plan for a problem without errors, or the plan's first error.
func Read(text string, p *model.Problem) ([]Step, *Error) {
	var steps []Step
	for _, line := range linePattern.FindAllStringIndex(text, -1) {
		for start, end := line[0], line[1]; !isRemark(text[start:end]); {
			rest := text[start:end]
			match := stepPattern.FindStringSubmatchIndex(rest)
			if match == nil {
				return nil, &Error{source.Span{Start: start, End: end}, "expected a step such as (name argument…), or a comment"}
			}
			notes := rest[match[5]:match[1]]
			if isRemark(rest[match[1]:]) {
				notes = rest[match[5]:]
			}
			step := Step{Span: source.Span{Start: start + match[4], End: start + match[5]}, time: -1}
			if match[2] >= 0 {
				step.time, _ = strconv.ParseFloat(rest[match[2]:match[3]], 64) // Too many digits give infinity.
			}
			if message := step.resolve(p, rest[match[4]+1:match[5]-1], notes); message != "" {
				return nil, &Error{step.Span, message}
			}
			if message := step.readTimes(p, rest, match); message != "" {
				return nil, &Error{step.Span, message}
			}
			steps, start = append(steps, step), start+match[1]
		}
	}
	if !slices.ContainsFunc(steps, func(s Step) bool { return s.time < 0 }) {
		slices.SortStableFunc(steps, func(a, b Step) int { return cmp.Or(a.Time.Cmp(b.Time), cmp.Compare(a.time, b.time)) })
	}
	return steps, nil
}

func isRemark(text string) bool {
	text = strings.TrimFunc(text, syntax.IsSpace)
	return text == "" || text[0] == ';'
}

// resolve finds what a step names, or says why it cannot.
func (s *Step) resolve(p *model.Problem, call, notes string) (message string) {
	words := strings.FieldsFunc(call, syntax.IsSpace)
	if len(words) == 0 {
		return "the step names no action"
	}
	actions := p.Domain.ActionsNamed(words[0])
	if len(actions) == 0 {
		return unknown("action", words[0], model.Names(p.Domain.Actions))
	}
	for _, word := range words[1:] {
		if p.Object(word) == nil {
			return unknown("object", word, model.Names(p.Objects))
		}
		s.Arguments = append(s.Arguments, p.Object(word))
	}
	if match := definitionPattern.FindStringSubmatch(notes); match != nil && len(actions) > 1 {
		number, _ := strconv.Atoi(match[1]) // Too many digits give a number that no action has.
		if number < 1 || number > len(actions) {
			return fmt.Sprintf("%s has only %d definitions", words[0], len(actions))
		}
		actions = actions[number-1 : number]
	}
	fitting := slices.DeleteFunc(slices.Clone(actions), func(a *model.Action) bool {
		return !slices.EqualFunc(a.Parameters, s.Arguments, func(v *model.Variable, o *model.Object) bool { return v.Types.Holds(o) })
	})
	switch {
	case len(fitting) == 0:
		return "the arguments do not fit " + model.Signature(actions[0].Name, actions[0].Parameters)
	case len(fitting) > 1:
		return fmt.Sprintf("several actions are named %s; say which is meant, as in \"; definition %d\"", words[0], fitting[0].Namesake)
	}
	s.Action, s.suffix = fitting[0], p.Domain.StepSuffix(fitting[0])
	hasOutcomes := s.Action.Effect.Has(model.OneOf)
	if match := outcomePattern.FindStringSubmatch(notes); match != nil && hasOutcomes {
		s.Outcome = match[1]
	} else if hasOutcomes {
		return fmt.Sprintf("%s has several outcomes; say which is meant, as in \"; outcome 1\"", s.Action.Name)
	}
	return ""
}

func unknown(what, name string, known []string) string {
	message := fmt.Sprintf("there is no %s %s", what, name)
	if nearest := model.Nearest(name, known); nearest != "" {
		message += "; did you mean " + nearest + "?"
	}
	return message
}
