package analysis

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/analysis/fold"
)

// Entry is one item of a plan as people read it: a step, a repetition, or a stretch that is left out.
type Entry struct {
	fold.Block
	// steps is the whole plan. If it has times, each of its events counts as a step here.
	steps  []Step
	events []Event
}

// Listing folds the verdict's plan, or its events if it has a Timeline, into about most entries.
// Each break is the index of a step, or of an event, that gets its own.
func (v *Verdict) Listing(most int, breaks ...int) (entries []Entry) {
	entry, keys := Entry{steps: v.Steps}, v.Labels()
	if v.Timeline != nil {
		entry.events = v.Timeline.Events
		entry.steps, keys = v.eventsAsSteps()
	}
	for _, entry.Block = range fold.Shorten(fold.Blocks(keys, breaks...), most, breaks...) {
		entries = append(entries, entry)
	}
	return entries
}

// ListedGoalNeeds returns what makes the goal hold, with links that count as the Listing does.
func (v *Verdict) ListedGoalNeeds() []Link {
	if v.Timeline != nil {
		return v.Timeline.GoalNeeds
	}
	return v.GoalNeeds
}

// Ending says what the goal reads after the plan and what still runs then, in a clause each.
func (v *Verdict) Ending(code Code) []string {
	return slices.DeleteFunc([]string{v.finalValues(code), v.stillRunning(code)}, func(clause string) bool { return clause == "" })
}

// Labelled returns a verdict that has only the labels of a plan's steps, for listing them.
func Labelled(labels []string) *Verdict {
	v := &Verdict{Steps: make([]Step, len(labels))}
	for i, label := range labels {
		v.Steps[i].Label = label
	}
	return v
}

// Step returns the step at an index of the whole plan, such as the start of one of the entry's runs.
func (e Entry) Step(index int) *Step { return &e.steps[index] }

// Place says where in the plan the entry is, as "3" or "3–50002", or by its times.
func (e Entry) Place() string {
	if e.events != nil {
		return e.times()
	}
	return e.Numbers()
}

// Lead is the Place as it stands before the Title: "3." or "at 1.5:".
func (e Entry) Lead() string {
	if e.events != nil {
		return e.where() + ":"
	}
	return e.Place() + "."
}

// where is the Place as a phrase: "steps 3–50002" or "at 1.5".
func (e Entry) where() string {
	if e.events != nil {
		return "at " + e.Place()
	}
	return Plural(e.End-e.Start, "step") + " " + e.Place()
}

// Title says what happens, as "(pump) × 50,000".
func (e Entry) Title(code Code) string {
	return e.Text(func(index int) string { return e.StepTitle(index, code) })
}

// StepTitle spells the step at an index of the whole plan.
func (e Entry) StepTitle(index int, code Code) string {
	if e.events != nil {
		return e.events[index].title(e.steps[index].Label, code)
	}
	return code(e.steps[index].Label)
}

// Uses reports whether the entry names a step of a schema.
func (e Entry) Uses(schema int) bool {
	return slices.ContainsFunc(e.Cycle, func(run fold.Run) bool { return e.steps[run.Start].Schema == schema })
}

// Whole returns the entry as if it were its first step: what differs after it from before it, and what it needs of earlier steps.
func (e Entry) Whole() Step {
	whole := e.steps[e.Start]
	if e.IsSingle() {
		return whole
	}
	whole.Adds, whole.Deletes, whole.Changes, whole.Needs = nil, nil, nil, nil
	var facts []string
	// A fact is added and deleted in turn, so its balance ends as 1, 0 or -1.
	balance, changed, needed := map[string]int{}, map[string]int{}, map[Link]bool{}
	count := func(changing []string, by int) {
		for _, fact := range changing {
			if _, seen := balance[fact]; !seen {
				facts = append(facts, fact)
			}
			balance[fact] += by
		}
	}
	for i := e.Start; i < e.End; i++ {
		step := &e.steps[i]
		count(step.Adds, 1)
		count(step.Deletes, -1)
		for _, change := range step.Changes {
			if at, seen := changed[change.Fluent]; seen {
				whole.Changes[at].To = change.To
			} else {
				changed[change.Fluent], whole.Changes = len(whole.Changes), append(whole.Changes, change)
			}
		}
		for _, link := range step.Needs {
			if link.From <= e.Start && !needed[link] && e.Cycle != nil {
				needed[link], whole.Needs = true, append(whole.Needs, link)
			}
		}
	}
	for _, fact := range facts {
		if balance[fact] > 0 {
			whole.Adds = append(whole.Adds, fact)
		} else if balance[fact] < 0 {
			whole.Deletes = append(whole.Deletes, fact)
		}
	}
	whole.Changes = slices.DeleteFunc(whole.Changes, func(c ValueChange) bool { return c.From.Equal(c.To) })
	return whole
}

// Supplies reports whether the entry is the last to make a fact true, or false, that is among the needs.
func (e Entry) Supplies(needs []Link, fact string, negated bool) bool {
	return slices.ContainsFunc(needs, func(link Link) bool {
		return link.Fact == fact && link.Negated == negated && e.Start < link.From && link.From <= e.End
	})
}

// StepsOf returns the numbers, from 1, of the steps that use a schema.
func (v *Verdict) StepsOf(schema int) (numbers []int) {
	for i := range v.Steps {
		if v.Steps[i].Schema == schema {
			numbers = append(numbers, i+1)
		}
	}
	return numbers
}
