package analysis

import (
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Plural returns a noun in the form that goes with a number.
func Plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// Count returns a number with its noun, as in "3 steps".
func Count(n int, noun string) string { return strconv.Itoa(n) + " " + Plural(n, noun) }

// describe names symbols, as in "kept goals a, b and c".
func describe[S model.Symbol](noun string, symbols []S) string {
	return list(noun, model.Names(symbols))
}

// list is describe for plain names.
func list(noun string, names []string) string {
	return Plural(max(1, len(names)), noun) + " " + join(names)
}

// join writes "a, b and c", and cuts a long list short.
func join(names []string) string {
	const maxNamed = 8
	if len(names) > maxNamed {
		names = append(names[:maxNamed-1:maxNamed-1], strconv.Itoa(len(names)-maxNamed+1)+" more")
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}
