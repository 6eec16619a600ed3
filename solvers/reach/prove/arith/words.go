package arith

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

// maxSpelt is how many terms of a sum are written out.
const maxSpelt = 8

// Name spells a variable in the model's terms.
func (s *System) Name(v Var) string {
	c := s.Compound(v)
	if c == nil {
		switch from := s.sources[v]; {
		case from.fact != noFact:
			return words.Literal(s.Task, from.fact, false)
		case v < s.Facts:
			return words.Valued(s.Task.FluentName(from.fluent), false)
		default:
			return s.Task.FluentName(from.fluent)
		}
	}
	switch c.Kind {
	case Product:
		names := make([]string, len(c.Factors))
		for i, factor := range c.Factors {
			names[i] = s.Name(factor)
		}
		return strings.ReplaceAll(strings.Join(names, " * "), " * 1 / ", " / ")
	case Inverse:
		return "1 / " + s.bracket(c.Of)
	case Bracket:
		return s.bracket(c.Of)
	case Choice:
	}
	panic("arith: a choice has no name")
}

func (s *System) bracket(sum Sum) string {
	text := s.Spell(sum.Terms)
	switch {
	case sum.Constant.Sign() > 0:
		text += " + " + sum.Constant.String()
	case sum.Constant.Sign() < 0:
		text += " - " + sum.Constant.Neg().String()
	case len(sum.Terms) == 1 && sum.Terms[0].Factor.Equal(one) && sum.Terms[0].Var < s.Vars:
		return text
	}
	return "[" + text + "]"
}

// Spell writes terms as "(a) + 2 * (b) - (c)", the positive ones first. It cuts a long sum short.
func (s *System) Spell(terms linear.Terms) string {
	var text strings.Builder
	spelt := 0
	for _, sign := range []int{1, -1} {
		for _, term := range terms {
			if term.Factor.Sign() != sign || spelt == maxSpelt {
				continue
			}
			switch {
			case sign < 0 && spelt == 0:
				text.WriteString("-")
			case sign < 0:
				text.WriteString(" - ")
			case spelt > 0:
				text.WriteString(" + ")
			}
			if size := term.Factor.Abs(); !size.Equal(one) {
				text.WriteString(size.String() + " * ")
			}
			text.WriteString(s.Name(term.Var))
			spelt++
		}
	}
	if spelt < len(terms) {
		fmt.Fprintf(&text, " + … (%d terms in all)", len(terms))
	}
	return text.String()
}

// upright returns the terms of a form, negated if most are negative.
func (s *System) upright(f Form) (terms linear.Terms, negated bool) {
	balance := f.Side().Sign()
	for _, term := range s.Terms(f) {
		balance += 2 * term.Factor.Sign()
	}
	if balance < 0 {
		return s.Terms(f.Negated()), true
	}
	return s.Terms(f), false
}

// balance spells "a form compares with a bound" as two sides, scaled and turned to read well:
// -2x + 2y ≥ 0 becomes x and y, turned. Facts count as 1, so a fluent among them sets the scale.
func (s *System) balance(f Form, bound number.Value) (left, right string, turned bool) {
	terms, turned := s.upright(f)
	if turned {
		bound = bound.Neg()
	}
	if last := terms[len(terms)-1]; terms[0].Var < s.Facts && last.Var >= s.Facts {
		terms, bound, turned = terms.Times(one.Div(last.Factor)), bound.Div(last.Factor), turned != (last.Factor.Sign() < 0)
	}
	positive := slices.DeleteFunc(slices.Clone(terms), func(term linear.Term) bool { return term.Factor.Sign() < 0 })
	if !bound.IsZero() || len(positive) == len(terms) || len(positive) == 0 {
		return s.Spell(terms), bound.String(), turned
	}
	return s.Spell(positive), s.Spell(positive.Plus(minusOne, terms)), turned
}

