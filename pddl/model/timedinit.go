package model

import (
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// TimedLiteral is a fact that a problem adds or deletes at a time. Its predicate
// may still be Static, which speaks only of the domain.
type TimedLiteral struct {
	Time    *big.Rat
	Atom    Atom
	Negated bool
	// Node is the (at TIME …) that holds it, perhaps with others.
	Node *syntax.Node
}

func (l TimedLiteral) String() string {
	literal := l.Atom.String()
	if l.Negated {
		literal = Call("not", literal)
	}
	return Call("at", FormatNumber(l.Time), literal)
}

// TimedValue is a value that a problem assigns at a time. Its function may still be Static.
type TimedValue struct {
	Time  *big.Rat
	Value Value
	Node  *syntax.Node
}

func (v TimedValue) String() string { return Call("at", FormatNumber(v.Time), v.Value.String()) }

// isTimedFact tells (at 10 (p)) from an atom of a predicate named "at".
func isTimedFact(n *syntax.Node) bool {
	return n.Head() == "at" && len(n.Children) > 2 && n.Child(2).IsList()
}

func (c *checker) checkTimedFacts(p *Problem, timed *syntax.Node) {
	c.need(":timed-initial-literals", timed.Child(0).Span)
	c.keywords(timed.Child(0))
	time := new(big.Rat)
	if word := timed.Child(1); !isNumber(word) {
		c.Errorf(word.Span, CodeSyntax, "expected a time such as 10 or 2.5")
	} else if time = c.number(word); time.Sign() < 0 {
		c.Errorf(word.Span, CodeSyntax, "a time cannot be negative")
	}
	var read func(facts []*syntax.Node)
	read = func(facts []*syntax.Node) {
		for _, n := range facts {
			switch isNegated := n.Head() == "not" && len(n.Children) == 2; {
			case n.Head() == "and":
				read(n.Rest())
			case n.Head() == "=" && len(n.Children) == 3:
				if value, ok := c.value(n); ok {
					c.note(timed.Span, TimedValues)
					c.unit.ReadsCost = c.unit.ReadsCost || value.Function.IsTotalCost()
					p.TimedValues = append(p.TimedValues, TimedValue{time, value, timed})
				}
			default:
				if isNegated {
					n = n.Child(1)
				}
				if atom, ok := c.basicAtom(n, ":init"); ok {
					c.note(timed.Span, TimedLiterals)
					p.TimedLiterals = append(p.TimedLiterals, TimedLiteral{time, atom, isNegated, timed})
				}
			}
		}
	}
	read(timed.Children[2:])
}

// reportTimedContradictions finds a fact or a fluent that is set in two ways at one time.
func (c *checker) reportTimedContradictions(p *Problem) {
	first := map[[2]string]string{}
	set := func(time *big.Rat, subject, change string, n *syntax.Node) {
		key := [2]string{time.RatString(), subject}
		if earlier, isSet := first[key]; !isSet {
			first[key] = change
		} else if earlier != change && isNumber(n.Child(1)) {
			c.Errorf(n.Span, CodeContradiction, "this contradicts %s", earlier)
		}
	}
	for _, literal := range p.TimedLiterals {
		set(literal.Time, literal.Atom.String(), literal.String(), literal.Node)
	}
	for _, value := range p.TimedValues {
		set(value.Time, "="+value.Value.Fluent.String(), value.String(), value.Node)
	}
}

// SetsLater reports whether a timed literal or a timed value sets a predicate or a function.
func (p *Problem) SetsLater(symbol Symbol) bool {
	return slices.ContainsFunc(p.TimedLiterals, func(l TimedLiteral) bool { return l.Atom.Predicate == symbol }) ||
		slices.ContainsFunc(p.TimedValues, func(v TimedValue) bool { return v.Value.Function == symbol })
}
