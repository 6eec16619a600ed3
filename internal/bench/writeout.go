package bench

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

var manyDirective = regexp.MustCompile(`(?m)^; shield: many (.*)$`)

// writeOut returns a problem with n copies of each object that its "many" directive names, and without the directive.
func writeOut(problem string, n int) string {
	copies := map[string][]string{}
	for _, name := range strings.Fields(manyDirective.FindStringSubmatch(problem)[1]) {
		copies[name] = []string{name}
		for i := 2; i <= n; i++ {
			copies[name] = append(copies[name], fmt.Sprintf("%s-%d", name, i))
		}
	}
	var sections []string
	for _, section := range syntax.Parse(problem).Nodes[0].Children {
		parts := []string{section.Head()}
		switch section.Head() {
		case ":objects":
			for i, word := range section.Rest() {
				if isType := section.Child(i).Text == "-"; isType || copies[word.Text] == nil {
					parts = append(parts, word.Text)
				} else {
					parts = append(parts, copies[word.Text]...)
				}
			}
		case ":init":
			for _, fact := range section.Rest() {
				parts = append(parts, copyFact(strings.Fields(strings.Trim(fact.String(), "()")), 1, copies)...)
			}
		default:
			sections = append(sections, section.String())
			continue
		}
		sections = append(sections, "("+strings.Join(parts, " ")+")")
	}
	return "(" + strings.Join(sections, "\n  ") + ")\n"
}

// copyFact repeats a fact for each choice of a copy for each distinct object from a place on.
func copyFact(words []string, from int, copies map[string][]string) (facts []string) {
	if from == len(words) {
		return []string{"(" + strings.Join(words, " ") + ")"}
	}
	original := words[from]
	if copies[original] == nil || slices.Contains(words[1:from], original) {
		return copyFact(words, from+1, copies)
	}
	for _, name := range copies[original] {
		chosen := slices.Clone(words)
		for i := from; i < len(words); i++ {
			if words[i] == original {
				chosen[i] = name
			}
		}
		facts = append(facts, copyFact(chosen, from+1, copies)...)
	}
	return facts
}
