package naive

import (
	"iter"
	"slices"
	"strings"
)

// fact is a predicate followed by objects.
type fact []string

func compareFacts(a, b fact) int { return slices.Compare(a, b) }

// state is a sorted set of facts.
type state []fact

func newState(facts []fact) state {
	slices.SortFunc(facts, compareFacts)
	return slices.CompactFunc(facts, slices.Equal)
}

func (s state) has(f fact) bool {
	_, found := slices.BinarySearchFunc(s, f, compareFacts)
	return found
}

// withPrefix returns the facts that start with the given words.
func (s state) withPrefix(prefix fact) state {
	start, _ := slices.BinarySearchFunc(s, prefix, compareFacts)
	end := start
	for end < len(s) && len(s[end]) >= len(prefix) && slices.Equal(s[end][:len(prefix)], prefix) {
		end++
	}
	return s[start:end]
}

func (s state) String() string {
	var text strings.Builder
	text.Grow(16 * len(s))
	for _, f := range s {
		separator := byte('(')
		for _, word := range f {
			text.WriteByte(separator)
			text.WriteString(word)
			separator = ' '
		}
		text.WriteByte(')')
	}
	return text.String()
}

// binding gives objects to variables. It never changes; nil is the empty one.
type binding struct {
	variable *variable
	object   string
	outer    *binding
}

// value returns the term's object, or "" for a variable that has none.
func (b *binding) value(t term) string {
	for ; b != nil && t.variable != nil; b = b.outer {
		if b.variable == t.variable {
			return b.object
		}
	}
	return t.object
}

func (b *binding) values(variables []*variable) []string {
	objects := make([]string, len(variables))
	for i, v := range variables {
		objects[i] = b.value(term{variable: v})
	}
	return objects
}

func (b *binding) with(variables []*variable, objects []string) *binding {
	for i, v := range variables {
		b = &binding{v, objects[i], b}
	}
	return b
}

func (b *binding) fact(a atom) fact {
	f := append(make(fact, 0, 1+len(a.terms)), a.predicate)
	for _, t := range a.terms {
		f = append(f, b.value(t))
	}
	return f
}

// holds is the meaning of conditions.
func (t *Task) holds(f *formula, s state, b *binding) bool {
	switch f.kind {
	case "and":
		return !slices.ContainsFunc(f.parts, func(part *formula) bool { return !t.holds(part, s, b) })
	case "or":
		return slices.ContainsFunc(f.parts, func(part *formula) bool { return t.holds(part, s, b) })
	case "exists", "none":
		if f.negation != nil {
			return t.holdsForAll(f.variables, f.negation, s, b)
		}
		for range t.solutions(f.variables, f.parts[0], s, b) {
			return f.kind == "exists"
		}
		return f.kind == "none"
	}
	if f.isComparison() {
		return t.compares(f, s, b)
	}
	if f.predicate == "=" {
		return (b.value(f.terms[0]) == b.value(f.terms[1])) == (f.kind == "atom")
	}
	return s.has(b.fact(f.atom)) == (f.kind == "atom")
}

func (t *Task) holdsForAll(variables []*variable, f *formula, s state, b *binding) bool {
	for objects := range t.tuples(variables) {
		if !t.holds(f, s, b.with(variables, objects)) {
			return false
		}
	}
	return true
}

// solutions yields, perhaps more than once, each choice of objects for the variables that makes f true.
func (t *Task) solutions(variables []*variable, f *formula, s state, outer *binding) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		narrow([]*formula{f}, variables, s, outer, func(partial *binding) bool {
			choices := make([][]string, len(variables))
			for i, object := range partial.values(variables) {
				if object == "" {
					choices[i] = t.objectsOf(variables[i].types)
				} else if t.belongs(object, variables[i].types) {
					choices[i] = []string{object}
				}
			}
			for objects := range product(choices) {
				if t.holds(f, s, outer.with(variables, objects)) && !yield(objects) {
					return false
				}
			}
			return true
		})
	}
}

// narrow only saves time. It yields partial bindings, read off the state's facts, such that every
// binding that makes all the goals true extends one of them.
func narrow(goals []*formula, variables []*variable, s state, b *binding, yield func(*binding) bool) bool {
	if len(goals) == 0 || !slices.Contains(b.values(variables), "") {
		return yield(b)
	}
	goal, rest := goals[0], goals[1:]
	switch {
	case goal.kind == "and" || goal.kind == "exists":
		return narrow(slices.Concat(goal.parts, rest), variables, s, b, yield)
	case goal.kind == "or":
		return !slices.ContainsFunc(goal.parts, func(part *formula) bool {
			return !narrow(append([]*formula{part}, rest...), variables, s, b, yield)
		})
	case goal.kind == "atom" && goal.predicate != "=" && !goal.isComparison():
		pattern := append(b.fact(goal.atom), "")
		return !slices.ContainsFunc(s.withPrefix(pattern[:slices.Index(pattern, "")]), func(f fact) bool {
			extended, matches := b.match(goal.terms, f[1:])
			return matches && !narrow(rest, variables, s, extended, yield)
		})
	}
	return narrow(rest, variables, s, b, yield)
}

func (b *binding) match(terms []term, objects []string) (*binding, bool) {
	for i, t := range terms {
		if object := b.value(t); object == "" {
			b = &binding{t.variable, objects[i], b}
		} else if object != objects[i] {
			return nil, false
		}
	}
	return b, true
}

// product yields every way to take one word from each choice.
func product(choices [][]string) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		if len(choices) == 0 {
			yield(nil)
			return
		}
		for prefix := range product(choices[:len(choices)-1]) {
			for _, word := range choices[len(choices)-1] {
				if !yield(append(slices.Clip(prefix), word)) {
					return
				}
			}
		}
	}
}

// derive returns the state of the given basic facts and all that follows from them.
func (t *Task) derive(facts []fact) state {
	s := newState(facts)
	for _, rules := range t.domain.strata {
		for size := -1; len(rules) > 0 && len(s) > size; {
			size = len(s)
			var derived []fact
			for _, r := range rules {
				for objects := range t.solutions(r.parameters, r.body, s, nil) {
					derived = append(derived, append(fact{r.predicate}, objects...))
				}
			}
			s = newState(append(derived, s...))
		}
	}
	return s
}
