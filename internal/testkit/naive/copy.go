package naive

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// WithCopy returns the task with one more object like the original, and that object's name: "ann-2",
// or the next that is free. Each initial fact or value that names the original is repeated with the
// copy in all its places, but for the facts in leftOut, such as "(holds ann-2 key)". The goal stays.
func (t *Task) WithCopy(original string, leftOut ...string) (larger *Task, name string, err error) {
	defer catch(&err)
	original = strings.ToLower(original)
	if t.typesOf[original] == nil {
		fail("there is no object %q", original)
	}
	name = original
	for n := 2; t.typesOf[name] != nil; n++ {
		name = fmt.Sprint(original, "-", n)
	}
	copied := *t
	copied.objects = append(slices.Clip(t.objects), name)
	copied.typesOf = maps.Clone(t.typesOf)
	copied.typesOf[name] = t.typesOf[original]
	copied.values = maps.Clone(t.values)
	for text, value := range t.values {
		copied.values[parenthesize(readFact(text).replacing(original, name)...)] = value
	}
	var repeated []fact
	for _, f := range t.basic(t.init) {
		if slices.Contains(f[1:], original) {
			repeated = append(repeated, f.replacing(original, name))
		}
	}
	for _, text := range leftOut {
		at := slices.IndexFunc(repeated, func(f fact) bool { return slices.Equal(f, readFact(text)) })
		if at < 0 {
			fail("%s is no initial fact of %s", text, name)
		}
		repeated = slices.Delete(repeated, at, at+1)
	}
	copied.init = copied.derive(append(t.basic(t.init), repeated...))
	return &copied, name, nil
}

func readFact(text string) fact { return words(read(text).at(0).items) }

func (f fact) replacing(object, by string) fact {
	replaced := slices.Clone(f)
	for i := 1; i < len(f); i++ {
		if f[i] == object {
			replaced[i] = by
		}
	}
	return replaced
}
