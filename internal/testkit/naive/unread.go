package naive

import "slices"

// unread returns the first words of the value facts of functions that change but that no condition or
// divisor reads, not even through other functions. Such is a cost. Only whether they are defined can matter.
func (t *Task) unread() (unread []string) {
	if len(t.domain.changed) == 0 {
		return nil
	}
	read := readSet{}
	read.add(t.goal.fluents())
	for _, e := range t.edits {
		read.add(e.literal.fluents())
	}
	for _, r := range slices.Concat(t.domain.strata...) {
		read.add(r.body.fluents())
	}
	for size := -1; len(read) > size; {
		size = len(read)
		for _, a := range t.domain.parts() {
			read.add(a.precondition.fluents())
			read.addEffect(a.effect)
		}
	}
	for name := range t.domain.changed {
		if !read[name] {
			unread = append(unread, "="+name)
		}
	}
	return unread
}

// readSet names the functions whose values matter.
type readSet map[string]bool

func (read readSet) add(fluents []atom) {
	for _, fluent := range fluents {
		read[fluent.predicate] = true
	}
}

func (read readSet) addEffect(e *effect) {
	for _, condition := range []*formula{e.condition, e.throughout} {
		if condition != nil {
			read.add(condition.fluents())
		}
	}
	switch {
	case e.amount == nil:
	// Beside a value that is read, a divisor may be 0 and two assignments may disagree.
	case read[e.predicate] || e.kind == "scale-down" || e.kind == "assign":
		read.add(fluents(e.amount))
	default:
		read.addDivisors(e.amount)
	}
	for _, part := range e.parts {
		read.addEffect(part)
	}
}

func (read readSet) addDivisors(a *amount) {
	for i, operand := range a.operands {
		read.addDivisors(operand)
		if a.predicate == "/" && i > 0 {
			read.add(fluents(operand))
		}
	}
}

// identity returns a function that gives states one text if they differ only in values that nothing reads.
func (t *Task) identity() func(state) string {
	unread := t.unread()
	if len(unread) == 0 {
		return state.String
	}
	return func(s state) string {
		s = slices.DeleteFunc(slices.Clone(s), func(f fact) bool { return f[0] == "=total-cost" && slices.Contains(unread, f[0]) })
		for i, f := range s {
			if slices.Contains(unread, f[0]) {
				s[i] = f[:len(f)-1]
			}
		}
		return s.String()
	}
}
