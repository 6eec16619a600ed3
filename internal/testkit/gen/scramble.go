package gen

import (
	"regexp"
	"strings"

	"pgregory.net/rapid"
)

var (
	requirements      = regexp.MustCompile(`\(:requirements[^()]*\)`)
	emptyPrecondition = regexp.MustCompile(`:precondition \(and\)`)
	emptyParameters   = regexp.MustCompile(`:parameters \(\)`)
	loneLiteral       = regexp.MustCompile(`\(and (\([^()]*\)|\(not \([^()]*\)\))\)`)
	token             = regexp.MustCompile(`;.*|[()]|[^\s()]+|\s+`)
)

// Scramble returns a model that means the same but is laid out as people do: other case, comments,
// tabs and line ends, lone literals without "and", and empty or optional parts left out.
func Scramble(t *rapid.T, model Model) Model {
	d := drawDice(t)
	all := func(texts []string) (scrambled []string) {
		for _, text := range texts {
			scrambled = append(scrambled, d.scramble(text))
		}
		return scrambled
	}
	return Model{d.scramble(model.Domain), all(model.Flaws), all(model.Kept)}
}

func (d dice) scramble(text string) string {
	rewrite := func(pattern *regexp.Regexp, templates ...string) {
		text = pattern.ReplaceAllStringFunc(text, func(match string) string {
			return pattern.ReplaceAllString(match, pick(d, templates))
		})
	}
	rewrite(requirements, "$0", "$0", "", "(:requirements :strips)")
	rewrite(emptyPrecondition, "$0", "", "", ":precondition ()")
	rewrite(emptyParameters, "$0", "")
	rewrite(loneLiteral, "$0", "$1", "$1", "(and (and) $0)")
	noise, shouting := pick(d, []int{0, 5, 25}), pick(d, []int{0, 20, 100})
	text = token.ReplaceAllStringFunc(text, func(word string) string {
		switch {
		case word == " " && d.chance(noise):
			return d.gap()
		case word == ")" && d.chance(noise):
			return d.gap() + word
		case d.chance(shouting):
			return strings.ToUpper(word)
		}
		return word
	})
	if d.chance(30) {
		text = strings.ReplaceAll(text, "  ", "\t")
	}
	if d.chance(30) {
		text = strings.TrimSuffix(text, "\n")
	}
	if d.chance(30) {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text
}

func (d dice) gap() string {
	return pick(d, []string{"\t", "   ", "\n", "\n      ", " ; a note (\n    ", ";; café 𝒳 :effect )\n"})
}
