package task

import "slices"

// Condition is a conjunction of facts, negated facts and disjunctions. The zero
// value always holds, and an empty disjunction never does.
type Condition struct {
	True, False []Fact
	Any         [][]Condition
}

// Never returns a condition that holds in no state.
func Never() Condition { return Condition{Any: [][]Condition{nil}} }

// IsEmpty reports whether c demands nothing.
func (c *Condition) IsEmpty() bool { return len(c.True)+len(c.False)+len(c.Any) == 0 }

// Holds evaluates c in a state.
func (c *Condition) Holds(s State) bool {
	for _, f := range c.True {
		if !s[f] {
			return false
		}
	}
	for _, f := range c.False {
		if s[f] {
			return false
		}
	}
	for _, options := range c.Any {
		if !slices.ContainsFunc(options, func(option Condition) bool { return option.Holds(s) }) {
			return false
		}
	}
	return true
}

// Literals calls visit for each fact that c reads, at any depth.
func (c *Condition) Literals(visit func(f Fact, negated bool)) {
	for _, f := range c.True {
		visit(f, false)
	}
	for _, f := range c.False {
		visit(f, true)
	}
	for _, options := range c.Any {
		for i := range options {
			options[i].Literals(visit)
		}
	}
}

// And returns the conjunction of c and other, and changes neither.
func (c *Condition) And(other Condition) Condition {
	return Condition{
		True:  append(slices.Clip(c.True), other.True...),
		False: append(slices.Clip(c.False), other.False...),
		Any:   append(slices.Clip(c.Any), other.Any...),
	}
}

// Negated returns the condition that holds exactly where c does not.
func (c *Condition) Negated() Condition {
	var options []Condition
	for i := range c.True {
		options = append(options, Condition{False: c.True[i : i+1 : i+1]})
	}
	for i := range c.False {
		options = append(options, Condition{True: c.False[i : i+1 : i+1]})
	}
	for _, disjunction := range c.Any {
		options = append(options, NoneOf(disjunction))
	}
	if len(options) == 1 {
		return options[0]
	}
	return Condition{Any: [][]Condition{options}}
}

// NoneOf returns the condition that holds exactly where no option does.
func NoneOf(options []Condition) (c Condition) {
	for i := range options {
		not := options[i].Negated()
		c.True, c.False, c.Any = append(c.True, not.True...), append(c.False, not.False...), append(c.Any, not.Any...)
	}
	return c
}
