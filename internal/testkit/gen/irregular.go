package gen

import (
	"regexp"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

var (
	effectPart  = regexp.MustCompile(`\n *:effect .*\)\n`)
	initSection = regexp.MustCompile(`\(:init .*\n`)
	fact        = regexp.MustCompile(`\([^()]*\)`)
)

// Irregular gives a model, before it is scrambled, what is valid but rare: variables named after the
// types, actions without an effect, and initial facts that are repeated, nested, denied or in several
// sections. The meaning may change.
func Irregular(t *rapid.T, model Model) Model {
	d := drawDice(t)
	names := []string{"?b", "?base", "?s", "?o", "?x", "?y", "?b1", "?sub"}
	d.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	var pairs []string
	for i, old := range []string{"?x0", "?x1", "?v00", "?v10", "?v20", "?v30"} {
		pairs = append(pairs, old, names[i])
	}
	irregular := Model{Domain: effectPart.ReplaceAllStringFunc(strings.NewReplacer(pairs...).Replace(model.Domain), func(part string) string {
		if d.chance(15) && strings.Count(part, ")") == strings.Count(part, "(")+1 {
			return ")\n"
		}
		return part
	})}
	facts := fact.FindAllString(strings.Join(initSection.FindAllString(strings.Join(slices.Concat(model.Flaws, model.Kept), ""), -1), ""), -1)
	spread := func(problems []string) (changed []string) {
		for _, text := range problems {
			changed = append(changed, initSection.ReplaceAllStringFunc(text, func(section string) string { return d.spreadInit(section, facts) }))
		}
		return changed
	}
	irregular.Flaws, irregular.Kept = spread(model.Flaws), spread(model.Kept)
	return irregular
}

// spreadInit rewrites an :init section, which may deny those of the other facts that it lacks.
func (d dice) spreadInit(section string, others []string) string {
	own := fact.FindAllString(section, -1)
	items := append(slices.Clone(own), repeat(d.IntN(3), func() string { return pick(d, own) })...)
	for _, other := range without(others, own) {
		items = append(items, list("not", other))
	}
	d.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	text := "(:init"
	for _, item := range items {
		if d.chance(15) {
			item = list("and", item, pick(d, own))
		}
		text += pick(d, []string{" ", " ", "\n    ", "\n    ", " ; granted\n    ", " ; shield: noted\n    ", ")\n  (:init "}) + item
	}
	return text + pick(d, []string{")\n", "\n  )\n", ") ; at first\n"})
}
