package task

import (
	"fmt"
	"slices"
	"sync"

	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Fluent indexes Numbers.Fluents.
type Fluent int32

// Numbers is the numeric part of a task, besides the updates of its actions.
//
// Each comparison is a fact whose truth is computed from the values, so conditions
// keep their shape. The fact is true where both sides are defined and compare as
// stated, and false elsewhere. The model's (not (< x 4)) is therefore the fact
// (>= x 4) in Condition.True, whereas (< x 4) in Condition.False also holds where
// x is undefined. Such a fact is not in Task.Init and in no effect or head of a rule.
type Numbers struct {
	// Fluents names each fluent. Atom.Predicate indexes Names.Functions.
	Fluents []Atom
	// Init has a value for each fluent, which may be undefined.
	Init []number.Value
	// Comparisons is sorted by Fact.
	Comparisons []Comparison

	indexed sync.Once
	readers [][]int32
}

// Comparator is how the left side of a comparison relates to the right.
type Comparator uint8

// The comparators.
const (
	Less Comparator = iota
	AtMost
	Equal
	AtLeast
	Greater
	Unequal
)

// Accepts reports whether the comparator holds where left minus right has a sign.
func (c Comparator) Accepts(sign int) bool {
	switch c {
	case Less:
		return sign < 0
	case AtMost:
		return sign <= 0
	case Equal:
		return sign == 0
	case AtLeast:
		return sign >= 0
	case Greater:
		return sign > 0
	case Unequal:
		return sign != 0
	}
	panic(fmt.Sprintf("no case for comparator %d", c))
}

// Negated returns the comparator that holds of two numbers exactly where c does not.
func (c Comparator) Negated() Comparator {
	return [...]Comparator{Less: AtLeast, AtMost: Greater, Equal: Unequal, AtLeast: Less, Greater: AtMost, Unequal: Equal}[c]
}

// Mirrored returns the comparator that says the same once the two sides are swapped.
func (c Comparator) Mirrored() Comparator {
	return [...]Comparator{Less: Greater, AtMost: AtLeast, Equal: Equal, AtLeast: AtMost, Greater: Less, Unequal: Unequal}[c]
}

// Spell writes a comparison of two sides as PDDL.
func (c Comparator) Spell(left, right string) string {
	if c == Unequal {
		return "(not " + Equal.Spell(left, right) + ")"
	}
	symbol := [...]string{Less: "<", AtMost: "<=", Equal: "=", AtLeast: ">=", Greater: ">"}[c]
	return "(" + symbol + " " + left + " " + right + ")"
}

// Comparison gives a fact its truth.
type Comparison struct {
	Fact        Fact
	Comparator  Comparator
	Left, Right *Expr
}

// Holds evaluates the comparison.
func (c *Comparison) Holds(values []number.Value) bool {
	left, right := c.Left.Evaluate(values), c.Right.Evaluate(values)
	return left.IsDefined() && right.IsDefined() && c.Comparator.Accepts(left.Cmp(right))
}

// Linear returns the left side minus the right, if that is linear.
func (c *Comparison) Linear() (Linear, bool) {
	return (&Expr{Operator: Subtract, Left: c.Left, Right: c.Right}).Linear()
}

// Fluents calls visit for each fluent that the comparison reads, perhaps more than once.
func (c *Comparison) Fluents(visit func(Fluent)) {
	c.Left.Fluents(visit)
	c.Right.Fluents(visit)
}

// Update is a numeric effect. All of an action's updates read the state before it.
// Increases of one fluent add up. A decrease is a negative increase, and scaling an assignment.
//
// Whoever builds an action must make its precondition imply that each update which
// takes place gives a defined value, and that no other takes place with an assignment to the
// same fluent. So the precondition alone says whether an action can run, and a
// value that is defined stays so.
type Update struct {
	// If is nil for an update that always takes place.
	If     *Condition
	Fluent Fluent
	// Assign says that Value replaces the fluent's value. Otherwise it is added to it.
	Assign bool
	Value  *Expr
}

// ComparisonOf returns the comparison behind a fact, or nil if it is another kind of fact.
func (t *Task) ComparisonOf(f Fact) *Comparison {
	if t.Numbers == nil {
		return nil
	}
	at, found := slices.BinarySearchFunc(t.Numbers.Comparisons, f, func(c Comparison, f Fact) int { return int(c.Fact - f) })
	if !found {
		return nil
	}
	return &t.Numbers.Comparisons[at]
}

// Readers returns the comparisons that read a fluent, as ascending indexes into Comparisons.
func (n *Numbers) Readers(x Fluent) []int32 {
	n.indexed.Do(func() {
		n.readers = make([][]int32, len(n.Fluents))
		for i := range int32(len(n.Comparisons)) {
			n.Comparisons[i].Fluents(func(read Fluent) {
				if list := n.readers[read]; len(list) == 0 || list[len(list)-1] != i {
					n.readers[read] = append(list, i)
				}
			})
		}
	})
	return n.readers[x]
}

// FluentName returns a fluent as PDDL, such as "(fuel truck)".
func (t *Task) FluentName(x Fluent) string {
	if t.Names == nil {
		return fmt.Sprintf("(x%d)", x)
	}
	atom := t.Numbers.Fluents[x]
	return t.Names.call(t.Names.Functions[atom.Predicate], atom.Args)
}
