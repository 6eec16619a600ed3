// Package words phrases the explanations of proofs in the model's own terms.
package words

import (
	"fmt"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

const listed, longestName = 4, 300

// Literal spells a fact or its negation as PDDL, or in words if PDDL cannot say it.
func Literal(t *task.Task, f task.Fact, negated bool) string {
	if fluent, isRecord := t.ValueRecordedBy(f); isRecord {
		return Valued(fluent, negated)
	}
	name := fmt.Sprint("fact ", f)
	if t.Names != nil {
		name = t.FactName(f)
	}
	// Only a comparison of very many fluents gets that long.
	if len(name) > longestName && t.ComparisonOf(f) != nil {
		name = name[:max(0, strings.LastIndexByte(name[:longestName], ' '))] + " …)"
	}
	if negated {
		return "(not " + name + ")"
	}
	return name
}

// Valued is the literal that a fluent has a value.
func Valued(fluent string, negated bool) string {
	if negated {
		return "no value for " + fluent
	}
	return "a value for " + fluent
}

// NeverValued says that a fluent stays undefined.
func NeverValued(fluent string) string { return fluent + " never has a value" }

// List joins count items as "a, b and c", and cuts a long list short.
func List(count int, item func(i int) string) string {
	var items []string
	for i := range min(count, listed) {
		items = append(items, item(i))
	}
	if count > listed {
		items = append(items, fmt.Sprintf("%d more", count-listed))
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// Facts is List for facts.
func Facts(t *task.Task, facts []task.Fact) string {
	return List(len(facts), func(i int) string { return Literal(t, facts[i], false) })
}

// Never says that count literals do not all hold in any reachable state.
func Never(count int, literal func(i int) string) string {
	if count == 1 {
		return literal(0) + " never holds"
	}
	return List(count, literal) + " never hold together"
}

// Cases extends the explanation for one way to meet the goal to all, if there are several.
func Cases(first string, several bool) string {
	const others = "; the other ways to meet the goal are ruled out too"
	if several && !strings.HasSuffix(first, others) {
		return first + others
	}
	return first
}