// Always says that a constraint holds in every reachable state.
func (s *System) Always(k Constraint) string {
	if v := Var(k.Form / 2); v < s.Facts {
		return s.Never(Cube{s.Not(k)})
	}
	left, right, turned := s.balance(k.Form, k.Bound)
	switch {
	case turned && k.Strict:
		return left + " is always below " + right
	case turned:
		return left + " is never above " + right
	case k.Strict:
		return left + " is always above " + right
	}
	return left + " is never below " + right
}

// Constant says that a form has the same value in every reachable state.
func (s *System) Constant(f Form) string {
	left, right, _ := s.balance(f, s.Evaluate(s.Terms(f), s.Init))
	return left + " is always " + right + s.caveat(s.Terms(f))
}

// caveat tells how a claim about terms is meant while one of their fluents has no value yet.
func (s *System) caveat(terms linear.Terms) (text string) {
	s.Reads(terms, func(v Var) {
		if v >= s.Facts && !s.Task.Numbers.Init[s.sources[v].fluent].IsDefined() {
			text = " (counting no value as 0)"
		}
	})
	return text
}

// Periodic says that a form changes only by multiples of a number.
func (s *System) Periodic(f Form, spacing number.Value) string {
	terms, _ := s.upright(f)
	return fmt.Sprintf("%s starts at %v and changes only by multiples of %v", s.Spell(terms), s.Evaluate(terms, s.Init), spacing) + s.caveat(terms)
}

// phrase spells a constraint as a literal or an inequality.
func (s *System) phrase(k Constraint) string {
	if v := Var(k.Form / 2); v < s.Facts {
		from, negated := s.sources[v], k.Form != FormOf(v)
		if from.fact != noFact {
			return words.Literal(s.Task, from.fact, negated)
		}
		return words.Valued(s.Task.FluentName(from.fluent), negated)
	}
	left, right, turned := s.balance(k.Form, k.Bound)
	symbol := ">"
	if turned {
		symbol = "<"
	}
	if !k.Strict {
		symbol += "="
	}
	return left + " " + symbol + " " + right
}

// MaxTold is how many cubes Inductive spells.
const MaxTold = 3

// Inductive says that no action leads into any of count cubes, given the first ones and perhaps an invariant that helps.
func (s *System) Inductive(first []Cube, count int, helper string) string {
	var told []string
	for _, c := range first[:min(len(first), MaxTold)] {
		told = append(told, s.Never(c))
	}
	more := count - len(told)
	if helper != "" {
		told = append(told, helper)
	}
	if more > 0 {
		told = append(told, fmt.Sprintf("and %d more", more))
	}
	return "every action keeps this true: " + strings.Join(told, "; ")
}

// Never says that a cube holds in no reachable state.
func (s *System) Never(c Cube) string {
	if len(c) != 1 {
		return words.Never(len(c), func(i int) string { return s.phrase(c[i]) })
	}
	v := Var(c[0].Form / 2)
	if v >= s.Facts {
		return s.Always(s.Not(c[0]))
	}
	switch from := s.sources[v]; {
	case c[0].Form != FormOf(v):
	case from.fact == noFact:
		return words.NeverValued(s.Task.FluentName(from.fluent))
	default:
		if fluent, isRecord := s.Task.ValueRecordedBy(from.fact); isRecord {
			return words.NeverValued(fluent)
		}
	}
	return s.phrase(c[0]) + " never holds"
}

// Unmet says why no way to meet the goal is left after the translation.
func (s *System) Unmet() string {
	// A new reader adds variables to its system, so it is set up on a spare one.
	r := newReader(&System{Task: s.Task, m: s.m})
	r.System = s
	for _, f := range s.Task.Goal.True {
		c := s.Task.ComparisonOf(f)
		if c == nil || !r.comparison(c, true).isNever() {
			continue
		}
		if difference := r.sum(c.Left).Minus(r.sum(c.Right)); !difference.IsConstant() {
			form, _ := s.Normalise(difference.Terms)
			if grid := s.FormGrid(form); grid.IsDiscrete() {
				return s.Periodic(form, grid.Spacing)
			} else if !grid.Dense {
				return s.Constant(form)
			}
		}
	}
	return "the parts of the goal contradict each other for all values that can occur"
}
